//! The three methods and what they share, and the searches for trades and curves. See `docs/search.md`.
//!
//! A module uses only those listed before it:
//!
//! - `params`, `monitor`, `budget`, `request`: the tuned numbers, the clock, and what is asked
//! - [`objective`]: what a plan is worth, with a price on every budget and goal
//! - [`anneal`], [`tabu`]: ways to improve one plan
//! - [`repair`]: brings a plan within its budgets and goals
//! - `solver`: one aim, from a warm start, within a budget
//! - `finish`: from candidates to the plans that are returned
//! - `hybrid`, `greedy`, `moga`: the methods
//! - [`curves`]: each brand's reach for less money and for more
//! - `min_spend`: for which brands the default gives way

pub mod anneal;
mod budget;
pub mod curves;
mod finish;
mod greedy;
mod hybrid;
mod min_spend;
mod moga;
mod monitor;
pub mod objective;
mod params;
pub mod repair;
mod request;
mod solver;
pub mod tabu;
pub mod trades;

pub use budget::{Budget, usual_seconds};
pub use finish::{Found, ScoredPlan};
pub use min_spend::giving_way;
pub use moga::MogaSettings;
pub use monitor::{Monitor, Progress};
pub use params::Params;
pub use request::Request;

#[derive(Clone, Debug)]
pub enum Method {
    Greedy { round_share: Option<f64> },
    Moga(MogaSettings),
    Hybrid { effort: f64 },
}

/// Runs on the current rayon pool. There is always at least one plan.
pub fn search(request: &Request, method: &Method) -> Found {
    request.monitor.keep_back(request.seconds_to_finish());
    match *method {
        Method::Greedy { round_share } => greedy::run(request, round_share),
        Method::Moga(ref settings) => finish::finish(request, moga::run(request, settings)),
        Method::Hybrid { effort } => finish::finish(request, hybrid::run(request, effort)),
    }
}
