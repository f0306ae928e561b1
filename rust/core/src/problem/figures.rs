//! Reach and GRP, counted from scratch.

use rayon::prelude::*;

use super::{POINTS, Problem, Spot};

/// One brand's, in percent of its target.
#[derive(Clone, Copy, Debug)]
pub struct Figures {
    pub reach: f64,
    /// The reach in the whole-number weights that a search counts with.
    pub rounded_reach: f64,
    pub grp: f64,
}

impl Problem {
    /// By brand.
    pub fn figures(&self, spots: &[Spot]) -> Vec<Figures> {
        for_each_brand(&mut self.breaks_by_brand(spots), |brand, own| self.figures_of(brand, own))
    }

    pub fn breaks_by_brand(&self, spots: &[Spot]) -> Vec<Vec<usize>> {
        let mut breaks = vec![Vec::new(); self.brands.len()];
        spots.iter().for_each(|spot| breaks[usize::from(spot.brand)].push(spot.at as usize));
        breaks
    }

    /// By person, with a spot in each of `breaks`.
    pub fn contacts(&self, breaks: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut contacts = vec![0; self.audience.people()];
        for at in breaks {
            self.audience.viewers(at).iter().for_each(|&person| contacts[person as usize] += 1);
        }
        contacts
    }

    /// Of a spot in each of `breaks`.
    pub fn figures_of(&self, brand: usize, breaks: &[usize]) -> Figures {
        let contacts = self.contacts(breaks.iter().copied());
        let units = self.reached(brand, &contacts).zip(self.audience.units());
        let units: u32 = units.map(|(is_reached, unit)| unit * u32::from(is_reached)).sum();
        Figures {
            reach: self.reach(brand, &contacts),
            rounded_reach: f64::from(units) * self.target(brand).points_per_unit,
            grp: breaks.iter().map(|&at| POINTS.snap(self.rating(brand, at))).sum(),
        }
    }

    /// The percentage of a brand's target whose `contacts` come up to its frequency.
    pub fn reach(&self, brand: usize, contacts: &[u32]) -> f64 {
        let people = self.reached(brand, contacts).zip(self.audience.weights());
        let weights = people.map(|(is_reached, weight)| weight * f64::from(u8::from(is_reached)));
        self.target(brand).percent(weights.sum())
    }

    fn reached(&self, brand: usize, contacts: &[u32]) -> impl Iterator<Item = bool> {
        let frequency = u32::from(self.brands[brand].frequency);
        let people = contacts.iter().zip(&self.target(brand).members);
        people.map(move |(&count, &is_member)| is_member & (count >= frequency))
    }
}

/// On all threads if called within a pool. It never starts rayon's global pool, which would hang
/// a forked child.
pub fn for_each_brand<T: Send, R: Send>(
    by_brand: &mut [T],
    work: impl Fn(usize, &mut T) -> R + Sync,
) -> Vec<R> {
    let work = |(brand, own)| work(brand, own);
    match rayon::current_thread_index() {
        Some(_) => by_brand.par_iter_mut().enumerate().map(work).collect(),
        None => by_brand.iter_mut().enumerate().map(work).collect(),
    }
}
