//! Whether one more spot keeps the rules, by the tests in [`crate::problem`].

use super::Schedule;
use crate::problem::{Booking, Commercial};

/// What keeps a spot out of a break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Closed,
    Allowed,
    OnePerBreak,
    BreakLength,
    Competitors,
    MinGap,
    MinChannelGap,
    MaxPerShow,
    LimitMax,
    Budget,
}

impl Schedule<'_> {
    #[inline]
    pub fn can_book(&self, booking: Booking) -> bool {
        self.has_room(booking) && self.can_afford(booking) && self.can_place(booking)
    }

    /// Whether the spot keeps every rule but the budget.
    #[inline]
    pub fn can_place(&self, booking: Booking) -> bool {
        self.fits_break(booking) && self.suits_brand(booking, None)
    }

    /// Whether the spot goes with those already in its break.
    #[inline]
    pub fn fits_break(&self, booking: Booking) -> bool {
        self.has_room(booking) && self.has_no_rival(booking)
    }

    #[inline]
    pub fn has_room(&self, booking: Booking) -> bool {
        self.problem.length_of(booking.commercial) as i32 <= self.free_seconds(booking.at)
    }

    #[inline]
    pub fn can_afford(&self, booking: Booking) -> bool {
        Commercial::fits_budget(self.totals.spent[booking.commercial] + self.problem.share(booking))
    }

    /// Locked spots that exceed a budget by themselves do not count as overspending.
    #[inline]
    pub fn is_overspent(&self, commercial: usize) -> bool {
        let spent = self.totals.spent[commercial];
        !Commercial::fits_budget(spent) && spent > self.locked_spend[commercial]
    }

    #[inline]
    pub fn overspends(&self) -> bool {
        (0..self.totals.spent.len()).any(|commercial| self.is_overspent(commercial))
    }

    #[inline]
    fn has_no_rival(&self, Booking { at, commercial }: Booking) -> bool {
        self.filling(at).iter().all(|&other| self.problem.can_share_break(commercial, other.into()))
    }

    /// Whether the spot keeps the rules that look beyond its break, budget aside, once the brand
    /// has given up the spot `instead_of`.
    #[inline]
    pub fn suits_brand(&self, booking: Booking, instead_of: Option<Booking>) -> bool {
        let (brand, leaving) =
            (self.problem.brand_of(booking.commercial), instead_of.map(|b| b.at));
        self.problem.admits(booking)
            && self.fits_airing(brand, booking.at, leaving)
            && self.too_close(brand, booking.at, leaving).is_none()
            && self.fits_limits(booking, instead_of)
    }

    /// A break, other than `ignoring`, with a spot of the brand that is too close to `at`.
    #[inline]
    pub fn too_close(&self, brand: usize, at: usize, ignoring: Option<usize>) -> Option<usize> {
        let (terms, breaks) = (&self.problem.brands[brand], &self.problem.breaks[..]);
        let here = &breaks[at];
        self.presence[brand].find_around(
            at,
            |other| terms.is_near(here, &breaks[other]),
            |other| {
                let there = &breaks[other];
                Some(other) != ignoring
                    && (terms.breaks_gap(here, there) || terms.breaks_channel_gap(here, there))
            },
        )
    }

    #[inline]
    fn fits_airing(&self, brand: usize, at: usize, leaving: Option<usize>) -> bool {
        let (terms, breaks) = (&self.problem.brands[brand], &self.problem.breaks);
        terms.max_per_show.is_none() || {
            let replaces = leaving.is_some_and(|other| breaks[other].airing == breaks[at].airing);
            let spots = u32::from(self.in_airing[self.airing_index(brand, at)]);
            terms.fits_airing(spots + u32::from(!replaces))
        }
    }

    #[inline]
    fn fits_limits(&self, booking: Booking, instead_of: Option<Booking>) -> bool {
        let problem = self.problem;
        problem.brands[problem.brand_of(booking.commercial)].limits.iter().all(|&index| {
            let limit = &problem.limits[index];
            let amount = |spot: Booking| problem.amount(limit, spot.at, problem.cost(spot));
            limit.cell(booking.at).is_none_or(|cell| {
                let freed = instead_of.filter(|spot| limit.cell(spot.at) == Some(cell));
                limit.allows(self.totals.cells[cell] + amount(booking) - freed.map_or(0.0, amount))
            })
        })
    }

    /// The first thing, in the order of [`Obstacle`], that forbids a spot.
    pub fn obstacle(&self, booking: Booking) -> Option<Obstacle> {
        let (problem, at) = (self.problem, booking.at);
        let brand = problem.brand_of(booking.commercial);
        let terms = &problem.brands[brand];
        Some(if !problem.breaks[at].open {
            Obstacle::Closed
        } else if !terms.is_allowed(at) {
            Obstacle::Allowed
        } else if self.has_spot(brand, at) {
            Obstacle::OnePerBreak
        } else if !self.has_room(booking) {
            Obstacle::BreakLength
        } else if !self.has_no_rival(booking) {
            Obstacle::Competitors
        } else if let Some(other) = self.too_close(brand, at, None) {
            let on_any_channel = terms.breaks_gap(&problem.breaks[at], &problem.breaks[other]);
            if on_any_channel { Obstacle::MinGap } else { Obstacle::MinChannelGap }
        } else if !self.fits_airing(brand, at, None) {
            Obstacle::MaxPerShow
        } else if !self.fits_limits(booking, None) {
            Obstacle::LimitMax
        } else if !self.can_afford(booking) {
            Obstacle::Budget
        } else {
            return None;
        })
    }
}
