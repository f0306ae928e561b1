//! The figures that users see, from the panel's own weights.

use super::{Standing, Totals};
use crate::problem::{Problem, Spot, differences, for_each_brand};

/// Each list is by brand.
#[derive(Clone, Debug)]
pub struct Score {
    pub reach: Vec<f64>,
    pub grp: Vec<f64>,
    pub spend: Vec<f64>,
    pub spots: Vec<u32>,
    pub goals_met: Vec<bool>,
    pub standing: Standing,
}

/// Scores plan after plan, recounting contacts only where one differs from the last.
pub struct Scorer<'p> {
    problem: &'p Problem,
    counted: Vec<Spot>,
    supposed: Vec<(Spot, bool)>,
    /// Brands by people.
    contacts: Vec<Vec<u32>>,
    reach: Vec<f64>,
}

impl<'p> Scorer<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let (brands, people) = (problem.brands.len(), problem.audience.people());
        let contacts = (0..brands).map(|_| vec![0; people]).collect();
        Self {
            problem,
            counted: Vec::new(),
            supposed: Vec::new(),
            contacts,
            reach: vec![0.0; brands],
        }
    }

    pub fn problem(&self) -> &'p Problem {
        self.problem
    }

    /// `spots` must be sorted.
    pub fn score(&mut self, spots: &[Spot]) -> Score {
        let totals = self.totals(spots);
        let (problem, brands) = (self.problem, self.reach.len());
        let mut score = Score {
            reach: self.reach.clone(),
            grp: vec![0.0; brands],
            spend: vec![0.0; brands],
            spots: vec![0; brands],
            goals_met: vec![true; brands],
            standing: totals.standing(problem),
        };
        for &spot in spots {
            let brand = usize::from(spot.brand);
            score.grp[brand] += problem.rating(brand, spot.at as usize);
            score.spend[brand] += problem.cost_of_spot(spot);
            score.spots[brand] += 1;
        }
        totals.misses(problem).for_each(|miss| score.goals_met[miss.brand] = false);
        score
    }

    /// `spots` must be sorted.
    pub fn totals(&mut self, spots: &[Spot]) -> Totals {
        self.count(spots);
        Totals { reach: self.reach.clone(), ..Totals::of(self.problem, spots) }
    }

    /// Brings the contacts up to date with the sorted `spots`.
    pub fn count(&mut self, spots: &[Spot]) {
        let mut changes = vec![Vec::new(); self.reach.len()];
        let undone = self.supposed.drain(..).map(|(spot, added)| (spot, !added));
        for (spot, added) in undone.chain(differences(&self.counted, spots)) {
            changes[usize::from(spot.brand)].push((spot.at as usize, added));
        }
        let (problem, before) = (self.problem, &self.reach);
        self.reach = for_each_brand(&mut self.contacts, |brand, contacts| {
            changes[brand].iter().for_each(|&(at, added)| shift(problem, contacts, at, added));
            if changes[brand].is_empty() { before[brand] } else { problem.reach(brand, contacts) }
        });
        spots.clone_into(&mut self.counted);
    }

    /// Counts a spot in or out, for [`Self::has_just_enough`]. The next plan that is counted undoes it.
    pub fn suppose(&mut self, spot: Spot, is_added: bool) {
        shift(
            self.problem,
            &mut self.contacts[usize::from(spot.brand)],
            spot.at as usize,
            is_added,
        );
        self.supposed.push((spot, is_added));
    }

    /// Whether the brand would lose the person with any contact.
    #[inline]
    pub fn has_just_enough(&self, brand: usize, person: u32) -> bool {
        self.contacts[brand][person as usize] == u32::from(self.problem.brands[brand].frequency)
            && self.problem.target(brand).members[person as usize]
    }
}

fn shift(problem: &Problem, contacts: &mut [u32], at: usize, is_added: bool) {
    let step = if is_added { 1 } else { -1 };
    for &person in problem.audience.viewers(at) {
        contacts[person as usize] = contacts[person as usize].wrapping_add_signed(step);
    }
}
