//! One run of tabu search, over all swaps of one commercial's spots.

use std::ops::Range;

use rand::RngExt;

use super::gains::{Gains, SEATS};
use crate::problem::{Booking, SLACK};
use crate::random::Random;
use crate::schedule::kernels::LANES;
use crate::schedule::{Change, Schedule};

/// Candidates for each spot. It varies, as short lists are quick and long ones miss nothing.
const CANDIDATES_PER_SPOT: Range<usize> = 6..24;
/// The power of cost by which a start ranks spots. Cheap spots make room for more of them.
const THRIFT: Range<f32> = 0.7..2.5;
/// Noise on that ranking, so that starts differ.
const LUCK: Range<f32> = 1.0..1.15;
/// Steps for which a break that was left stays barred, and a new spot stays put. Random tenures
/// avoid cycles.
const TENURE_OUT: Range<i32> = 4..14;
const TENURE_IN: Range<i32> = 1..4;
/// Work for each pair of spot and candidate in a step, fitted to timings.
const PAIR_WORK: f64 = 0.005;
/// The share of the budget that a free spot counts as, so that free spots rank by what they add.
const CHEAPEST: f32 = 1e-9;
/// Of a share of the budget, in single precision.
const ROUNDING: f32 = 1e-6;

pub struct Tabu<'a, 'p> {
    schedule: &'a mut Schedule<'p>,
    commercial: usize,
    candidates: Vec<usize>,
    shares: Vec<f32>,
    gains: Gains<'p>,
    /// By seat: the candidate that it holds, and the step from which that may leave.
    seats: Vec<(usize, i32)>,
    /// By candidate: the step from which it may enter.
    barred_until: Vec<i32>,
    step: i32,
}

impl<'a, 'p> Tabu<'a, 'p> {
    /// Takes the commercial's spots off the schedule, and picks the most promising breaks for it.
    pub fn new(schedule: &'a mut Schedule<'p>, commercial: usize, random: &mut Random) -> Self {
        let problem = schedule.problem();
        let brand = problem.brand_of(commercial);
        let own: Vec<_> =
            schedule.movable_of(brand).filter(|s| s.commercial == commercial).collect();
        own.iter().for_each(|&spot| schedule.remove(spot));
        let spots = (0..problem.breaks.len()).map(|at| Booking { at, commercial });
        let appeal = |spot: Booking| {
            let progress = schedule.weigh(brand, spot.at, |lacking| u32::from(lacking > 0));
            ((progress + 1) as f64 / problem.share(spot).max(CHEAPEST.into()), spot.at)
        };
        let mut ranked: Vec<_> =
            spots.filter(|&spot| schedule.can_book(spot)).map(appeal).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.truncate(
            ((own.len() + 1) * random.random_range(CANDIDATES_PER_SPOT)).next_multiple_of(LANES),
        );
        let candidates: Vec<usize> = ranked.into_iter().map(|(_, at)| at).collect();
        let shares =
            candidates.iter().map(|&at| problem.share(Booking { at, commercial }) as f32).collect();
        let (gains, barred_until) =
            (Gains::new(schedule, brand, &candidates), vec![0; candidates.len()]);
        Self {
            schedule,
            commercial,
            candidates,
            shares,
            gains,
            seats: Vec::new(),
            barred_until,
            step: 0,
        }
    }

    /// Starts afresh from a random greedy plan and makes `steps` swaps. Returns the work done.
    pub fn run(
        &mut self,
        steps: i32,
        random: &mut Random,
        mut on_change: impl FnMut(&Schedule),
    ) -> f64 {
        while let Some((candidate, _)) = self.seats.pop() {
            self.schedule.remove(self.spot(candidate));
            self.gains.toggle(self.seats.len(), candidate);
        }
        self.barred_until.fill(0);
        let thrift = random.random_range(THRIFT);
        let kernel = self.schedule.contacts().kernel();
        for step in 1..=steps {
            self.step = step;
            while self.add(thrift, random) {}
            on_change(self.schedule);
            let swap = kernel.vectorize(
                #[inline(always)]
                || self.best_swap(),
            );
            if let Some((seat, candidate)) = swap {
                self.swap(seat, candidate, random);
            }
        }
        f64::from(steps) * (1.0 + PAIR_WORK * (self.seats.len() * self.candidates.len()) as f64)
    }

    fn spot(&self, candidate: usize) -> Booking {
        Booking { at: self.candidates[candidate], commercial: self.commercial }
    }

    /// What is left of the budget, rounded up: the schedule has the last word.
    fn slack(&self) -> f32 {
        (1.0 - self.schedule.totals().spent[self.commercial]) as f32 + ROUNDING
    }

    fn add(&mut self, thrift: f32, random: &mut Random) -> bool {
        let slack = self.slack();
        let fits = |&c: &usize| self.shares[c] <= slack && self.barred_until[c] <= self.step;
        let appeal = |c: usize| {
            let luck = random.random_range(LUCK);
            (luck * (self.gains.gain[c] + 1) as f32 / self.shares[c].max(CHEAPEST).powf(thrift), c)
        };
        let best =
            (0..self.candidates.len()).filter(fits).map(appeal).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, candidate)) = best.filter(|_| self.seats.len() < SEATS) else { return false };
        self.barred_until[candidate] = self.step + TENURE_OUT.end;
        if self.schedule.can_book(self.spot(candidate)) {
            self.schedule.book(self.spot(candidate));
            self.gains.toggle(self.seats.len(), candidate);
            self.seats.push((candidate, 0));
            self.barred_until[candidate] = i32::MAX;
        }
        true
    }

    /// The swap that adds most or loses least, within the budget and no further from `min_spend`.
    #[inline(always)]
    fn best_swap(&self) -> Option<(usize, usize)> {
        let min_share = self.schedule.problem().min_share(self.commercial);
        let spare =
            (self.schedule.totals().spent[self.commercial] - min_share + SLACK).max(0.0) as f32;
        let values = |seat: usize| {
            let share = self.shares[self.seats[seat].0];
            let (least, most, step) = (share - spare, share + self.slack(), self.step);
            let gains = self.gains.gain.iter().zip(self.gains.overlap(seat));
            gains.zip(self.shares.iter().zip(&self.barred_until)).map(
                move |((gain, extra), (&share, &until))| {
                    if (share >= least) & (share <= most) & (until <= step) {
                        gain + extra
                    } else {
                        -1
                    }
                },
            )
        };
        let mut best = None;
        for seat in (0..self.seats.len()).filter(|&seat| self.seats[seat].1 <= self.step) {
            let mut most = -1;
            for value in values(seat) {
                most = most.max(value);
            }
            best = best.max((most >= 0).then_some((most - self.gains.loss[seat], seat, most)));
        }
        let (_, seat, most) = best?;
        Some((seat, values(seat).position(|value| value == most)?))
    }

    fn swap(&mut self, seat: usize, candidate: usize, random: &mut Random) {
        let (leaving, commercial) = (self.seats[seat].0, self.commercial);
        let change = Change::of(&[self.spot(leaving)], &[self.spot(candidate)]);
        let tenure = self.step + random.random_range(TENURE_OUT);
        if !self.schedule.attempt(&change, |changed| !changed.is_overspent(commercial)) {
            self.barred_until[candidate] = tenure;
            return;
        }
        self.gains.toggle(seat, leaving);
        self.gains.toggle(seat, candidate);
        self.seats[seat] = (candidate, self.step + random.random_range(TENURE_IN));
        (self.barred_until[leaving], self.barred_until[candidate]) = (tenure, i32::MAX);
    }
}
