//! A range that a total should end up in, priced by an augmented Lagrangian.

use std::ops::{Add, Sub};

/// Stands for no bound. It is finite, so that single precision can subtract from it.
const UNBOUNDED: f64 = 1e9;

#[derive(Clone, Copy, Debug)]
pub struct Penalty {
    pub low: f64,
    pub high: f64,
    /// What a typical spot adds to the total.
    pub step: f64,
    /// How dear falling short may get, in worths for each step.
    pub urgency: f64,
    /// The [level](crate::scoring::Goal::level) of falling short. Going over breaks a rule.
    pub level: usize,
    /// Multiplies the quadratic.
    pub firmness: f64,
    /// Multiplies the linear cost. Goal repair raises it while the total is outside.
    pub weight: f64,
    /// The multiplier divided by the stiffness: positive while `high` binds, negative for `low`.
    pub shift: f64,
    pub stiffness: f64,
    /// The further cost of each unit below `low` and above `high`, which closes the search.
    pub linear: [f64; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    pub all: f64,
    /// The part that is zero within the range.
    pub violation: f64,
}

impl Penalty {
    /// With no bounds yet.
    pub fn new(step: f64, urgency: f64, level: usize) -> Self {
        let (low, high, linear) = (-UNBOUNDED, UNBOUNDED, [0.0; 2]);
        let (firmness, weight, shift, stiffness) = (1.0, 1.0, 0.0, 0.0);
        Self { low, high, step, urgency, level, firmness, weight, shift, stiffness, linear }
    }

    pub fn within(self, low: f64, high: f64) -> Self {
        // With nothing to fall short of, a shifted total must not seem to.
        let low = if low > 0.0 { low } else { -UNBOUNDED };
        Self { low, high: if high.is_finite() { high } else { UNBOUNDED }, ..self }
    }

    #[inline]
    pub fn is_bounded(&self) -> bool {
        self.low > -UNBOUNDED || self.high < UNBOUNDED
    }

    #[inline]
    pub fn cost(&self, total: f64) -> Cost {
        let outside = self.outside(total + self.shift);
        let violation = self.linear[0] * (self.low - total).max(0.0)
            + self.linear[1] * (total - self.high).max(0.0);
        Cost { all: 0.5 * self.stiffness * outside * outside + violation, violation }
    }

    /// What adding `amount` to `total` costs.
    #[inline]
    pub fn rise(&self, total: f64, amount: f64) -> Cost {
        self.cost(total + amount) - self.cost(total)
    }

    /// The mean fall in cost for each unit, from half a step below `total` to half a step above.
    #[inline]
    pub fn reward(&self, total: f64) -> f64 {
        -self.rise(total - 0.5 * self.step, self.step).all / self.step
    }

    /// The Lagrangian multiplier: what a unit costs when the total is at its bound.
    pub fn multiplier(&self) -> f64 {
        self.shift * self.stiffness
    }

    /// How far above `high`, or if negative below `low`.
    #[inline]
    pub fn outside(&self, total: f64) -> f64 {
        (total - self.high).max(0.0) - (self.low - total).max(0.0)
    }

    /// Moves the multiplier a share `rate` of the way to the price that `total` now pays.
    pub fn learn(&mut self, total: f64, rate: f64) {
        self.shift += rate * (self.outside(total + self.shift) - self.shift);
    }

    /// `quadratic` and `linear` are the costs of one step outside. The multiplier stays.
    pub fn tighten(&mut self, quadratic: f64, linear: f64, worth: f64) {
        let dearest = self.urgency * worth / self.step;
        let multiplier = self.multiplier().max(-dearest);
        self.stiffness = self.firmness * quadratic / (self.step * self.step);
        self.shift = multiplier / self.stiffness;
        let linear = linear / self.step;
        self.linear = [linear.min(dearest), linear].map(|cost| self.weight * cost);
    }
}

impl Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { all: self.all + other.all, violation: self.violation + other.violation }
    }
}

impl Sub for Cost {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { all: self.all - other.all, violation: self.violation - other.violation }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From 10 to 20 in steps of 2. One step outside costs 4 / 2 by the quadratic, and 6 besides.
    fn penalty() -> Penalty {
        let mut penalty = Penalty::new(2.0, 100.0, 0).within(10.0, 20.0);
        penalty.tighten(4.0, 6.0, 1.0);
        penalty
    }

    #[test]
    fn costs_nothing_inside_and_alike_on_both_sides() {
        let costs = [8.0, 10.0, 15.0, 20.0, 22.0, 24.0].map(|total| penalty().cost(total).all);
        assert_eq!(costs, [8.0, 0.0, 0.0, 0.0, 8.0, 20.0]);
        assert_eq!(penalty().cost(24.0).violation, 12.0);
    }

    #[test]
    fn learns_the_price_that_an_excess_pays_and_keeps_it_when_tightened() {
        let mut penalty = penalty();
        penalty.learn(23.0, 1.0);
        assert_eq!(penalty.multiplier(), 3.0);
        penalty.tighten(8.0, 0.0, 1.0);
        assert_eq!((penalty.multiplier(), penalty.shift), (3.0, 1.5));
        penalty.learn(15.0, 0.5);
        assert_eq!(penalty.multiplier(), 1.5);
    }

    #[test]
    fn a_goal_out_of_reach_gets_no_dearer_than_its_urgency() {
        let mut penalty = Penalty { urgency: 3.0, ..penalty() };
        for _ in 0..50 {
            penalty.learn(0.0, 1.0);
            penalty.tighten(4.0, 1e3, 1.0);
        }
        assert_eq!((penalty.multiplier(), penalty.linear[0]), (-1.5, 1.5));
    }

    #[test]
    fn nothing_is_short_of_a_floor_of_zero() {
        let penalty = Penalty { shift: -5.0, ..penalty().within(0.0, f64::INFINITY) };
        assert!(!penalty.is_bounded());
        assert_eq!(penalty.cost(0.0), Cost::default());
    }
}
