//! The campaign: validated once and immutable. The test of each rule is here, and only here.

mod amounts;
mod audience;
mod brand;
mod input;
mod limit;

use std::ops::Deref;
use std::sync::Arc;

pub use amounts::{GOAL_SLACK, POINTS, SLACK};
pub use audience::{Audience, Target};
pub use brand::{Brand, Commercial};
pub(crate) use input::require;
pub use input::{
    BrandTerms, Break, CommercialTerms, Input, InvalidInput, LimitTerms, Maximize, Measure, Spot,
};
pub use limit::Limit;

/// A spot of one of the campaign's own commercials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Booking {
    pub at: usize,
    pub commercial: usize,
}

/// All of a campaign but its audience.
#[derive(Debug)]
pub struct Terms {
    pub breaks: Vec<Break>,
    pub brands: Vec<Brand>,
    pub commercials: Vec<Commercial>,
    pub limits: Vec<Limit>,
    /// Sorted, like every list of spots.
    pub locked: Vec<Spot>,
    pub baseline: Option<Vec<Spot>>,
    /// How many priorities are in use.
    pub levels: usize,
    pub airings: usize,
    /// The cost of a second in each break.
    pub rates: Vec<f64>,
    /// By brand.
    pub budgets: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct Problem {
    terms: Arc<Terms>,
    pub audience: Arc<Audience>,
    objective_scales: Vec<f64>,
    reach_margins: Vec<f64>,
}

impl Deref for Problem {
    type Target = Terms;

    #[inline]
    fn deref(&self) -> &Terms {
        &self.terms
    }
}

impl Problem {
    pub fn new(input: Input, audience: Arc<Audience>) -> Result<Self, InvalidInput> {
        Self::join(Arc::new(Terms::new(input)?), audience)
    }

    pub fn with_audience(&self, audience: Arc<Audience>) -> Result<Self, InvalidInput> {
        Self::join(Arc::clone(&self.terms), audience)
    }

    /// The same problem, in which each brand with a `min_reach` needs so many points more.
    pub fn with_reach_margins(&self, reach_margins: Vec<f64>) -> Self {
        Self { reach_margins, ..self.clone() }
    }

    pub fn reach_margin(&self, brand: usize) -> f64 {
        self.reach_margins[brand]
    }

    #[inline]
    pub fn min_reach(&self, brand: usize) -> f64 {
        let goal = self.brands[brand].min_reach;
        if goal > 0.0 { goal + self.reach_margins[brand] } else { 0.0 }
    }

    fn join(terms: Arc<Terms>, audience: Arc<Audience>) -> Result<Self, InvalidInput> {
        require(audience.breaks() == terms.breaks.len(), "an audience for each break")?;
        let targets = audience.targets().len();
        require(terms.brands.iter().all(|brand| brand.target < targets), "known targets")?;
        let reach_margins = vec![0.0; terms.brands.len()];
        let mut problem = Self { terms, audience, objective_scales: Vec::new(), reach_margins };
        problem.objective_scales = (0..problem.brands.len())
            .map(|brand| match problem.brands[brand].maximize {
                Maximize::Reach => 1.0,
                Maximize::Grp => 100.0 / problem.affordable_grp(brand).max(GOAL_SLACK),
            })
            .collect();
        Ok(problem)
    }

    #[inline]
    pub fn rating(&self, brand: usize, at: usize) -> f64 {
        self.audience.rating(at, self.brands[brand].target)
    }

    pub fn target(&self, brand: usize) -> &Target {
        &self.audience.targets()[self.brands[brand].target]
    }

    /// What a brand maximises: its reach, or its GRP as a percentage of what it could afford.
    #[inline]
    pub fn objective(&self, brand: usize, reach: f64, grp: f64) -> f64 {
        match self.brands[brand].maximize {
            Maximize::Reach => reach,
            Maximize::Grp => grp * self.objective_scales[brand],
        }
    }

    /// What a spot that costs `cost` adds to the total of `limit` in its cell.
    #[inline]
    pub fn amount(&self, limit: &Limit, at: usize, cost: f64) -> f64 {
        match limit.measure {
            Measure::Spots => 1.0,
            Measure::Grp => limit.grid.snap(self.rating(limit.brand, at)),
            Measure::Spend => limit.grid.snap(cost),
        }
    }

    fn affordable_grp(&self, brand: usize) -> f64 {
        let allowed = (0..self.breaks.len()).filter(|&at| self.brands[brand].is_allowed(at));
        self.most_affordable(brand, allowed.map(|at| (at, self.rating(brand, at))))
    }

