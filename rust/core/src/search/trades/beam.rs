//! Completes a few offers to a trade, by beam search.
//!
//! Each level adds one offer, for the brand that is furthest from its promises. Offers are sifted by
//! their margins, which ignore that the spots of a trade share viewers, and only the best drafts are
//! then counted exactly.

use rand::RngExt;
use smallvec::SmallVec;

use super::Swap;
use super::clashes::Clash;
use super::list::{List, Offers};
use super::market::{Offer, Shift, brands_of};
use super::prices::{Prices, Score};
use super::shortlist::{Candidate, Shortlist};
use super::tally::parts;
use crate::random::Random;
use crate::random::log_uniform;

/// A trade, and its gain less the price of the room that it uses.
pub struct Found {
    pub offers: Offers,
    pub value: f64,
}

struct Draft {
    offers: Offers,
    /// Each brand, and its gain.
    gains: SmallVec<[(usize, f64); 8]>,
    shifts: SmallVec<[Shift; 24]>,
    blocker: Option<u32>,
    score: Score,
}

/// A draft with one more offer, not yet counted exactly.
struct Sketch {
    score: f64,
    key: u64,
    draft: usize,
    offer: Offer,
}

pub struct Beam<'a, 'm> {
    list: &'a List<'m>,
    shortlist: &'a Shortlist,
    prices: Prices<'a, 'm>,
    random: Random,
}

impl<'a, 'm> Beam<'a, 'm> {
    /// Beams differ in the price of a fault, which each draws at random.
    pub fn new(
        list: &'a List<'m>,
        shortlist: &'a Shortlist,
        room_price: f64,
        mut random: Random,
    ) -> Self {
        let fault_price = log_uniform(&list.market.brief.params.fault_price, &mut random);
        Self {
            prices: Prices::new(list, shortlist, room_price, fault_price),
            list,
            shortlist,
            random,
        }
    }

    /// The trade of the most `merit` that it finds with all of `seed` and at most `most` spots.
    pub fn complete(
        &mut self,
        seed: &[Offer],
        most: usize,
        merit: impl Fn(&Found) -> f64,
    ) -> Option<Found> {
        let mut drafts = vec![self.draft(seed.into(), None)?];
        let mut best: Option<Found> = None;
        for size in seed.len()..=most {
            if size > seed.len() {
                drafts = self.extend(&drafts, size == most);
            }
            for draft in drafts.iter().filter(|draft| draft.score.is_sound()) {
                let found = Found { offers: draft.offers.clone(), value: draft.score.value };
                if best.as_ref().is_none_or(|best| merit(&found) > merit(best))
                    && draft.gains.iter().any(|&(_, gain)| gain > 0.0)
                    && self.list.holds(&found.offers)
                {
                    best = Some(found);
                }
            }
        }
        best
    }

    /// The next level, best first.
    fn extend(&mut self, drafts: &[Draft], is_last: bool) -> Vec<Draft> {
        let width = self.list.market.brief.params.beam_width;
        // Sound drafts compete apart, or the promising ones that are not would crowd them out.
        let mut tops = [Top::new(width), Top::new(if is_last { width } else { width.div_ceil(2) })];
        drafts.iter().enumerate().for_each(|(place, draft)| self.sketch(draft, place, &mut tops));
        let count_exactly = |sketch: &Sketch| {
            let parent = &drafts[sketch.draft];
            self.draft(parent.offers.iter().copied().chain([sketch.offer]).collect(), Some(parent))
        };
        let sketches = tops.iter().flat_map(|top| &top.sketches);
        let mut next: Vec<Draft> = sketches.filter_map(count_exactly).collect();
        next.sort_by(|a, b| b.score.net().total_cmp(&a.score.net()));
        next
    }

    /// `None` if no further offer could make it a trade. All but the last offer are the `parent`'s.
    fn draft(&self, offers: Offers, parent: Option<&Draft>) -> Option<Draft> {
        let (list, prices, last) = (self.list, &self.prices, offers.last()?);
        let blocker = match list.clash(&offers) {
            Some(Clash::Hopeless) => return None,
            Some(Clash::With(spot)) => Some(spot),
            None => None,
        };
        let gain_of = |brand: usize| {
            let known = parent.and_then(|parent| parent.gains.iter().find(|each| each.0 == brand));
            let mut own = parts(&offers, brand);
            match (known, own.next(), own.next()) {
                (Some(&known), ..) if !last.brands.contains(&(brand as u16)) => known,
                (_, Some((offer, side)), None) => (brand, list.margins.gain(offer, side)),
                _ => (brand, list.margins.tally(brand).gain(&offers)),
            }
        };
        let gains: SmallVec<_> = brands_of(&offers).into_iter().map(gain_of).collect();
        let shifts = list.market.shifts(&offers);
        let scores = gains.iter().map(|&(brand, gain)| prices.of_gain(brand, gain));
        let scores = scores.chain(shifts.iter().map(|&shift| prices.of_shift(shift)));
        let score =
            scores.fold(Score { value: 0.0, fault: prices.of_blocker(blocker) }, |a, b| a + b);
        Some(Draft { offers, gains, shifts, blocker, score })
    }

