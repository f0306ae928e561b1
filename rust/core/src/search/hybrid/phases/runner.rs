//! One long run from start to end: cooling, calibration on the way, and goal repair.

use super::solution::Solution;
use crate::search::hybrid::anneal::{Annealer, Cooling};
use crate::search::hybrid::goal_repair::{calibrate_with_margin, quench, secure, top_up};
use crate::search::hybrid::params::effort::WORK_PER_SECOND;
use crate::search::hybrid::params::repair::{CHECKPOINTS, LEAST_VISITS, LEAST_WORK, SHARE_OF_RUN};
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::Request;

#[derive(Clone, Copy)]
pub struct Runner<'a> {
    pub request: &'a Request<'a>,
    /// The work that the search was allowed in all, and has done so far.
    pub work: [f64; 2],
    /// The share of the least time for goal repair that even a short run gets.
    pub patience: f64,
}

/// What goal repair may take after a run. Under a time limit it comes out of the later phases.
pub struct RepairTime<'m> {
    budget: TimeBudget<'m>,
    seconds: Option<f64>,
}

impl<'a> Runner<'a> {
    /// `on_round` gets the share of the run that is done.
    pub fn anneal(
        &self,
        mut annealer: Annealer<'a>,
        cooling: Cooling,
        time: TimeBudget,
        mut on_round: impl FnMut(&mut Annealer<'a>, f64),
    ) -> Solution<'a> {
        let (Request { scoring, monitor, .. }, [total, before]) = (self.request, self.work);
        let (repair_time, mut checkpoints) =
            (self.repair_time(&annealer, &time), CHECKPOINTS.iter().peekable());
        calibrate_with_margin(&mut annealer, scoring);
        cooling.run(
            &mut annealer,
            time,
            |_| {},
            |annealer, done| {
                if checkpoints.next_if(|&&due| done >= due).is_some() {
                    calibrate_with_margin(annealer, scoring);
                }
                monitor.report_work((before + done * time.work) / total);
                // Far from the cap, a plan's reach says nothing of what will be returned.
                if annealer.penalties.aim().max_changes.is_none() {
                    monitor.report_reach(&annealer.schedule.totals().reach);
                }
                on_round(annealer, done);
            },
        );
        self.finish(annealer, repair_time.starting_now())
    }

    pub fn finish(&self, mut annealer: Annealer<'a>, time: TimeBudget) -> Solution<'a> {
        let scoring = self.request.scoring;
        secure(&mut annealer, scoring, time);
        top_up(&mut annealer, time);
        let (prices, aim) = (annealer.penalties.clone(), annealer.penalties.aim());
        // The price of a change keeps the last few unused. On another audience, a quench could
        // spoil a floor.
        let is_safe = !aim.has_reach_floors() || self.request.problem.has_audience_of(scoring);
        if aim.max_changes.is_some() && is_safe {
            quench(&mut annealer, time);
        }
        Solution::new(annealer.schedule, Some(prices))
    }

    /// Call it before the `run`.
    pub fn repair_time<'m>(&self, annealer: &Annealer, run: &TimeBudget<'m>) -> RepairTime<'m> {
        let least_seconds = self.patience * LEAST_WORK / WORK_PER_SECOND;
        let least_work =
            self.patience * LEAST_WORK.max(LEAST_VISITS * annealer.sweep.work_of_a_visit);
        let seconds = run.deadline.map(|end| SHARE_OF_RUN * (end - run.monitor.seconds()));
        RepairTime {
            budget: TimeBudget { work: (SHARE_OF_RUN * run.work).max(least_work), ..*run },
            seconds: seconds.map(|seconds| seconds.max(least_seconds)),
        }
    }
}

impl<'m> RepairTime<'m> {
    pub fn starting_now(self) -> TimeBudget<'m> {
        let deadline = self.seconds.map(|seconds| self.budget.monitor.seconds() + seconds);
        TimeBudget { deadline, ..self.budget }
    }
}
