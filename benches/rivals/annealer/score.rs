//! Summed reach, less a penalty for each budget overspent and each goal missed, kept up spot by spot.

use crate::campaign::{Campaign, Spot};

/// A penalty's weight grows by this factor while its bound is broken, and shrinks while it holds.
const WEIGHT_STEP: f64 = 1.02;
/// Keeps a weight within reach of where it is needed, as a factor either side of its first value.
const WEIGHT_RANGE: f64 = 1000.0;
/// Goals are aimed at with this much to spare, in points, since sums here are rounded.
const MARGIN: f64 = 1e-3;

/// An amount that should lie between two bounds.
struct Bounded {
    amount: f64,
    least: f64,
    most: f64,
    weight: f64,
    first_weight: f64,
}

impl Bounded {
    fn new(least: f64, most: f64, weight: f64) -> Self {
        Self { amount: 0.0, least, most, weight, first_weight: weight }
    }

    fn goal(least: f64, weight: f64) -> Self {
        Self::new(if least > 0.0 { least + MARGIN } else { f64::MIN }, f64::MAX, weight)
    }

    fn excess(&self) -> f64 {
        (self.least - self.amount).max(self.amount - self.most).max(0.0)
    }

    /// Returns the rise in the penalty.
    fn shift(&mut self, by: f64) -> f64 {
        let before = self.excess();
        self.amount += by;
        self.weight * (self.excess() - before)
    }
}

pub struct Score<'a> {
    campaign: &'a Campaign,
    /// By brand and member of its target.
    contacts: Vec<Vec<u16>>,
    /// By target and break.
    ratings: Vec<Vec<f64>>,
    reach: Vec<Bounded>,
    grp: Vec<Bounded>,
    /// By commercial.
    spend: Vec<Bounded>,
}

impl<'a> Score<'a> {
    pub fn empty(campaign: &'a Campaign) -> Self {
        let Campaign { brands, commercials, targets, .. } = campaign;
        // At first, overspending by 1% costs a tenth of a point of reach.
        let spend = commercials.iter().map(|film| {
            Bounded::new(film.least_spend - 1e-7, film.budget + 1e-7, 10.0 / film.budget.max(1.0))
        });
        let ratings = targets.iter().map(|target| {
            let points = |&member: &u32| f64::from(target.points[member as usize]);
            target.viewers.iter().map(|own| own.iter().map(points).sum()).collect()
        });
        Self {
            campaign,
            contacts: brands.iter().map(|b| vec![0; targets[b.target].points.len()]).collect(),
            ratings: ratings.collect(),
            reach: brands.iter().map(|brand| Bounded::goal(brand.min_reach, 1.0)).collect(),
            grp: brands.iter().map(|brand| Bounded::goal(brand.min_grp, 0.1)).collect(),
            spend: spend.collect(),
        }
    }

    pub fn summed_reach(&self) -> f64 {
        self.reach.iter().map(|reach| reach.amount).sum()
    }

    pub fn is_feasible(&self) -> bool {
        self.spend.iter().chain(&self.reach).chain(&self.grp).all(|each| each.excess() == 0.0)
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
        sign * points
            - self.reach[index].shift(sign * points)
            - self.grp[index].shift(sign * self.ratings[brand.target][spot.at])
            - self.spend[spot.commercial].shift(sign * self.campaign.cost(spot))
    }

    pub fn adapt_weights(&mut self, may_shrink: bool) {
        for each in self.spend.iter_mut().chain(&mut self.reach).chain(&mut self.grp) {
            if each.excess() > 0.0 {
                each.weight = (each.weight * WEIGHT_STEP).min(each.first_weight * WEIGHT_RANGE);
            } else if may_shrink {
                each.weight = (each.weight / WEIGHT_STEP).max(each.first_weight / WEIGHT_RANGE);
            }
        }
    }
}
