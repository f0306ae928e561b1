//! Asks for the viewers' rows ahead of the kernel, so that their cache misses overlap.

use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::{Block, Table};

/// Bytes. A smaller table stays in a core's own cache.
const CACHED: usize = 512 << 10;
/// Viewers. Their rows are about as many cache lines as a core can wait for at once.
const AHEAD: usize = 24;
const BLOCKS_IN_A_LINE: usize = 64 / size_of::<Block>();

pub struct Prefetcher<'a, const N: usize> {
    table: Table<'a>,
    waiting: &'a [u32],
}

impl<'a, const N: usize> Prefetcher<'a, N> {
    #[inline(always)]
    pub fn start(table: Table<'a>, viewers: &'a [u32]) -> Self {
        let waiting = if size_of_val(table.blocks) > CACHED { viewers } else { &[] };
        let mut prefetcher = Self { table, waiting };
        (0..AHEAD.min(waiting.len())).for_each(|_| prefetcher.advance());
        prefetcher
    }

    /// Call it once for each viewer.
    #[inline(always)]
    pub fn advance(&mut self) {
        if let Some(&person) = self.waiting.split_off_first() {
            fetch(self.table.weights, person as usize);
            for line in 0..N.div_ceil(BLOCKS_IN_A_LINE) {
                fetch(
                    self.table.blocks,
                    person as usize * self.table.width + line * BLOCKS_IN_A_LINE,
                );
            }
        }
    }
}

#[inline(always)]
fn fetch<T>(values: &[T], place: usize) {
    // SAFETY: every x86-64 has SSE, and a prefetch reads nothing, whatever the address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(values.as_ptr().wrapping_add(place).cast()) }
}
