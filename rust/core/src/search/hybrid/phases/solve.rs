//! Searches for one aim, in the way that suits the regime.

use super::solution::Solution;
use super::state::Search;
use super::task::Task;
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::goal_repair::calibrate;
use crate::search::hybrid::params::repair::STAGES;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::time_budget::TimeBudget;

impl<'a> Search<'a> {
    /// `cooling` is for a long run. The plan may be worse than the one that it started `from`.
    pub fn solve(
        &mut self,
        task: &Task,
        from: Solution<'a>,
        cooling: Cooling,
        time: TimeBudget,
    ) -> Solution<'a> {
        match task.regime {
            Regime::Shared => {
                let annealer = from.into_annealer(task, self.fork_random());
                let found = self.runner(task).anneal(
                    annealer,
                    Cooling { together: true, ..cooling },
                    time,
                    |_, _| {},
                );
                self.report(&time);
                found
            }
            Regime::Large => self.evolve(task, from, cooling, time),
            Regime::Small | Regime::Sparse => self.solve_in_stages(task, from, time),
        }
    }

    /// Short runs know only the search's audience, so floors are calibrated between stages.
    fn solve_in_stages(
        &mut self,
        task: &Task,
        mut best: Solution<'a>,
        mut time: TimeBudget,
    ) -> Solution<'a> {
        let (runner, scoring) = (self.runner(task), self.request.scoring);
        let needs_calibrating =
            task.aim.has_reach_floors() && !self.problem.has_audience_of(scoring);
        let mut last = best.clone();
        for stages_left in (1..=if needs_calibrating { STAGES } else { 1 }).rev() {
            let time = time.take(1.0 / stages_left as f64);
            let mut annealer = last.into_annealer(task, self.fork_random());
            calibrate(&mut annealer, scoring, 1.0);
            let calibrated = Task { aim: annealer.penalties.aim().clone(), ..task.clone() };
            let repair_time = runner.repair_time(&annealer, &time);
            annealer.schedule = self.restart_often(&calibrated, annealer.schedule, time);
            last = runner.finish(annealer, repair_time.starting_now());
            best = last.clone().or_better(best, task, scoring);
        }
        best
    }
}
