//! One brand's breaks in order of added reach per cost, re-evaluated lazily.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::problem::{Booking, Maximize};
use crate::schedule::Schedule;

/// A free spot counts as this share of the budget, so that free spots rank by what they add.
const CHEAPEST: f64 = 1e-9;
/// Puts GRP per cost below any added reach per cost.
const SECOND_TIER: f64 = 1e-22;
/// Appeals that agree but for these low bits of an `f32` share a bucket.
const BUCKET_SHIFT: u32 = 20;

/// What a spot adds per cost: progress towards the frequency, or failing that GRP. Never zero.
///
/// It never rises as the brand books more.
pub fn appeal(schedule: &Schedule, booking: Booking) -> f32 {
    let problem = schedule.problem();
    let brand = problem.brand_of(booking.commercial);
    let rating = problem.rating(brand, booking.at);
    let added = match problem.brands[brand].maximize {
        Maximize::Reach if rating > 0.0 => {
            let progress = schedule.weigh(brand, booking.at, |lacking| u32::from(lacking > 0));
            progress as f64 * problem.target(brand).points_per_unit
        }
        _ => rating,
    };
    let added = if added > 0.0 { added } else { SECOND_TIER * (rating + 1e-9) };
    let share = problem.cost(booking) / schedule.problem().budgets[brand].max(f64::MIN_POSITIVE);
    (added / share.max(CHEAPEST)) as f32
}

/// Most breaks are taken by others before their turn comes, so they wait unsorted in buckets of
/// similar appeal, and only the top bucket is kept as a heap.
pub struct Bargains {
    commercials: Range<usize>,
    waiting: Vec<Vec<u32>>,
    top: BinaryHeap<(u32, Reverse<u32>)>,
}

impl Bargains {
    /// Offers in each break the longest of the `commercials` that can be booked.
    pub fn new(schedule: &Schedule, commercials: Range<usize>) -> Self {
        let mut bargains = Self { commercials, waiting: Vec::new(), top: BinaryHeap::new() };
        for at in 0..schedule.problem().breaks.len() {
            if let Some(booking) = bargains.longest(schedule, at, Schedule::has_room) {
                let bucket = (appeal(schedule, booking).to_bits() >> BUCKET_SHIFT) as usize;
                if bucket >= bargains.waiting.len() {
                    bargains.waiting.resize(bucket + 1, Vec::new());
                }
                bargains.waiting[bucket].push(at as u32);
            }
        }
        bargains
    }

    /// The most appealing spot that can be booked. It is not offered again.
    pub fn next(&mut self, schedule: &Schedule) -> Option<Booking> {
        loop {
            while let Some((promised, Reverse(at))) = self.top.pop() {
                let Some(booking) = self.longest(schedule, at as usize, Schedule::can_place) else {
                    continue;
                };
                let actual = appeal(schedule, booking).to_bits();
                if actual >= promised {
                    return Some(booking);
                }
                self.file(at, actual);
            }
            for at in self.waiting.pop()? {
                if let Some(booking) = self.longest(schedule, at as usize, Schedule::has_room) {
                    self.file(at, appeal(schedule, booking).to_bits());
                }
            }
        }
    }

    fn file(&mut self, at: u32, appeal: u32) {
        match self.waiting.get_mut((appeal >> BUCKET_SHIFT) as usize) {
            Some(bucket) => bucket.push(at),
            None => self.top.push((appeal, Reverse(at))),
        }
    }

    fn longest<'p>(
        &self,
        schedule: &Schedule<'p>,
        at: usize,
        fits: impl Fn(&Schedule<'p>, Booking) -> bool,
    ) -> Option<Booking> {
        let mut bookings =
            self.commercials.clone().rev().map(|commercial| Booking { at, commercial });
        bookings.find(|&booking| fits(schedule, booking) && schedule.can_afford(booking))
    }
}
