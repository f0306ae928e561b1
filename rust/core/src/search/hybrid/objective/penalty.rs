//! A range that a total should end up in, priced by an augmented Lagrangian.

#[derive(Clone, Copy, Debug)]
pub struct Penalty {
    pub low: f64,
    pub high: f64,
    /// What a typical spot adds to the total.
    pub step: f64,
    /// How dear falling short may get, in typical spots' worth for each step.
    pub max_multiplier: f64,
    /// Multiplies the quadratic.
    pub firmness: f64,
    /// The multiplier divided by the stiffness: positive while `high` binds, negative for `low`.
    pub shift: f64,
    pub stiffness: f64,
    /// The further cost of each unit below `low` and above `high`, which closes the search.
    pub linear: [f64; 2],
}

impl Penalty {
    pub fn new(low: f64, high: f64, step: f64, max_multiplier: f64) -> Self {
        // With nothing to fall short of, a shifted total must not seem to.
        let low = if low > 0.0 { low } else { -1e9 };
        Self {
            low,
            high,
            step,
            max_multiplier,
            firmness: 1.0,
            shift: 0.0,
            stiffness: 0.0,
            linear: [0.0; 2],
        }
    }

    #[inline]
    pub fn cost(&self, total: f64) -> f64 {
        let outside = self.outside(total + self.shift);
        0.5 * self.stiffness * outside * outside
            + self.linear[0] * (self.low - total).max(0.0)
            + self.linear[1] * (total - self.high).max(0.0)
    }

    /// The mean fall in cost for each unit, from half a step below `total` to half a step above.
    #[inline]
    pub fn reward(&self, total: f64) -> f64 {
        (self.cost(total - 0.5 * self.step) - self.cost(total + 0.5 * self.step)) / self.step
    }

    /// How far above `high`, or if negative below `low`.
    #[inline]
    fn outside(&self, total: f64) -> f64 {
        (total - self.high).max(0.0) - (self.low - total).max(0.0)
    }

    /// Moves the multiplier a share `rate` of the way to the price that `total` now pays.
    pub fn learn(&mut self, total: f64, rate: f64) {
        self.shift += rate * (self.outside(total + self.shift) - self.shift);
    }

    /// `quadratic` and `linear` are the costs of one step outside, and `worth` is a typical spot's.
    pub fn tighten(&mut self, quadratic: f64, linear: f64, worth: f64) {
        let dearest = self.max_multiplier * worth / self.step;
        let price = (self.shift * self.stiffness).max(-dearest);
        self.stiffness = self.firmness * quadratic / (self.step * self.step);
        self.shift = price / self.stiffness;
        self.linear = [(linear / self.step).min(dearest), linear / self.step];
    }
}
