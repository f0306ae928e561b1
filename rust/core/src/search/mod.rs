//! The three methods and what they share, and the search for trades.

mod finish;
mod greedy;
pub mod hybrid;
mod min_spend;
mod moga;
mod monitor;
mod request;
pub mod trades;

pub use finish::{Found, ScoredPlan};
pub use min_spend::{gives_way, out_of_reach};
pub use moga::MogaSettings;
pub use monitor::{Monitor, Progress};
pub use request::Request;

use crate::selection::Entry;

#[derive(Clone, Debug)]
pub enum Method {
    Greedy { round_share: Option<f64> },
    Moga(MogaSettings),
    Hybrid { effort: f64 },
}

/// Runs on the current rayon pool. There is always at least one plan.
pub fn search(request: &Request, method: &Method) -> Found {
    let waived = out_of_reach(request.problem);
    let mut candidates = match *method {
        Method::Greedy { round_share } => return greedy::run(request, round_share),
        Method::Moga(ref settings) => request.waiving(&waived, None, |r| moga::run(r, settings)),
        Method::Hybrid { effort } => request.waiving(&waived, None, |r| hybrid::run(r, effort)),
    };
    // A search that began anew, with another start, must still return none worse than the user's.
    if candidates.waived.len() > waived.len() {
        candidates.pinned.extend(request.adopted_start().as_ref().map(Entry::of));
    }
    finish::finish(request, candidates)
}
