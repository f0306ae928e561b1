//! What each break is worth to each brand, kept up to date as trades are made.

use super::market::{Offer, SIGNS, brands_of};
use super::tally::{Tally, parts};
use crate::problem::{Grouped, Problem, for_each_brand};

pub struct Margins<'a> {
    problem: &'a Problem,
    /// By brand.
    tallies: Vec<Tally<'a>>,
    /// Brands by breaks: the points that giving up a spot would lose, and that a new one would add.
    stakes: Vec<Vec<[f32; 2]>>,
    /// By person: the breaks seen.
    seen: Grouped<u32>,
}

impl<'a> Margins<'a> {
    pub fn new(problem: &'a Problem, mut tallies: Vec<Tally<'a>>) -> Self {
        let audience = &problem.audience;
        let exposures = (0..audience.breaks())
            .flat_map(|at| audience.viewers(at).iter().map(move |&p| (p as usize, at as u32)));
        let seen = Grouped::new(audience.people(), exposures);
        let stakes = for_each_brand(&mut tallies, |_, tally| {
            let mut stakes = vec![[0.0; 2]; audience.breaks()];
            for (person, weight) in (0..).zip(audience.weights()) {
                let points = weight * tally.points_per_weight();
                stake(&mut stakes, seen.get(person as usize), tally.lacking(person), points);
            }
            stakes
        });
        Self { problem, tallies, stakes, seen }
    }

    pub fn tallies(&self) -> &[Tally<'a>] {
        &self.tallies
    }

    pub fn tally(&self, brand: usize) -> &Tally<'a> {
        &self.tallies[brand]
    }

    /// The points of reach that one side of an offer loses or wins.
    #[inline]
    pub fn stake(&self, offer: &Offer, side: usize) -> f32 {
        self.stakes[usize::from(offer.brands[side])][offer.at as usize][side]
    }

    /// What one side of an offer gains by it alone.
    #[inline]
    pub fn gain(&self, offer: &Offer, side: usize) -> f64 {
        let brand = usize::from(offer.brands[side]);
        let reach = self.stake(offer, side).into();
        SIGNS[side] * self.problem.objective(brand, reach, offer.ratings[side])
    }

    pub fn weighted_gain(&self, offer: &Offer, weights: &[f64]) -> f64 {
        (0..2).map(|side| weights[usize::from(offer.brands[side])] * self.gain(offer, side)).sum()
    }

    /// Makes a trade if `sign` is 1, and takes it back if it is -1. Returns the weighted gain.
    pub fn make(&mut self, offers: &[Offer], sign: i16, weights: &[f64]) -> f64 {
        let (problem, seen, brands) = (self.problem, &self.seen, brands_of(offers));
        let all = self.tallies.iter_mut().zip(&mut self.stakes).enumerate();
        let mut touched: Vec<_> = all.filter(|(brand, _)| brands.contains(brand)).collect();
        let gains = for_each_brand(&mut touched, |_, (brand, (tally, stakes))| {
            let (scale, mut reach) = (tally.points_per_weight(), 0.0);
            tally.make(offers, sign, |person, before, after| {
                if before.min(after) <= 1 && before.max(after) >= 0 {
                    let points = scale * problem.audience.weights()[person as usize];
                    reach += points * f64::from(i8::from(after <= 0) - i8::from(before <= 0));
                    stake(stakes, seen.get(person as usize), before, -points);
                    stake(stakes, seen.get(person as usize), after, points);
                }
            });
            let grp: f64 =
                parts(offers, *brand).map(|(o, side)| SIGNS[side] * o.ratings[side]).sum();
            weights[*brand] * problem.objective(*brand, reach, f64::from(sign) * grp)
        });
        gains.iter().sum()
    }
}

/// Somebody who lacks no contact is at stake in a loss, and who lacks one in a gain.
#[inline]
fn stake(stakes: &mut [[f32; 2]], seen: &[u32], lacking: i16, points: f64) {
    if let side @ (0 | 1) = lacking as usize {
        seen.iter().for_each(|&at| stakes[at as usize][side] += points as f32);
    }
}