    /// Enters each extension of a draft for the best unsound, or sound, sketches.
    fn sketch(&mut self, draft: &Draft, place: usize, tops: &mut [Top; 2]) {
        let (brand, side) = self.furthest_out(draft);
        self.prices.focus(&draft.gains, &draft.shifts, 1.0);
        let (list, market, prices) = (self.list, self.list.market, &self.prices);
        let key = draft.offers.iter().fold(0, |key, offer| key ^ key_of(offer));
        let is_given = |spot: u32| draft.offers.iter().any(|each| each.spot == spot);
        let mut consider = |&Candidate { offer, blocker }: &Candidate| {
            let mut score = draft.score + prices.of_adding(&offer);
            score.fault += prices.of_blocker(blocker.filter(|&spot| !is_given(spot)))
                - prices.of_blocker(draft.blocker);
            let top = &mut tops[usize::from(score.is_sound())];
            if score.net() > top.bar && !list.is_taken(offer.spot) && !is_given(offer.spot) {
                top.enter(Sketch {
                    score: score.net(),
                    key: key ^ key_of(&offer),
                    draft: place,
                    offer,
                });
            }
        };
        if let Some(spot) = draft.blocker {
            let swaps = (0..list.held.len()).map(|brand| Swap { spot: spot as usize, brand });
            let offers = swaps.filter(|&swap| market.may_ask(swap)).filter_map(|s| market.offer(s));
            offers.for_each(|offer| consider(&Candidate { offer, blocker: None }));
        } else {
            let group = market.brief.groups[draft.offers[0].spot as usize];
            let others = draft.gains.iter().map(|&(other, _)| Some(other as u16));
            for other in others.chain((draft.gains.len() < list.held.len()).then_some(None)) {
                let mut brands = [other; 2];
                brands[side] = Some(brand as u16);
                let candidates = self.shortlist.between(group, brands);
                // Touching the margins first lets their cache misses overlap.
                let margins =
                    |each: &Candidate| [0, 1].map(|side| list.margins.stake(&each.offer, side));
                candidates.iter().for_each(|each| _ = std::hint::black_box(margins(each)));
                candidates.iter().for_each(&mut consider);
            }
        }
        self.prices.focus(&draft.gains, &draft.shifts, 0.0);
    }

    /// The brand that has the dearest fault, and the side that it must take to mend it. In a sound
    /// draft, any.
    fn furthest_out(&mut self, draft: &Draft) -> (usize, usize) {
        let (prices, market, random) = (&self.prices, self.list.market, &mut self.random);
        let any =
            (draft.gains[random.random_range(0..draft.gains.len())].0, random.random_range(0..2));
        let losses =
            draft.gains.iter().map(|&(brand, gain)| (prices.of_gain(brand, gain), (brand, 1)));
        let excesses = draft.shifts.iter().map(|&(total, shift)| {
            (prices.of_shift((total, shift)), (market.owner_of(total).0, usize::from(shift < 0.0)))
        });
        let faults = losses.chain(excesses).filter(|(score, _)| !score.is_sound());
        faults.max_by(|a, b| a.0.fault.total_cmp(&b.0.fault)).map_or(any, |(_, worst)| worst)
    }
}

/// The best few distinct sketches, best first.
struct Top {
    sketches: Vec<Sketch>,
    most: usize,
    /// The score to beat.
    bar: f64,
}

impl Top {
    fn new(most: usize) -> Self {
        Self { sketches: Vec::with_capacity(most + 1), most, bar: f64::NEG_INFINITY }
    }

    fn enter(&mut self, sketch: Sketch) {
        if self.sketches.iter().all(|known| known.key != sketch.key) {
            let place = self.sketches.partition_point(|known| known.score >= sketch.score);
            self.sketches.insert(place, sketch);
            self.sketches.truncate(self.most);
            self.bar = self.sketches.get(self.most - 1).map_or(self.bar, |last| last.score);
        }
    }
}

/// These are combined into the same key for the same offers, in any order.
fn key_of(offer: &Offer) -> u64 {
    let swap = u64::from(offer.spot) << 16 | u64::from(offer.brands[1]);
    (swap + 1)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
        .wrapping_mul(0xBF58_476D_1CE4_E5B9)
}
