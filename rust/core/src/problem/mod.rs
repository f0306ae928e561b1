//! The campaign on one audience: validated once and immutable.
//!
//! What each rule allows is defined here. [`crate::schedule`] asks it of one more spot, and
//! [`crate::scoring`] of a whole plan.

mod amounts;
mod audience;
mod brand;
mod closeness;
mod figures;
mod grouped;
mod input;
mod leeway;
mod limit;
mod rules;
mod spots;
mod terms;

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

pub use amounts::{GOAL_SLACK, POINTS, SLACK};
pub use audience::{Audience, Target};
pub use brand::{Brand, Commercial, DEFAULT_MIN_SPEND};
pub use closeness::{Closeness, Keep};
pub use figures::{Figures, for_each_brand};
pub(crate) use grouped::Grouped;
pub(crate) use input::require;
pub use input::{
    BrandTerms, Break, CommercialTerms, Input, InvalidInput, LimitTerms, Maximize, Measure,
};
pub use leeway::Leeway;
pub use limit::Limit;
pub use rules::{Rule, Spacing};
pub use spots::{Booking, Spot, differences};
pub use terms::Terms;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Problem {
    terms: Arc<Terms>,
    pub audience: Arc<Audience>,
    /// The audience that gives the ratings.
    rated_on: Arc<Audience>,
    /// By brand.
    objective_scales: Vec<f64>,
    /// By commercial: the share of its budget that is to be spent.
    min_shares: Vec<f64>,
    baseline_figures: Arc<OnceLock<Vec<Figures>>>,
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
        let terms = Arc::new(Terms::new(input)?);
        let min_share = |each: &Commercial| match each.budget > 0.0 {
            true => terms.brands[each.brand].min_spend.unwrap_or(DEFAULT_MIN_SPEND),
            false => 0.0,
        };
        let unrated = Self {
            min_shares: terms.commercials.iter().map(min_share).collect(),
            objective_scales: Vec::new(),
            baseline_figures: Arc::default(),
            audience: Arc::clone(&audience),
            rated_on: Arc::clone(&audience),
            terms,
        };
        unrated.with_audience(audience)
    }

    /// The same campaign on other people. Where a goal or a limit counts GRP, the ratings stay, so
    /// that a plan which keeps it on either audience keeps it on both.
    pub fn with_audience(&self, audience: Arc<Audience>) -> Result<Self, InvalidInput> {
        require(audience.breaks() == self.breaks.len(), "an audience for each break")?;
        let targets = audience.targets().len();
        require(self.brands.iter().all(|brand| brand.target < targets), "known targets")?;
        let rated_on = Arc::clone(if self.counts_grp() { &self.rated_on } else { &audience });
        let mut problem =
            Self { audience, rated_on, baseline_figures: Arc::default(), ..self.clone() };
        problem.objective_scales = (0..problem.brands.len())
            .map(|brand| match problem.brands[brand].maximize {
                Maximize::Reach => 1.0,
                Maximize::Grp => 100.0 / problem.affordable_grp(brand).max(GOAL_SLACK),
            })
            .collect();
        Ok(problem)
    }

    /// The same on every second, third or so person, to come near so many `exposures`. It is for
    /// searching a large sample quickly. `None` if no people can be spared.
    pub fn thinned(&self, exposures: f64) -> Option<Self> {
        /// With fewer, a search mostly fits their luck.
        const FEWEST_PEOPLE: usize = 15_000;
        let audience = &self.audience;
        let step = (audience.exposures() as f64 / exposures) as usize;
        let step = step.min(audience.people() / FEWEST_PEOPLE);
        (step > 1).then(|| self.on_every(step))
    }

    /// The same on at least so many `people`, if there are as many, and at most twice that.
    pub fn on_about(&self, people: usize) -> Self {
        let step = self.audience.people() / people;
        if step > 1 { self.on_every(step) } else { self.clone() }
    }

    /// The ratings stay as they are, and so does all that follows from them.
    fn on_every(&self, step: usize) -> Self {
        let audience = Arc::new(self.audience.thinned(step));
        Self { audience, baseline_figures: Arc::default(), ..self.clone() }
    }

    /// The rules and ratings alone. A schedule of it counts no contacts, and so is quick to load.
    pub fn without_viewers(&self) -> Self {
        let (offsets, nobody) = (vec![0; self.breaks.len() + 1], Vec::<u32>::new());
        let members = vec![Vec::new(); self.audience.targets().len()];
        let audience = Audience::new(&offsets, &nobody[..], &[], &members, None);
        Self { audience: Arc::new(audience.expect("nobody is a valid audience")), ..self.clone() }
    }

    pub fn staying_close(&self, closeness: &Closeness) -> Result<Self, InvalidInput> {
        Ok(Self { terms: Arc::new(self.terms.staying_close(closeness)?), ..self.clone() })
    }

    /// The same problem, in which `brands` need not spend anything.
    pub fn waiving_min_spend(&self, brands: &[usize]) -> Self {
        let mut problem = self.clone();
        for &brand in brands {
            problem.min_shares[self.brands[brand].commercials.clone()].fill(0.0);
        }
        problem
    }

    /// Whether the brand's `min_spend` is in force and is our default, which may give way.
    pub fn has_default_min_spend(&self, brand: usize) -> bool {
        let terms = &self.brands[brand];
        terms.min_spend.is_none() && terms.commercials.clone().any(|c| self.min_share(c) > 0.0)
    }

    /// The share of a commercial's budget that is to be spent.
    #[inline]
    pub fn min_share(&self, commercial: usize) -> f64 {
        self.min_shares[commercial]
    }

    /// By brand, if there is a baseline, valid or not.
    pub fn baseline_figures(&self) -> Option<&[Figures]> {
        let baseline = self.baseline.as_ref()?;
        // Not `get_or_init`: a thread that waits inside it may pick up work that needs the figures.
        if self.baseline_figures.get().is_none() {
            self.baseline_figures.set(self.figures(baseline)).ok();
        }
        self.baseline_figures.get().map(Vec::as_slice)
    }

    /// By brand, if there is a baseline.
    pub fn baseline_objectives(&self) -> Option<Vec<f64>> {
        Some(self.objectives(self.baseline_figures()?))
    }

    pub fn objectives(&self, by_brand: &[Figures]) -> Vec<f64> {
        let objective = |(brand, own): (usize, &Figures)| self.objective(brand, own.reach, own.grp);
        by_brand.iter().enumerate().map(objective).collect()
    }

    pub fn has_audience_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.audience, &other.audience)
    }

    /// The least reach and GRP that `max_loss` leaves a brand.
    #[inline]
    pub fn loss_floor(&self, brand: usize) -> [f64; 2] {
        self.max_loss.map_or([0.0; 2], |loss| self.floor_after_losing(brand, loss))
    }

    /// The baseline's reach or GRP, whichever the brand maximises, less `loss`. A brand whose budget
    /// was cut has no floor.
    pub fn floor_after_losing(&self, brand: usize, loss: f64) -> [f64; 2] {
        let all = self.baseline_figures().filter(|_| !self.cut.contains(&brand));
        let Some(booked) = all.map(|all| all[brand]) else { return [0.0; 2] };
        match self.brands[brand].maximize {
            Maximize::Reach => [booked.reach.min(booked.rounded_reach) - loss, 0.0],
            Maximize::Grp => [0.0, booked.grp * (1.0 - loss / 100.0)],
        }
    }

    #[inline]
    pub fn rating(&self, brand: usize, at: usize) -> f64 {
        self.rated_on.rating(at, self.brands[brand].target)
    }

    #[inline]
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
        limit.counted(match limit.measure {
            Measure::Spots => 1.0,
            Measure::Grp => self.rating(limit.brand, at),
            Measure::Spend => cost,
        })
    }

    /// Each limit that counts a spot, with the cell and the amount.
    #[inline]
    pub fn cells_of(&self, spot: Booking) -> impl Iterator<Item = (&Limit, usize, f64)> {
        self.brands[self.brand_of(spot.commercial)].limits.iter().filter_map(move |&index| {
            let limit = &self.limits[index];
            Some((limit, limit.cell(spot.at)?, self.amount(limit, spot.at, self.cost(spot))))
        })
    }

    fn counts_grp(&self) -> bool {
        self.brands.iter().any(|brand| brand.min_grp > 0.0 || brand.maximize == Maximize::Grp)
            || self.limits.iter().any(|limit| limit.measure == Measure::Grp)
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
