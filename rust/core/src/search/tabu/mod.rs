//! Tabu search, which keeps the budget exactly.
//!
//! It suits a brand that buys a few breaks out of many, where the annealer's prices are too coarse.

mod gains;
mod swaps;

use rand::RngExt;

use gains::SEATS;
pub use swaps::Tabu;

use super::Params;
use super::budget::Budget;
use super::objective::Aim;
use crate::problem::Maximize;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::selection::{Entry, is_preferred};

/// Swaps from one start, and starts on one list of candidates. Good plans come early or never.
const STEPS: i32 = 250;
const RESTARTS: usize = 4;

/// Whether most airtime stays empty, and each commercial has few spots.
pub fn suits(plan: &Schedule, aim: &Aim, params: &Params) -> bool {
    let problem = plan.problem();
    let has_few_spots = || {
        let mut counts = vec![0; problem.commercials.len()];
        let spots = (0..problem.breaks.len()).flat_map(|at| plan.filling(at));
        spots.for_each(|&commercial| counts[usize::from(commercial)] += 1);
        // A commercial with more would soon run out of seats.
        counts.iter().all(|&count| count <= SEATS * 3 / 4)
    };
    // It knows one commercial's budget and reach, counts no changes, and empties breaks.
    aim.max_changes.is_none()
        && !problem.fills_booked_airtime
        && problem.brands.iter().all(|brand| brand.maximize == Maximize::Reach)
        && plan.share_in_use() < params.sparse
        && has_few_spots()
}

/// Searches one commercial after another, each time from the best plan so far. No brand loses.
pub fn improve(plan: &mut Schedule, budget: Budget, random: &mut Random) {
    let (problem, mut meter, mut best) = (plan.problem(), budget.meter(), Entry::of(plan));
    let mut is_over = budget.is_spent();
    while !is_over {
        let commercial = random.random_range(0..problem.commercials.len());
        let brand = problem.brand_of(commercial);
        let (mut search, mut most) = (Tabu::new(plan, commercial, random), 0.0);
        // Listing the candidates takes about a hundredth of a unit for each exposure.
        meter.add((problem.breaks.len() + problem.audience.exposures() / 10) as f64 / 10.0);
        for _ in 0..RESTARTS {
            meter.add(search.run(STEPS, random, |plan| {
                let totals = plan.totals();
                if totals.reach[brand] > most
                    && totals.misses(problem).all(|miss| miss.brand != brand)
                {
                    most = totals.reach[brand];
                    if is_preferred(&plan.standing(), &best.standing) {
                        best = Entry::of(plan);
                    }
                }
            }));
            is_over = meter.used() >= 1.0 || budget.monitor.is_over();
            if is_over {
                break;
            }
        }
        plan.load(&best.spots);
    }
}
