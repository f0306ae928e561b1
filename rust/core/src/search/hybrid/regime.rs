//! Which kind of pool this is, and so how one aim is searched.

use super::params::regime::{FEW_COMMERCIALS, LARGE_POOL, SPARSE, TINY_POOL};
use super::sweep::Sweep;
use super::tabu::MOST_SPOTS;
use crate::problem::Maximize;
use crate::schedule::Schedule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regime {
    /// Most airtime stays empty and each commercial has few spots: tabu search, and short runs.
    Sparse,
    /// Many short runs.
    Small,
    /// Visits are too cheap to share among threads: long runs side by side, and their offspring.
    Large,
    /// One long run on all threads.
    Shared,
}

impl Regime {
    pub fn of(plan: &Schedule, sweep: &Sweep) -> Self {
        let (breaks, commercials) = (sweep.breaks.len(), plan.problem().commercials.len());
        if is_sparse(plan) {
            Self::Sparse
        } else if breaks <= TINY_POOL || breaks < LARGE_POOL && commercials <= FEW_COMMERCIALS {
            Self::Small
        } else if sweep.is_worth_sharing && breaks >= LARGE_POOL {
            Self::Shared
        } else {
            Self::Large
        }
    }

    pub fn has_long_runs(self) -> bool {
        matches!(self, Self::Large | Self::Shared)
    }
}

/// The share of the pool's seconds that a plan fills.
pub fn share_in_use(plan: &Schedule) -> f64 {
    let breaks = &plan.problem().breaks;
    let free: f64 = (0..breaks.len()).map(|at| f64::from(plan.free_seconds(at))).sum();
    1.0 - free / breaks.iter().map(|each| f64::from(each.length)).sum::<f64>()
}

fn is_sparse(plan: &Schedule) -> bool {
    let problem = plan.problem();
    let has_few_spots = || {
        let mut counts = vec![0; problem.commercials.len()];
        let spots = (0..problem.breaks.len()).flat_map(|at| plan.filling(at));
        spots.for_each(|&commercial| counts[usize::from(commercial)] += 1);
        counts.iter().all(|&count| count <= MOST_SPOTS)
    };
    // Tabu search knows one commercial's budget, and empties breaks.
    !problem.fills_booked_airtime
        && problem.brands.iter().all(|brand| brand.maximize == Maximize::Reach)
        && share_in_use(plan) < SPARSE
        && has_few_spots()
}
