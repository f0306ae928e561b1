//! Auctions one break afresh among all commercials.
//!
//! Taking the best filling after adding Gumbel noise to each value is close to drawing a filling
//! in proportion to `exp(value / temperature)`.

use rand::RngExt;

use super::knapsack::{Item, best_fill};
use super::{Context, Proposal, Scratch};
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Change;
use crate::schedule::kernels::LANES;

/// In a longer break the other spots stay, which keeps the knapsack small.
const MOST_RELEASED: usize = 6;
const MOST_NEWCOMERS: usize = 5;

#[inline(always)]
pub fn refill(
    context: &Context,
    at: usize,
    scratch: &mut Scratch,
    random: &mut Random,
) -> Option<Proposal> {
    let (schedule, problem) = (context.schedule, context.schedule.problem());
    let movable = schedule.movable(at);
    let spare = movable.len().saturating_sub(MOST_RELEASED);
    let first = if spare > 0 { random.random_range(0..=spare) } else { 0 };
    let released = &movable[first..first + movable.len() - spare];
    let noise = context.data.noise(random);
    price_all(context, at, noise, scratch);

    let mut auction = Auction { context, at, released, noise, seconds: 0 };
    let (held, weakest) = auction.enter_incumbents(scratch);
    let has_room = schedule.free_seconds(at) >= context.data.shortest as i32;
    let bar = if has_room { 0.0 } else { weakest.max(0.0) };
    // Unless a newcomer outbids the weakest incumbent, little but the present filling can win.
    auction.collect_bids(scratch);
    auction.enter_newcomers(scratch, bar, released.len() + 1);
    if scratch.items.len() > released.len() {
        let seats = (auction.seconds / context.data.shortest) as usize;
        let most = released.len() + seats.min(MOST_NEWCOMERS);
        auction.enter_newcomers(scratch, bar / 2.0, most);
    } else if weakest > 0.0 {
        return None;
    }
    let items = &mut scratch.items;
    items.sort_unstable_by(|a, b| b.per_second.total_cmp(&a.per_second));
    let worthwhile = items.partition_point(|item| item.value > 0.0);
    let to_beat = held + held.abs() * 1e-6;
    let mask = best_fill(problem, &items[..worthwhile], auction.seconds, to_beat)?;

    let (mut change, mut luck, mut margin) = (Change::default(), 0.0, 0.0);
    for (place, item) in items.iter().enumerate() {
        if item.is_booked != (mask >> place & 1 == 1) {
            let side = if item.is_booked { &mut change.removed } else { &mut change.added };
            side.push(Booking { at, commercial: item.commercial.into() });
            let sign = if item.is_booked { -1.0 } else { 1.0 };
            (luck, margin) = (luck + sign * item.noise, margin + sign * item.value);
        }
    }
    Some(Proposal { change, threshold: -f64::from(luck), margin: margin.into() })
}

/// Fills `scratch.values` with what a spot of each commercial is worth, noise included.
#[inline(always)]
fn price_all(context: &Context, at: usize, noise: &[f32], scratch: &mut Scratch) {
    let (problem, evaluator) = (context.schedule.problem(), context.evaluator);
    let Scratch { offsets, sums: [sums, _], extra, values, .. } = scratch;
    context.marginal_reach(at, problem.audience.viewers(at), offsets, sums);
    extra.fill([0.0; LANES]);
    for &brand in &evaluator.grp_brands {
        extra.as_flattened_mut()[brand] =
            evaluator.grp_value[brand] * problem.rating(brand, at) as f32;
    }
    evaluator.price(sums, extra, problem.rates[at].min(1e30) as f32, values);
    for &brand in &evaluator.irregular {
        for commercial in problem.brands[brand].commercials.clone() {
            let value = exact_value(context, scratch, Booking { at, commercial }, false);
            scratch.values.as_flattened_mut()[evaluator.place(problem, commercial)] = value;
        }
    }
    let temperature = context.temperature_at(at);
    for (value, noise) in scratch.values.as_flattened_mut().iter_mut().zip(noise) {
        *value += temperature * noise;
    }
}

#[inline(always)]
fn exact_value(context: &Context, scratch: &Scratch, spot: Booking, is_booked: bool) -> f32 {
    let brand = context.schedule.problem().brand_of(spot.commercial);
    let reached = scratch.sums[0].as_flattened()[brand] * context.evaluator.unit_value(brand);
    let charge = context.penalties.charge(context.schedule.totals(), spot, is_booked);
    reached + scratch.extra.as_flattened()[brand] - charge as f32
}

