//! Makes the trades as small as they can be, since a station may refuse any one spot.

use super::Origin;
use super::list::{List, Offers, Trade};
use super::tally::{ROUNDING, harmless_sum};
use crate::bits::ones;

/// Splits each new trade that is really two, and drops the spots that it does not need.
pub fn split_trades(list: &mut List) {
    let mut place = 0;
    while let Some(trade) = list.trades().get(place).cloned() {
        let is_late = list.market.brief.monitor.is_overdue();
        let is_split = trade.origin == Origin::New && !is_late && split(list, place, &trade.offers);
        place += usize::from(!is_split);
    }
}

fn split(list: &mut List, place: usize, offers: &Offers) -> bool {
    let part = |mask: u64| -> Offers { ones(mask).map(|at| offers[at]).collect() };
    let (all, gain) = ((1 << offers.len()) - 1, list.gain());
    (1..all).any(|mask| {
        if !stands_alone(list, &part(mask)) {
            return false;
        }
        let before = list.trades().to_vec();
        let is_split = list.remove(vec![place]).len() == 1
            && list.offer(Trade::new(part(mask)))
            && (list.offer(Trade::new(part(all ^ mask))) || list.gain() >= gain - ROUNDING);
        if !is_split {
            list.restore(before);
        }
        is_split
    })
}

/// A quick first test, which leaves the other trades aside.
fn stands_alone(list: &List, offers: &Offers) -> bool {
    let market = list.market;
    market.fits(offers, &market.room)
        && harmless_sum(&list.held, offers, market.brief.weights).is_some()
}
