//! The one clock of a search, with its stop flag and its progress, shared with whoever watches it.
//!
//! ```text
//! 0 ───── search ───── is_over ── finishing ── limit
//!                         └─ GRACE ─ is_overdue  └─ GRACE ─ is_late
//! ```
//!
//! A stop brings all of these forward to the moment of the stop.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::Instant;

/// Seconds that work may run over to leave a usable plan. A limit may be passed by a second.
pub(super) const GRACE: f64 = 0.4;

pub struct Monitor {
    clock: Box<dyn Fn() -> f64 + Send + Sync>,
    time_limit: Option<f64>,
    /// The seconds before the limit that are kept for finishing.
    reserve: OnceLock<f64>,
    /// The seconds at which it was asked to stop.
    stopped: OnceLock<f64>,
    progress: Mutex<Progress>,
    /// The work of the search so far, and the seconds at which the first was done.
    work: (AtomicU64, OnceLock<f64>),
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
        let started = Instant::now();
        Self::on_clock(time_limit, move || started.elapsed().as_secs_f64())
    }

    /// `clock` gives the seconds since the start.
    pub fn on_clock(
        time_limit: Option<f64>,
        clock: impl Fn() -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self {
            clock: Box::new(clock),
            time_limit,
            reserve: OnceLock::new(),
            stopped: OnceLock::new(),
            progress: Mutex::default(),
            work: Default::default(),
        }
    }

    pub fn seconds(&self) -> f64 {
        (self.clock)()
    }

    pub fn time_limit(&self) -> Option<f64> {
        self.time_limit
    }

    /// Ends the search so many `seconds` before the limit, but leaves it half of the time.
    pub(super) fn keep_back(&self, seconds: f64) {
        self.reserve.get_or_init(|| seconds);
    }

    /// When the search is to end, unless it is stopped.
    pub(super) fn deadline(&self) -> Option<f64> {
        let reserve = self.reserve.get().copied().unwrap_or(0.0);
        self.time_limit.map(|limit| limit - reserve.min(limit / 2.0))
    }

    /// Asks the search to return what it has.
    pub fn stop(&self) {
        self.stopped.get_or_init(|| self.seconds());
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.get().is_some()
    }

    /// Whether the search should end.
    pub fn is_over(&self) -> bool {
        self.is_past(self.deadline(), 0.0)
    }

    /// Whether to give up even on completing or repairing a plan.
    pub fn is_overdue(&self) -> bool {
        self.is_past(self.deadline(), GRACE)
    }

    /// Whether to give up on scoring further plans.
    pub fn is_late(&self) -> bool {
        self.is_past(self.time_limit, GRACE)
    }

    fn is_past(&self, end: Option<f64>, grace: f64) -> bool {
        let end = self.stopped.get().copied().into_iter().chain(end).reduce(f64::min);
        end.is_some_and(|end| self.seconds() >= end + grace)
    }

    /// Returns all the work so far.
    pub(super) fn count_work(&self, work: f64) -> f64 {
        self.work.1.get_or_init(|| self.seconds());
        self.work.0.fetch_add(work as u64, Ordering::Relaxed) as f64 + work
    }

    /// The work so far, and the seconds that it took.
    pub(super) fn work_done(&self) -> (f64, f64) {
        let seconds = self.work.1.get().map_or(0.0, |first| self.seconds() - first);
        (self.work.0.load(Ordering::Relaxed) as f64, seconds)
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
