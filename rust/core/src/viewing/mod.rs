//! What follows from a panel's viewing records: who saw each break, and how many were watching.

mod head_counts;
mod timetable;

pub use head_counts::{HeadCounts, QUARTERS};
pub use timetable::Timetable;

use crate::problem::{InvalidInput, require};

/// No time is further from 1970, in seconds. That is beyond any calendar, and leaves bits to spare.
const FURTHEST: i64 = 1 << 44;

/// Stretches of viewing on a channel, each from `start` until just before `end`, in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Records<'a> {
    channel: &'a [u32],
    start: &'a [i64],
    end: &'a [i64],
}

impl<'a> Records<'a> {
    pub fn new(channel: &'a [u32], start: &'a [i64], end: &'a [i64]) -> Result<Self, InvalidInput> {
        require(start.len() == channel.len() && end.len() == channel.len(), "whole records")?;
        Ok(Self { channel, start, end })
    }

    fn len(&self) -> usize {
        self.channel.len()
    }
}
