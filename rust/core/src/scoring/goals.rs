//! The goals, and how far a plan is from them.

use super::Totals;
use crate::problem::{GOAL_SLACK, Maximize, Problem, SLACK};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Loss,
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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Standing {
    /// The changes beyond `max_changes` and the vacancies, then the summed relative shortfall at each
    /// [`Goal::level`].
    pub shortfalls: Vec<f64>,
    /// By brand.
    pub objectives: Vec<f64>,
    pub changes: u32,
    /// Of all brands together.
    pub grp: f64,
}

impl Goal {
    /// Lower levels come first: `max_loss`, the brands' goals by priority, and last `min_spend`.
    /// Level 0 is for rules.
    pub fn level(self, problem: &Problem, brand: usize) -> usize {
        match self {
            Self::Loss => 1,
            Self::Spend { .. } => 2 + problem.levels,
            _ => 2 + problem.brands[brand].level,
        }
    }

    pub fn levels(problem: &Problem) -> usize {
        3 + problem.levels
    }
}

impl Totals {
    pub fn misses<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = Miss> + 'a {
        let spends = problem.commercials.iter().enumerate().filter_map(|(commercial, terms)| {
            let (value, bound) = (self.spent[commercial], problem.min_share(commercial));
            let goal = Goal::Spend { commercial };
            (value < bound - SLACK).then_some(Miss { brand: terms.brand, goal, value, bound })
        });
        let points = problem.brands.iter().enumerate().flat_map(|(brand, terms)| {
            let (reach, grp) = (self.reach[brand], self.grp[brand]);
            let [least_reach, least_grp] = problem.loss_floor(brand);
            let loss = match terms.maximize {
                Maximize::Reach => (Goal::Loss, reach, least_reach),
                Maximize::Grp => (Goal::Loss, grp, least_grp),
            };
            [loss, (Goal::Reach, reach, terms.min_reach), (Goal::Grp, grp, terms.min_grp)]
                .map(|(goal, value, bound)| Miss { brand, goal, value, bound })
        });
        let limits = problem.limits.iter().enumerate().flat_map(move |(index, limit)| {
            let short = limit.cells.clone().filter(|&cell| self.cells[cell] < limit.floor(cell));
            short.map(move |cell| Miss {
                brand: limit.brand,
                goal: Goal::Limit { limit: index, cell: cell - limit.cells.start },
                value: self.cells[cell],
                bound: limit.min(cell),
            })
        });
        points.filter(|miss| miss.value < miss.bound - GOAL_SLACK).chain(limits).chain(spends)
    }

    /// The changes beyond `max_changes`.
    pub fn excess_changes(&self, problem: &Problem) -> u32 {
        problem.max_changes.map_or(0, |most| self.changes.saturating_sub(most))
    }

    /// The booked spots that stand empty, if swaps are like for like.
    pub fn vacancies(&self, problem: &Problem) -> u32 {
        (problem.spots_to_fill() as u32).saturating_sub(self.spots)
    }

    pub fn standing(&self, problem: &Problem) -> Standing {
        let mut shortfalls = vec![0.0; Goal::levels(problem)];
        shortfalls[0] = (self.excess_changes(problem) + self.vacancies(problem)).into();
        for miss in self.misses(problem) {
            shortfalls[miss.goal.level(problem, miss.brand)] += 1.0 - miss.value / miss.bound;
        }
        let objectives = (0..problem.brands.len()).map(|b| self.objective(problem, b)).collect();
        Standing { shortfalls, objectives, changes: self.changes, grp: self.grp.iter().sum() }
    }
}

impl Standing {
    pub fn meets_goals(&self) -> bool {
        self.shortfalls.iter().all(|&shortfall| shortfall == 0.0)
    }
}
