//! The clock, the stop flag and the progress of one search, shared with whoever watches it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::Instant;

/// Seconds that the first plan may take even if the time is up.
const FIRST_PLAN_GRACE: f64 = 0.4;

pub struct Monitor {
    started: Instant,
    time_limit: Option<f64>,
    /// The seconds at which it was asked to stop.
    stopped: OnceLock<f64>,
    progress: Mutex<Progress>,
    /// The work of the annealer's runs so far.
    work: AtomicU64,
}

#[derive(Clone, Default)]
pub struct Progress {
    /// The share of the work.
    pub done: f64,
    /// Seconds since the start, and the best mean reach by then.
    pub history: Vec<(f64, f64)>,
}

impl Monitor {
    pub fn start(time_limit: Option<f64>) -> Self {
        let (started, stopped) = (Instant::now(), OnceLock::new());
        Self { started, time_limit, stopped, progress: Mutex::default(), work: AtomicU64::new(0) }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn time_limit(&self) -> Option<f64> {
        self.time_limit
    }

    /// Asks the search to return what it has.
    pub fn stop(&self) {
        self.stopped.get_or_init(|| self.seconds());
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.get().is_some()
    }

    /// Whether the search should end, if it needs `reserve` seconds afterwards.
    pub fn is_over(&self, reserve: f64) -> bool {
        self.is_stopped() || self.time_limit.is_some_and(|limit| self.seconds() + reserve >= limit)
    }

    /// Whether the time limit or a stop came more than `grace` seconds ago.
    pub fn is_overdue_by(&self, grace: f64) -> bool {
        let mut ends = self.stopped.get().into_iter().chain(&self.time_limit);
        ends.any(|end| self.seconds() > end + grace)
    }

    /// Whether to give up even on completing a first plan.
    pub fn is_overdue(&self) -> bool {
        self.seconds() > FIRST_PLAN_GRACE / 2.0 && self.is_over(-FIRST_PLAN_GRACE)
    }

    pub fn count_work(&self, work: f64) {
        self.work.fetch_add(work as u64, Ordering::Relaxed);
    }

    pub fn work_done(&self) -> f64 {
        self.work.load(Ordering::Relaxed) as f64
    }

    pub fn report_work(&self, done: f64) {
        self.with_progress(|progress| progress.done = progress.done.max(done.min(1.0)));
    }

    pub fn report_reach(&self, by_brand: &[f64]) {
        let mean = by_brand.iter().sum::<f64>() / by_brand.len() as f64;
        self.with_progress(|progress| {
            let (seconds, history) = (self.seconds(), &mut progress.history);
            if history.last().is_none_or(|&(_, best)| mean > best) {
                // Points at least a hundredth of the time apart keep the history short.
                if history.len() > 1 && seconds < 1.01 * history[history.len() - 2].0 {
                    history.pop();
                }
                history.push((seconds, mean));
            }
        });
    }

    pub fn progress(&self) -> Progress {
        let mut progress = self.with_progress(|progress| progress.clone());
        if let Some(limit) = self.time_limit {
            progress.done = (self.seconds() / limit).min(1.0);
        }
        progress
    }

    fn with_progress<T>(&self, action: impl FnOnce(&mut Progress) -> T) -> T {
        action(&mut self.progress.lock().unwrap_or_else(|poisoned| poisoned.into_inner()))
    }
}
