//! Fills one break afresh from all commercials: a knapsack problem with conflicts.
//!
//! Taking the best filling after adding Gumbel noise to each value (perturb-and-MAP) is close to
//! drawing a filling in proportion to `exp(value / temperature)`, as a Gibbs sampler would.

use rand::RngExt;

use super::bids::{Bids, Layout};
use super::knapsack::{Item, best_fill};
use super::{Context, MOST_RELEASED, Proposal, Scratch};
use crate::bits::ones;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Change;
use crate::schedule::kernels::{LANES, Lanes};

/// The relative gain below which two fillings differ through rounding alone.
const TIE: f32 = 1e-6;

#[inline(always)]
pub fn refill(
    context: &Context,
    at: usize,
    scratch: &mut Scratch,
    random: &mut Random,
) -> Option<Proposal> {
    let (schedule, problem) = (context.schedule, context.schedule.problem());
    let Scratch { offsets, sums: [sums, _], extra, values, bids, items, layout, blocked, .. } =
        scratch;
    let movable = schedule.movable(at);
    let spare = movable.len().saturating_sub(MOST_RELEASED);
    let first = if spare > 0 { random.random_range(0..=spare) } else { 0 };
    let released = &movable[first..first + movable.len() - spare];
    let free = schedule.free_seconds(at).max(0) as u32;
    let seconds = free + released.iter().map(|&each| problem.length_of(each.into())).sum::<u32>();

    context.marginal_reach(at, problem.audience.viewers(at), offsets, sums);
    value_beside_reach(context, at, extra);
    let (noise, temperature) = (layout.noise(random), context.temperature_at(at));
    let auction = Auction { context, layout, at, released, sums, extra, noise, temperature };
    auction.price_all(values);

    items.clear();
    items.extend(released.iter().map(|&commercial| auction.incumbent(commercial, values)));
    if problem.is_like_for_like() {
        return auction.recast(items, values, blocked);
    }
    let held: f32 = items.iter().map(|item| item.value).sum();
    let weakest = items.iter().map(|item| item.per_second).fold(f32::INFINITY, f32::min);
    // Unless a newcomer outbids the weakest incumbent, little but the present filling can win.
    let bar = if free >= layout.shortest { 0.0 } else { weakest.max(0.0) };
    bids.collect(layout, values, seconds);
    if let Some(first) = auction.next_newcomer(bids, values, bar, blocked) {
        let others = std::iter::from_fn(
            #[inline(always)]
            || auction.next_newcomer(bids, values, bar, blocked),
        );
        items.push(first);
        for item in others.take(((seconds / layout.shortest) as usize).min(MOST_RELEASED - 1) - 1) {
            items.push(item);
        }
    } else if weakest > 0.0 {
        return None;
    }

    items.sort_unstable_by(|a, b| b.per_second.total_cmp(&a.per_second));
    let worthwhile = items.partition_point(|item| item.value > 0.0);
    let chosen = best_fill(problem, &items[..worthwhile], seconds, held + held.abs() * TIE)?;
    Some(auction.proposal(items, chosen))
}

/// By brand: the value of a spot's GRP, less the price of a change.
#[inline(always)]
fn value_beside_reach(context: &Context, at: usize, extra: &mut [Lanes]) {
    let (problem, evaluator) = (context.schedule.problem(), context.evaluator);
    extra.fill([-evaluator.change_price; LANES]);
    for &brand in &evaluator.grp_brands {
        extra.as_flattened_mut()[brand] +=
            evaluator.grp_value[brand] * problem.rating(brand, at) as f32;
    }
}

struct Auction<'a, 'p> {
    context: &'a Context<'a, 'p>,
    layout: &'a Layout,
    at: usize,
    /// The commercials whose seconds are up for auction.
    released: &'a [u16],
    /// By brand: the weight that a spot reaches, and its other value.
    sums: &'a [Lanes],
    extra: &'a [Lanes],
    /// By lane.
    noise: &'a [f32],
    temperature: f32,
}

impl Auction<'_, '_> {
    /// Sets `values` to what a new spot of each commercial is worth, noise included.
    #[inline(always)]
    fn price_all(&self, values: &mut [Lanes]) {
        let (problem, evaluator) = (self.context.schedule.problem(), self.context.evaluator);
        evaluator.price(self.sums, self.extra, problem.rates[self.at], values);
        let values = values.as_flattened_mut();
        if evaluator.change_price != 0.0 {
            // A spot of the baseline saves a change, where any other takes one.
            for &commercial in problem.booked(self.at) {
                values[self.lane(commercial)] += 2.0 * evaluator.change_price;
            }
        }
        for &brand in &evaluator.irregular {
            for commercial in problem.brands[brand].commercials.clone().map(|each| each as u16) {
                values[self.lane(commercial)] = self.exact_value(commercial, false);
            }
        }
        for (value, noise) in values.iter_mut().zip(self.noise) {
            *value += self.temperature * noise;
        }
    }

    #[inline(always)]
    fn exact_value(&self, commercial: u16, is_booked: bool) -> f32 {
        let Context { schedule, penalties, evaluator, .. } = self.context;
        let (problem, spot) = (schedule.problem(), self.spot(commercial));
        let mut value = self.reach_value(commercial)
            + self.extra.as_flattened()[problem.brand_of(spot.commercial)]
            - penalties.charge(schedule.totals(), spot, is_booked) as f32;
        if evaluator.change_price != 0.0 && problem.change_of(spot) < 0 {
            value += 2.0 * evaluator.change_price;
        }
        value
    }

