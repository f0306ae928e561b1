//! Asks for the viewers' rows ahead of the kernel, so that their cache misses overlap.

use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};

use super::{Block, Table};

/// Bytes. A smaller table stays in a core's own cache.
const CACHED: usize = 512 << 10;
/// With more viewers the rows lie so close that the processor fetches ahead by itself.
const MOST_VIEWERS: usize = 600;
const BLOCKS_IN_A_LINE: usize = 64 / size_of::<Block>();

#[inline]
pub fn rows(table: Table, viewers: &[u32]) {
    if size_of_val(table.blocks) <= CACHED || viewers.len() > MOST_VIEWERS {
        return;
    }
    for person in viewers.iter().map(|&person| person as usize) {
        fetch(table.weights, person);
        for block in (0..table.width).step_by(BLOCKS_IN_A_LINE) {
            fetch(table.blocks, person * table.width + block);
        }
    }
}

#[inline(always)]
fn fetch<T>(values: &[T], place: usize) {
    // SAFETY: every x86-64 has SSE, and a prefetch reads nothing, whatever the address.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(values.as_ptr().wrapping_add(place).cast()) }
}
