//! What a [`Problem`](super::Problem) is made from. Everything refers to everything else by index.

use super::{Limit, Spacing, Spot};

#[derive(Clone, Debug)]
pub struct Break {
    /// Seconds since any fixed moment. Breaks are in order of time.
    pub time: i64,
    pub length: u32,
    pub cost: f64,
    pub channel: u32,
    pub airing: u32,
    /// Breaks with one number are units of one commercial break.
    pub pod: u32,
    /// Whether a search may add spots.
    pub open: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Maximize {
    Reach,
    Grp,
}

#[derive(Clone, Debug)]
pub struct BrandTerms {
    pub target: usize,
    pub frequency: u16,
    pub maximize: Maximize,
    pub priority: i64,
    pub min_reach: f64,
    pub min_grp: f64,
    /// `None` is the default, which may give way.
    pub min_spend: Option<f64>,
    pub spacing: Spacing,
    /// One flag for each break.
    pub allowed: Vec<bool>,
    pub competitors: Vec<usize>,
    /// Breaks, and what all their seconds cost this brand.
    pub prices: Vec<(u32, f64)>,
}

#[derive(Clone, Debug)]
pub struct CommercialTerms {
    pub brand: usize,
    pub length: u16,
    pub budget: f64,
    pub price_factor: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Spots,
    Grp,
    Spend,
}

#[derive(Clone, Debug)]
pub struct LimitTerms {
    pub brand: usize,
    pub measure: Measure,
    pub grouping: usize,
    pub min: Option<f64>,
    pub max: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Input {
    pub breaks: Vec<Break>,
    pub brands: Vec<BrandTerms>,
    /// By brand, then length.
    pub commercials: Vec<CommercialTerms>,
    pub limits: Vec<LimitTerms>,
    /// For each way of grouping breaks, the cell of each break; negative if it is in none.
    pub groupings: Vec<Vec<i32>>,
    pub locked: Vec<Spot>,
    pub baseline: Option<Vec<Spot>>,
    /// Whether a brand may keep several units of one pod that the baseline gives it.
    pub excuses_booked_doubles: bool,
}

/// Input that breaks this crate's contract. Callers check users' data before it gets here.
#[derive(Debug, thiserror::Error)]
#[error("the core needs {0}")]
pub struct InvalidInput(pub(super) &'static str);

pub(crate) fn require(holds: bool, what: &'static str) -> Result<(), InvalidInput> {
    if holds { Ok(()) } else { Err(InvalidInput(what)) }
}

pub(super) fn is_amount(value: f64) -> bool {
    value.is_finite() && value >= 0.0
}

impl Input {
    pub(super) fn validate(&self) -> Result<(), InvalidInput> {
        let (breaks, brands) = (self.breaks.len(), self.brands.len());
        require(breaks > 0 && breaks <= u32::MAX as usize, "1 to 2^32 breaks")?;
        require(brands > 0 && self.commercials.len() < 1 << 16, "1 to 2^16 commercials")?;
        require(self.breaks.is_sorted_by_key(|each| each.time), "breaks in order of time")?;
        require(
            self.breaks.iter().all(|each| {
                let is_numbered = (each.airing.max(each.pod) as usize) < breaks;
                each.length > 0 && is_amount(each.cost) && is_numbered
            }),
            "a length, a cost, an airing and a pod for each break",
        )?;
        for brand in &self.brands {
            require(brand.allowed.len() == breaks, "an allowed flag for each break")?;
            require((1..=i16::MAX as u16).contains(&brand.frequency), "a frequency below 2^15")?;
            require(brand.competitors.iter().all(|&other| other < brands), "known competitors")?;
            require(
                brand.prices.iter().all(|&(at, cost)| (at as usize) < breaks && is_amount(cost)),
                "finite prices of known breaks",
            )?;
        }
        require(
            self.commercials.is_sorted_by(|a, b| (a.brand, a.length) < (b.brand, b.length)),
            "commercials by brand, then length",
        )?;
        require(
            self.commercials.iter().all(|each| {
                let priced = is_amount(each.budget) && is_amount(each.price_factor);
                each.brand < brands && each.length > 0 && priced
            }),
            "a brand, a length and a budget for each commercial",
        )?;
        require(
            self.groupings.iter().all(|cells| Limit::are_cells(cells, breaks)),
            "a cell for each break",
        )?;
        require(
            self.limits.iter().all(|l| l.brand < brands && l.grouping < self.groupings.len()),
            "a brand and a grouping for each limit",
        )
    }
}