    #[inline(always)]
    fn reach_value(&self, commercial: u16) -> f32 {
        let brand = self.context.schedule.problem().brand_of(commercial.into());
        self.sums.as_flattened()[brand] * self.context.evaluator.unit_value(brand)
    }

    /// Also withdraws the commercial from `values`, so that it does not bid against itself.
    #[inline(always)]
    fn incumbent(&self, commercial: u16, values: &mut [Lanes]) -> Item {
        values.as_flattened_mut()[self.lane(commercial)] = f32::NEG_INFINITY;
        self.item(commercial, self.exact_value(commercial, true) + self.luck(commercial), true)
    }

    /// The highest bidder above `bar` that keeps the rules. The first that does not is `blocked`.
    #[inline(always)]
    fn next_newcomer(
        &self,
        bids: &mut Bids,
        values: &[Lanes],
        bar: f32,
        blocked: &mut Option<u16>,
    ) -> Option<Item> {
        loop {
            let lane = bids.take_above(self.layout, bar)?;
            let commercial = self.layout.commercials[lane];
            if self.keeps_rules(self.spot(commercial)) {
                return Some(self.item(commercial, values.as_flattened()[lane], false));
            }
            blocked.get_or_insert(commercial);
        }
    }

    /// Like for like: each vacant spot, and each of the incumbent `items`, goes to the highest
    /// bidder of its length. Nothing is left empty, however low the bids.
    #[inline(always)]
    fn recast(
        &self,
        items: &mut Vec<Item>,
        values: &[Lanes],
        blocked: &mut Option<u16>,
    ) -> Option<Proposal> {
        let (schedule, problem) = (self.context.schedule, self.context.schedule.problem());
        let (incumbents, fixed) = (items.len(), problem.fixed_lengths(self.at)?);
        let mut lengths = fixed.iter().map(|&length| u32::from(length));
        let is_full = schedule.filling(self.at).len() == fixed.len();
        let vacant = lengths.find(|&length| !is_full && schedule.has_vacancy(self.at, length));
        let mut chosen = (1 << incumbents) - 1;
        for place in (0..incumbents).map(Some).chain(vacant.map(|_| None)) {
            let (length, mut bar) = match place {
                Some(place) => (items[place].length, items[place].value),
                None => (vacant?, f32::NEG_INFINITY),
            };
            let others = chosen & !place.map_or(0, |place| 1 << place);
            let mut winner = None;
            for &(lane, commercial) in self.layout.of_length(length) {
                let value = values.as_flattened()[lane];
                if value > bar {
                    let goes_with = |other: usize| {
                        problem.can_share_break(commercial.into(), items[other].commercial.into())
                    };
                    if !self.keeps_rules(self.spot(commercial)) {
                        blocked.get_or_insert(commercial);
                    } else if ones(others).all(goes_with) {
                        (winner, bar) = (Some(commercial), value);
                    }
                }
            }
            if let Some(commercial) = winner {
                chosen = others | 1 << items.len();
                items.push(self.item(commercial, bar, false));
            }
        }
        let mut proposal =
            (items.len() > incumbents).then(|| self.proposal(items, chosen as u32))?;
        if proposal.change.added.len() > proposal.change.removed.len() {
            proposal.threshold = f64::NEG_INFINITY;
        }
        Some(proposal)
    }

    /// Rivals among the released spots are left to the knapsack.
    #[inline(always)]
    fn keeps_rules(&self, spot: Booking) -> bool {
        let schedule = self.context.schedule;
        let own = schedule.movable_in(schedule.problem().brand_of(spot.commercial), self.at);
        (schedule.filling(self.at).len() == self.released.len()
            || schedule.has_no_rival(spot, |other| self.released.contains(&other)))
            && schedule.suits_brand(spot, own)
    }

    /// `chosen` has a bit for each of `items`. The noise that favoured them becomes the threshold.
    #[inline(always)]
    fn proposal(&self, items: &[Item], chosen: u32) -> Proposal {
        let mut proposal = Proposal { change: Change::default(), threshold: 0.0, reach_value: 0.0 };
        for (place, item) in items.iter().enumerate() {
            let (side, sign) = match (item.is_booked, chosen >> place & 1 == 1) {
                (true, false) => (&mut proposal.change.removed, -1.0),
                (false, true) => (&mut proposal.change.added, 1.0),
                _ => continue,
            };
            side.push(self.spot(item.commercial));
            proposal.threshold -= sign * f64::from(self.luck(item.commercial));
            proposal.reach_value += sign * f64::from(self.reach_value(item.commercial));
        }
        proposal
    }

    #[inline(always)]
    fn item(&self, commercial: u16, value: f32, is_booked: bool) -> Item {
        let length = self.context.schedule.problem().length_of(commercial.into());
        Item { commercial, length, value, per_second: value / length as f32, is_booked }
    }

    #[inline(always)]
    fn luck(&self, commercial: u16) -> f32 {
        self.temperature * self.noise[self.lane(commercial)]
    }

    #[inline(always)]
    fn lane(&self, commercial: u16) -> usize {
        self.context.evaluator.place(self.context.schedule.problem(), commercial.into())
    }

    #[inline(always)]
    fn spot(&self, commercial: u16) -> Booking {
        Booking { at: self.at, commercial: commercial.into() }
    }
}
