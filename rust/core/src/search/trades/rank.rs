//! Puts the trades in order, and gives their figures on the reported sample.

use super::list::{List, Trade};
use super::market::{Offer, SIGNS, brands_of};
use super::tally::{ROUNDING, Tally, harmless_sum, parts};
use super::{Origin, Swap};

pub struct Listed {
    pub origin: Origin,
    pub swaps: Vec<Swap>,
    pub effects: Vec<Effect>,
}

/// What a trade changes for one brand, after those above it.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub brand: usize,
    pub reach: f64,
    pub grp: f64,
    pub spend: f64,
}

/// Each place goes to the trade that then gains most for each spot, of those that can move up to
/// it with no trade harming a brand. The list's own order harms none, so one always can.
pub fn ranked(list: &List) -> Vec<Listed> {
    let weights = list.market.brief.weights;
    let (mut order, mut tallies) = (list.trades().iter().collect::<Vec<_>>(), list.held.clone());
    let rate_of = |trade: &Trade, tallies: &[Tally]| {
        let gain = harmless_sum(tallies, &trade.offers, weights);
        gain.map_or(f64::NEG_INFINITY, |gain| gain / trade.offers.len() as f64)
    };
    let mut rates: Vec<f64> = order.iter().map(|trade| rate_of(trade, &tallies)).collect();
    let mut listed = Vec::new();
    while let Some(first) = order.get(listed.len()) {
        let next = listed.len();
        if !first.is_needed() {
            let mut better: Vec<usize> = (next..order.len()).collect();
            better.retain(|&place| rates[place] > rates[next] + ROUNDING);
            better.sort_by(|&a, &b| rates[b].total_cmp(&rates[a]));
            let can_move_up = |&place: &usize| {
                let mut moved = order[..=place].to_vec();
                moved[next..].rotate_right(1);
                list.first_harmful(&moved, &brands_of(&order[place].offers)).is_none()
            };
            let place = better.into_iter().find(can_move_up).unwrap_or(next);
            order[next..=place].rotate_right(1);
            rates[next..=place].rotate_right(1);
        }
        let (trade, brands) = (order[next], brands_of(&order[next].offers));
        if trade.is_needed() || rates[next] > ROUNDING {
            listed.push(make(trade, &mut tallies));
        } else {
            // The trades above it have taken all its gain.
            order.remove(next);
            rates.remove(next);
        }
        for place in listed.len()..order.len() {
            if brands.iter().any(|&brand| order[place].involves(brand)) {
                rates[place] = rate_of(order[place], &tallies);
            }
        }
    }
    listed
}

fn make(trade: &Trade, tallies: &mut [Tally]) -> Listed {
    let offers = &trade.offers[..];
    let effect = |brand: usize| {
        let outcome = tallies[brand].outcome(offers);
        tallies[brand].make(offers, 1, |_, _, _| {});
        let spend = parts(offers, brand).map(|(offer, side)| SIGNS[side] * offer.costs[side]).sum();
        Effect { brand, reach: outcome.reach, grp: outcome.grp, spend }
    };
    Listed {
        origin: trade.origin,
        swaps: offers.iter().map(Offer::swap).collect(),
        effects: brands_of(offers).into_iter().map(effect).collect(),
    }
}
