//! The booked spots, and how far trades may move each total.
//!
//! Spend, GRP and the cells of limits add up over trades. So the worst choice of trades, for one
//! total, is all those that push it one way, and each total has a room downwards and one upwards.

use std::collections::HashSet;

use smallvec::SmallVec;

use super::neighbours::Neighbours;
use super::tally::ROUNDING;
use super::{Brief, Swap};
use crate::problem::{Booking, GOAL_SLACK, Measure, Problem, SLACK, Spot};
use crate::scoring::Totals;

/// One booked spot changing hands.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub spot: u32,
    pub at: u32,
    /// Each pair is of the giver, then the taker.
    pub brands: [u16; 2],
    pub commercials: [u16; 2],
    pub costs: [f64; 2],
    pub ratings: [f64; 2],
}

impl Offer {
    pub fn swap(&self) -> Swap {
        Swap { spot: self.spot as usize, brand: self.brands[1].into() }
    }
}

/// Each once.
pub fn brands_of(offers: &[Offer]) -> SmallVec<[usize; 8]> {
    let mut brands: SmallVec<_> = offers.iter().flat_map(|o| o.brands.map(usize::from)).collect();
    brands.sort_unstable();
    brands.dedup();
    brands
}

/// What giving a spot and taking it do to a total.
pub const SIGNS: [f64; 2] = [-1.0, 1.0];

/// A total, and by how much it changes.
pub type Shift = (usize, f64);

pub struct Market<'a> {
    pub brief: &'a Brief<'a>,
    /// The baseline with the accepted swaps made. Each spot keeps its place.
    pub held: Vec<Spot>,
    pub neighbours: Neighbours,
    /// By total: how far it may fall, and rise.
    pub room: Vec<[f64; 2]>,
    /// By spot: whether a new trade may ask for it.
    is_free: Vec<bool>,
    vetoed: HashSet<Swap>,
}

impl<'a> Market<'a> {
    pub fn new(brief: &'a Brief<'a>, made: &[Swap]) -> Self {
        let (problem, replies) = (brief.scoring, brief.replies);
        let booked = problem.baseline.as_deref().unwrap_or_default();
        let mut held = booked.to_vec();
        made.iter().for_each(|swap| held[swap.spot].brand = swap.brand as u16);
        // Of two equal spots in one break, a reply could not tell which it means.
        let is_free = |(place, spot): (usize, &Spot)| {
            problem.breaks[spot.at as usize].open
                && problem.booking(*spot).is_some()
                && problem.locked.binary_search(spot).is_err()
                && (place == 0 || booked[place - 1] != *spot)
        };
        let mut is_free: Vec<bool> = booked.iter().enumerate().map(is_free).collect();
        let accepted = replies.accepted().map(|swap| swap.spot);
        accepted.chain(replies.frozen.iter().copied()).for_each(|spot| is_free[spot] = false);
        Self {
            neighbours: Neighbours::new(problem, &held),
            room: room(brief, [booked, &held].map(|spots| totals(problem, spots))),
            vetoed: replies.vetoed.iter().copied().collect(),
            brief,
            held,
            is_free,
        }
    }

    /// Keeps these spots out of new trades.
    pub fn reserve(&mut self, spots: impl Iterator<Item = usize>) {
        spots.for_each(|spot| self.is_free[spot] = false);
    }

    pub fn is_free(&self, spot: usize) -> bool {
        self.is_free[spot]
    }

    #[inline]
    pub fn may_ask(&self, swap: Swap) -> bool {
        let spot = self.held[swap.spot];
        self.is_free[swap.spot]
            && usize::from(spot.brand) != swap.brand
            && self.brief.scoring.brands[swap.brand].is_allowed(spot.at as usize)
            && (self.vetoed.is_empty() || !self.vetoed.contains(&swap))
    }

    /// `None` unless both brands have a commercial of the spot's length.
    #[inline]
    pub fn offer(&self, Swap { spot, brand }: Swap) -> Option<Offer> {
        let (problem, held) = (self.brief.scoring, self.held[spot]);
        let sides =
            [problem.booking(held)?, problem.booking(Spot { brand: brand as u16, ..held })?];
        let brands = [held.brand, brand as u16];
        Some(Offer {
            spot: spot as u32,
            at: held.at,
            brands,
            commercials: sides.map(|side| side.commercial as u16),
            costs: sides.map(|side| problem.cost(side)),
            ratings: brands.map(|brand| problem.rating(brand.into(), held.at as usize)),
        })
    }

    /// What one side of an offer does to its brand's spend, its spend on that length, and its GRP.
    #[inline]
    pub fn main_shifts(&self, offer: &Offer, side: usize) -> [Shift; 3] {
        let totals = main_totals(self.brief.scoring, offer.brands[side], offer.commercials[side]);
        let amounts = [offer.costs[side], offer.costs[side], offer.ratings[side]];
        [0, 1, 2].map(|each| (totals[each], SIGNS[side] * amounts[each]))
    }

