//! Whether one more spot keeps the rules, by the tests in [`crate::problem`].

use super::Schedule;
use crate::bits::find_in;
use crate::problem::{Booking, Commercial, Limit, Rule, SLACK};

/// Seconds. A spot further away than this is not looked for, even if it is in the same airing.
const LONGEST_AIRING: i64 = 4 * 3_600;

impl Schedule<'_> {
    #[inline]
    pub fn can_book(&self, booking: Booking) -> bool {
        self.has_room(booking) && self.can_afford(booking) && self.can_place(booking)
    }

    /// Whether the spot keeps every rule but the budget and `max_changes`, which a search prices.
    #[inline]
    pub fn can_place(&self, booking: Booking) -> bool {
        self.fits_break(booking) && self.suits_brand(booking, None)
    }

    /// Whether the spot goes with those already in its break.
    #[inline]
    pub fn fits_break(&self, booking: Booking) -> bool {
        self.has_room(booking) && self.has_no_rival(booking, |_| false)
    }

    #[inline]
    pub fn has_room(&self, booking: Booking) -> bool {
        let length = self.problem.length_of(booking.commercial);
        length as i32 <= self.free_seconds(booking.at) && self.has_vacancy(booking.at, length)
    }

    /// Whether a spot of this length is missing from a break. Any is, unless swaps are like for like.
    #[inline]
    pub fn has_vacancy(&self, at: usize, length: u32) -> bool {
        self.problem.fixed_lengths(at).is_none_or(|fixed| {
            let lengths = self.filling(at).iter().map(|&each| self.problem.length_of(each.into()));
            lengths.filter(|&each| each == length).count()
                < fixed.iter().filter(|&&each| u32::from(each) == length).count()
        })
    }

    /// Whether the spot goes with those commercials in its break that are not `leaving`.
    #[inline]
    pub fn has_no_rival(&self, spot: Booking, leaving: impl Fn(u16) -> bool) -> bool {
        let goes_with = |other: u16| self.problem.can_share_break(spot.commercial, other.into());
        self.filling(spot.at).iter().all(|&other| goes_with(other) || leaving(other))
    }

    /// Whether there is money left for the spot, and a change too if it takes one.
    #[inline]
    pub fn can_afford(&self, booking: Booking) -> bool {
        self.fits_budget(booking) && self.fits_max_changes(booking)
    }

    #[inline]
    pub fn fits_budget(&self, booking: Booking) -> bool {
        let problem = self.problem;
        Commercial::fits_budget(self.totals.spent[booking.commercial] + problem.share(booking))
            && self.whole_budget(booking.commercial).is_none_or(|limit| {
                let amount = problem.amount(limit, booking.at, problem.cost(booking));
                limit.allows(limit.cells.start, self.totals.cells[limit.cells.start] + amount)
            })
    }

    #[inline]
    fn whole_budget(&self, commercial: usize) -> Option<&Limit> {
        let problem = self.problem;
        problem.brands[problem.brand_of(commercial)].whole_budget.map(|at| &problem.limits[at])
    }

    #[inline]
    fn fits_max_changes(&self, booking: Booking) -> bool {
        let fits = |most| self.totals.changes < most || self.problem.change_of(booking) < 0;
        self.problem.max_changes.is_none_or(fits)
    }

    /// The most that a commercial may spend: its budget, or what its locked spots take if more.
    #[inline]
    pub fn max_share(&self, commercial: usize) -> f64 {
        self.locked_spend[commercial].max(1.0 + SLACK)
    }

    /// The same for a limit that is a brand's whole budget, in money.
    #[inline]
    pub fn max_spend(&self, budget: &Limit) -> f64 {
        self.locked_cells[budget.cells.start].max(budget.ceiling(budget.cells.start))
    }

    /// Whether the commercial is over its own budget, or its brand over the whole.
    #[inline]
    pub fn is_overspent(&self, commercial: usize) -> bool {
        let is_passed =
            |whole: &Limit| self.totals.cells[whole.cells.start] > self.max_spend(whole);
        self.totals.spent[commercial] > self.max_share(commercial)
            || self.whole_budget(commercial).is_some_and(is_passed)
    }

    #[inline]
    pub fn overspends(&self) -> bool {
        (0..self.totals.spent.len()).any(|commercial| self.is_overspent(commercial))
    }

    /// Whether the spot keeps the rules that look beyond its break, budget aside, once the brand
    /// has given up the spot `instead_of`.
    #[inline]
    pub fn suits_brand(&self, booking: Booking, instead_of: Option<Booking>) -> bool {
        self.rule_beyond_break(booking, instead_of).is_none()
    }

    #[inline(always)]
    fn rule_beyond_break(&self, booking: Booking, instead_of: Option<Booking>) -> Option<Rule> {
        let (problem, at) = (self.problem, booking.at);
        let (brand, leaving) = (problem.brand_of(booking.commercial), instead_of.map(|b| b.at));
        if !problem.admits(booking) {
            Some(Rule::Allowed)
        } else if self.own_unit_in_pod(brand, at, leaving).is_some() {
            Some(Rule::OnePerBreak)
        } else if self.rival_unit_in_pod(brand, at).is_some() {
            Some(Rule::Competitors)
        } else if let Some(other) = self.too_close(brand, at, leaving) {
            let (spacing, breaks) = (&problem.brands[brand].spacing, &problem.breaks);
            let on_any_channel = spacing.breaks_gap(&breaks[at], &breaks[other]);
            Some(if on_any_channel { Rule::MinGap } else { Rule::MinChannelGap })
        } else if !self.fits_airing(brand, at, leaving) {
            Some(Rule::MaxPerShow)
        } else {
            self.exceeded_limit(booking, instead_of)
        }
    }

    /// The first rule, in the order of [`Rule`], that forbids a spot.
    pub fn obstacle(&self, booking: Booking) -> Option<Rule> {
        let (problem, at) = (self.problem, booking.at);
        let brand = problem.brand_of(booking.commercial);
        let unless = |is_kept: bool, rule: Rule| (!is_kept).then_some(rule);
        unless(problem.breaks[at].open, Rule::Closed)
            .or_else(|| unless(problem.brands[brand].is_allowed(at), Rule::Allowed))
            .or_else(|| unless(!self.has_spot(brand, at), Rule::OnePerBreak))
            .or_else(|| unless(self.has_room(booking), Rule::BreakLength))
            .or_else(|| unless(self.has_no_rival(booking, |_| false), Rule::Competitors))
            .or_else(|| self.rule_beyond_break(booking, None))
            .or_else(|| unless(self.fits_budget(booking), Rule::Budget))
            .or_else(|| unless(self.fits_max_changes(booking), Rule::MaxChanges))
    }

    /// Another break whose spot of the brand keeps it out of `at`.
    #[inline]
    pub fn own_spot_in_the_way(&self, brand: usize, at: usize) -> Option<usize> {
        self.too_close(brand, at, None)
            .or_else(|| self.own_unit_in_pod(brand, at, None))
            .or_else(|| self.own_spot_in_full_airing(brand, at))
    }

    #[inline]
    fn own_spot_in_full_airing(&self, brand: usize, at: usize) -> Option<usize> {
        if self.fits_airing(brand, at, None) {
            return None;
        }
        let (breaks, here) = (&self.problem.breaks, &self.problem.breaks[at]);
        let first =
            breaks.partition_point(|each| each.time < here.time.saturating_sub(LONGEST_AIRING));
        let end =
            breaks.partition_point(|each| each.time <= here.time.saturating_add(LONGEST_AIRING));
        find_in(&self.presence[brand].breaks, first..end, |other| {
            breaks[other].airing == here.airing
        })
    }

    /// A break, other than `ignoring`, with a spot of the brand that is too close to `at`.
    #[inline]
    fn too_close(&self, brand: usize, at: usize, ignoring: Option<usize>) -> Option<usize> {
        let (terms, breaks) = (&self.problem.brands[brand], &self.problem.breaks[..]);
        find_in(&self.presence[brand].breaks, terms.near(at), |other| {
            Some(other) != ignoring && terms.spacing.breaks_either_gap(&breaks[at], &breaks[other])
        })
    }

    #[inline]
    fn own_unit_in_pod(&self, brand: usize, at: usize, ignoring: Option<usize>) -> Option<usize> {
        let mut mates = self.problem.pod_mates(at);
        mates.find(|&unit| {
            Some(unit) != ignoring
                && self.has_spot(brand, unit)
                && !self.problem.excuses_double(brand, [at, unit])
        })
    }

    #[inline]
    fn rival_unit_in_pod(&self, brand: usize, at: usize) -> Option<usize> {
        let problem = self.problem;
        let is_rival = |&c: &u16| problem.brands[brand].competes_with(problem.brand_of(c.into()));
        problem.pod_mates(at).find(|&unit| self.filling(unit).iter().any(is_rival))
    }

    #[inline]
    fn fits_airing(&self, brand: usize, at: usize, leaving: Option<usize>) -> bool {
        let (spacing, breaks) = (&self.problem.brands[brand].spacing, &self.problem.breaks);
        spacing.max_per_show.is_none() || {
            let replaces = leaving.is_some_and(|other| breaks[other].airing == breaks[at].airing);
            let spots = u32::from(self.presence[brand].in_airing[breaks[at].airing as usize]);
            spacing.fits_airing(spots + u32::from(!replaces))
        }
    }

    #[inline]
    fn exceeded_limit(&self, booking: Booking, instead_of: Option<Booking>) -> Option<Rule> {
        let problem = self.problem;
        problem.cells_of(booking).find_map(|(limit, cell, amount)| {
            let leaving = instead_of.filter(|spot| limit.cell(spot.at) == Some(cell));
            let freed =
                leaving.map_or(0.0, |spot| problem.amount(limit, spot.at, problem.cost(spot)));
            (!limit.is_budget() && !limit.allows(cell, self.totals.cells[cell] + amount - freed))
                .then_some(limit.rules[1])
        })
    }

    /// Whether a commercial can give up a `share` of its budget, and its brand so much `grp`, at no
    /// cost to a goal for either.
    #[inline]
    pub fn can_spare(&self, commercial: usize, share: f64, grp: f64) -> bool {
        let (problem, totals, brand) =
            (self.problem, &self.totals, self.problem.brand_of(commercial));
        let least_grp = || problem.brands[brand].min_grp.max(problem.loss_floor(brand)[1]);
        !(falls_below(totals.spent[commercial], share, problem.min_share(commercial) - SLACK)
            || least_grp() > 0.0 && falls_below(totals.grp[brand], grp, least_grp()))
    }

    /// Whether, without a spot that it holds, booked airtime that is to be filled would be empty, or a
    /// goal other than reach would be missed, or missed by more.
    pub fn is_needed(&self, spot: Booking) -> bool {
        let problem = self.problem;
        let grp = problem.rating(problem.brand_of(spot.commercial), spot.at);
        let left_empty =
            || self.seconds_left_empty(spot.at) + problem.length_of(spot.commercial) as i32;
        problem.is_like_for_like()
            || problem.fills_booked_airtime && left_empty() > 0
            || !self.can_spare(spot.commercial, problem.share(spot), grp)
            || problem.cells_of(spot).any(|(limit, cell, amount)| {
                falls_below(self.totals.cells[cell], amount, limit.floor(cell))
            })
    }
}

#[inline]
fn falls_below(total: f64, amount: f64, least: f64) -> bool {
    amount > 0.0 && total - amount < least
}
