//! One permutation looks up the credits of 16 brands.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::avx2::{credit_places, credits};
use super::prefetch::Prefetcher;
use super::{Lanes, Query, Table};

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
pub fn sum_credits<const N: usize>(table: Table, query: Query, out: &mut [Lanes]) {
    let (offsets, credits) = (&query.offsets[..N], _mm512_zextps256_ps512(credits(query.credits)));
    let mut sums = [_mm512_setzero_ps(); N];
    let mut prefetcher = Prefetcher::<N>::start(table, query.viewers);
    for &person in query.viewers {
        prefetcher.advance();
        let (row, weight) = table.row::<N>(person);
        let weighted = _mm512_mul_ps(_mm512_set1_ps(weight), credits);
        for (block, sum) in sums.iter_mut().enumerate() {
            let places = _mm512_cvtepu16_epi32(credit_places(row[block], offsets[block]));
            *sum = _mm512_add_ps(*sum, _mm512_permutexvar_ps(places, weighted));
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        // SAFETY: both types are 16 plain floats.
        *out = unsafe { transmute::<__m512, Lanes>(sum) };
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl")]
pub fn vectorize<T>(work: impl FnOnce() -> T) -> T {
    work()
}
