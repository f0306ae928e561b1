//! `run_kernel KERNEL BRANDS CALLS` values one break that many times, for an emulator to count the
//! instructions. The kernels do not branch on their data, so any table gives the same count.

use std::hint::black_box;

use reachfront_core::schedule::kernels::{Block, Kernel, LANES, Query, Table};

const VIEWERS: usize = 100;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, brands, calls] = &arguments[..] else { panic!("give KERNEL BRANDS CALLS") };
    let kernel = Kernel::available().into_iter().find(|kernel| kernel.to_string() == *name);
    let kernel = kernel.expect("a kernel that this CPU has");
    let width = brands.parse::<usize>().expect("a number of brands").div_ceil(LANES);

    let blocks = vec![Block([1; LANES]); VIEWERS * width];
    let viewers: Vec<u32> = (0..VIEWERS as u32).collect();
    let table = Table { blocks: &blocks, width, weights: &[1.0; VIEWERS] };
    let query = Query { viewers: &viewers, offsets: &blocks[..width], credits: &[1.0; 8] };
    let mut sums = vec![[0.0; LANES]; width];
    for _ in 0..calls.parse().expect("a number of calls") {
        kernel.sum_credits(black_box(table), black_box(query), black_box(&mut sums));
    }
}
