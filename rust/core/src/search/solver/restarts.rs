//! Runs side by side, each on one thread and from the same start, of which the best counts.

use super::{Solution, Solver};
use crate::random::{Random, fork};
use crate::search::anneal::Cooling;
use crate::search::budget::Budget;
use crate::search::tabu;

impl<'a> Solver<'a> {
    /// One long run on each thread, or if few spots are in play, several short ones.
    pub(super) fn best_of_runs(
        &self,
        from: Solution<'a>,
        cooling: Cooling,
        mut budget: Budget,
        random: &mut Random,
    ) -> Solution<'a> {
        let (params, lanes) = (self.request.params, budget.lanes());
        let is_sparse = tabu::suits(&from.plan, &self.aim, params);
        let in_play = f64::from(self.aim.max_changes.unwrap_or(from.plan.totals().spots));
        let sweeps = (params.ample_sweeps * in_play * in_play).max(params.short_sweeps);
        // Tabu search makes its own restarts.
        let ample = if is_sparse { f64::INFINITY } else { sweeps * self.sweep.work() };
        let run = |_, budget, random| {
            self.calibrated(match is_sparse {
                true => self.run_with_tabu(from.clone(), cooling, budget, random),
                false => self.run(from.clone(), cooling, budget, random, |_| {}),
            })
        };
        let mut best = None;
        while !budget.is_spent() {
            let found = budget.take_work(ample * lanes as f64).side_by_side(lanes, random, run);
            best = best.into_iter().chain(found).reduce(|best, other| self.better(best, other));
        }
        best.unwrap_or(from)
    }

    /// Tabu search sees one commercial at a time, so annealing first shares out the breaks and
    /// meets the goals.
    fn run_with_tabu(
        &self,
        mut from: Solution<'a>,
        cooling: Cooling,
        mut budget: Budget,
        mut random: Random,
    ) -> Solution<'a> {
        if self.aim.weights.len() > 1 || !self.grade(&from).is_met() {
            from = self.run(from, cooling, budget.take(0.5), fork(&mut random), |_| {});
        }
        tabu::improve(&mut from.plan, budget, &mut random);
        from
    }
}
