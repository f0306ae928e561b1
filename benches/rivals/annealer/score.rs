//! Summed reach, less penalties for budgets and goals, kept up spot by spot.

use crate::campaign::{Campaign, Spot};

/// The share by which a price follows its bound's excess in one round.
const PRICE_STEP: f64 = 0.05;
/// The rise in a penalty's slope, in points of reach, for each percent of excess.
const STIFFNESS: f64 = 0.004;
/// Bounds are aimed at with this share to spare, since amounts hover around what is aimed at.
const MARGIN: f64 = 1e-3;

/// An amount that must be at least, or at most, a bound, under an augmented Lagrangian penalty.
struct Bound {
    /// By how many percent the amount is on the wrong side.
    excess: f64,
    percent_per_unit: f64,
    price: f64,
}

impl Bound {
    fn at_most(most: f64) -> Self {
        Self { excess: -100.0, percent_per_unit: 100.0 / most.max(1e-9), price: 0.0 }
    }

    fn at_least(least: f64) -> Self {
        if least > 0.0 {
            Self { excess: 100.0, percent_per_unit: -100.0 / least, price: 0.0 }
        } else {
            Self { excess: -100.0, percent_per_unit: 0.0, price: 0.0 }
        }
    }

    /// The slope of the penalty, which is quadratic from where this turns positive.
    fn slope(&self, stiffness: f64) -> f64 {
        (self.price + stiffness * (self.excess + 100.0 * MARGIN)).max(0.0)
    }

    /// Returns the rise in the penalty.
    fn shift(&mut self, by: f64, stiffness: f64) -> f64 {
        let before = self.slope(stiffness);
        self.excess += by * self.percent_per_unit;
        (self.slope(stiffness).powi(2) - before.powi(2)) / (2.0 * stiffness)
    }
}

pub struct Score<'a> {
    campaign: &'a Campaign,
    /// By brand and member of its target.
    contacts: Vec<Vec<u16>>,
    /// By target and break.
    ratings: Vec<Vec<f64>>,
    pub summed_reach: f64,
    /// By brand: `min_reach` and `min_grp`.
    goals: Vec<[Bound; 2]>,
    /// By commercial: its budget and its least spend.
    money: Vec<[Bound; 2]>,
    stiffness: f64,
}

impl<'a> Score<'a> {
    pub fn empty(campaign: &'a Campaign) -> Self {
        let Campaign { brands, commercials, targets, .. } = campaign;
        let goals = brands.iter().map(|b| [b.min_reach, b.min_grp].map(Bound::at_least));
        let money =
            commercials.iter().map(|c| [Bound::at_most(c.budget), Bound::at_least(c.least_spend)]);
        let ratings = targets.iter().map(|target| {
            let points = |&member: &u32| f64::from(target.points[member as usize]);
            target.viewers.iter().map(|own| own.iter().map(points).sum()).collect()
        });
        Self {
            campaign,
            contacts: brands.iter().map(|b| vec![0; targets[b.target].points.len()]).collect(),
            ratings: ratings.collect(),
            summed_reach: 0.0,
            goals: goals.collect(),
            money: money.collect(),
            stiffness: STIFFNESS,
        }
    }

    pub fn is_feasible(&self) -> bool {
        self.goals.iter().chain(&self.money).flatten().all(|bound| bound.excess <= 0.0)
    }

    /// Counts a spot in (`SIGN` 1) or out (-1), and returns the change in the score.
    pub fn count<const SIGN: i16>(&mut self, spot: Spot) -> f64 {
        let index = self.campaign.commercials[spot.commercial].brand;
        let brand = &self.campaign.brands[index];
        let (target, contacts) = (&self.campaign.targets[brand.target], &mut self.contacts[index]);
        let deciding = brand.frequency - u16::from(SIGN > 0);
        let mut points = 0.0;
        for &member in &target.viewers[spot.at] {
            let seen = &mut contacts[member as usize];
            // A branch here would be mispredicted half the time.
            let mask = u32::from(*seen == deciding).wrapping_neg();
            points += f64::from(f32::from_bits(target.points[member as usize].to_bits() & mask));
            *seen = seen.wrapping_add_signed(SIGN);
        }
        let sign = f64::from(SIGN);
        let (cost, rating) = (self.campaign.cost(spot), self.ratings[brand.target][spot.at]);
        let ([reach, grp], [budget, spend]) =
            (&mut self.goals[index], &mut self.money[spot.commercial]);
        let penalty: f64 = [(reach, points), (grp, rating), (budget, cost), (spend, cost)]
            .map(|(bound, by)| bound.shift(sign * by, self.stiffness))
            .iter()
            .sum();
        self.summed_reach += sign * points;
        sign * points - penalty
    }

    /// Moves each price towards its penalty's slope. `hardening` multiplies the first stiffness.
    pub fn adapt(&mut self, hardening: f64) {
        for bound in self.goals.iter_mut().chain(&mut self.money).flatten() {
            bound.price += PRICE_STEP * (bound.slope(self.stiffness) - bound.price);
        }
        self.stiffness = STIFFNESS * hardening;
    }
}
