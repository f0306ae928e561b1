//! One aim, and the breaks in which to search for it.

use std::sync::Arc;

use crate::search::hybrid::objective::Scalarisation;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::sweep::Sweep;

#[derive(Clone)]
pub struct Task {
    pub aim: Scalarisation,
    pub sweep: Arc<Sweep>,
    pub regime: Regime,
    /// Whether the plans on the way belong on the front. Steps do not.
    pub feeds_front: bool,
}
