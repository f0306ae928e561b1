//! Branch-free loops for any CPU.

use super::{LANES, Lanes, Query, Table, credit_place};

pub fn sum_credits<const N: usize>(table: Table, query: Query, out: &mut [Lanes]) {
    let (offsets, mut sums) = (&query.offsets[..N], [[0.0; LANES]; N]);
    for &person in query.viewers {
        let (row, weight) = table.row::<N>(person);
        let weighted = query.credits.map(|credit| weight * credit);
        for ((sums, values), offsets) in sums.iter_mut().zip(row).zip(offsets) {
            for ((sum, value), offset) in sums.iter_mut().zip(values.0).zip(offsets.0) {
                *sum += weighted[credit_place(value.wrapping_add(offset))];
            }
        }
    }
    out[..N].copy_from_slice(&sums);
}
