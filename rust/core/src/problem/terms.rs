//! All of a campaign but its audience.

use std::sync::Arc;

use super::brand::{Brand, Commercial};
use super::grouped::Grouped;
use super::input::{Break, Input, InvalidInput, LimitTerms, require};
use super::limit::Limit;
use super::rules::Rule;
use super::spots::{Booking, Spot};

#[derive(Clone, Debug)]
pub struct Terms {
    pub breaks: Vec<Break>,
    pub brands: Vec<Brand>,
    pub commercials: Vec<Commercial>,
    pub limits: Vec<Limit>,
    pub locked: Vec<Spot>,
    pub baseline: Option<Vec<Spot>>,
    pub max_changes: Option<u32>,
    pub max_loss: Option<f64>,
    /// The brands that `max_loss` does not protect.
    pub(super) cut: Vec<usize>,
    /// How many breaks lie before `changes_from`.
    pub settled: usize,
    /// Whether booked airtime is to be filled even by a spot that adds nothing.
    pub fills_booked_airtime: bool,
    /// How many priorities are in use.
    pub levels: usize,
    pub airings: usize,
    /// The cost of a second in each break.
    pub rates: Vec<f64>,
    /// By brand.
    pub budgets: Vec<f64>,
    /// The breaks of each pod, unless every break stands alone.
    pub(super) pods: Option<Grouped<u32>>,
    /// By break: the baseline's commercials.
    pub(super) booked: Option<Grouped<u16>>,
    /// By break: the lengths of its spots, if swaps are like for like.
    pub(super) fixed_lengths: Option<Grouped<u16>>,
    pub(super) excuses_booked_doubles: bool,
}

impl Terms {
    pub(super) fn new(mut input: Input) -> Result<Self, InvalidInput> {
        input.validate()?;
        let mut priorities: Vec<i64> = input.brands.iter().map(|brand| brand.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        input.locked.sort_unstable();
        input.baseline.iter_mut().for_each(|spots| spots.sort_unstable());
        let mut budgets = vec![0.0; input.brands.len()];
        input.commercials.iter().for_each(|each| budgets[each.brand] += each.budget);
        let mut brands = Vec::new();
        for _ in &input.brands {
            brands.push(Brand::new(&brands, &input, &priorities));
        }
        let mut terms = Self {
            brands,
            commercials: input.commercials.iter().map(Commercial::new).collect(),
            limits: limits(&input, &budgets),
            budgets,
            levels: priorities.len(),
            airings: input.breaks.iter().map(|each| each.airing as usize + 1).max().unwrap_or(0),
            rates: input.breaks.iter().map(|each| each.cost / f64::from(each.length)).collect(),
            pods: pods(&input.breaks),
            booked: None,
            fixed_lengths: None,
            excuses_booked_doubles: input.excuses_booked_doubles,
            settled: 0,
            fills_booked_airtime: false,
            max_changes: None,
            max_loss: None,
            cut: Vec::new(),
            breaks: input.breaks,
            locked: input.locked,
            baseline: input.baseline,
        };
        terms.check_spots(&terms.locked)?;
        terms.check_spots(terms.baseline.as_deref().unwrap_or_default())?;
        let known = terms.locked.iter().all(|&spot| terms.booking(spot).is_some());
        require(known, "a commercial for each locked spot")?;
        terms.booked = terms.baseline.as_ref().map(|baseline| {
            let known = baseline.iter().filter_map(|&spot| terms.booking(spot));
            Grouped::new(terms.breaks.len(), known.map(|spot| (spot.at, spot.commercial as u16)))
        });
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

    /// The other units of a break's pod.
    #[inline]
    pub fn pod_mates(&self, at: usize) -> impl Iterator<Item = usize> + '_ {
        let units = self.pods.as_ref().map(|pods| pods.get(self.breaks[at].pod as usize));
        units.unwrap_or_default().iter().map(|&unit| unit as usize).filter(move |&unit| unit != at)
    }

    /// The commercials that the baseline has in a break.
    #[inline]
    pub fn booked(&self, at: usize) -> &[u16] {
        self.booked.as_ref().map_or(&[], |booked| booked.get(at))
    }

    /// Whether a brand may have a spot in each of two units of one pod.
    #[inline]
    pub fn excuses_double(&self, brand: usize, units: [usize; 2]) -> bool {
        let is_booked = |at| self.booked(at).iter().any(|&c| self.brand_of(c.into()) == brand);
        self.excuses_booked_doubles && units[0] != units[1] && units.into_iter().all(is_booked)
    }

    #[inline]
    pub fn is_like_for_like(&self) -> bool {
        self.fixed_lengths.is_some()
    }

    /// The lengths of a break's spots, if swaps are like for like.
    #[inline]
    pub fn fixed_lengths(&self, at: usize) -> Option<&[u16]> {
        self.fixed_lengths.as_ref().map(|lengths| lengths.get(at))
    }

    /// How many spots every plan is to have, or 0 if swaps are free.
    pub fn spots_to_fill(&self) -> usize {
        self.fixed_lengths.as_ref().map_or(0, Grouped::len)
    }

    /// What having a spot adds to a plan's changes: 1, or -1 for one of the baseline's.
    #[inline]
    pub fn change_of(&self, Booking { at, commercial }: Booking) -> i32 {
        match &self.booked {
            None => 0,
            Some(booked) => 1 - 2 * i32::from(booked.get(at).contains(&(commercial as u16))),
        }
    }

    /// Whether any of `max_changes`, `max_loss`, `keep` and like for like is in force.
    pub fn stays_close(&self) -> bool {
        let keeps = self.limits.iter().any(|limit| limit.rules[0] == Rule::KeepMin);
        self.max_changes.is_some() || self.max_loss.is_some() || keeps || self.is_like_for_like()
    }

    pub fn limit_of(&self, cell: usize) -> &Limit {
        &self.limits[self.limits.partition_point(|limit| limit.cells.end <= cell)]
    }

    pub fn limit_cells(&self) -> usize {
        self.limits.last().map_or(0, |limit| limit.cells.end)
    }
}

fn pods(breaks: &[Break]) -> Option<Grouped<u32>> {
    let units = breaks.iter().zip(0..).map(|(each, at)| (each.pod as usize, at));
    let pods = Grouped::new(breaks.len(), units);
    (0..breaks.len()).any(|pod| pods.get(pod).len() > 1).then_some(pods)
}

fn limits(input: &Input, budgets: &[f64]) -> Vec<Limit> {
    let groupings: Vec<Arc<[i32]>> = input.groupings.iter().map(|g| g[..].into()).collect();
    let mut next_cell = 0;
    let limit = |terms: &LimitTerms| {
        let limit = Limit::new(terms, &groupings[terms.grouping], next_cell, budgets[terms.brand]);
        next_cell = limit.cells.end;
        limit
    };
    input.limits.iter().map(limit).collect()
}
