//! The phases of a search, in `hybrid/mod.rs`'s order, and the state that they share.

mod best_plan;
mod directions;
mod enumeration;
mod evolution;
mod fair;
mod front;
mod initial_plan;
mod min_spend;
mod multi_start;
mod no_loss;
mod runner;
mod solution;
mod solve;
mod state;
mod steps;
mod task;
mod trades;

pub use state::Search;
