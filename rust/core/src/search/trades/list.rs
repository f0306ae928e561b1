//! The trades so far, in an order in which each keeps its promises.

use smallvec::SmallVec;

use super::clashes::Clash;
use super::margins::Margins;
use super::market::{Market, Offer, brands_of};
use super::tally::{ROUNDING, Tally, harmless_sum};
use super::{MOST_SPOTS_IN_A_TRADE, Origin, Swap};
use crate::problem::for_each_brand;

pub type Offers = SmallVec<[Offer; MOST_SPOTS_IN_A_TRADE]>;

#[derive(Clone, Debug)]
pub struct Trade {
    pub offers: Offers,
    pub origin: Origin,
    /// The weighted gain on the search's sample when it joined the list.
    pub gain: f64,
}

pub struct List<'m> {
    pub market: &'m Market<'m>,
    trades: Vec<Trade>,
    /// By total: the room downwards and upwards that the trades leave.
    room: Vec<[f64; 2]>,
    /// By spot.
    is_taken: Vec<bool>,
    /// By brand: the offers that bring it or a competitor a spot.
    coming: Vec<Vec<Offer>>,
    /// The search's sample, with every trade made.
    pub margins: Margins<'m>,
    /// The reported sample, by brand: as held, with the needed trades, and with every trade made.
    /// The last is empty if the search has that sample too.
    pub held: Vec<Tally<'m>>,
    mended: Vec<Tally<'m>>,
    reported: Vec<Tally<'m>>,
    /// The weighted gain of all trades on the search's sample.
    gain: f64,
}

impl Trade {
    pub fn new(offers: Offers) -> Self {
        Self { offers, origin: Origin::New, gain: 0.0 }
    }

    /// `None` if a brand has no commercial for its spot.
    pub fn of(market: &Market, origin: Origin, swaps: &[Swap]) -> Option<Self> {
        let offers = swaps.iter().map(|&swap| market.offer(swap)).collect::<Option<_>>()?;
        Some(Self { origin, ..Self::new(offers) })
    }

    pub fn is_needed(&self) -> bool {
        matches!(self.origin, Origin::Mends(_))
    }

    pub fn involves(&self, brand: usize) -> bool {
        self.offers.iter().any(|offer| offer.brands.contains(&(brand as u16)))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.offers.iter().map(Offer::swap).eq(other.offers.iter().map(Offer::swap))
    }
}

impl<'m> List<'m> {
    pub fn new(market: &'m Market<'m>) -> Self {
        let (problem, scoring) = (market.brief.problem, market.brief.scoring);
        let held = Tally::of_all(scoring, &market.held);
        let (searched, reported) = match problem.has_audience_of(scoring) {
            true => (held.clone(), Vec::new()),
            false => (Tally::of_all(problem, &market.held), held.clone()),
        };
        Self {
            trades: Vec::new(),
            room: market.room.clone(),
            is_taken: vec![false; market.held.len()],
            coming: vec![Vec::new(); scoring.brands.len()],
            margins: Margins::new(problem, searched),
            mended: Vec::new(),
            gain: 0.0,
            market,
            held,
            reported,
        }
    }

    /// For trades that are excused from the promises.
    pub fn begin_with(&mut self, needed: impl Iterator<Item = Trade>) {
        needed.for_each(|trade| self.push(trade));
        if !self.trades.is_empty() {
            self.mended = self.reported().to_vec();
        }
    }

    pub fn trades(&self) -> &[Trade] {
        &self.trades
    }

    pub fn spots(&self) -> usize {
        self.trades.iter().map(|trade| trade.offers.len()).sum()
    }

    pub fn gain(&self) -> f64 {
        self.gain
    }

    /// By total.
    pub fn room(&self) -> &[[f64; 2]] {
        &self.room
    }

    #[inline]
    pub fn is_taken(&self, spot: u32) -> bool {
        self.is_taken[spot as usize]
    }

    pub fn clash(&self, offers: &[Offer]) -> Option<Clash> {
        match self.market.clash(offers, |offer| &self.coming[usize::from(offer.brands[1])]) {
            Some(Clash::With(spot)) if self.is_taken(spot) => Some(Clash::Hopeless),
            clash => clash,
        }
    }

