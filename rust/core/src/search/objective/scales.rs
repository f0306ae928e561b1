//! What a typical spot adds to each total. Penalties are scaled by it, so that one set of tuned
//! numbers fits every currency and every size of pool.

use crate::problem::{Booking, Measure, Problem};

/// Keeps a step that is divided by above zero, where every spot is free or unseen.
const SMALLEST: f64 = 1e-6;

pub struct Scales<'a> {
    pub problem: &'a Problem,
    /// Breaks.
    pub sample: &'a [u32],
}

impl Scales<'_> {
    pub fn rating(&self, brand: usize) -> f64 {
        self.mean(|at| self.problem.rating(brand, at))
    }

    /// Of the commercial's budget.
    pub fn share(&self, commercial: usize) -> f64 {
        self.mean(|at| self.problem.share(Booking { at, commercial }).min(1.0))
    }

    pub fn amount(&self, brand: usize, measure: Measure) -> f64 {
        let problem = self.problem;
        let cost = |commercial| self.share(commercial) * problem.commercials[commercial].budget;
        match measure {
            Measure::Spots => 1.0,
            Measure::Grp => self.rating(brand),
            Measure::Spend => {
                problem.brands[brand].commercials.clone().map(cost).fold(SMALLEST, f64::max)
            }
        }
    }

    fn mean(&self, of: impl Fn(usize) -> f64) -> f64 {
        let sum: f64 = self.sample.iter().map(|&at| of(at as usize)).sum();
        (sum / self.sample.len() as f64).max(SMALLEST)
    }
}
