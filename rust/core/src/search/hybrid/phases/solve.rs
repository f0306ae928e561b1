//! Searches for one aim, in the way that suits the regime, and repairs the goals at the end.

use super::state::{Search, Solution, Task};
use crate::random::Random;
use crate::search::hybrid::anneal::{Annealer, Cooling};
use crate::search::hybrid::goal_repair::{calibrate, quench, secure, top_up};
use crate::search::hybrid::incumbents::Incumbent;
use crate::search::hybrid::params::effort::WORK_PER_SECOND;
use crate::search::hybrid::params::multi_start::LONG_RUNS;
use crate::search::hybrid::params::repair::{CHECKPOINTS, LEAST_WORK, SHARE_OF_RUN};
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::Request;

impl<'a> Search<'a> {
    /// `cooling` is for a long run. The plan may be worse than the one it started `from`.
    pub fn solve(
        &mut self,
        task: &Task,
        from: Solution<'a>,
        cooling: Cooling,
        time: TimeBudget,
    ) -> Solution<'a> {
        let (request, [total, before]) = (self.request, self.work);
        let repair_time = RepairTime::after(&time);
        let run = |from: Solution<'a>, together: bool, time: TimeBudget, random: Random| {
            let mut annealer = from.into_annealer(task, random);
            let mut checkpoints = CHECKPOINTS.iter().peekable();
            calibrate(&mut annealer, request.scoring, 1.0);
            Cooling { together, ..cooling }.run(
                &mut annealer,
                time,
                |_| {},
                |annealer, done| {
                    if checkpoints.next_if(|&&due| done >= due).is_some() {
                        calibrate(annealer, request.scoring, 1.0);
                    }
                    request.monitor.report_work((before + done * time.work) / total);
                    // Far from the cap, a plan's reach says nothing of what will be returned.
                    if task.aim.max_changes.is_none() {
                        request.monitor.report_reach(&annealer.schedule.totals().reach);
                    }
                },
            );
            finish(annealer, request, repair_time.starting_now(&time))
        };
        match task.regime {
            Regime::Shared => {
                let found = run(from, true, time, self.fork_random());
                self.report(&time);
                found
            }
            Regime::Large => {
                let runs = time.deadline.map_or(LONG_RUNS, |_| rayon::current_num_threads());
                let found = self.side_by_side(runs, time, |_, time, random| {
                    run(from.clone(), false, time, random)
                });
                found.into_iter().reduce(|best, other| best.or_better(other, task)).unwrap_or(from)
            }
            Regime::Small | Regime::Sparse => {
                let plan = self.restart_often(task, from.plan, time);
                let annealer = Annealer::new(plan, &task.aim, &task.sweep, self.fork_random());
                finish(annealer, request, repair_time.starting_now(&time))
            }
        }
    }
}

impl<'a> Solution<'a> {
    pub fn into_annealer(self, task: &Task, random: Random) -> Annealer<'a> {
        let mut annealer = Annealer::new(self.plan, &task.aim, &task.sweep, random);
        self.prices.iter().for_each(|prices| annealer.penalties.inherit(prices));
        annealer
    }

    /// The better of the two for the task, each by the floors as they were calibrated for it.
    pub fn or_better(self, other: Self, task: &Task) -> Self {
        let [own, theirs] = [&self, &other].map(|each| {
            let mut aim = task.aim.clone();
            each.prices.iter().for_each(|prices| aim.optimism.clone_from(&prices.aim().optimism));
            Incumbent::of(&each.plan, &aim)
        });
        if theirs.beats(&own) { other } else { self }
    }
}

pub fn finish<'a>(mut annealer: Annealer<'a>, request: &Request, time: TimeBudget) -> Solution<'a> {
    secure(&mut annealer, request.scoring, time);
    top_up(&mut annealer, time);
    let prices = Some(annealer.penalties.clone());
    // The price of a change keeps the last few unused. On another audience, a quench could spoil a floor.
    let aim = annealer.penalties.aim();
    let is_safe = !aim.has_reach_floors() || request.problem.has_audience_of(request.scoring);
    if aim.max_changes.is_some() && is_safe {
        quench(&mut annealer, time);
    }
    Solution { plan: annealer.schedule, prices }
}

/// What goal repair may take after a run. Under a time limit it comes out of the later phases.
#[derive(Clone, Copy)]
pub struct RepairTime {
    work: f64,
    seconds: Option<f64>,
}

impl RepairTime {
    /// Call it before the run.
    pub fn after(run: &TimeBudget) -> Self {
        let seconds = run.deadline.map(|end| SHARE_OF_RUN * (end - run.monitor.seconds()));
        let seconds = seconds.map(|seconds| seconds.max(LEAST_WORK / WORK_PER_SECOND));
        Self { work: (SHARE_OF_RUN * run.work).max(LEAST_WORK), seconds }
    }

    pub fn starting_now<'m>(self, run: &TimeBudget<'m>) -> TimeBudget<'m> {
        let deadline = self.seconds.map(|seconds| run.monitor.seconds() + seconds);
        TimeBudget { work: self.work, deadline, ..*run }
    }
}
