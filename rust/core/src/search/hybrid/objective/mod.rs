//! What a plan is worth to the search.

pub mod cost_evaluator;
pub mod penalty;
pub mod penalty_manager;
