//! How much a search may do: an amount of work, so that a seed gives one result, or else of time.
//!
//! A unit of **work** is about a microsecond on one core of a slow laptop.

use rand::RngExt;
use rayon::prelude::*;

use super::monitor::Monitor;
use crate::problem::Problem;
use crate::random::{Random, stream};

pub const WORK_PER_SECOND: f64 = 1e6;
/// Seconds of search after which its own speed is a better guide than that.
const SPEED_KNOWN: f64 = 0.1;
/// Without a time limit, seconds of work are a factor times a power of breaks × brands: on two
/// cores 1 s for 100 breaks and 2 brands, and a minute for 125,000 and 75.
const USUAL_SECONDS: [f64; 2] = [0.26, 0.355];
/// Under `max_changes` that shrinks with the root of the share of spots that may change, but not
/// below this share, so that small pools still get their restarts.
const LEAST_UNDER_A_CAP: f64 = 0.15;

#[derive(Clone, Copy)]
pub struct Budget<'m> {
    pub monitor: &'m Monitor,
    limit: Limit,
    /// Of the whole search, to report progress by.
    all_work: f64,
}

#[derive(Clone, Copy)]
enum Limit {
    Work(f64),
    /// Up to a `deadline` in the monitor's seconds, on a `share` of the threads.
    Time {
        deadline: f64,
        share: f64,
    },
}

impl<'m> Budget<'m> {
    /// All the time that the monitor allows, or if it has no limit so much `work`.
    pub fn of_search(work: f64, monitor: &'m Monitor) -> Self {
        let limit = monitor.deadline().map(|deadline| Limit::Time { deadline, share: 1.0 });
        Self { monitor, limit: limit.unwrap_or(Limit::Work(work)), all_work: work }
    }

    /// For work on the side, which does not count as progress.
    pub fn of_work(work: f64, monitor: &'m Monitor) -> Self {
        Self { monitor, limit: Limit::Work(work), all_work: f64::INFINITY }
    }

    pub fn is_timed(&self) -> bool {
        matches!(self.limit, Limit::Time { .. })
    }

    /// What is left. Time counts at the speed that the search has shown so far, so that runs are
    /// planned for this machine, however fast or busy it is.
    pub fn work(&self) -> f64 {
        match self.limit {
            Limit::Work(work) => work,
            Limit::Time { deadline, share } => {
                let speed = match self.monitor.work_done() {
                    (work, seconds @ SPEED_KNOWN..) => work / seconds,
                    _ => WORK_PER_SECOND * rayon::current_num_threads() as f64,
                };
                (deadline - self.monitor.seconds()).max(0.0) * share * speed
            }
        }
    }

    pub fn is_spent(&self) -> bool {
        self.monitor.is_over() || self.work() < 1.0
    }

    /// Splits off a share of what is left, to be used now.
    pub fn take(&mut self, share: f64) -> Self {
        let share = share.min(1.0);
        let limit = match &mut self.limit {
            Limit::Work(work) => {
                Limit::Work(std::mem::replace(work, (1.0 - share) * *work) * share)
            }
            &mut Limit::Time { deadline, share: threads } => {
                let now = self.monitor.seconds();
                Limit::Time { deadline: now + share * (deadline - now), share: threads }
            }
        };
        Self { limit, ..*self }
    }

    /// Splits off about so much work: a whole part of what is left, so that no scrap remains.
    pub fn take_work(&mut self, work: f64) -> Self {
        self.take((self.work() / work).round().recip())
    }

    /// For the repair after a run: a `share` as much again, and at least so much `work`. Ask before
    /// the run, and call the answer after it.
    pub fn overtime(self, share: f64, work: f64) -> impl FnOnce() -> Self {
        let (monitor, started) = (self.monitor, self.monitor.seconds());
        move || {
            let mut limit = self.limit;
            match &mut limit {
                Limit::Work(own) => *own = work.max(share * *own),
                Limit::Time { deadline, .. } => {
                    let seconds = (work / WORK_PER_SECOND).max(share * (*deadline - started));
                    *deadline = monitor.seconds() + seconds;
                }
            }
            Self { monitor, limit, all_work: f64::INFINITY }
        }
    }

    /// How many runs go side by side. Without a time limit that must not depend on the threads.
    pub fn lanes(&self) -> usize {
        if self.is_timed() { rayon::current_num_threads() } else { 2 }
    }

