//! What a plan is worth to the annealer: weighted reach, less an augmented Lagrangian.

mod aim;
mod cost_evaluator;
mod penalty;
mod penalty_manager;
mod scales;
mod total;

pub use aim::{Aim, Grade};
pub use cost_evaluator::CostEvaluator;
pub use penalty::{Cost, Penalty};
pub use penalty_manager::PenaltyManager;
pub use total::{Effects, Total};
