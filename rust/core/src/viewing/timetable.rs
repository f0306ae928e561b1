//! Finds the breaks that start while somebody is watching.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use super::{FURTHEST, Records};
use crate::problem::{InvalidInput, require};

/// With so many, most buckets are empty, and finding a time takes no search.
const BUCKETS_PER_BREAK: usize = 32;
/// Records in one task: a millisecond's work, so that a stop is prompt.
const RECORDS_AT_ONCE: usize = 1 << 16;
/// So that all channels fit on one time line of 64 bits.
const MOST_CHANNELS: u32 = 1 << 17;

/// The breaks on one time line, on which each channel has a stretch of its own.
#[derive(Debug)]
pub struct Timetable {
    origin: i64,
    /// Seconds from the first break until just after the last.
    span: i64,
    channels: u32,
    /// The breaks in order of their positions on the line.
    order: Vec<usize>,
    positions: Vec<i64>,
    /// How many breaks come before each bucket of `1 << bucket_bits` seconds.
    before_bucket: Vec<u32>,
    bucket_bits: u32,
}

/// A person, and the places in the timetable's order of the breaks that one record shows them.
type Sighting = (u32, Range<u32>);

impl Timetable {
    pub fn new(channel: &[u32], time: &[i64]) -> Result<Self, InvalidInput> {
        require(channel.len() == time.len() && time.len() < 1 << 32, "a time for each break")?;
        require(channel.iter().all(|&each| each < MOST_CHANNELS), "fewer channels")?;
        require(time.iter().all(|each| (-FURTHEST..FURTHEST).contains(each)), "real times")?;
        let origin = time.iter().copied().min().unwrap_or(0);
        let span = time.iter().max().map_or(0, |last| last - origin + 1);
        let channels = channel.iter().max().map_or(0, |last| last + 1);
        let position = |at: usize| i64::from(channel[at]) * (span + 1) + time[at] - origin;
        let mut order: Vec<usize> = (0..time.len()).collect();
        order.sort_by_key(|&at| position(at));
        let positions: Vec<i64> = order.iter().map(|&at| position(at)).collect();

        let length = i64::from(channels) * (span + 1);
        let bucket_bits = (length / (BUCKETS_PER_BREAK * time.len() + 1) as i64 + 1).ilog2();
        let mut before_bucket = Vec::new();
        for (place, position) in positions.iter().enumerate() {
            before_bucket.resize((position >> bucket_bits) as usize + 1, place as u32);
        }
        before_bucket.resize((length >> bucket_bits) as usize + 2, time.len() as u32);
        Ok(Self { origin, span, channels, order, positions, before_bucket, bucket_bits })
    }

    /// For each break, who is watching its channel as it starts, in ascending order.
    ///
    /// `person` has one for each record. Only the `wanted` people count, and are numbered afresh.
    /// Once `stop` is set, the result is incomplete.
    pub fn viewers(
        &self,
        records: Records,
        person: &[u32],
        wanted: &[bool],
        stop: &AtomicBool,
    ) -> Result<Vec<Vec<u32>>, InvalidInput> {
        let are_known = person.iter().max().is_none_or(|&last| (last as usize) < wanted.len());
        require(person.len() == records.len() && are_known, "a known person for each record")?;
        let mut next = 0..;
        let number: Vec<Option<u32>> =
            wanted.iter().map(|&counts| if counts { next.next() } else { None }).collect();
        let goes_on = || !stop.load(Ordering::Relaxed);

        let sighting = |row: usize| -> Option<Sighting> {
            let viewer = number[person[row] as usize]?;
            let places = self.during(records.channel[row], records.start[row], records.end[row]);
            (!places.is_empty()).then_some((viewer, places))
        };
        let firsts = (0..records.len()).into_par_iter().step_by(RECORDS_AT_ONCE);
        let sightings: Vec<Vec<Sighting>> = firsts
            .filter(|_| goes_on())
            .map(|first| {
                (first..records.len()).take(RECORDS_AT_ONCE).filter_map(sighting).collect()
            })
            .collect();

        let mut by_break = self.room_for(&sightings);
        for (viewer, places) in sightings.into_iter().take_while(|_| goes_on()).flatten() {
            places.for_each(|place| by_break[self.order[place as usize]].push(viewer));
        }
        by_break.par_iter_mut().filter(|_| goes_on()).for_each(|viewers| {
            viewers.sort_unstable();
            viewers.dedup();
        });
        Ok(by_break)
    }

    /// An empty list for each break, which will not have to grow.
    fn room_for(&self, sightings: &[Vec<Sighting>]) -> Vec<Vec<u32>> {
        let mut change = vec![0_isize; self.order.len() + 1];
        for (_, places) in sightings.iter().flatten() {
            change[places.start as usize] += 1;
            change[places.end as usize] -= 1;
        }
        let (mut lists, mut viewers) = (vec![Vec::new(); self.order.len()], 0);
        for (&at, change) in self.order.iter().zip(change) {
            viewers += change;
            lists[at].reserve_exact(viewers as usize);
        }
        lists
    }

    #[inline]
    fn during(&self, channel: u32, start: i64, end: i64) -> Range<u32> {
        if channel >= self.channels {
            return 0..0;
        }
        self.before(channel, start)..self.before(channel, end)
    }

    /// How many breaks are on earlier channels, or earlier on this one.
    #[inline]
    fn before(&self, channel: u32, time: i64) -> u32 {
        let elapsed = time.saturating_sub(self.origin).clamp(0, self.span);
        let position = i64::from(channel) * (self.span + 1) + elapsed;
        let bucket = (position >> self.bucket_bits) as usize;
        let (first, until) = (self.before_bucket[bucket], self.before_bucket[bucket + 1]);
        let within = &self.positions[first as usize..until as usize];
        first + within.partition_point(|&each| each < position) as u32
    }
}