    /// The most that a brand's budget buys of breaks with the given values, if it could also buy
    /// part of a spot.
    pub fn most_affordable(&self, brand: usize, values: impl Iterator<Item = (usize, f64)>) -> f64 {
        let worthwhile = values.filter(|&(_, value)| value > 0.0);
        let mut offers: Vec<_> =
            worthwhile.map(|(at, value)| (value, self.rate(brand, at))).collect();
        offers.sort_unstable_by(|a, b| (a.1 / a.0).total_cmp(&(b.1 / b.0)));
        let commercials = &self.commercials[self.brands[brand].commercials.clone()];
        // The budget as a sum of rates: each spot takes its break's rate from it.
        let mut left: f64 = commercials.iter().map(|each| 1.0 / each.share_per_rate).sum();
        let bought = offers.iter().map(|&(value, rate)| {
            let part = if rate <= left { 1.0 } else { left / rate };
            left = (left - rate).max(0.0);
            part * value
        });
        bought.sum()
    }
}

impl Terms {
    fn new(mut input: Input) -> Result<Self, InvalidInput> {
        input.validate()?;
        let mut priorities: Vec<i64> = input.brands.iter().map(|brand| brand.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        input.locked.sort_unstable();
        input.baseline.iter_mut().for_each(|spots| spots.sort_unstable());
        let commercial = |c: &CommercialTerms| Commercial::new(c, input.brands[c.brand].min_spend);
        let mut budgets = vec![0.0; input.brands.len()];
        input.commercials.iter().for_each(|each| budgets[each.brand] += each.budget);
        let terms = Self {
            brands: (0..input.brands.len()).map(|b| Brand::new(b, &input, &priorities)).collect(),
            commercials: input.commercials.iter().map(commercial).collect(),
            limits: limits(&input, &budgets),
            budgets,
            levels: priorities.len(),
            airings: input.breaks.iter().map(|each| each.airing as usize + 1).max().unwrap_or(0),
            rates: input.breaks.iter().map(|each| each.cost / f64::from(each.length)).collect(),
            breaks: input.breaks,
            locked: input.locked,
            baseline: input.baseline,
        };
        terms.check_spots(&terms.locked)?;
        terms.check_spots(terms.baseline.as_deref().unwrap_or_default())?;
        let known = terms.locked.iter().all(|&spot| terms.booking(spot).is_some());
        require(known, "a commercial for each locked spot")?;
        Ok(terms)
    }

    pub fn check_spots(&self, spots: &[Spot]) -> Result<(), InvalidInput> {
        let known = |spot: &Spot| {
            (spot.at as usize) < self.breaks.len() && usize::from(spot.brand) < self.brands.len()
        };
        require(spots.iter().all(known), "spots of known breaks and brands")
    }

    /// `None` if the brand has no commercial of the spot's length.
    #[inline]
    pub fn booking(&self, spot: Spot) -> Option<Booking> {
        let mut own = self.brands[usize::from(spot.brand)].commercials.clone();
        let commercial = own.find(|&each| self.commercials[each].length == spot.length)?;
        Some(Booking { at: spot.at as usize, commercial })
    }

    #[inline]
    pub fn spot(&self, booking: Booking) -> Spot {
        let commercial = &self.commercials[booking.commercial];
        Spot { at: booking.at as u32, brand: commercial.brand as u16, length: commercial.length }
    }

    #[inline]
    pub fn brand_of(&self, commercial: usize) -> usize {
        self.commercials[commercial].brand
    }

    #[inline]
    pub fn length_of(&self, commercial: usize) -> u32 {
        u32::from(self.commercials[commercial].length)
    }

    /// What a second of a break costs a brand.
    #[inline]
    pub fn rate(&self, brand: usize, at: usize) -> f64 {
        self.brands[brand].rates.as_ref().unwrap_or(&self.rates)[at]
    }

    #[inline]
    pub fn cost(&self, booking: Booking) -> f64 {
        let commercial = &self.commercials[booking.commercial];
        self.rate(commercial.brand, booking.at) * commercial.paid_seconds
    }

    /// The cost of anybody's spot: pro rata if it is of no known commercial.
    pub fn cost_of_spot(&self, spot: Spot) -> f64 {
        match self.booking(spot) {
            Some(booking) => self.cost(booking),
            None => self.rate(spot.brand.into(), spot.at as usize) * f64::from(spot.length),
        }
    }

    /// A spot's cost as a share of its commercial's budget.
    #[inline]
    pub fn share(&self, booking: Booking) -> f64 {
        let commercial = &self.commercials[booking.commercial];
        commercial.share(self.rate(commercial.brand, booking.at))
    }

    /// Whether two commercials may be in one break, length aside.
    #[inline]
    pub fn can_share_break(&self, one: usize, other: usize) -> bool {
        let (one, other) = (self.brand_of(one), self.brand_of(other));
        one != other && !self.brands[one].competes_with(other)
    }

    /// Whether a search may put the commercial in the break when that is empty.
    #[inline]
    pub fn admits(&self, Booking { at, commercial }: Booking) -> bool {
        self.breaks[at].open
            && self.length_of(commercial) <= self.breaks[at].length
            && self.brands[self.brand_of(commercial)].is_allowed(at)
    }

    pub fn limit_cells(&self) -> usize {
        self.limits.last().map_or(0, |limit| limit.cells.end)
    }
}

fn limits(input: &Input, budgets: &[f64]) -> Vec<Limit> {
    let groupings: Vec<Arc<[i32]>> = input.groupings.iter().map(|g| g[..].into()).collect();
    let mut next_cell = 0;
    let limit = |terms: &LimitTerms| {
        let cells = Arc::clone(&groupings[terms.grouping]);
        let limit = Limit::new(terms, cells, next_cell, budgets[terms.brand]);
        next_cell = limit.cells.end;
        limit
    };
    input.limits.iter().map(limit).collect()
}
