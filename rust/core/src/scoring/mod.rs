//! The figures, broken rules and missed goals of any plan, valid or not.

mod ceilings;
mod curves;
mod goals;
mod scorer;
mod spread;
mod totals;
mod violations;

pub use ceilings::{Ceilings, ceilings, too_few_spots};
pub use curves::{Delivery, delivery};
pub use goals::{Goal, Miss, Standing};
pub use scorer::{Score, Scorer};
pub use spread::{Spread, Swing, spread};
pub use totals::Totals;
pub use violations::{Violation, broken_rules, violations};
