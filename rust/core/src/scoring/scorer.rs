//! The figures that users see, from the panel's own weights.

use std::cmp::Ordering;

use super::{Standing, Totals};
use crate::problem::{Problem, Spot};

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
    /// Brands by people.
    contacts: Vec<Vec<u32>>,
    reach: Vec<f64>,
}

impl<'p> Scorer<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let (brands, people) = (problem.brands.len(), problem.audience.people());
        let contacts = (0..brands).map(|_| vec![0; people]).collect();
        Self { problem, counted: Vec::new(), contacts, reach: vec![0.0; brands] }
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
        let mut changes = vec![Vec::new(); self.reach.len()];
        for (spot, added) in differences(&self.counted, spots) {
            changes[usize::from(spot.brand)].push((spot.at, added));
        }
        for (brand, changes) in changes.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            let contacts = &mut self.contacts[brand];
            for &(at, added) in changes {
                for &person in self.problem.audience.viewers(at as usize) {
                    let count = &mut contacts[person as usize];
                    *count = if added { *count + 1 } else { *count - 1 };
                }
            }
            self.reach[brand] = reach(self.problem, brand, contacts);
        }
        spots.clone_into(&mut self.counted);
        Totals { reach: self.reach.clone(), ..Totals::of(self.problem, spots) }
    }
}

/// The percentage of a brand's target whose `contacts` come up to its frequency.
pub(super) fn reach(problem: &Problem, brand: usize, contacts: &[u32]) -> f64 {
    let (target, frequency) = (problem.target(brand), problem.brands[brand].frequency.into());
    let people = contacts.iter().zip(&target.members).zip(problem.audience.weights());
    let reached = people.map(|((&count, &member), weight)| {
        weight * f64::from(u8::from(member & (count >= frequency)))
    });
    target.percent(reached.sum())
}

/// The spots in only one of two sorted lists, each with whether that is `after`.
pub fn differences<'a>(
    mut before: &'a [Spot],
    mut after: &'a [Spot],
) -> impl Iterator<Item = (Spot, bool)> + 'a {
    std::iter::from_fn(move || {
        loop {
            let order = match (before.first(), after.first()) {
                (Some(old), Some(new)) => old.cmp(new),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            match order {
                Ordering::Less => return before.split_off_first().map(|&spot| (spot, false)),
                Ordering::Greater => return after.split_off_first().map(|&spot| (spot, true)),
                Ordering::Equal => (before, after) = (&before[1..], &after[1..]),
            }
        }
    })
}