    /// Runs `count` jobs with equal shares, and returns their results in order. Jobs that have not
    /// begun when the search is over are left out.
    pub fn side_by_side<T: Send>(
        self,
        count: usize,
        random: &mut Random,
        job: impl Fn(usize, Self, Random) -> T + Sync,
    ) -> Vec<T> {
        let (seed, lanes) = (random.random(), rayon::current_num_threads().min(count));
        let run_lane = |lane: usize| {
            let own = (lane..count).step_by(lanes).take_while(|_| !self.monitor.is_over());
            let run = |index: usize| {
                let mut own = self;
                own.limit = match self.limit {
                    Limit::Work(work) => Limit::Work(work / count as f64),
                    Limit::Time { deadline, share } => {
                        own.limit = Limit::Time { deadline, share: share / lanes as f64 };
                        own.take(1.0 / (count - index).div_ceil(lanes) as f64).limit
                    }
                };
                (index, job(index, own, stream(seed, index as u64)))
            };
            own.map(run).collect::<Vec<_>>()
        };
        let lanes = (0..lanes).into_par_iter().with_max_len(1);
        let mut found: Vec<_> = lanes.flat_map_iter(run_lane).collect();
        found.sort_by_key(|&(index, _)| index);
        found.into_iter().map(|(_, result)| result).collect()
    }

    /// Starts to use this budget up.
    pub fn meter(self) -> Meter<'m> {
        Meter { budget: self, started: self.monitor.seconds(), work: 0.0 }
    }
}

pub struct Meter<'m> {
    budget: Budget<'m>,
    started: f64,
    pub work: f64,
}

impl Meter<'_> {
    pub fn add(&mut self, work: f64) {
        let Budget { monitor, all_work, .. } = self.budget;
        self.work += work;
        monitor.report_work(monitor.count_work(work) / all_work);
    }

    /// The share of the budget that is used. It may pass 1.
    pub fn used(&self) -> f64 {
        let (used, allowed) = match self.budget.limit {
            Limit::Work(work) => (self.work, work),
            Limit::Time { deadline, .. } => {
                (self.budget.monitor.seconds() - self.started, deadline - self.started)
            }
        };
        if allowed > 0.0 { used / allowed } else { 1.0 }
    }
}

/// The work of a search with no time limit and an effort of 1.
pub fn usual_work(problem: &Problem) -> f64 {
    let in_play = match (problem.max_changes, &problem.baseline) {
        (Some(cap), Some(baseline)) => (f64::from(cap) / baseline.len().max(1) as f64).sqrt(),
        _ => 1.0,
    };
    let seconds = usual_seconds(problem.breaks.len() * problem.brands.len());
    in_play.clamp(LEAST_UNDER_A_CAP, 1.0) * seconds * WORK_PER_SECOND
}

/// The same on one core and with no cap, for so many `pairs` of break and brand.
pub fn usual_seconds(pairs: usize) -> f64 {
    USUAL_SECONDS[0] * (pairs as f64).powf(USUAL_SECONDS[1])
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering};

    use super::*;

    #[test]
    fn work_is_split_into_whole_parts_with_nothing_left_over() {
        let monitor = Monitor::start(None);
        let mut budget = Budget::of_search(1000.0, &monitor);
        assert_eq!(budget.take(0.2).work(), 200.0);
        assert_eq!([(); 2].map(|()| budget.take_work(350.0).work()), [400.0; 2]);
        assert!(budget.is_spent());
    }

    #[test]
    fn overtime_is_a_share_of_the_run_s_seconds_from_its_end() {
        let now = Arc::new(AtomicU32::new(2));
        let clock = now.clone();
        let monitor = Monitor::on_clock(Some(10.0), move || clock.load(Ordering::Relaxed).into());
        let run = Budget::of_search(1.0, &monitor).take(0.5);
        let [share, least] =
            [0.0, 3.0].map(|seconds| run.overtime(0.25, seconds * WORK_PER_SECOND));
        now.store(6, Ordering::Relaxed);
        assert!(matches!(share().limit, Limit::Time { deadline: 7.0, .. }));
        assert!(matches!(least().limit, Limit::Time { deadline: 9.0, .. }));
    }

    #[test]
    fn a_share_of_time_is_one_of_what_is_left_before_the_reserve() {
        let monitor = Monitor::on_clock(Some(10.0), || 4.0);
        monitor.keep_back(2.0);
        let share = Budget::of_search(1000.0, &monitor).take(0.25);
        assert!(matches!(share.limit, Limit::Time { deadline: 5.0, .. }));
    }
}
