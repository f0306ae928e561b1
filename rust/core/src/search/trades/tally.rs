//! Who has seen each brand how often, and from that what a trade does to a brand.

use std::cell::RefCell;

use super::market::{Offer, SIGNS, brands_of};
use crate::problem::{Maximize, Problem, Spot, for_each_brand};

/// Points by which sums of weights and of ratings differ through rounding alone.
pub const ROUNDING: f64 = 1e-9;

/// What a trade does to one brand, in points.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    pub reach: f64,
    pub grp: f64,
}

/// One brand's contacts on one sample.
#[derive(Clone)]
pub struct Tally<'a> {
    problem: &'a Problem,
    brand: usize,
    /// By person: the frequency less the contacts. Outsiders start far past it.
    lacking: Vec<i16>,
}

impl<'a> Tally<'a> {
    /// By brand.
    pub fn of_all(problem: &'a Problem, spots: &[Spot]) -> Vec<Self> {
        const OUTSIDER: i16 = -1_000;
        let mut breaks = vec![Vec::new(); problem.brands.len()];
        spots.iter().for_each(|spot| breaks[usize::from(spot.brand)].push(spot.at));
        for_each_brand(&mut breaks, |brand, breaks| {
            let frequency = problem.brands[brand].frequency as i16;
            let members = problem.target(brand).members.iter();
            let lacking = members.map(|&is_in| if is_in { frequency } else { OUTSIDER }).collect();
            let mut tally = Self { problem, brand, lacking };
            breaks.iter().for_each(|&at| tally.count(at, 1, |_, _, _| {}));
            tally
        })
    }

    pub fn lacking(&self, person: u32) -> i16 {
        self.lacking[person as usize]
    }

    /// A person's weight, in points of the brand's reach.
    pub fn points_per_weight(&self) -> f64 {
        self.problem.target(self.brand).percent(1.0)
    }

    /// Adds `contacts` for each viewer of a break, and tells what each lacked before and after.
    #[inline]
    pub fn count(&mut self, at: u32, contacts: i16, mut tell: impl FnMut(u32, i16, i16)) {
        for &person in self.problem.audience.viewers(at as usize) {
            let lacking = &mut self.lacking[person as usize];
            let before = std::mem::replace(lacking, lacking.wrapping_sub(contacts));
            tell(person, before, *lacking);
        }
    }

    /// Makes the brand's part of a trade if `sign` is 1, and takes it back if it is -1.
    pub fn make(&mut self, offers: &[Offer], sign: i16, mut tell: impl FnMut(u32, i16, i16)) {
        for (offer, side) in parts(offers, self.brand) {
            self.count(offer.at, sign * SIGNS[side] as i16, &mut tell);
        }
    }

    pub fn outcome(&self, offers: &[Offer]) -> Outcome {
        thread_local! {
            /// By person: the contacts that the trade has added so far. All are 0 between calls.
            static ADDED: RefCell<Vec<i16>> = const { RefCell::new(Vec::new()) };
        }
        let (audience, weights) = (&self.problem.audience, self.problem.audience.weights());
        let (mut crossing, mut grp) = (0.0, 0.0);
        ADDED.with_borrow_mut(|added| {
            added.resize(added.len().max(weights.len()), 0);
            for (offer, side) in parts(offers, self.brand) {
                // A new contact counts for those who lack one, and a lost one for those who lack none.
                let (step, mut weight) = (SIGNS[side] as i16, 0.0);
                for person in audience.viewers(offer.at as usize).iter().map(|&p| p as usize) {
                    let is_crossing =
                        self.lacking[person].wrapping_sub(added[person]) == side as i16;
                    weight += weights[person] * f64::from(u8::from(is_crossing));
                    added[person] += step;
                }
                crossing += SIGNS[side] * weight;
                grp += SIGNS[side] * offer.ratings[side];
            }
            for (offer, _) in parts(offers, self.brand) {
                audience.viewers(offer.at as usize).iter().for_each(|&p| added[p as usize] = 0);
            }
        });
        Outcome { reach: crossing * self.points_per_weight(), grp }
    }

    /// What the brand gains in that which it maximises.
    pub fn gain(&self, offers: &[Offer]) -> f64 {
        self.outcome(offers).gain(self.problem, self.brand)
    }

    /// The same, or `None` if the brand loses.
    pub fn harmless_gain(&self, offers: &[Offer]) -> Option<f64> {
        let (outcome, terms) = (self.outcome(offers), &self.problem.brands[self.brand]);
        let gain = outcome.gain(self.problem, self.brand);
        let needs_reach = terms.maximize == Maximize::Grp && terms.min_reach > 0.0;
        (gain >= -ROUNDING && !(needs_reach && outcome.reach < -ROUNDING)).then_some(gain)
    }

    /// The same for each of several trades that are made one after another.
    pub fn harmless_gains<'o>(
        &self,
        trades: impl Iterator<Item = &'o [Offer]>,
    ) -> Vec<Option<f64>> {
        let mut tally = self.clone();
        let in_turn = |offers| {
            let gain = tally.harmless_gain(offers);
            tally.make(offers, 1, |_, _, _| {});
            gain
        };
        trades.map(in_turn).collect()
    }
}

impl Outcome {
    pub fn gain(self, problem: &Problem, brand: usize) -> f64 {
        problem.objective(brand, self.reach, self.grp)
    }
}

/// What a trade gains its brands together, or `None` if one of them loses.
pub fn harmless_sum(tallies: &[Tally], offers: &[Offer], weights: &[f64]) -> Option<f64> {
    brands_of(offers).iter().map(|&b| Some(weights[b] * tallies[b].harmless_gain(offers)?)).sum()
}

/// The offers in which a brand gives or takes, each with its side.
#[inline]
pub fn parts(offers: &[Offer], brand: usize) -> impl Iterator<Item = (&Offer, usize)> {
    offers.iter().filter_map(move |offer| {
        Some((offer, offer.brands.iter().position(|&each| usize::from(each) == brand)?))
    })
}
