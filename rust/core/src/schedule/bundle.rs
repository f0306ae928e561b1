//! Changes that were each worked out against the same plan, and are made together on all threads.
//!
//! Each keeps the rules alone, and removing a spot breaks none. So two can clash only if they touch
//! the same pod, bring one brand's spots too close or into one airing, or pass a limit together.
//! Telling that takes no look at the plan, so others may go on reading it meanwhile.

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::{Change, Filling, Schedule, Step};
use crate::problem::{Booking, Problem};
use crate::scoring::Totals;

#[derive(Clone)]
pub struct Bundle<'p> {
    problem: &'p Problem,
    /// Of the plan with these changes, but for its reach.
    totals: Totals,
    steps: Vec<Step>,
    pods: FixedBitSet,
    /// By brand: the break and the airing of each spot that is added.
    added: Vec<Vec<(u32, u32)>>,
}

impl<'p> Bundle<'p> {
    pub fn new(schedule: &Schedule<'p>) -> Self {
        let problem = schedule.problem;
        Self {
            problem,
            totals: schedule.totals.clone(),
            steps: Vec::new(),
            pods: FixedBitSet::with_capacity(problem.breaks.len()),
            added: vec![Vec::new(); problem.brands.len()],
        }
    }

    /// Empties it, for changes to the plan as it now stands.
    pub fn restart(&mut self, schedule: &Schedule) {
        self.totals.clone_from(&schedule.totals);
        self.steps.clear();
        self.pods.clear();
        self.added.iter_mut().for_each(Vec::clear);
    }

    pub fn totals(&self) -> &Totals {
        &self.totals
    }

    /// Takes in a change that keeps the rules alone, unless it may clash with those before it.
    #[inline]
    pub fn admit(&mut self, change: &Change) -> bool {
        let problem = self.problem;
        let pod = |spot: Booking| problem.breaks[spot.at].pod as usize;
        if change.bookings().any(|spot| self.pods.contains(pod(spot)))
            || change.added.iter().any(|&spot| self.is_crowded(spot))
        {
            return false;
        }
        self.count(change, 1.0);
        if change.added.iter().any(|&spot| self.passes_a_limit(spot)) {
            self.count(change, -1.0);
            return false;
        }
        for (spot, is_added) in change.steps() {
            let step = Step::new(problem, spot, is_added);
            self.steps.push(step);
            self.pods.insert(pod(spot));
            if is_added {
                self.added[step.brand()].push((spot.at as u32, problem.breaks[spot.at].airing));
            }
        }
        true
    }

    #[inline]
    fn count(&mut self, change: &Change, sign: f64) {
        for (spot, is_added) in change.steps() {
            self.totals.count(self.problem, spot, if is_added { sign } else { -sign });
        }
    }

    #[inline]
    fn is_crowded(&self, Booking { at, commercial }: Booking) -> bool {
        let (breaks, brand) = (&self.problem.breaks, self.problem.brand_of(commercial));
        let (terms, here) = (&self.problem.brands[brand], &breaks[at]);
        let (near, spacing) = (terms.near(at), &terms.spacing);
        self.added[brand].iter().any(|&(other, airing)| {
            airing == here.airing && spacing.max_per_show.is_some()
                || near.contains(&(other as usize))
                    && spacing.breaks_either_gap(here, &breaks[other as usize])
        })
    }

    #[inline]
    fn passes_a_limit(&self, spot: Booking) -> bool {
        let mut cells = self.problem.cells_of(spot);
        cells.any(|(limit, cell, _)| {
            !limit.is_budget() && !limit.allows(cell, self.totals.cells[cell])
        })
    }
}

impl Schedule<'_> {
    /// Makes the changes of a bundle that was begun on the plan as it stands. Each thread takes a
    /// range of the breaks, of the brands or of the people.
    pub fn apply(&mut self, bundle: &Bundle) {
        let (problem, steps) = (self.problem, &bundle.steps[..]);
        let Self { fillings, free, presence, contacts, .. } = self;
        let by_break = || {
            share_out(fillings, steps, Step::at, Filling::take);
            share_out(free, steps, Step::at, |own, step| step.take_seconds(problem, own));
        };
        let by_brand =
            || share_out(presence, steps, Step::brand, |own, step| own.take(problem, step));
        rayon::join(
            || contacts.count_all(&problem.audience, steps),
            || rayon::join(by_break, by_brand),
        );
        self.totals.clone_from(&bundle.totals);
        (0..problem.brands.len()).for_each(|brand| self.update_reach(brand));
    }
}

/// Lets each of `parts` `take` the steps whose `place` it is, in order.
fn share_out<T: Send>(
    parts: &mut [T],
    steps: &[Step],
    place: impl Fn(Step) -> usize + Sync,
    take: impl Fn(&mut T, Step) + Sync,
) {
    // Counting is twice the work of the breaks and the brands together.
    let size = parts.len().div_ceil(rayon::current_num_threads().div_ceil(4));
    parts.par_chunks_mut(size).enumerate().for_each(|(chunk, own)| {
        for &step in steps {
            if let Some(part) = own.get_mut(place(step).wrapping_sub(chunk * size)) {
                take(part, step);
            }
        }
    });
}
