//! Mends each trade of which only a part was accepted.
//!
//! The accepted part is the seed of a new trade, which must keep the promises as a whole.

use super::beam::Beam;
use super::list::{List, Trade};
use super::market::{Market, Offer};
use super::shortlist::Shortlist;
use super::{Brief, HalfMade, MOST_SPOTS_IN_A_TRADE, Origin, Swap};
use crate::random::stream;

/// For each, the fewest swaps that complete it, or else the way back. One that holds as it is, or
/// that cannot be taken back, has none.
pub fn mends(brief: &Brief) -> Vec<(Origin, Vec<Swap>)> {
    let replies = brief.replies;
    if replies.half_made.is_empty() {
        return Vec::new();
    }
    let mut market = Market::new(brief, &replies.made);
    let is_asked = |swap: &&Swap| market.may_ask(**swap);
    let still_open = |half: &HalfMade| half.open.iter().filter(is_asked).copied().collect();
    let open: Vec<Vec<Swap>> = replies.half_made.iter().map(still_open).collect();
    market.reserve(replies.open.iter().flatten().map(|swap| swap.spot));
    let mut list = List::new(&market);
    let shortlist = Shortlist::new(&list);
    let mend = |(place, (half, open)): (usize, (&HalfMade, Vec<Swap>))| {
        let seeds = [[&half.made[..], &open].concat(), half.made.clone()];
        let completed = seeds.iter().find_map(|seed| complete(&list, &shortlist, seed, half));
        let swaps: Vec<Swap> = match completed {
            Some(trade) => {
                let further = trade.offers[half.made.len()..].iter().map(Offer::swap).collect();
                list.offer(trade);
                further
            }
            None => way_back(&market, half),
        };
        (!swaps.is_empty()).then_some((Origin::Mends(place), swaps))
    };
    replies.half_made.iter().zip(open).enumerate().filter_map(mend).collect()
}

fn complete(list: &List, shortlist: &Shortlist, seed: &[Swap], half: &HalfMade) -> Option<Trade> {
    let (brief, seed) = (list.market.brief, Trade::of(list.market, Origin::New, seed)?.offers);
    (seed.len()..=half.made.len() + MOST_SPOTS_IN_A_TRADE).find_map(|most| {
        let search = |index: usize| {
            let (price, random) = (brief.params.room_price.start, stream(brief.seed, index as u64));
            Beam::new(list, shortlist, price, random).complete(&seed, most, |found| found.value)
        };
        let found = (0..brief.params.beams).filter_map(search);
        Some(Trade::new(found.max_by(|a, b| a.value.total_cmp(&b.value))?.offers))
    })
}

fn way_back(market: &Market, half: &HalfMade) -> Vec<Swap> {
    let (problem, replies) = (market.brief.scoring, market.brief.replies);
    let back = |&Swap { spot, .. }: &Swap| {
        let (held, back) =
            (market.held[spot], Swap { spot, brand: market.held[spot].brand.into() });
        let is_barred = replies.frozen.contains(&spot) || replies.vetoed.contains(&back);
        (problem.breaks[held.at as usize].open && !is_barred).then_some(back)
    };
    half.made.iter().filter_map(back).collect()
}