    fn reported(&self) -> &[Tally<'m>] {
        if self.reported.is_empty() { self.margins.tallies() } else { &self.reported }
    }

    /// Whether the offers keep every promise as the next trade.
    pub fn holds(&self, offers: &[Offer]) -> bool {
        let group = |offer: &Offer| self.market.brief.groups[offer.spot as usize];
        let is_open =
            |offer: &Offer| !self.is_taken(offer.spot) && group(offer) == group(&offers[0]);
        let gains_on = |tallies: &[Tally]| {
            harmless_sum(tallies, offers, self.market.brief.weights).is_some_and(|g| g > ROUNDING)
        };
        offers.iter().all(is_open)
            && self.market.fits(offers, &self.room)
            && self.clash(offers).is_none()
            && [self.reported(), &self.held, &self.mended]
                .into_iter()
                .all(|each| each.is_empty() || gains_on(each))
    }

    /// Adds the trade at the end, if it holds there.
    pub fn offer(&mut self, trade: Trade) -> bool {
        let holds = self.holds(&trade.offers);
        if holds {
            self.push(trade);
        }
        holds
    }

    fn push(&mut self, mut trade: Trade) {
        trade.gain = self.count(&trade.offers, 1);
        self.trades.push(trade);
    }

    /// Takes out the trades at `places`, and any later one that needed them. Returns them all.
    pub fn remove(&mut self, mut places: Vec<usize>) -> Vec<Trade> {
        let (mut removed, mut brands) = (Vec::new(), Vec::new());
        places.sort_unstable();
        places.dedup();
        while let Some(place) = places.pop() {
            let trade = self.trades.remove(place);
            self.count(&trade.offers, -1);
            brands.extend(brands_of(&trade.offers));
            removed.push(trade);
            if places.is_empty() {
                let order: Vec<&Trade> = self.trades.iter().collect();
                places.extend(self.first_harmful(&order, &brands));
            }
        }
        removed
    }

    /// The place of the first trade that harms one of `brands`, if they are made in this order.
    pub fn first_harmful(&self, order: &[&Trade], brands: &[usize]) -> Option<usize> {
        let mut brands = brands.to_vec();
        brands.sort_unstable();
        brands.dedup();
        let by_brand = for_each_brand(&mut brands, |_, &mut brand| {
            let own = || order.iter().enumerate().filter(|(_, trade)| trade.involves(brand));
            let gains = self.held[brand].harmless_gains(own().map(|(_, t)| &t.offers[..]));
            let mut outcomes = own().zip(gains);
            outcomes.find(|((_, t), gain)| gain.is_none() && !t.is_needed()).map(|((at, _), _)| at)
        });
        by_brand.into_iter().flatten().min()
    }

    /// Becomes what it was when it had these trades.
    pub fn restore(&mut self, trades: Vec<Trade>) {
        let present = std::mem::take(&mut self.trades);
        for (some, others, sign) in [(&present, &trades, -1), (&trades, &present, 1)] {
            for trade in some.iter().filter(|trade| !others.iter().any(|other| other.is(trade))) {
                self.count(&trade.offers, sign);
            }
        }
        self.trades = trades;
    }

    /// Makes a trade if `sign` is 1, and takes it back if it is -1. Returns what that gains.
    fn count(&mut self, offers: &[Offer], sign: i16) -> f64 {
        let brief = self.market.brief;
        for (total, shift) in self.market.shifts(offers) {
            self.room[total][usize::from(shift > 0.0)] -= f64::from(sign) * shift.abs();
        }
        for offer in offers {
            self.is_taken[offer.spot as usize] = sign > 0;
            let taker = usize::from(offer.brands[1]);
            for (brand, coming) in self.coming.iter_mut().enumerate() {
                if brand == taker || brief.scoring.brands[taker].competes_with(brand) {
                    coming.retain(|other| other.spot != offer.spot);
                    coming.extend((sign > 0).then_some(offer));
                }
            }
        }
        self.reported.iter_mut().for_each(|tally| tally.make(offers, sign, |_, _, _| {}));
        let gain = self.margins.make(offers, sign, brief.weights);
        self.gain += gain;
        gain
    }
}
