//! A simulated campaign of each kind, with a baseline that is valid but poor.

use std::sync::Arc;

use reachfront_core::problem::*;
use reachfront_core::schedule::Schedule;

use crate::simulated::{self, Size};

#[derive(Clone, Copy, Debug)]
pub enum Pool {
    /// Tabu search takes part.
    Sparse,
    /// Runs keep the best plan that they pass.
    Small,
    Large,
    /// All threads work on one run.
    Shared,
}

/// Brand 0 is to reach a point more than in the baseline, and every budget is to be half spent.
pub fn campaign(pool: Pool) -> Problem {
    let (breaks, brands, people, viewers, share_of_pool) = match pool {
        Pool::Sparse => (200, 2, 1_000, 30, 0.08),
        Pool::Small => (100, 3, 1_000, 30, 0.7),
        Pool::Large => (640, 4, 2_000, 15, 0.4),
        Pool::Shared => (640, 4, 30_000, 300, 0.4),
    };
    let size = Size { breaks, brands, people, viewers, lengths: [30, 60], further_rules: false };
    let pool = simulated::problem(size, 1);
    let mut input = input_like(&pool, share_of_pool);
    let problem = |input: &Input| Problem::new(input.clone(), Arc::clone(&pool.audience)).unwrap();
    let unplanned = problem(&input);
    let baseline = first_fit(&unplanned);
    input.brands[0].min_reach = baseline.totals().reach[0] + 1.0;
    input.baseline = Some(baseline.spots());
    problem(&input)
}

pub fn baseline(problem: &Problem) -> Schedule<'_> {
    let mut plan = Schedule::new(problem);
    plan.load(problem.baseline.as_ref().unwrap());
    plan
}

fn input_like(pool: &Problem, share_of_pool: f64) -> Input {
    let brand = |terms: &Brand| BrandTerms {
        target: terms.target,
        frequency: terms.frequency,
        spacing: terms.spacing,
        min_spend: Some(0.5),
        competitors: (0..pool.brands.len()).filter(|&other| terms.competes_with(other)).collect(),
        ..simulated::brand(pool.breaks.len())
    };
    let commercial = |terms: &Commercial| CommercialTerms {
        brand: terms.brand,
        length: terms.length,
        budget: share_of_pool * terms.budget,
        price_factor: 1.0,
    };
    Input {
        breaks: pool.breaks.clone(),
        brands: pool.brands.iter().map(brand).collect(),
        commercials: pool.commercials.iter().map(commercial).collect(),
        ..Input::default()
    }
}

/// Books whatever fits, with no regard to who sees it.
fn first_fit(problem: &Problem) -> Schedule<'_> {
    let (mut plan, commercials) = (Schedule::new(problem), problem.commercials.len());
    for at in 0..problem.breaks.len() {
        for turn in 0..commercials {
            let spot = Booking { at, commercial: (at + turn) % commercials };
            if plan.can_book(spot) {
                plan.book(spot);
            }
        }
    }
    plan
}
