//! A ranked list of trades, any choice of which keeps the rules and the money. See `docs/search.md`.
//!
//! A trade gives up to six booked spots to other brands. The list is valid at every moment: a
//! large neighbourhood search takes a few trades out of it, and a beam search finds others.
//!
//! - `market`: the booked spots, what handing one over does to each total, and the room for it
//! - `neighbours`, `clashes`: the rules that keep spots apart
//! - `tally`, `margins`: what a trade, and a single spot, do to reach
//! - `list`: the trades so far, and the one test of whether another keeps the promises
//! - `shortlist`, `prices`, `beam`: finding one trade
//! - `improve`: finding the list
//! - `split`: making its trades small
//! - `mend`: trades of which a station made only a part
//! - `rank`: the order, and the figures

mod beam;
mod clashes;
mod improve;
mod list;
mod margins;
mod market;
mod mend;
mod neighbours;
mod params;
mod prices;
mod rank;
mod shortlist;
mod split;
mod tally;

pub use params::Params;
pub use rank::{Effect, Listed};

use super::Monitor;
use crate::problem::Problem;
use list::{List, Trade};
use market::Market;

/// More would be too much to ask of a station in one go.
pub const MOST_SPOTS_IN_A_TRADE: usize = 6;

/// A booked spot, by its place in the baseline, and the brand that is to have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Swap {
    pub spot: usize,
    pub brand: usize,
}

/// A trade of which only a part was accepted.
#[derive(Clone, Debug, Default)]
pub struct HalfMade {
    pub made: Vec<Swap>,
    /// Still unanswered.
    pub open: Vec<Swap>,
}

#[derive(Clone, Debug, Default)]
pub struct Replies {
    /// Of the trades that were accepted whole.
    pub made: Vec<Swap>,
    pub half_made: Vec<HalfMade>,
    /// Unanswered trades. Where two exclude each other, the earlier stays.
    pub open: Vec<Vec<Swap>>,
    /// Spots that stay as they now are.
    pub frozen: Vec<usize>,
    pub vetoed: Vec<Swap>,
}

impl Replies {
    fn accepted(&self) -> impl Iterator<Item = Swap> {
        self.made.iter().chain(self.half_made.iter().flat_map(|half| &half.made)).copied()
    }
}

/// The two problems differ only in their audience, and have a baseline.
pub struct Brief<'a> {
    /// Chooses the trades.
    pub problem: &'a Problem,
    /// Gives every figure, and may rule a trade out.
    pub scoring: &'a Problem,
    /// By brand.
    pub weights: &'a [f64],
    pub tolerance: f64,
    pub max_spots: usize,
    /// By booked spot. The spots of a trade are of one group.
    pub groups: &'a [u32],
    pub replies: &'a Replies,
    pub seed: u64,
    pub monitor: &'a Monitor,
    pub params: Params,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    New,
    /// Its place in [`Replies::open`].
    Open(usize),
    /// Its place in [`Replies::half_made`].
    Mends(usize),
}

/// Best first, after those that mend. Runs on the current rayon pool.
pub fn propose(brief: &Brief) -> Vec<Listed> {
    let mends = mend::mends(brief);
    let made: Vec<Swap> = brief.replies.accepted().collect();
    let market = Market::new(brief, &made);
    let mut list = List::new(&market);
    list.begin_with(mends.iter().filter_map(|(origin, swaps)| Trade::of(&market, *origin, swaps)));
    carry_over(&mut list);
    improve::improve(&mut list);
    split::split_trades(&mut list);
    rank::ranked(&list)
}

/// Lists the open trades that still hold. One may hold only after another that comes later.
fn carry_over(list: &mut List) {
    let (market, brief) = (list.market, list.market.brief);
    let is_asked =
        |(_, swaps): &(usize, &Vec<Swap>)| swaps.iter().all(|&swap| market.may_ask(swap));
    let open = brief.replies.open.iter().enumerate().filter(is_asked);
    let mut waiting: Vec<Trade> =
        open.filter_map(|(place, swaps)| Trade::of(market, Origin::Open(place), swaps)).collect();
    loop {
        let before = waiting.len();
        waiting.retain(|trade| {
            list.spots() + trade.offers.len() > brief.max_spots || !list.offer(trade.clone())
        });
        if waiting.len() == before {
            return;
        }
    }
}
