//! Running sums that never drift, and the tolerances of comparisons.

/// The relative excess that still counts as an exact fit, such as three spots at 0.1 in 0.3.
pub const SLACK: f64 = 2e-11;

/// Points of reach or GRP that a goal may be missed by, through rounding alone.
pub const GOAL_SLACK: f64 = 5e-7;

/// Rounds amounts so that adding and subtracting them is exact, in any order.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    offset: f64,
}

impl Grid {
    /// The finest grid on which sums up to `most` are exact.
    pub const fn up_to(most: f64) -> Self {
        Self { offset: most }
    }

    #[inline]
    pub fn snap(self, amount: f64) -> f64 {
        (amount + self.offset) - self.offset
    }
}

/// For sums of ratings.
pub const POINTS: Grid = Grid::up_to(1_048_576.0);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn snapped_amounts_cancel_exactly() {
        let amounts = [0.1, 0.7, 1e-9, 2.0 / 3.0].map(|amount| Grid::up_to(16.0).snap(amount));
        let total: f64 = amounts.iter().sum();
        assert_eq!(amounts.iter().fold(total, |left, amount| left - amount), 0.0);
    }
}
