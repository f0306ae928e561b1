//! What a plan is worth to the annealer: weighted reach, less an augmented Lagrangian.

mod cost_evaluator;
mod penalty;
mod penalty_manager;
mod scalarisation;
mod scales;
mod total;

pub use cost_evaluator::CostEvaluator;
pub use penalty::{Cost, Penalty};
pub use penalty_manager::PenaltyManager;
pub use scalarisation::Scalarisation;
pub use total::{Effects, Total};
