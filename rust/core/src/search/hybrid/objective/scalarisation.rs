//! What one run is after: a weighted sum, with floors (the ε-constraint method) and a cap on changes.

use crate::problem::{GOAL_SLACK, Maximize, Problem};
use crate::scoring::Totals;
use crate::search::hybrid::params::multi_start::{MISS, SHORTFALL};

/// Each list is by brand.
#[derive(Clone, Debug)]
pub struct Scalarisation {
    pub weights: Vec<f64>,
    /// The least reach and GRP, on the audience that gives the reported figures.
    pub floors: Vec<[f64; 2]>,
    /// How much more reach the search's own audience shows than that one.
    pub optimism: Vec<f64>,
    pub max_changes: Option<u32>,
}

impl Scalarisation {
    /// With the floors and the cap of the campaign itself.
    pub fn new(scoring: &Problem, weights: &[f64]) -> Self {
        let floor = |brand: usize| {
            let (terms, [reach, grp]) = (&scoring.brands[brand], scoring.loss_floor(brand));
            [terms.min_reach.max(reach), terms.min_grp.max(grp)]
        };
        Self {
            weights: weights.into(),
            floors: (0..weights.len()).map(floor).collect(),
            optimism: vec![0.0; weights.len()],
            max_changes: scoring.max_changes,
        }
    }

    /// The least reach and GRP on the search's own audience.
    pub fn floor(&self, brand: usize) -> [f64; 2] {
        let [reach, grp] = self.floors[brand];
        [if reach > 0.0 { reach + self.optimism[brand] } else { 0.0 }, grp]
    }

    pub fn has_reach_floors(&self) -> bool {
        self.floors.iter().any(|&[reach, _]| reach > 0.0)
    }

    /// Asks also that no brand falls below the baseline.
    pub fn harming_nobody(mut self, scoring: &Problem) -> Self {
        for (brand, floors) in self.floors.iter_mut().enumerate() {
            let booked = scoring.floor_after_losing(brand, 0.0);
            *floors = [floors[0].max(booked[0]), floors[1].max(booked[1])];
        }
        self
    }

    /// Asks also for at least `objective` for one brand, on the search's own audience.
    pub fn require(&mut self, problem: &Problem, brand: usize, objective: f64) {
        let [reach, grp] = &mut self.floors[brand];
        match problem.brands[brand].maximize {
            Maximize::Reach => *reach = reach.max(objective - self.optimism[brand]),
            Maximize::Grp => *grp = grp.max(objective / problem.objective(brand, 0.0, 1.0)),
        }
    }

    /// The weighted objectives, less far more if a floor or the cap is missed.
    pub fn merit(&self, problem: &Problem, totals: &Totals) -> f64 {
        let excess = self.max_changes.map_or(0, |most| totals.changes.saturating_sub(most));
        let (mut weighted, mut shortfall) = (0.0, MISS * f64::from(excess));
        for (brand, weight) in self.weights.iter().enumerate() {
            let [reach, grp] = self.floor(brand);
            let short = (reach - totals.reach[brand]).max(grp - totals.grp[brand]);
            shortfall += (short - GOAL_SLACK).max(0.0);
            weighted += weight * totals.objective(problem, brand);
        }
        if shortfall > 0.0 { weighted - MISS - SHORTFALL * shortfall } else { weighted }
    }
}
