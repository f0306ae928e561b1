//! Search and scoring for sharing a pool of TV airtime among brands.
//!
//! Apart from `bits`, [`halting`] and [`random`], a module uses only those listed before it:
//!
//! - [`problem`]: the campaign, immutable, with what each rule allows
//! - [`pairing`]: which booked spot each aired one is
//! - [`viewing`]: who saw the breaks that have aired
//! - [`drawing`]: who sees the breaks that have not aired
//! - [`scoring`]: the figures, broken rules and missed goals of any plan
//! - [`schedule`]: one plan under search, kept incrementally
//! - [`encoding`]: state tables
//! - [`operators`]: ways to build and change a schedule
//! - [`selection`]: which plans to prefer, keep and breed
//! - [`search`]: the three methods, and trades

mod bits;
pub mod drawing;
pub mod encoding;
pub mod halting;
pub mod operators;
pub mod pairing;
pub mod problem;
pub mod random;
pub mod schedule;
pub mod scoring;
pub mod search;
pub mod selection;
pub mod viewing;
