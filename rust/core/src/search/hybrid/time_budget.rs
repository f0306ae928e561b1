//! How much a search may do: an amount of work, so that a seed gives one result, or else of time.

use crate::problem::Problem;
use crate::schedule::kernels::LANES;
use crate::search::Monitor;

/// Work is counted in units of about a microsecond on one core of a slow laptop.
const WORK_PER_SECOND: f64 = 1e6;

#[derive(Clone, Copy, Debug)]
pub struct TimeBudget {
    /// Only an estimate if there is a deadline.
    pub work: f64,
    /// In the monitor's seconds.
    pub deadline: Option<f64>,
}

impl TimeBudget {
    /// `reserve` is the seconds that follow the search.
    pub fn new(problem: &Problem, effort: f64, monitor: &Monitor, reserve: f64) -> Self {
        let size = (problem.breaks.len() * problem.brands.len()) as f64;
        match monitor.time_limit() {
            Some(limit) => Self::until(limit - reserve, monitor),
            // On two cores: 1 s for 100 breaks and 2 brands, a minute for 125,000 and 75.
            None => {
                Self { work: effort * 0.26 * size.powf(0.355) * WORK_PER_SECOND, deadline: None }
            }
        }
    }

    pub fn until(deadline: f64, monitor: &Monitor) -> Self {
        let seconds = (deadline - monitor.seconds()).max(0.0);
        let work = seconds * WORK_PER_SECOND * rayon::current_num_threads() as f64;
        Self { work, deadline: Some(deadline) }
    }

    /// Splits off a share of what is left, to be used now.
    pub fn take(&mut self, share: f64, monitor: &Monitor) -> Self {
        let part = self.part(share, monitor);
        self.work -= part.work;
        part
    }

    /// A share of what is left, starting now.
    pub fn part(&self, share: f64, monitor: &Monitor) -> Self {
        let now = monitor.seconds();
        let deadline = self.deadline.map(|deadline| now + share * (deadline - now));
        Self { work: share * self.work, deadline }
    }

    pub fn is_spent(&self, monitor: &Monitor) -> bool {
        monitor.is_stopped()
            || self.deadline.map_or(self.work < 1.0, |end| monitor.seconds() >= end)
    }

    /// A function from the work done to the share of this time that is used.
    pub fn meter(self, monitor: &Monitor) -> impl Fn(f64) -> f64 {
        let started = monitor.seconds();
        move |done| match self.deadline {
            Some(end) if end > started => (monitor.seconds() - started) / (end - started),
            None if self.work > 0.0 => done / self.work,
            _ => 1.0,
        }
    }
}

/// The work of visiting one break, fitted to timings of campaigns of all sizes.
pub fn work_of_a_visit(problem: &Problem) -> f64 {
    let breaks = problem.breaks.len() as f64;
    let seconds = problem.breaks.iter().map(|each| f64::from(each.length)).sum::<f64>() / breaks;
    let lengths = problem.commercials.iter().map(|each| f64::from(each.length));
    let seats = seconds * problem.commercials.len() as f64 / lengths.sum::<f64>().max(1.0);
    let seats = seats.clamp(1.0, 6.0).min(problem.brands.len() as f64);
    let blocks = problem.brands.len().div_ceil(LANES) as f64;
    let viewers = problem.audience.exposures() as f64 / breaks;
    0.2 + 0.7 * blocks + 0.3 * seats + viewers * (0.015 * seats + 0.002 * blocks)
}
