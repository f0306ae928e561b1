//! The goals, and how far a plan is from them.

use super::Totals;
use crate::problem::{GOAL_SLACK, Problem, SLACK};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Reach,
    Grp,
    Spend { commercial: usize },
    Limit { limit: usize, cell: usize },
}

/// A goal that is not met.
#[derive(Clone, Copy, Debug)]
pub struct Miss {
    pub brand: usize,
    pub goal: Goal,
    pub value: f64,
    pub bound: f64,
}

/// All that decides whether one plan is preferred to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    /// The summed relative shortfall of each priority's goals, and last of `min_spend`.
    pub shortfalls: Vec<f64>,
    /// By brand.
    pub objectives: Vec<f64>,
}

impl Totals {
    pub fn misses<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = Miss> + 'a {
        let spends = problem.commercials.iter().enumerate().filter_map(|(commercial, terms)| {
            let (value, bound) = (self.spent[commercial], terms.min_share);
            let goal = Goal::Spend { commercial };
            (value < bound - SLACK).then_some(Miss { brand: terms.brand, goal, value, bound })
        });
        let points = problem.brands.iter().enumerate().flat_map(|(brand, terms)| {
            [
                Miss {
                    brand,
                    goal: Goal::Reach,
                    value: self.reach[brand],
                    bound: problem.min_reach(brand),
                },
                Miss { brand, goal: Goal::Grp, value: self.grp[brand], bound: terms.min_grp },
            ]
        });
        let limits = problem.limits.iter().enumerate().flat_map(move |(index, limit)| {
            let totals = self.cells[limit.cells.clone()].iter().enumerate();
            totals.filter(|&(_, &total)| !limit.is_met(total)).map(move |(cell, &value)| {
                let goal = Goal::Limit { limit: index, cell };
                Miss { brand: limit.brand, goal, value, bound: limit.min }
            })
        });
        points.filter(|miss| miss.value < miss.bound - GOAL_SLACK).chain(limits).chain(spends)
    }

    pub fn standing(&self, problem: &Problem) -> Standing {
        let mut shortfalls = vec![0.0; problem.levels + 1];
        for miss in self.misses(problem) {
            let level = match miss.goal {
                Goal::Spend { .. } => problem.levels,
                _ => problem.brands[miss.brand].level,
            };
            shortfalls[level] += 1.0 - miss.value / miss.bound;
        }
        let objectives = (0..problem.brands.len()).map(|b| self.objective(problem, b)).collect();
        Standing { shortfalls, objectives }
    }
}

impl Standing {
    pub fn meets_goals(&self) -> bool {
        self.shortfalls.iter().all(|&shortfall| shortfall == 0.0)
    }

    pub fn weighted(&self, weights: &[f64]) -> f64 {
        self.objectives.iter().zip(weights).map(|(objective, weight)| objective * weight).sum()
    }
}
