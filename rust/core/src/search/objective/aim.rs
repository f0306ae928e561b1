//! What one search is after: a weighted sum, with floors (the ε-constraint method) and a cap on
//! changes.

use std::cmp::Ordering;

use crate::problem::{GOAL_SLACK, Maximize, Problem};
use crate::scoring::{Standing, Totals};
use crate::selection::compare_by;
use crate::selection::merit::{fairness, weighted};

/// Each list is by brand.
#[derive(Clone, Debug)]
pub struct Aim {
    pub weights: Vec<f64>,
    /// The least reach and GRP, on the audience that gives the reported figures.
    pub floors: Vec<[f64; 2]>,
    pub max_changes: Option<u32>,
    /// If given, the smallest ratio of an objective to these counts, and not the weighted sum.
    pub fair_to: Option<Vec<f64>>,
}

/// How well a plan serves an aim. The lesser grade is the better.
#[derive(Clone, Debug)]
pub struct Grade(Standing);

impl Aim {
    /// With the floors and the cap of the campaign itself.
    pub fn new(scoring: &Problem, weights: &[f64]) -> Self {
        let floor = |brand: usize| {
            let (terms, [reach, grp]) = (&scoring.brands[brand], scoring.loss_floor(brand));
            [terms.min_reach.max(reach), terms.min_grp.max(grp)]
        };
        Self {
            weights: weights.into(),
            floors: (0..weights.len()).map(floor).collect(),
            max_changes: scoring.max_changes,
            fair_to: None,
        }
    }

    /// Asks also that no brand falls below the baseline.
    pub fn harming_nobody(mut self, scoring: &Problem) -> Self {
        for (brand, floors) in self.floors.iter_mut().enumerate() {
            let booked = scoring.floor_after_losing(brand, 0.0);
            *floors = [floors[0].max(booked[0]), floors[1].max(booked[1])];
        }
        self
    }

    /// Asks also for at least `objective` for one brand.
    pub fn require(&mut self, problem: &Problem, brand: usize, objective: f64) {
        let [reach, grp] = &mut self.floors[brand];
        match problem.brands[brand].maximize {
            Maximize::Reach => *reach = reach.max(objective),
            Maximize::Grp => *grp = grp.max(objective / problem.objective(brand, 0.0, 1.0)),
        }
    }

    pub fn has_floors_of_reach(&self) -> bool {
        self.floors.iter().any(|&[reach, _]| reach > 0.0)
    }

    /// Whether it matters how high a brand's reach is, and not only that it rises.
    pub fn heeds_level_of(&self, brand: usize) -> bool {
        self.floors[brand][0] > 0.0 || self.fair_to.is_some()
    }

    /// The cap comes first, then the campaign's goals, then the floors, and last the merit.
    /// `optimism` is by how much each reach of `totals` is above what `scoring` would find.
    pub fn grade(&self, scoring: &Problem, totals: &Totals, optimism: &[f64]) -> Grade {
        let mut scored = totals.clone();
        scored.reach.iter_mut().zip(optimism).for_each(|(reach, optimism)| *reach -= optimism);
        let mut standing = scored.standing(scoring);
        let excess = self.max_changes.map_or(0, |most| totals.changes.saturating_sub(most));
        standing.shortfalls[0] += f64::from(excess);
        let short = self.floors.iter().enumerate().map(|(brand, [reach, grp])| {
            ((reach - scored.reach[brand]).max(grp - scored.grp[brand]) - GOAL_SLACK).max(0.0)
        });
        standing.shortfalls.push(short.sum());
        // Choosing by the reported figures would favour the plans that are lucky in them.
        let seen: Vec<_> = (0..optimism.len()).map(|b| totals.objective(scoring, b)).collect();
        standing.objectives = vec![match &self.fair_to {
            Some(reference) => fairness(&standing.objectives, reference),
            None => weighted(&seen, &self.weights),
        }];
        Grade(standing)
    }
}

impl Grade {
    pub fn compare(&self, other: &Self) -> Ordering {
        compare_by(&self.0, &other.0, |standing| standing.objectives[0])
    }

    /// Whether the cap, every goal and every floor are met.
    pub fn is_met(&self) -> bool {
        self.0.meets_goals()
    }

    pub fn merit(&self) -> f64 {
        self.0.objectives[0]
    }
}
