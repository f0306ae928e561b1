//! Every tuned number of the default search, with its unit and its reason.
//!
//! Three units recur. A **worth** is the objective that hangs on a typical spot of the plan. A
//! **step** is what a typical spot adds to a total, such as a budget's spend. **Work** is about a
//! microsecond on one core of a slow laptop. A **sweep** visits every break once.

mod annealing;
mod phases;
mod regimes;

pub use annealing::{cooling, moves, penalty, repair, sweep};
pub use phases::{effort, front, min_spend, start, steps};
pub use regimes::{evolution, multi_start, regime, tabu};
