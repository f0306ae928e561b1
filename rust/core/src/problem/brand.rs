//! A brand, and its commercials with their budgets.

use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::amounts::{Grid, SLACK};
use super::input::{BrandTerms, Break, CommercialTerms, Input, Maximize};
use super::rules::Spacing;

/// The share of each budget to spend where the user names none.
pub const DEFAULT_MIN_SPEND: f64 = 0.95;

#[derive(Clone, Debug)]
pub struct Brand {
    pub target: usize,
    pub frequency: u16,
    pub maximize: Maximize,
    /// The rank of the brand's priority among those in use; 0 is first.
    pub level: usize,
    pub min_reach: f64,
    pub min_grp: f64,
    /// As the user gave it. What is in force is [`Problem::min_share`](super::Problem::min_share).
    pub min_spend: Option<f64>,
    pub spacing: Spacing,
    /// Shortest first.
    pub commercials: Range<usize>,
    pub limits: Vec<usize>,
    /// The one of `limits` that holds all its commercials together, where a tolerance needs it.
    pub whole_budget: Option<usize>,
    allowed: FixedBitSet,
    rivals: FixedBitSet,
    /// By break: those that a gap rule could tie to it. Brands with the same gap share them.
    neighbourhoods: Arc<[Range<u32>]>,
    /// The cost of a second in each break, if the brand has prices of its own.
    pub(super) rates: Option<Vec<f64>>,
}

#[derive(Clone, Debug)]
pub struct Commercial {
    pub brand: usize,
    pub length: u16,
    pub budget: f64,
    /// The length times the price factor.
    pub paid_seconds: f64,
    /// The share of the budget that a spot takes where a second costs 1.
    pub share_per_rate: f64,
}

impl Brand {
    /// The one that follows the `earlier` brands.
    pub(super) fn new(earlier: &[Self], input: &Input, priorities: &[i64]) -> Self {
        let (index, terms) = (earlier.len(), &input.brands[earlier.len()]);
        let gap = terms.spacing.widest_gap();
        let neighbourhoods = match earlier.iter().find(|each| each.spacing.widest_gap() == gap) {
            Some(alike) => Arc::clone(&alike.neighbourhoods),
            None => terms.spacing.neighbourhoods(&input.breaks),
        };
        let mut rivals = FixedBitSet::with_capacity(input.brands.len());
        rivals.extend(terms.competitors.iter().copied());
        let mut allowed = FixedBitSet::with_capacity(terms.allowed.len());
        allowed.extend((0..terms.allowed.len()).filter(|&at| terms.allowed[at]));
        let first_of = |brand| input.commercials.partition_point(|each| each.brand < brand);
        Self {
            target: terms.target,
            frequency: terms.frequency,
            maximize: terms.maximize,
            level: priorities.partition_point(|&priority| priority < terms.priority),
            min_reach: terms.min_reach,
            min_grp: terms.min_grp,
            min_spend: terms.min_spend,
            spacing: terms.spacing,
            commercials: first_of(index)..first_of(index + 1),
            limits: (0..input.limits.len()).filter(|&l| input.limits[l].brand == index).collect(),
            whole_budget: None,
            allowed,
            rivals,
            neighbourhoods,
            rates: own_rates(terms, &input.breaks),
        }
    }

    #[inline]
    pub fn is_allowed(&self, at: usize) -> bool {
        self.allowed.contains(at)
    }

    /// The breaks that a gap rule could tie to `at`.
    #[inline]
    pub fn near(&self, at: usize) -> Range<usize> {
        let Range { start, end } = self.neighbourhoods[at];
        start as usize..end as usize
    }

    pub(super) fn confine_to(&mut self, breaks: &[bool]) {
        (0..breaks.len()).filter(|&at| !breaks[at]).for_each(|at| self.allowed.remove(at));
    }

    #[inline]
    pub fn competes_with(&self, other: usize) -> bool {
        self.rivals.contains(other)
    }

    pub fn has_own_prices(&self) -> bool {
        self.rates.is_some()
    }
}

impl Commercial {
    /// Shares are kept on a grid on which their sums are exact.
    const SHARES: Grid = Grid::up_to(16.0);
    /// Any spot dearer than this many budgets is equally out of reach.
    pub const DEAREST: f64 = 4.0;

    pub(super) fn new(terms: &CommercialTerms) -> Self {
        let CommercialTerms { brand, length, budget, price_factor } = *terms;
        let paid_seconds = f64::from(length) * price_factor;
        Self { brand, length, budget, paid_seconds, share_per_rate: 0.0 }.with_budget(budget)
    }

    pub(super) fn with_budget(&self, budget: f64) -> Self {
        let share_per_rate = (self.paid_seconds / budget.max(f64::MIN_POSITIVE)).min(f64::MAX);
        Self { budget, share_per_rate, ..*self }
    }

    #[inline]
    pub fn share(&self, rate: f64) -> f64 {
        Self::SHARES.snap((rate * self.share_per_rate).min(Self::DEAREST))
    }

    #[inline]
    pub fn fits_budget(share: f64) -> bool {
        share <= 1.0 + SLACK
    }
}

fn own_rates(terms: &BrandTerms, breaks: &[Break]) -> Option<Vec<f64>> {
    (!terms.prices.is_empty()).then(|| {
        let mut costs: Vec<f64> = breaks.iter().map(|each| each.cost).collect();
        terms.prices.iter().for_each(|&(at, cost)| costs[at as usize] = cost);
        costs.iter().zip(breaks).map(|(cost, each)| cost / f64::from(each.length)).collect()
    })
}
