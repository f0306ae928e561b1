//! The credits fit two registers, so a lookup by bytes fetches those of 4 brands at once.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Block, Credits, Lanes, Query, Table};

#[target_feature(enable = "neon")]
pub fn sum_credits<const N: usize>(table: Table, query: Query, out: &mut [Lanes]) {
    let offsets: [_; N] = std::array::from_fn(|block| halves(query.offsets[block]));
    // SAFETY: both types are 8 plain floats.
    let credits = unsafe { transmute::<Credits, [float32x4_t; 2]>(*query.credits) };
    let mut sums = [[vdupq_n_f32(0.0); 4]; N];
    for &person in query.viewers {
        let (row, weight) = table.row::<N>(person);
        let [low, high] = credits.map(|four| vreinterpretq_u8_f32(vmulq_n_f32(four, weight)));
        let weighted = uint8x16x2_t(low, high);
        for (block, sums) in sums.iter_mut().enumerate() {
            for (half, values) in halves(row[block]).into_iter().enumerate() {
                let places = vminq_u16(vaddq_u16(values, offsets[block][half]), vdupq_n_u16(7));
                for (sum, bytes) in sums[2 * half..].iter_mut().zip(credit_bytes(places)) {
                    *sum = vaddq_f32(*sum, vreinterpretq_f32_u8(vqtbl2q_u8(weighted, bytes)));
                }
            }
        }
    }
    for (out, sums) in out.iter_mut().zip(sums) {
        // SAFETY: both types are 16 plain floats.
        *out = unsafe { transmute::<[float32x4_t; 4], Lanes>(sums) };
    }
}

/// For each of 8 places, where its credit's bytes lie: 4 × place + 0, 1, 2 and 3.
#[inline]
#[target_feature(enable = "neon")]
fn credit_bytes(places: uint16x8_t) -> [uint8x16_t; 2] {
    let first_two = vmlaq_n_u16(vdupq_n_u16(0x0100), places, 0x0404);
    let last_two = vorrq_u16(first_two, vdupq_n_u16(0x0202));
    [
        vreinterpretq_u8_u16(vzip1q_u16(first_two, last_two)),
        vreinterpretq_u8_u16(vzip2q_u16(first_two, last_two)),
    ]
}

#[inline(always)]
fn halves(block: Block) -> [uint16x8_t; 2] {
    // SAFETY: both types are 32 bytes of plain integers.
    unsafe { transmute::<Block, [uint16x8_t; 2]>(block) }
}
