//! A bound on a brand's spots, GRP or spend, in each cell of a grouping of the breaks.

use std::ops::Range;
use std::sync::Arc;

use super::amounts::{GOAL_SLACK, Grid, POINTS, SLACK};
use super::input::{LimitTerms, Measure};
use super::rules::Rule;

/// For `keep`, a free spot spends this share of the budget, so that an empty week stays empty.
const FREE_SPOT: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Limit {
    pub brand: usize,
    pub measure: Measure,
    /// This limit's part of the one list of all limits' cells.
    pub cells: Range<usize>,
    /// The goal that the lower bounds are, and the rule that the upper ones are.
    pub rules: [Rule; 2],
    /// The lower and upper bound of each of `cells`.
    bounds: Vec<[f64; 2]>,
    grid: Grid,
    slack: f64,
    least_amount: f64,
    cell_of_break: Arc<[i32]>,
}

impl Limit {
    pub(super) fn new(terms: &LimitTerms, cells: &Arc<[i32]>, first: usize, budget: f64) -> Self {
        let count = cells.iter().max().map_or(0, |&last| (last + 1).max(0) as usize);
        let (grid, slack) = match terms.measure {
            Measure::Spots | Measure::Grp => (POINTS, GOAL_SLACK),
            Measure::Spend => (Grid::up_to(16.0 * budget), SLACK * budget),
        };
        Self {
            brand: terms.brand,
            measure: terms.measure,
            cells: first..first + count,
            rules: [Rule::LimitMin, Rule::LimitMax],
            bounds: vec![[terms.min.unwrap_or(0.0), terms.max.unwrap_or(f64::INFINITY)]; count],
            grid,
            slack,
            least_amount: 0.0,
            cell_of_break: Arc::clone(cells),
        }
    }

    /// Holds spend between two `shares` of that of the `booked` spots, each a break and a cost.
    pub(super) fn keeping(
        brand: usize,
        cells: &Arc<[i32]>,
        first: usize,
        budget: f64,
        booked: &[(usize, f64)],
        shares: [f64; 2],
    ) -> Self {
        let measure = Measure::Spend;
        let terms = LimitTerms { brand, measure, grouping: 0, min: None, max: None };
        let mut limit = Self {
            rules: [Rule::KeepMin, Rule::KeepMax],
            least_amount: FREE_SPOT * budget,
            ..Self::new(&terms, cells, first, budget)
        };
        let mut spend = vec![0.0; limit.cells.len()];
        for &(at, cost) in booked {
            if let Some(cell) = limit.cell(at) {
                spend[cell - first] += limit.counted(cost);
            }
        }
        limit.bounds = spend.into_iter().map(|spend| shares.map(|share| share * spend)).collect();
        limit
    }

    /// Holds all of a brand's spend within `bounds`. `cells` has one cell for the whole pool.
    pub(super) fn budgeting(
        brand: usize,
        cells: &Arc<[i32]>,
        first: usize,
        bounds: [f64; 2],
    ) -> Self {
        let [min, max] = bounds.map(Some);
        let terms = LimitTerms { brand, measure: Measure::Spend, grouping: 0, min, max };
        Self { rules: [Rule::MinSpend, Rule::Budget], ..Self::new(&terms, cells, first, bounds[1]) }
    }

    /// A search prices a budget, where it never passes any other upper bound.
    #[inline]
    pub fn is_budget(&self) -> bool {
        self.rules[1] == Rule::Budget
    }

    /// Whether there is one for each break. A negative one is no cell.
    pub(super) fn are_cells(cells: &[i32], breaks: usize) -> bool {
        cells.len() == breaks && cells.iter().all(|&cell| i64::from(cell) < breaks as i64)
    }

    /// An amount as it goes into the totals.
    #[inline]
    pub(super) fn counted(&self, amount: f64) -> f64 {
        self.grid.snap(amount.max(self.least_amount))
    }

    #[inline]
    pub fn cell(&self, at: usize) -> Option<usize> {
        usize::try_from(self.cell_of_break[at]).ok().map(|cell| self.cells.start + cell)
    }

    #[inline]
    pub fn min(&self, cell: usize) -> f64 {
        self.bounds[cell - self.cells.start][0]
    }

    #[inline]
    pub fn max(&self, cell: usize) -> f64 {
        self.bounds[cell - self.cells.start][1]
    }

    pub fn has_min(&self) -> bool {
        self.bounds.iter().any(|&[min, _]| min > 0.0)
    }

    /// The least total that counts as meeting the goal.
    #[inline]
    pub fn floor(&self, cell: usize) -> f64 {
        self.min(cell) - self.slack
    }

    /// The greatest total that counts as keeping the rule.
    #[inline]
    pub fn ceiling(&self, cell: usize) -> f64 {
        self.max(cell) + self.slack
    }

    #[inline]
    pub fn allows(&self, cell: usize, total: f64) -> bool {
        total <= self.ceiling(cell)
    }
}
