//! The credits fit one register, so a permutation looks up 8 brands at once.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::prefetch::Prefetcher;
use super::{Block, Credits, Lanes, Query, Table};

#[target_feature(enable = "avx2")]
pub fn sum_credits<const N: usize>(table: Table, query: Query, out: &mut [Lanes]) {
    let (offsets, credits) = (&query.offsets[..N], credits(query.credits));
    let mut sums = [[_mm256_setzero_ps(); 2]; N];
    let mut prefetcher = Prefetcher::<N>::start(table, query.viewers);
    for &person in query.viewers {
        prefetcher.advance();
        let (row, weight) = table.row::<N>(person);
        let weighted = _mm256_mul_ps(_mm256_set1_ps(weight), credits);
        for (block, [even, odd]) in sums.iter_mut().enumerate() {
            // A permutation reads only the low bits of each 32, which are the even lanes.
            let places = credit_places(row[block], offsets[block]);
            let odd_places = _mm256_srli_epi32::<16>(places);
            *even = _mm256_add_ps(*even, _mm256_permutevar8x32_ps(weighted, places));
            *odd = _mm256_add_ps(*odd, _mm256_permutevar8x32_ps(weighted, odd_places));
        }
    }
    for (out, [even, odd]) in out.iter_mut().zip(sums) {
        let (low, high) = (_mm256_unpacklo_ps(even, odd), _mm256_unpackhi_ps(even, odd));
        let ordered =
            [_mm256_permute2f128_ps::<0x20>(low, high), _mm256_permute2f128_ps::<0x31>(low, high)];
        // SAFETY: both types are 16 plain floats.
        *out = unsafe { transmute::<[__m256; 2], Lanes>(ordered) };
    }
}

#[target_feature(enable = "avx2")]
pub fn vectorize<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn credit_places(values: Block, offsets: Block) -> __m256i {
    // SAFETY: both types are 64 bytes of plain integers.
    let [values, offsets] = unsafe { transmute::<[Block; 2], [__m256i; 2]>([values, offsets]) };
    _mm256_min_epu16(_mm256_add_epi16(values, offsets), _mm256_set1_epi16(7))
}

#[inline(always)]
pub fn credits(credits: &Credits) -> __m256 {
    // SAFETY: both types are 8 plain floats.
    unsafe { transmute::<Credits, __m256>(*credits) }
}
