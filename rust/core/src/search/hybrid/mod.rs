//! The default search: simulated annealing on an augmented Lagrangian. See `docs/search.md`.

pub mod anneal;
mod descent;
pub mod goal_repair;
mod incumbents;
pub mod objective;
mod params;
mod phases;
pub mod regime;
pub mod sweep;
pub mod tabu;
pub mod time_budget;

pub use descent::{Mender, waivable_min_spend};
use phases::Search;
use time_budget::TimeBudget;

use super::request::{Candidates, Request};

pub fn run(request: &Request, effort: f64) -> Candidates {
    let reserve = request.seconds_to_finish();
    search(request, TimeBudget::new(request.problem, effort, request.monitor, reserve))
}

fn search(request: &Request, mut time: TimeBudget) -> Candidates {
    let mut search = Search::from_initial_plan(request, &time);
    if !search.enumerate(&time) {
        time.timing(|time| search.find_best_plan(time));
    }
    if let Some((brands, start)) = search.default_min_spend_to_waive(&mut time) {
        return request.waiving(&brands, Some(&start), |request| self::search(request, time));
    }
    search.find_steps(&mut time);
    search.find_no_loss_plan(&mut time);
    search.find_fair_plan(&mut time);
    search.explore_front(time);
    search.into_candidates()
}
