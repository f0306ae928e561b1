//! The default search: simulated annealing with prices, described in `docs/search.md`.

pub mod anneal;
mod incumbents;
pub mod objective;
mod phases;
pub mod problem_data;
pub mod tabu;
mod time_budget;

use phases::Search;
use problem_data::ProblemData;
use time_budget::TimeBudget;

use super::Request;
use crate::problem::Problem;
use crate::random::stream;
use crate::schedule::Schedule;
use crate::scoring::Scorer;
use crate::selection::{Archive, Entry};

/// The share of the time spent on learning how optimistic the search's audience is.
const PILOT: f64 = 0.12;

/// `start` holds as much of the baseline as keeps the rules.
pub fn run(request: &Request, effort: f64, start: &Schedule) -> Archive {
    let (problem, monitor) = (request.problem, request.monitor);
    let data = ProblemData::new(problem, &mut stream(request.seed, 1));
    let spots = problem.baseline.as_ref().map_or(problem.breaks.len(), Vec::len);
    let plans = request.max_plans.min(if problem.brands.len() > 3 {
        problem.brands.len() + 2
    } else {
        100
    });
    let reserve = request.seconds_to_finish(spots, plans);
    let mut time = TimeBudget::new(problem, effort, monitor, reserve);
    let Some(control) = request.control else {
        return Search::new(request, &data, start.clone()).search(time, request.max_plans);
    };
    let pilot = Search::new(request, &data, start.clone()).search(time.take(PILOT, monitor), 1);
    let Some(best) = pilot.best_under(request.weights).filter(|_| !monitor.is_stopped()) else {
        return pilot;
    };
    let cautious = problem.with_reach_margins(margins(problem, control, best));
    let mut start_again = Schedule::new(&cautious);
    start_again.load(&start.spots());
    Search::new(request, &data, start_again).search(time, request.max_plans)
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
