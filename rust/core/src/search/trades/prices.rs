//! Scores a draft of a trade, which may still be out of balance.
//!
//! Its value is its gain less a price for the room that it uses, or else the first trades would take
//! all the room. Its fault is a price for whatever breaks a promise.

use super::list::List;
use super::market::{Offer, Shift};
use super::shortlist::Shortlist;
use super::tally::ROUNDING;
use crate::problem::Measure;

/// Points. Margins are kept in single precision, so a smaller loss may be none.
const NO_LOSS: f64 = 1e-4;

#[derive(Clone, Copy, Default)]
pub struct Score {
    pub value: f64,
    pub fault: f64,
}

/// What moving one total costs. Each pair is downwards, then upwards.
#[derive(Clone, Copy)]
struct Tariff {
    room: [f64; 2],
    within: [f64; 2],
    beyond: f64,
}

pub struct Prices<'a, 'm> {
    list: &'a List<'m>,
    shortlist: &'a Shortlist,
    /// In typical spots' worth: for using all of a total's room, and for a typical spot beyond it.
    room_price: f64,
    fault_price: f64,
    /// For each of the main totals: its tariff, and its shift and score in the draft in focus.
    totals: Vec<(Tariff, f64, Score)>,
    /// By brand: its gain in that draft.
    gains: Vec<f64>,
}

impl<'a, 'm> Prices<'a, 'm> {
    pub fn new(
        list: &'a List<'m>,
        shortlist: &'a Shortlist,
        room_price: f64,
        fault_price: f64,
    ) -> Self {
        let gains = vec![0.0; list.market.brief.weights.len()];
        let mut prices =
            Self { list, shortlist, room_price, fault_price, totals: Vec::new(), gains };
        let totals =
            (0..list.market.main_totals()).map(|t| (prices.tariff(t), 0.0, Score::default()));
        prices.totals = totals.collect();
        prices
    }

    fn tariff(&self, total: usize) -> Tariff {
        let Shortlist { worth, cost, rating, .. } = *self.shortlist;
        let typical = match self.list.market.owner_of(total).1 {
            Measure::Spots => 1.0,
            Measure::Grp => rating,
            Measure::Spend => cost,
        };
        let room = self.list.room()[total].map(|room| room.max(0.0) + ROUNDING);
        let within = room.map(|room| self.room_price * worth / room);
        Tariff { room, within, beyond: self.fault_price * worth / typical }
    }

    #[inline]
    pub fn of_gain(&self, brand: usize, gain: f64) -> Score {
        let fault = positive(-gain - NO_LOSS) * self.fault_price;
        Score { value: self.list.market.brief.weights[brand] * gain, fault }
    }

    pub fn of_shift(&self, (total, shift): Shift) -> Score {
        self.totals.get(total).map_or_else(|| self.tariff(total), |known| known.0).score(shift)
    }

    /// Of a spot that is in the way, and has yet to be given away.
    #[inline]
    pub fn of_blocker(&self, blocker: Option<u32>) -> f64 {
        blocker.map_or(0.0, |_| self.fault_price * self.shortlist.worth)
    }

    /// Takes up a draft for [`Self::of_adding`] if `sign` is 1, and lets it go if it is 0.
    pub fn focus(&mut self, gains: &[(usize, f64)], shifts: &[Shift], sign: f64) {
        gains.iter().for_each(|&(brand, gain)| self.gains[brand] = sign * gain);
        for &(total, shift) in shifts {
            if let Some((tariff, known, score)) = self.totals.get_mut(total) {
                (*known, *score) = (sign * shift, tariff.score(sign * shift));
            }
        }
    }

    /// What an offer adds to the score of the draft in focus, by its margins and the main totals.
    #[inline]
    pub fn of_adding(&self, offer: &Offer) -> Score {
        let mut score = Score::default();
        for side in 0..2 {
            let brand = usize::from(offer.brands[side]);
            let (before, gain) = (self.gains[brand], self.list.margins.gain(offer, side));
            score = score + self.of_gain(brand, before + gain) - self.of_gain(brand, before);
            for (total, shift) in self.list.market.main_shifts(offer, side) {
                let (tariff, known, before) = &self.totals[total];
                score = score + (tariff.score(known + shift) - *before);
            }
        }
        score
    }
}

impl Tariff {
    #[inline]
    fn score(&self, shift: f64) -> Score {
        let side = usize::from(shift > 0.0);
        let used = if shift.abs() < self.room[side] { shift.abs() } else { self.room[side] };
        Score { value: -used * self.within[side], fault: (shift.abs() - used) * self.beyond }
    }
}

impl Score {
    #[inline]
    pub fn net(self) -> f64 {
        self.value - self.fault
    }

    /// Whether it keeps every promise, as far as the search's sample shows.
    #[inline]
    pub fn is_sound(self) -> bool {
        self.fault <= ROUNDING
    }
}

impl std::ops::Add for Score {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, fault: self.fault + other.fault }
    }
}

impl std::ops::Sub for Score {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, fault: self.fault - other.fault }
    }
}

#[inline]
fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}
