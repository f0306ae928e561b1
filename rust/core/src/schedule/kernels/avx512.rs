//! One comparison and one masked addition for 16 brands.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::avx2::vector;
use super::{Block, Sums, Table};

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
pub fn sum_matches<const N: usize>(table: Table, who: &[u32], wanted: &[Block], out: &mut [Sums]) {
    let wanted = &wanted[..N];
    let mut sums = [_mm512_setzero_si512(); N];
    for &person in who {
        let (row, weight) = table.row::<N>(person);
        let weight = _mm512_set1_epi32(weight as i32);
        for (block, sum) in sums.iter_mut().enumerate() {
            let equal = _mm256_cmpeq_epi16_mask(vector(row[block]), vector(wanted[block]));
            *sum = _mm512_mask_add_epi32(*sum, equal, *sum, weight);
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        // SAFETY: both types are 64 bytes of plain integers.
        *out = unsafe { transmute::<__m512i, Sums>(sum) };
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
pub fn vectorize<T>(work: impl FnOnce() -> T) -> T {
    work()
}
