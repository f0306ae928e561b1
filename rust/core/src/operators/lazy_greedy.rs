//! One brand's breaks in order of added reach per cost, re-evaluated lazily.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rayon::prelude::*;

use crate::problem::{Booking, Maximize};
use crate::schedule::Schedule;

/// A free spot counts as this share of the budget, so that free spots rank by what they add.
const CHEAPEST: f64 = 1e-9;
/// Puts GRP per cost below any added reach per cost.
const SECOND_TIER: f64 = 1e-22;
/// Appeals that agree but for these low bits of an `f32` share a bucket.
const BUCKET_SHIFT: u32 = 21;
/// Breaks worth handing to another thread. With 1,024, greedy on a forecast takes a tenth longer.
const TASK: usize = 128;

/// What spots would add for one brand.
struct MarginalGains {
    brand: usize,
    /// By person: the weight, if they still lack a contact. Far smaller than the table of contacts.
    wanting: Vec<u32>,
}

impl MarginalGains {
    fn new(schedule: &Schedule, brand: usize) -> Self {
        let (units, lacking) = (schedule.problem().audience.units(), schedule.contacts().of(brand));
        let wanting = units.iter().zip(lacking).map(|(unit, lacks)| unit * u32::from(lacks > 0));
        Self { brand, wanting: wanting.collect() }
    }

    fn update(&mut self, schedule: &Schedule, people: impl Iterator<Item = u32>) {
        let units = schedule.problem().audience.units();
        for person in people {
            let is_wanting = schedule.contacts().lacking(self.brand, person) > 0;
            self.wanting[person as usize] = units[person as usize] * u32::from(is_wanting);
        }
    }

    /// What a spot adds per cost: progress towards the frequency, or failing that GRP.
    ///
    /// It is never zero, and never rises as the brand books more.
    #[inline(always)]
    fn appeal(&self, schedule: &Schedule, booking: Booking) -> f32 {
        let (problem, brand) = (schedule.problem(), self.brand);
        let added = match problem.brands[brand].maximize {
            Maximize::Reach => {
                let viewers = problem.audience.viewers(booking.at).iter();
                let weight: u32 = viewers.map(|&person| self.wanting[person as usize]).sum();
                f64::from(weight) * problem.target(brand).points_per_unit
            }
            Maximize::Grp => problem.rating(brand, booking.at),
        };
        let fallback = || SECOND_TIER * (problem.rating(brand, booking.at) + 1e-9);
        let budget = problem.budgets[brand].max(1e-200);
        let value = if added > 0.0 { added } else { fallback() };
        (value * budget / problem.cost(booking).max(CHEAPEST * budget)) as f32
    }
}

/// Most breaks are taken by others before their turn comes, so they wait unsorted in buckets of
/// similar appeal, and only the top bucket is kept as a heap.
pub struct LazyGreedy {
    commercials: Range<usize>,
    gains: MarginalGains,
    waiting: Vec<Vec<u32>>,
    top: BinaryHeap<(u32, Reverse<u32>)>,
    offered: Option<usize>,
}

impl LazyGreedy {
    /// Offers in each `open` break the longest of the brand's `commercials` that can be booked.
    pub fn new(schedule: &Schedule, brand: usize, commercials: Range<usize>, open: &[u32]) -> Self {
        let (gains, top) = (MarginalGains::new(schedule, brand), BinaryHeap::new());
        let mut offers = Self { commercials, gains, waiting: Vec::new(), top, offered: None };
        let appraised = offers.appraise(schedule, open);
        let best = appraised.iter().flatten().map(|&(_, appeal)| appeal >> BUCKET_SHIFT).max();
        offers.waiting.resize(best.map_or(0, |bucket| bucket as usize + 1), Vec::new());
        appraised.into_iter().flatten().for_each(|(at, appeal)| offers.file(at, appeal));
        offers
    }

    /// The most appealing spot that can be booked. The brand must book nothing but what this offers.
    pub fn next(&mut self, schedule: &Schedule) -> Option<Booking> {
        if let Some(at) = self.offered.take() {
            self.gains.update(schedule, schedule.problem().audience.viewers(at).iter().copied());
        }
        loop {
            while let Some((promised, Reverse(at))) = self.top.pop() {
                let Some(booking) = self.longest(schedule, at, Schedule::can_place) else {
                    continue;
                };
                let actual = self.gains.appeal(schedule, booking).to_bits();
                if actual >= promised {
                    self.offered = Some(booking.at);
                    return Some(booking);
                }
                self.file(at, actual);
            }
            let bucket = self.waiting.pop()?;
            for (at, appeal) in self.appraise(schedule, &bucket).into_iter().flatten() {
                self.file(at, appeal);
            }
        }
    }

    fn appraise(&self, schedule: &Schedule, breaks: &[u32]) -> Vec<Vec<(u32, u32)>> {
        let of = |&at: &u32| {
            let booking = self.longest(schedule, at, Schedule::has_room)?;
            Some((at, self.gains.appeal(schedule, booking).to_bits()))
        };
        let of_all = |breaks: &[u32]| {
            // Touching the viewers' lists first lets their cache misses overlap.
            let audience = &schedule.problem().audience;
            let first_viewers =
                breaks.iter().filter_map(|&at| audience.viewers(at as usize).first());
            std::hint::black_box(first_viewers.fold(0, |all, person| all ^ person));
            let mut appraised = Vec::with_capacity(breaks.len());
            appraised.extend(breaks.iter().filter_map(of));
            appraised
        };
        match breaks.len() {
            0 => Vec::new(),
            count if count < 2 * TASK => vec![of_all(breaks)],
            _ => breaks.par_chunks(TASK).map(of_all).collect(),
        }
    }

    #[inline]
    fn file(&mut self, at: u32, appeal: u32) {
        match self.waiting.get_mut((appeal >> BUCKET_SHIFT) as usize) {
            Some(bucket) => bucket.push(at),
            None => self.top.push((appeal, Reverse(at))),
        }
    }

    #[inline(always)]
    fn longest<'p>(
        &self,
        schedule: &Schedule<'p>,
        at: u32,
        fits: impl Fn(&Schedule<'p>, Booking) -> bool,
    ) -> Option<Booking> {
        let mut booking = Booking { at: at as usize, commercial: self.commercials.end };
        while booking.commercial > self.commercials.start {
            booking.commercial -= 1;
            if fits(schedule, booking) && schedule.can_afford(booking) {
                return Some(booking);
            }
        }
        None
    }
}
