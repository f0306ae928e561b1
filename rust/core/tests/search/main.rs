//! The search: its parts on campaigns small enough to check by hand, and then the whole.

#[path = "../simulated/mod.rs"]
mod simulated;

mod bundles;
mod by_hand;
mod pools;

mod clock;
mod curves;
mod hybrid;
mod moves;
mod optimum;
mod penalties;
mod repair;
mod spread;
mod threads;
mod tidying;
mod too_few_spots;
