//! The offers that are most worth a look.

use std::collections::HashMap;

use rayon::prelude::*;

use super::Swap;
use super::clashes::Clash;
use super::list::List;
use super::market::Offer;

/// An offer, and any spot that a trade with it must give away too.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub offer: Offer,
    pub blocker: Option<u32>,
}

/// A group of spots, and the giver and the taker if they are fixed.
type Key = (u32, [Option<u16>; 2]);

pub struct Shortlist {
    /// The best candidates between two brands, from one brand, and to one brand.
    lists: HashMap<Key, Vec<Candidate>>,
    /// Those between two brands, all together.
    pub all: Vec<Candidate>,
    /// The means over the best candidates: what a spot costs, its rating, and the points at stake.
    pub cost: f64,
    pub rating: f64,
    pub worth: f64,
}

impl Shortlist {
    pub fn new(list: &List) -> Self {
        let (market, brief) = (list.market, list.market.brief);
        let (brands, params) = (brief.scoring.brands.len(), &brief.params);
        let holder = |&spot: &usize| (brief.groups[spot], market.held[spot].brand);
        let mut spots: Vec<usize> = (0..market.held.len()).collect();
        spots.retain(|&spot| market.is_free(spot) && !list.is_taken(spot as u32));
        let cost = |spot: usize| brief.scoring.cost_of_spot(market.held[spot]).to_bits();
        spots.sort_by_cached_key(|spot| (holder(spot), cost(*spot)));
        let holdings: Vec<&[usize]> = spots.chunk_by(|a, b| holder(a) == holder(b)).collect();
        let per_pair = params.most_offers / (holdings.len() * brands).max(1);
        let gain = |offer: &Offer| list.margins.weighted_gain(offer, brief.weights);

        let best_for = |(spots, brand): (&[usize], usize)| -> Vec<Candidate> {
            let swaps = spots.iter().map(|&spot| Swap { spot, brand });
            let offers = swaps.filter(|&swap| market.may_ask(swap)).filter_map(|s| market.offer(s));
            let candidate = |offer| match list.clash(&[offer]) {
                Some(Clash::Hopeless) => None,
                Some(Clash::With(spot)) => Some(Candidate { offer, blocker: Some(spot) }),
                None => Some(Candidate { offer, blocker: None }),
            };
            let best = best_at_each_cost(
                offers.collect(),
                per_pair.clamp(1, params.offers_per_pair),
                params.offers_per_band,
                gain,
            );
            best.into_iter().filter_map(candidate).collect()
        };
        let pairs = holdings.par_iter().flat_map_iter(|&s| (0..brands).map(move |b| (s, b)));
        let all: Vec<Candidate> = pairs.flat_map_iter(best_for).collect();

        let mut lists = HashMap::<Key, Vec<Candidate>>::new();
        let group = |each: &Candidate| brief.groups[each.offer.spot as usize];
        let mut sides = HashMap::<Key, Vec<&Candidate>>::new();
        for pair in all.chunk_by(|a, b| (group(a), a.offer.brands) == (group(b), b.offer.brands)) {
            let (group, [giver, taker]) = (group(&pair[0]), pair[0].offer.brands.map(Some));
            lists.insert((group, [giver, taker]), pair.to_vec());
            for brands in [[giver, None], [None, taker]] {
                sides.entry((group, brands)).or_default().extend(pair);
            }
        }
        for (key, all) in sides {
            let best = best_of(all.into_iter(), params.offers_per_pair, |each| gain(&each.offer));
            lists.insert(key, best.into_iter().copied().collect());
        }

        let best = best_of(all.iter(), brands * params.offers_per_pair, |each| gain(&each.offer));
        let mean = |of: &dyn Fn(&Offer) -> f64| {
            let sum: f64 = best.iter().map(|each| of(&each.offer)).sum();
            (sum / best.len().max(1) as f64).max(f64::EPSILON)
        };
        let at_stake = |offer: &Offer| list.margins.gain(offer, 1) - list.margins.gain(offer, 0);
        let (cost, rating) = (mean(&|offer| offer.costs[1]), mean(&|offer| offer.ratings[1]));
        Self { worth: mean(&at_stake) / 2.0, cost, rating, lists, all }
    }

    /// From the first of `brands` to the second. `None` is any brand.
    pub fn between(&self, group: u32, brands: [Option<u16>; 2]) -> &[Candidate] {
        self.lists.get(&(group, brands)).map_or(&[], Vec::as_slice)
    }
}

/// About `count` of the `offers`, which are in order of cost. A brand must give back as much money
/// as it takes, so the best of each band of costs is wanted, even if it loses.
fn best_at_each_cost(
    offers: Vec<Offer>,
    count: usize,
    per_band: usize,
    gain: impl Fn(&Offer) -> f64,
) -> Vec<Offer> {
    if offers.len() <= count {
        return offers;
    }
    let mut sizes = offers.iter().map(|offer| offer.costs[0] + f64::EPSILON);
    let (mut left, mut rest, mut best) = (sizes.clone().sum::<f64>(), &offers[..], Vec::new());
    // Bands of equal money, from the dearest down.
    for bands in (1..=count.div_ceil(per_band)).rev() {
        let (mut width, rest_after) = (0, left - left / bands as f64);
        while let Some(size) =
            (width < per_band || left > rest_after).then(|| sizes.next_back()).flatten()
        {
            (width, left) = (width + 1, left - size);
        }
        let band;
        (rest, band) = rest.split_at(rest.len() - width);
        best.extend(best_of(band.iter().copied(), per_band.min(count), &gain));
    }
    best
}

/// At most `count`, in no particular order.
fn best_of<T>(items: impl Iterator<Item = T>, count: usize, merit: impl Fn(&T) -> f64) -> Vec<T> {
    let mut rated: Vec<(f64, T)> = items.map(|item| (merit(&item), item)).collect();
    if rated.len() > count {
        rated.select_nth_unstable_by(count, |a, b| b.0.total_cmp(&a.0));
    }
    rated.into_iter().take(count).map(|(_, item)| item).collect()
}
