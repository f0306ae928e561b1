//! Branch-free loops that the compiler vectorises for any CPU.

use super::{Block, LANES, Sums, Table};

pub fn sum_matches<const N: usize>(table: Table, who: &[u32], wanted: &[Block], out: &mut [Sums]) {
    for block in 0..N {
        let (wanted, mut sums) = (wanted[block].0, [0u32; LANES]);
        for &person in who {
            let (row, weight) = table.row::<N>(person);
            for ((sum, value), wanted) in sums.iter_mut().zip(row[block].0).zip(wanted) {
                *sum += weight & u32::from(value == wanted).wrapping_neg();
            }
        }
        out[block] = sums;
    }
}
