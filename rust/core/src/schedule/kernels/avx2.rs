//! One comparison for 16 brands, widened to two sums of 8.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Block, Sums, Table};

#[target_feature(enable = "avx2")]
pub fn sum_matches<const N: usize>(table: Table, who: &[u32], wanted: &[Block], out: &mut [Sums]) {
    let wanted = &wanted[..N];
    let mut sums = [[_mm256_setzero_si256(); 2]; N];
    for &person in who {
        let (row, weight) = table.row::<N>(person);
        let weight = _mm256_set1_epi32(weight as i32);
        for (block, [low, high]) in sums.iter_mut().enumerate() {
            let equal = _mm256_cmpeq_epi16(vector(row[block]), vector(wanted[block]));
            let widened =
                [_mm256_unpacklo_epi16(equal, equal), _mm256_unpackhi_epi16(equal, equal)];
            *low = _mm256_add_epi32(*low, _mm256_and_si256(widened[0], weight));
            *high = _mm256_add_epi32(*high, _mm256_and_si256(widened[1], weight));
        }
    }
    for (out, [low, high]) in out.iter_mut().zip(sums) {
        // Unpacking works within each half of a register, so the quarters are out of order.
        let ordered = [
            _mm256_permute2x128_si256::<0x20>(low, high),
            _mm256_permute2x128_si256::<0x31>(low, high),
        ];
        // SAFETY: both types are 64 bytes of plain integers.
        *out = unsafe { transmute::<[__m256i; 2], Sums>(ordered) };
    }
}

#[target_feature(enable = "avx2")]
pub fn vectorize<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
pub fn vector(block: Block) -> __m256i {
    // SAFETY: both types are 32 bytes of plain integers.
    unsafe { transmute::<Block, __m256i>(block) }
}
