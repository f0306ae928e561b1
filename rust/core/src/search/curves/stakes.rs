//! The people whose reach hangs on a contest, as an audience of two targets.
//!
//! The first target is the brand's. The second has somebody for each pair of another brand and a
//! person whom that brand may lose, so its reach is the sum of theirs. Everybody whose fate the
//! spots in play cannot change is left out, which is most of them.

use super::booked::{Booked, Hold, Lot};
use crate::problem::Audience;

#[derive(Default)]
pub(super) struct Stakes {
    /// By lot.
    viewers: Vec<Vec<u32>>,
    people: Vec<Person>,
}

struct Person {
    is_ours: bool,
    points: f64,
    /// The contacts that must come from the lots in play.
    needs: u32,
}

impl Stakes {
    pub fn of_nobody(lots: &[Lot]) -> Self {
        Self { viewers: vec![Vec::new(); lots.len()], people: Vec::new() }
    }

    pub fn new(booked: &Booked, brand: usize, lots: &[Lot]) -> Self {
        let (problem, mut stakes) = (booked.problem, Self::of_nobody(lots));
        let fixed = lots.iter().filter(|lot| lot.hold == Hold::Fixed).map(|lot| lot.at as usize);
        let mut by_owner = vec![Vec::new(); problem.brands.len()];
        for (place, lot) in lots.iter().enumerate() {
            lot.owner.iter().for_each(|&owner| by_owner[usize::from(owner)].push(place));
        }
        by_owner[brand].clear();
        let all: Vec<usize> = (0..lots.len()).collect();
        stakes.add(booked, (brand, true), problem.contacts(fixed), lots, &all);
        for (other, places) in by_owner.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            let mut sure = booked.contacts[other].clone();
            let viewers =
                places.iter().flat_map(|&n| problem.audience.viewers(lots[n].at as usize));
            viewers.for_each(|&person| sure[person as usize] -= 1);
            stakes.add(booked, (other, false), sure, lots, places);
        }
        stakes
    }

    /// Adds those of a brand's people whom the `sure` contacts do not reach, but who could be
    /// reached with the lots at `places`.
    fn add(
        &mut self,
        Booked { problem, .. }: &Booked,
        (brand, is_ours): (usize, bool),
        sure: Vec<u32>,
        lots: &[Lot],
        places: &[usize],
    ) {
        let (target, audience) = (problem.target(brand), &problem.audience);
        let in_play = places.iter().copied().filter(|&place| lots[place].is_in_play());
        let possible = problem.contacts(in_play.clone().map(|place| lots[place].at as usize));
        let mut numbers = sure;
        for (person, number) in numbers.iter_mut().enumerate() {
            let needs = u32::from(problem.brands[brand].frequency).saturating_sub(*number);
            *number = u32::MAX;
            if (1..=possible[person]).contains(&needs) && target.members[person] {
                *number = self.people.len() as u32;
                let points = target.percent(audience.weights()[person]);
                self.people.push(Person { is_ours, points, needs });
            }
        }
        for place in in_play {
            let viewers = audience.viewers(lots[place].at as usize).iter();
            let numbered = viewers.map(|&person| numbers[person as usize]);
            self.viewers[place].extend(numbered.filter(|&number| number != u32::MAX));
        }
    }

    /// The frequency of both targets.
    pub fn frequency(&self) -> u32 {
        self.people.iter().map(|person| person.needs).max().unwrap_or(1)
    }

    /// Its breaks are the lots, and then one fewer than the frequency. Both sides are locked into
    /// those, which bring everybody to the contacts that they need. `ratings` are by lot.
    pub fn audience(&self, ratings: impl Iterator<Item = f64>) -> Audience {
        let numbered = || self.people.iter().zip(0..);
        let head_start =
            |most: u32| numbered().filter(|(p, _)| p.needs <= most).map(|(_, n)| n).collect();
        let head_starts: Vec<Vec<u32>> = (1..self.frequency()).map(head_start).collect();
        let (mut offsets, mut viewers) = (vec![0], Vec::new());
        for of_break in self.viewers.iter().chain(&head_starts) {
            viewers.extend(of_break);
            offsets.push(viewers.len() as i64);
        }
        // Two people whom nothing reaches make the targets equally large, so that a point is a point.
        let size = |ours| self.people.iter().filter(|p| p.is_ours == ours).map(|p| p.points).sum();
        let sizes: [f64; 2] = [true, false].map(size);
        let rest = sizes.map(|size| sizes[0].max(sizes[1]).max(100.0) - size);
        let weights: Vec<_> = self.people.iter().map(|person| person.points).chain(rest).collect();
        let sides = self.people.iter().map(|person| person.is_ours).chain([true, false]);
        let members = [true, false].map(|ours| sides.clone().map(|side| side == ours).collect());
        let ratings: Vec<f64> = ratings.chain(head_starts.iter().map(|_| 0.0)).collect();
        Audience::new(&offsets, viewers, &weights, &members, Some(&ratings.repeat(2)))
            .expect("the stakes are numbered in order")
    }
}
