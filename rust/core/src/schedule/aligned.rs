//! Blocks that start on a cache line, so that a row of two blocks is one line and not two halves.

use std::ops::{Deref, DerefMut};
use std::slice;

use super::kernels::Block;

#[derive(Clone, Copy, PartialEq)]
#[repr(C, align(64))]
struct Line([Block; 2]);

#[derive(Clone, Default, PartialEq)]
pub struct Aligned {
    lines: Vec<Line>,
    /// At most twice the lines.
    len: usize,
}

impl Aligned {
    pub fn filled(block: Block, len: usize) -> Self {
        Self { lines: vec![Line([block; 2]); len.div_ceil(2)], len }
    }
}

impl Deref for Aligned {
    type Target = [Block];

    #[inline]
    fn deref(&self) -> &[Block] {
        // SAFETY: a line is two blocks with no padding, and the lines hold at least `len` blocks.
        unsafe { slice::from_raw_parts(self.lines.as_ptr().cast(), self.len) }
    }
}

impl DerefMut for Aligned {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Block] {
        // SAFETY: as in `deref`, and `self` is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.lines.as_mut_ptr().cast(), self.len) }
    }
}
