//! How much a search may do: an amount of work, so that a seed gives one result, or else of time.

use super::params::effort::{
    DEFAULT_EXPONENT, DEFAULT_SECONDS, LEAST_UNDER_A_CAP, SHORT_LIMIT, WORK_PER_SECOND,
};
use crate::problem::Problem;
use crate::search::monitor::Monitor;

#[derive(Clone, Copy)]
pub struct TimeBudget<'m> {
    pub monitor: &'m Monitor,
    /// Only an estimate if there is a deadline.
    pub work: f64,
    /// In the monitor's seconds.
    pub deadline: Option<f64>,
}

impl<'m> TimeBudget<'m> {
    /// `reserve` is the seconds that follow the search.
    pub fn new(problem: &Problem, effort: f64, monitor: &'m Monitor, reserve: f64) -> Self {
        match monitor.time_limit() {
            Some(limit) => Self::until(limit - reserve, monitor),
            None => Self::of_work(effort * default_work(problem), monitor),
        }
    }

    pub fn of_work(work: f64, monitor: &'m Monitor) -> Self {
        Self { monitor, work, deadline: None }
    }

    pub fn until(deadline: f64, monitor: &'m Monitor) -> Self {
        let seconds = (deadline - monitor.seconds()).max(0.0);
        let work = seconds * WORK_PER_SECOND * rayon::current_num_threads() as f64;
        Self { monitor, work, deadline: Some(deadline) }
    }

    /// Splits off a share of what is left, to be used now.
    pub fn take(&mut self, share: f64) -> Self {
        let part = self.part(share);
        self.work -= part.work;
        part
    }

    /// A share of what is left, starting now.
    pub fn part(&self, share: f64) -> Self {
        let now = self.monitor.seconds();
        let deadline = self.deadline.map(|deadline| now + share * (deadline - now));
        Self { work: share * self.work, deadline, ..*self }
    }

    /// Runs `phase`, and then counts the time that is left at the speed which that has shown. So
    /// later phases are planned for this machine, however fast or busy it is.
    pub fn timing<T>(&mut self, phase: impl FnOnce(&mut Self) -> T) -> T {
        let (started, before) = (self.monitor.seconds(), self.monitor.work_done());
        let outcome = phase(self);
        let (now, work) = (self.monitor.seconds(), self.monitor.work_done() - before);
        if let Some(deadline) = self.deadline.filter(|_| work > 0.0 && now > started) {
            self.work = (deadline - now).max(0.0) * work / (now - started);
        }
        outcome
    }

    pub fn is_short_limit_for(&self, problem: &Problem) -> bool {
        self.deadline.is_some() && self.work < SHORT_LIMIT * default_work(problem)
    }

    pub fn is_spent(&self) -> bool {
        self.monitor.is_stopped()
            || self.deadline.map_or(self.work < 1.0, |end| self.monitor.seconds() >= end)
    }

    /// A function from the work done to the share of this budget that is used.
    pub fn meter(self) -> impl Fn(f64) -> f64 {
        let started = self.monitor.seconds();
        move |done| match self.deadline {
            Some(end) if end > started => (self.monitor.seconds() - started) / (end - started),
            None if self.work > 0.0 => done / self.work,
            _ => 1.0,
        }
    }
}

fn default_work(problem: &Problem) -> f64 {
    let size = (problem.breaks.len() * problem.brands.len()) as f64;
    let in_play = match (problem.max_changes, &problem.baseline) {
        (Some(cap), Some(baseline)) => (f64::from(cap) / baseline.len().max(1) as f64).sqrt(),
        _ => 1.0,
    };
    let seconds = DEFAULT_SECONDS * size.powf(DEFAULT_EXPONENT);
    in_play.clamp(LEAST_UNDER_A_CAP, 1.0) * seconds * WORK_PER_SECOND
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_share_is_of_what_is_left() {
        let monitor = Monitor::start(None);
        let mut time = TimeBudget::of_work(100.0, &monitor);
        assert_eq!([time.take(0.5).work, time.take(0.5).work, time.work], [50.0, 25.0, 25.0]);
        assert_eq!(time.meter()(5.0), 0.2);
        assert!(!time.is_spent());
        monitor.stop();
        assert!(time.is_spent());
    }
}
