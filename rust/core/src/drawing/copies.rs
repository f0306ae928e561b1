//! Turns chances into viewing by copies of each person, by systematic sampling.
//!
//! A person with `n` copies and a chance `p` of seeing a break sees it in `n * p` copies, rounded
//! up or down at random, so a sample is far steadier than independent draws. The copies stand in a
//! ring, and those that see the break are neighbours. Where that arc starts is what links breaks:
//!
//! - it stays put for the length of a stay, so one sitting sees several breaks in a row;
//! - it falls more often on one side of the ring, for each person and channel, so some copies like
//!   the channel more than others. This is the doubt that the history leaves about their taste.

use rand::RngExt;

use super::history::Slot;
use super::regulars::Regulars;
use crate::problem::{InvalidInput, require};
use crate::random::stream;

/// People whose sittings begin and end at the same moments, so that they are tested as a vector.
pub(super) const GROUP: usize = 32;
/// Random numbers to look up: few enough to stay in the processor's cache.
const POOL: usize = 1 << 14;
/// Jeffreys' prior for a Poisson rate. After `k` stays its relative variance is `1 / (k + 1/2)`.
const PRIOR_STAYS: f32 = 0.5;

/// One sample's copies of the panel. Each person's are numbered one after another.
pub struct Copies {
    /// By person, and one more.
    first: Vec<u32>,
    /// By person, with zeros to fill the last group.
    counts: Vec<f32>,
    /// One over each of the lengths, in seconds, that a sitting may have.
    sittings_per_second: Vec<f32>,
    seed: u64,
    uniform: Vec<f32>,
    exponential: Vec<f32>,
}

/// The copies, with their tastes for one channel.
pub(super) struct Rings<'c> {
    copies: &'c Copies,
    seed: u64,
    /// By person, in turns of the ring: where arcs start most often, and how far on, on average.
    leanings: Vec<(f32, f32)>,
}

impl Copies {
    /// `stay_lengths` are equally likely lengths, in seconds, of the stay that a viewer is in.
    pub fn new(counts: &[u32], stay_lengths: &[f32], seed: u64) -> Result<Self, InvalidInput> {
        let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
        require(total < 1 << 28, "fewer copies")?;
        let positive = stay_lengths.iter().all(|&length| length > 0.0);
        require(positive && !stay_lengths.is_empty(), "lengths of stays")?;
        let mut first = vec![0];
        counts.iter().for_each(|count| first.push(first[first.len() - 1] + count));
        let mut random = stream(seed, 0);
        let mut uniform = || random.random::<f32>();
        // One number from each of `POOL` equal strata, so that even a tiny chance has its due.
        let mut strata: Vec<_> = (0..POOL).map(|n| (n as f32 + uniform()) / POOL as f32).collect();
        let exponential = (0..POOL + GROUP).map(|_| -(1.0 - uniform()).ln()).collect();
        rand::seq::SliceRandom::shuffle(&mut strata[..], &mut random);
        strata.extend_from_within(..GROUP);
        let mut counts: Vec<_> = counts.iter().map(|&count| count as f32).collect();
        counts.resize(counts.len().next_multiple_of(GROUP), 0.0);
        Ok(Self {
            first,
            counts,
            sittings_per_second: stay_lengths.iter().map(|length| length.recip()).collect(),
            seed,
            uniform: strata,
            exponential,
        })
    }

    pub fn people(&self) -> usize {
        self.first.len() - 1
    }

    /// Every copy of these people.
    pub(super) fn all_of(&self, people: &[u32]) -> Vec<u32> {
        let of = |&person: &u32| self.first[person as usize]..self.first[person as usize + 1];
        people.iter().flat_map(of).collect()
    }

    pub(super) fn on_channel(&self, regulars: &Regulars) -> Rings<'_> {
        let mut random = stream(self.seed, 1 + regulars.channel as u64);
        let seed = random.random();
        let leaning = |stays: &f32| {
            let doubt = 1.0 / (stays + PRIOR_STAYS);
            // An exponential of this mean, wound round the ring, has very nearly that variance.
            (random.random(), (12.0 * doubt + 4.0 * doubt * doubt).sqrt().recip())
        };
        Rings { copies: self, seed, leanings: regulars.stays.iter().map(leaning).collect() }
    }
}

impl Rings<'_> {
    /// Replaces `seen` by the copies who see the slot, in ascending order. `chances` are by person,
    /// with anything to fill the last group.
    #[inline(always)]
    pub fn see(&self, slot: Slot, chances: &[f32], seen: &mut Vec<u32>) {
        let copies = self.copies;
        let day = scramble(self.seed.wrapping_add(slot.date as u64));
        seen.clear();
        let groups =
            chances.as_chunks::<GROUP>().0.iter().zip(copies.counts.as_chunks::<GROUP>().0);
        for (group, (chances, counts)) in groups.enumerate() {
            let sitting = self.sitting(day.wrapping_add(group as u64), slot.second);
            let rounding = &copies.uniform[sitting % POOL..][..GROUP];
            let due = |seat: usize| chances[seat] * counts[seat] - rounding[seat];
            let mut seats = 0_u32;
            for seat in 0..GROUP {
                seats |= u32::from(due(seat) > 0.0) << seat;
            }
            while seats != 0 {
                let seat = seats.trailing_zeros() as usize;
                seats &= seats - 1;
                let scatter = copies.exponential[sitting / POOL % POOL + seat];
                self.push_arc(group * GROUP + seat, due(seat) as u32 + 1, scatter, seen);
            }
        }
    }

    /// A random number that lasts as long as a sitting. `key` stands for a group and a day.
    #[inline(always)]
    fn sitting(&self, key: u64, second: u32) -> usize {
        let (luck, rates) = (scramble(key), &self.copies.sittings_per_second);
        let rate = rates[(((luck >> 32) * rates.len() as u64) >> 32) as usize];
        let phase = f32::from(luck as u16) / 65_536.0;
        scramble(luck.wrapping_add(u64::from((second as f32 * rate + phase) as u32))) as usize
    }

    #[inline(always)]
    fn push_arc(&self, person: usize, length: u32, scatter: f32, seen: &mut Vec<u32>) {
        let (first, end) = (self.copies.first[person], self.copies.first[person + 1]);
        let (side, spread) = self.leanings[person];
        let turns = side + scatter * spread;
        let offset = ((turns - turns as u32 as f32) * self.copies.counts[person]) as u32;
        let start = (first + offset).min(end - 1);
        if length == 1 {
            return seen.push(start);
        }
        let stop = start + length.min(end - first);
        seen.extend(first..first + stop.saturating_sub(end));
        seen.extend(start..stop.min(end));
    }
}

/// The finaliser of SplitMix64: random numbers that can be looked up in any order.
#[inline]
fn scramble(number: u64) -> u64 {
    let number = (number ^ (number >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let number = (number ^ (number >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    number ^ (number >> 31)
}
