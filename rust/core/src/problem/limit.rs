//! A bound on a brand's spots, GRP or spend, in each cell of a grouping of the breaks.

use std::ops::Range;
use std::sync::Arc;

use super::amounts::{GOAL_SLACK, Grid, POINTS, SLACK};
use super::input::{LimitTerms, Measure};

#[derive(Debug)]
pub struct Limit {
    pub brand: usize,
    pub measure: Measure,
    pub min: f64,
    pub max: f64,
    /// This limit's part of the one list of all limits' cells.
    pub cells: Range<usize>,
    pub(super) grid: Grid,
    slack: f64,
    cell_of_break: Arc<[i32]>,
}

impl Limit {
    pub(super) fn new(terms: &LimitTerms, cells: Arc<[i32]>, first: usize, budget: f64) -> Self {
        let count = cells.iter().max().map_or(0, |&last| (last + 1).max(0) as usize);
        let (grid, slack) = match terms.measure {
            Measure::Spots | Measure::Grp => (POINTS, GOAL_SLACK),
            Measure::Spend => (Grid::up_to(16.0 * budget), SLACK * budget),
        };
        Self {
            brand: terms.brand,
            measure: terms.measure,
            min: terms.min.unwrap_or(0.0),
            max: terms.max.unwrap_or(f64::INFINITY),
            cells: first..first + count,
            grid,
            slack,
            cell_of_break: cells,
        }
    }

    #[inline]
    pub fn cell(&self, at: usize) -> Option<usize> {
        usize::try_from(self.cell_of_break[at]).ok().map(|cell| self.cells.start + cell)
    }

    #[inline]
    pub fn allows(&self, total: f64) -> bool {
        total <= self.max + self.slack
    }

    #[inline]
    pub fn is_met(&self, total: f64) -> bool {
        total >= self.min - self.slack
    }
}
