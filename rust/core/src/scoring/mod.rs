//! The figures, broken rules and missed goals of any plan, valid or not.

mod ceilings;
mod curves;
mod goals;
mod scorer;
mod totals;
mod violations;

pub use ceilings::{Ceilings, ceilings};
pub use curves::{frequency, reach_by_period};
pub use goals::{Goal, Miss, Standing};
pub use scorer::{Score, Scorer, differences};
pub use totals::Totals;
pub use violations::{Rule, Violation, broken_rules, violations};