struct Auction<'a, 'p> {
    context: &'a Context<'a, 'p>,
    at: usize,
    released: &'a [u16],
    noise: &'a [f32],
    seconds: u32,
}

impl Auction<'_, '_> {
    /// Returns their total value, and the least that any of them is worth per second.
    #[inline(always)]
    fn enter_incumbents(&mut self, scratch: &mut Scratch) -> (f32, f32) {
        let (context, problem) = (self.context, self.context.schedule.problem());
        let (mut held, mut weakest) = (0.0, f32::INFINITY);
        self.seconds = context.schedule.free_seconds(self.at).max(0) as u32;
        scratch.items.clear();
        for &commercial in self.released {
            let spot = Booking { at: self.at, commercial: commercial.into() };
            let place = context.evaluator.place(problem, spot.commercial);
            let noise = context.temperature_at(self.at) * self.noise[place];
            let value = exact_value(context, scratch, spot, true) + noise;
            let length = problem.length_of(spot.commercial);
            let per_second = value / length as f32;
            scratch.items.push(Item {
                commercial,
                length,
                value,
                per_second,
                noise,
                is_booked: true,
            });
            scratch.values.as_flattened_mut()[place] = f32::NEG_INFINITY;
            self.seconds += length;
            (held, weakest) = (held + value, per_second.min(weakest));
        }
        (held, weakest)
    }

    /// Turns values into bids: integers that sort by value per second and end in their own place.
    #[inline(always)]
    fn collect_bids(&self, scratch: &mut Scratch) {
        let (data, seconds) = (self.context.data, self.seconds as f32);
        let blocks = scratch.values.iter().zip(&data.lanes).zip(&mut scratch.bids);
        for ((values, lanes), bids) in blocks {
            let lanes = std::hint::black_box(lanes);
            let mut made = [0; LANES];
            for (lane, made) in made.iter_mut().enumerate() {
                let bid = (values[lane] * lanes.per_second[lane]).to_bits() as i32;
                let bid = bid & !data.place_mask | lanes.place[lane];
                *made = if lanes.length[lane] <= seconds { bid } else { 0 };
            }
            *bids = made;
        }
    }

    /// Enters the best of those that bid more than `bar` per second and keep the rules, until
    /// there are `most` items.
    #[inline(always)]
    fn enter_newcomers(&self, scratch: &mut Scratch, bar: f32, most: usize) {
        let (data, problem) = (self.context.data, self.context.schedule.problem());
        let bar = bar.to_bits() as i32 | data.place_mask;
        while scratch.items.len() < most {
            let best = highest(&scratch.bids);
            if best <= bar {
                return;
            }
            let place = (best & data.place_mask) as usize;
            scratch.bids.as_flattened_mut()[place] = 0;
            let commercial = data.commercial_at[place];
            if !self.admits(Booking { at: self.at, commercial: commercial.into() }) {
                scratch.blocked.get_or_insert(commercial);
            } else {
                let (value, length) =
                    (scratch.values.as_flattened()[place], problem.length_of(commercial.into()));
                let noise = self.context.temperature_at(self.at) * self.noise[place];
                let per_second = value / length as f32;
                scratch.items.push(Item {
                    commercial,
                    length,
                    value,
                    per_second,
                    noise,
                    is_booked: false,
                });
            }
        }
    }

    #[inline(always)]
    fn admits(&self, spot: Booking) -> bool {
        let (schedule, problem) = (self.context.schedule, self.context.schedule.problem());
        let filling = schedule.filling(self.at);
        let goes_with = |other: &u16| {
            self.released.contains(other)
                || problem.can_share_break(spot.commercial, (*other).into())
        };
        let brand = problem.brand_of(spot.commercial);
        (filling.len() == self.released.len() || filling.iter().all(goes_with))
            && schedule.suits_brand(spot, schedule.movable_in(brand, self.at))
    }
}

#[inline(always)]
fn highest(bids: &[[i32; LANES]]) -> i32 {
    let mut best = [0; LANES];
    for block in bids {
        let block = std::hint::black_box(block);
        for lane in 0..LANES {
            best[lane] = best[lane].max(block[lane]);
        }
    }
    best.into_iter().fold(0, i32::max)
}
