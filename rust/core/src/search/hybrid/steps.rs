//! The best plans for few changes and for more: a ladder of caps, each climbed from the one below.

use std::sync::Arc;

use super::Search;
use crate::search::Params;
use crate::search::anneal::{Cooling, Sweep};
use crate::search::budget::Budget;
use crate::search::objective::Aim;
use crate::search::request::Request;
use crate::search::solver::{Solution, Solver};
use crate::selection::Entry;

/// Changes of the first step, at most: a list that a planner sends in one sitting.
const FIRST: f64 = 36.0;
/// The last steps, as shares of the best plan's changes. The first of them stays under a fifth even
/// if tidying then undoes some of the best plan's.
const LAST: [f64; 4] = [0.185, 0.3, 0.45, 0.65];
/// Steps before those.
const EARLY: i32 = 3;
/// With fewer sweeps a step gains less than the one below it would have.
const SETTLING_SWEEPS: f64 = 10.0;
/// Each step copies the table of contacts, so a sample is thinned to no more than this.
const MOST_EXPOSURES: f64 = 8e6;

impl Search<'_> {
    pub(super) fn find_steps(&mut self, budget: &mut Budget, share: f64) {
        let Request { problem, params, .. } = self.request;
        // Steps lack sweeps more than people.
        let exposures = MOST_EXPOSURES.min(params.step_viewers * problem.breaks.len() as f64);
        let thinned = self.request.is_on_a_sample().then(|| problem.thinned(exposures)).flatten();
        // The steps share one wait for repair.
        let least_repair = params.least_repair / (f64::from(EARLY) + LAST.len() as f64);
        let params = &Params { least_repair, ..params.clone() };
        let request =
            Request { problem: thinned.as_ref().unwrap_or(problem), params, ..self.request };
        let baseline = match thinned {
            Some(_) => request.adopted_baseline(),
            None => self.baseline.clone(),
        };
        let Some(baseline) = baseline else { return };
        let (forced, mut budget) = (baseline.totals().changes, budget.take(share));
        let breaks = |cap: u32| Sweep::breaks_under(cap, params).min(problem.breaks.len());
        let work_of_a_visit = self.solver.sweep.work_of_a_visit
            * request.problem.audience.exposures() as f64
            / problem.audience.exposures().max(1) as f64;
        let visits = budget.work() / work_of_a_visit;
        let caps =
            affordable_ladder(self.best.plan.totals().changes.saturating_sub(forced), |caps| {
                SETTLING_SWEEPS * caps.iter().map(|&cap| breaks(cap) as f64).sum::<f64>() <= visits
            });
        let mut below = Solution { prices: self.best.prices.clone(), ..Solution::cold(baseline) };
        for (place, &cap) in caps.iter().enumerate() {
            if budget.is_spent() {
                break;
            }
            let aim = Aim { max_changes: Some(forced + cap), ..self.solver.aim.clone() };
            let sweep =
                Arc::new(Sweep::new(&below.plan, aim.max_changes, params, &mut self.random));
            let solver = Solver { request, aim, sweep };
            if place == 0 {
                below = solver.calibrated(below);
            }
            let rest: usize = caps[place..].iter().map(|&cap| breaks(cap)).sum();
            let share = budget.take(breaks(cap) as f64 / rest as f64);
            let cooling = Cooling::from(params.loosen, params).unsmoothed();
            let found = solver.solve(below.clone(), cooling, share, &mut self.random);
            below = solver.better(found, below);
            self.steps.push(Entry::of(&below.plan));
        }
    }
}

/// The ladder to a best plan of so many `changes`. If that does not fit it is made lower, and at
/// last every other step is left out.
fn affordable_ladder(mut changes: u32, fits: impl Fn(&[u32]) -> bool) -> Vec<u32> {
    loop {
        let caps = ladder(changes);
        // Those above a fifth are the dearest, and the least wanted.
        if let Some(count) = (caps.len().saturating_sub(LAST.len() - 1)..=caps.len())
            .rev()
            .find(|&n| fits(&caps[..n]))
        {
            return caps[..count].to_vec();
        } else if caps.first().is_none_or(|&first| f64::from(first) < FIRST) {
            return caps.into_iter().step_by(2).collect();
        }
        changes /= 2;
    }
}

/// Rising caps below a best plan of so many `changes`. They are even, since a swap is two changes.
fn ladder(changes: u32) -> Vec<u32> {
    let last = LAST.map(|share| share * f64::from(changes));
    let first = FIRST.min(last[0] / f64::from(EARLY));
    let early =
        (0..EARLY).map(|step| first * (last[0] / first).powf(f64::from(step) / f64::from(EARLY)));
    let even = early.chain(last).map(|cap| (cap as u32 & !1).max(2));
    let mut caps: Vec<u32> = even.filter(|&cap| cap < changes).collect();
    caps.dedup();
    caps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ladder_rises_from_a_few_dozen_past_a_fifth() {
        assert_eq!(ladder(10_000), [36, 132, 496, 1850, 3000, 4500, 6500]);
        assert_eq!(ladder(100), [6, 8, 12, 18, 30, 44, 64]);
        assert_eq!(ladder(4), [2]);
        assert_eq!(ladder(0), []);
    }
}
