//! The three methods, and what they share.

mod finish;
pub mod hybrid;
mod moga;
mod monitor;

pub use finish::{Found, ScoredPlan};
pub use moga::MogaSettings;
pub use monitor::{Monitor, Progress};

use crate::operators::greedy;
use crate::problem::Problem;
use crate::random::stream;
use crate::schedule::Schedule;
use crate::selection::{Archive, Entry, Preferences};

#[derive(Clone, Debug)]
pub enum Method {
    Greedy { round_share: Option<f64> },
    Moga(MogaSettings),
    Hybrid { effort: f64 },
}

/// The three problems differ only in their audience, and may be one and the same.
pub struct Request<'a> {
    pub problem: &'a Problem,
    /// Gives every figure of the result, and decides which plans are on the front.
    pub scoring: &'a Problem,
    /// Shows the search how optimistic its own audience has made it.
    pub control: Option<&'a Problem>,
    /// By brand, with mean 1.
    pub weights: &'a [f64],
    pub seed: u64,
    pub max_plans: usize,
    pub monitor: &'a Monitor,
}

/// Runs on the current rayon pool. There is always at least one plan.
pub fn search(request: &Request, method: &Method) -> Found {
    let mut schedule = Schedule::new(request.problem);
    let (baseline, found) = match method {
        Method::Greedy { round_share } => {
            let overdue = || request.monitor.is_overdue();
            greedy(&mut schedule, *round_share, &mut stream(request.seed, 0), &overdue);
            (None, vec![Entry::of(&schedule)])
        }
        Method::Moga(settings) => {
            let baseline = request.adopt_baseline(&mut schedule);
            let archive = moga::run(request, settings, baseline.as_ref());
            (baseline, request.settle(archive, &schedule))
        }
        Method::Hybrid { effort } => {
            let baseline = request.adopt_baseline(&mut schedule);
            let archive = hybrid::run(request, *effort, &schedule);
            (baseline, request.settle(archive, &schedule))
        }
    };
    finish::score(request, baseline, found)
}

impl Request<'_> {
    /// As much of the baseline as keeps the rules.
    fn adopt_baseline(&self, schedule: &mut Schedule) -> Option<Entry> {
        schedule.adopt(self.problem.baseline.as_ref()?);
        Some(Entry::of(schedule))
    }

    /// An archive that starts with the baseline.
    fn archive(&self, capacity: usize, baseline: Option<&Entry>) -> Archive {
        let reference = baseline.map(|entry| entry.standing.clone());
        let mut archive = Archive::new(
            capacity,
            Preferences {
                weights: self.weights.into(),
                is_baseline: reference.is_some(),
                reference,
            },
        );
        if let Some(entry) = baseline {
            archive.offer(entry.clone());
        }
        archive
    }
}