    /// What the offers do together, to each total that they touch.
    pub fn shifts(&self, offers: &[Offer]) -> SmallVec<[Shift; 24]> {
        let (problem, mut shifts) = (self.brief.scoring, SmallVec::<[Shift; 24]>::new());
        for (offer, side) in offers.iter().flat_map(|offer| [(offer, 0), (offer, 1)]) {
            let spot =
                Booking { at: offer.at as usize, commercial: offer.commercials[side].into() };
            let cells = problem.cells_of(spot).filter(|(limit, ..)| !limit.is_budget());
            let cells =
                cells.map(|(_, cell, amount)| (of_cell(problem, cell), SIGNS[side] * amount));
            for (total, amount) in self.main_shifts(offer, side).into_iter().chain(cells) {
                match shifts.iter_mut().find(|(known, _)| *known == total) {
                    Some((_, sum)) => *sum += amount,
                    None => shifts.push((total, amount)),
                }
            }
        }
        shifts
    }

    /// Whether each total has the `room` for what the offers do to it.
    pub fn fits(&self, offers: &[Offer], room: &[[f64; 2]]) -> bool {
        self.shifts(offers).iter().all(|&(total, shift)| {
            shift.abs() <= room[total][usize::from(shift > 0.0)].max(0.0) + ROUNDING
        })
    }

    /// How many totals [`Self::main_shifts`] can name. They come first.
    pub fn main_totals(&self) -> usize {
        of_cell(self.brief.scoring, 0)
    }

    /// The brand whose total this is, and what the total measures.
    pub fn owner_of(&self, total: usize) -> (usize, Measure) {
        use Measure::{Grp, Spend};
        let (problem, brands) = (self.brief.scoring, self.brief.scoring.brands.len());
        match (total.checked_sub(of_cell(problem, 0)), total.checked_sub(2 * brands)) {
            (Some(cell), _) => (problem.limit_of(cell).brand, problem.limit_of(cell).measure),
            (_, Some(commercial)) => (problem.brand_of(commercial), Spend),
            _ => (total % brands, if total < brands { Spend } else { Grp }),
        }
    }
}

/// Totals are numbered: spend by brand, GRP by brand, spend by commercial, and the cells of limits.
#[inline]
fn main_totals(problem: &Problem, brand: u16, commercial: u16) -> [usize; 3] {
    let (brands, brand) = (problem.brands.len(), usize::from(brand));
    [brand, 2 * brands + usize::from(commercial), brands + brand]
}

fn of_cell(problem: &Problem, cell: usize) -> usize {
    2 * problem.brands.len() + problem.commercials.len() + cell
}

fn totals(problem: &Problem, spots: &[Spot]) -> Vec<f64> {
    let sums = Totals::of(problem, spots);
    let mut spend = vec![0.0; problem.brands.len()];
    for &spot in spots {
        spend[usize::from(spot.brand)] += problem.cost_of_spot(spot);
    }
    [spend, sums.grp, problem.spend_by_commercial(spots), sums.cells].concat()
}

/// The tolerance counts from the `booked` totals, and the room from those that are `held`.
fn room(brief: &Brief, [booked, held]: [Vec<f64>; 2]) -> Vec<[f64; 2]> {
    let (problem, brands) = (brief.scoring, brief.scoring.brands.len());
    let mut bounds = vec![[f64::NEG_INFINITY, f64::INFINITY]; booked.len()];
    // A goal that is missed, or a budget that is passed, is no bound.
    let mut hold = |total: usize, [least, most]: [f64; 2]| {
        let ([low, high], ends) = (&mut bounds[total], [booked[total], held[total]]);
        *low = if ends.iter().any(|&end| end >= least) { low.max(least) } else { *low };
        *high = if ends.iter().any(|&end| end <= most) { high.min(most) } else { *high };
    };
    for (brand, terms) in problem.brands.iter().enumerate() {
        let (money, grp) = (booked[brand] * (brief.tolerance + SLACK), brands + brand);
        hold(brand, [booked[brand] - money, booked[brand] + money]);
        hold(grp, [booked[grp] * (1.0 - brief.tolerance) - GOAL_SLACK / 2.0, f64::INFINITY]);
        hold(grp, [terms.min_grp - GOAL_SLACK / 2.0, f64::INFINITY]);
        for commercial in terms.commercials.clone() {
            let (total, budget) = (2 * brands + commercial, problem.commercials[commercial].budget);
            let shares = [problem.min_share(commercial) - SLACK / 2.0, 1.0 + SLACK / 2.0];
            hold(total, [booked[total] - money, booked[total] + money]);
            hold(total, shares.map(|share| share * budget));
        }
    }
    for (limit, cell) in problem.limits.iter().flat_map(|l| l.cells.clone().map(move |c| (l, c))) {
        let total = if limit.is_budget() { limit.brand } else { of_cell(problem, cell) };
        // Any other limit that is passed may be passed no further.
        let most = if limit.is_budget() { 0.0 } else { held[total] };
        hold(total, [limit.floor(cell), limit.ceiling(cell).max(most)]);
    }
    let room = |(&[low, high], now): (&[f64; 2], f64)| [now - low, high - now].map(|r| r.max(0.0));
    bounds.iter().zip(held).map(room).collect()
}
