//! The default search: simulated annealing with prices, described in `docs/search.md`.

mod aims;
mod allowance;
pub mod annealer;
pub mod atlas;
mod band;
mod branches;
mod course;
mod courting;
pub mod moves;
mod notebook;
pub mod pricing;
mod quotes;
mod start;
mod strategy;
pub mod tabu;
mod waves;

use allowance::Allowance;
use atlas::Atlas;
use strategy::Strategy;

use super::Request;
use crate::problem::Problem;
use crate::random::stream;
use crate::schedule::Schedule;
use crate::scoring::Scorer;
use crate::selection::{Archive, Entry};

/// The share of the allowance spent on learning how optimistic the search's audience is.
const PILOT: f64 = 0.12;

/// `start` holds as much of the baseline as keeps the rules.
pub fn run(request: &Request, effort: f64, start: &Schedule) -> Archive {
    let (problem, monitor) = (request.problem, request.monitor);
    let atlas = Atlas::new(problem, &mut stream(request.seed, 1));
    let spots = problem.baseline.as_ref().map_or(problem.breaks.len(), Vec::len);
    let plans = request.max_plans.min(if problem.brands.len() > 3 {
        problem.brands.len() + 2
    } else {
        100
    });
    let reserve = request.seconds_to_finish(spots, plans);
    let mut allowance = Allowance::new(problem, effort, monitor, reserve);
    let Some(control) = request.control else {
        return Strategy::new(request, &atlas, start.clone()).search(allowance, request.max_plans);
    };
    let pilot =
        Strategy::new(request, &atlas, start.clone()).search(allowance.take(PILOT, monitor), 1);
    let Some(best) = pilot.best_under(request.weights).filter(|_| !monitor.is_stopped()) else {
        return pilot;
    };
    let cautious = problem.with_reach_margins(margins(problem, control, best));
    let mut start_again = Schedule::new(&cautious);
    start_again.load(&start.spots());
    Strategy::new(request, &atlas, start_again).search(allowance, request.max_plans)
}

/// By how much to overshoot each `min_reach` for it to hold on draws that the search has not seen.
fn margins(problem: &Problem, control: &Problem, pilot: &Entry) -> Vec<f64> {
    let [seen, unseen] = [problem, control].map(|on| Scorer::new(on).totals(&pilot.spots).reach);
    let margin = |brand: usize| {
        // A longer search fits its audience more closely, and the scoring draws have their own luck.
        let luck =
            50.0 / (control.target(brand).members.iter().filter(|&&m| m).count() as f64).sqrt();
        1.3 * (seen[brand] - unseen[brand]).max(0.0) + 1.5 * luck.min(1.0)
    };
    (0..problem.brands.len()).map(margin).collect()
}
