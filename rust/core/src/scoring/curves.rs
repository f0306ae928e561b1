//! Reach against the number of contacts, and against time.

use std::hint::select_unpredictable;

use crate::problem::{Problem, Spot};

/// Of one brand.
pub struct Delivery {
    /// The reach at 1, 2, ... contacts, up to the most that anybody has.
    pub by_contacts: Vec<f64>,
    /// The reach of its spots up to and including each period.
    pub by_period: Vec<f64>,
}

/// By brand. `period_of` is by break.
pub fn delivery(problem: &Problem, spots: &[Spot], period_of: &[u32]) -> Vec<Delivery> {
    let periods = period_of.iter().max().map_or(0, |&last| last + 1);
    // By person: their contacts, and the period of the last that they needed.
    let mut people = vec![[0; 2]; problem.audience.people()];
    let of_brand = |(brand, mut breaks): (usize, Vec<usize>)| {
        breaks.sort_by_key(|&at| period_of[at]);
        let (target, frequency) = (problem.target(brand), problem.brands[brand].frequency.into());
        for &at in &breaks {
            let now = period_of[at];
            for &person in problem.audience.viewers(at) {
                let [seen, period] = &mut people[person as usize];
                *period = select_unpredictable(*seen < frequency, now, *period);
                *seen += 1;
            }
        }
        let mut exactly = vec![0.0; breaks.len() + 2];
        let (mut reached, mut most) = (vec![0.0; periods as usize + 1], 1);
        let weights = problem.audience.weights().iter().zip(&target.members);
        for (person, (weight, &is_member)) in people.iter_mut().zip(weights) {
            let [seen, period] = std::mem::take(person);
            // Outsiders count as having none, since a branch would be mispredicted.
            let seen = seen * u32::from(is_member);
            exactly[seen as usize] += weight;
            reached[select_unpredictable(seen >= frequency, period, periods) as usize] += weight;
            most = most.max(seen as usize);
        }
        let so_far = |sum: &mut f64, weight: &f64| {
            *sum += weight;
            Some(target.percent(*sum).min(100.0))
        };
        let mut by_contacts: Vec<f64> = exactly[1..=most].iter().rev().scan(0.0, so_far).collect();
        by_contacts.reverse();
        let by_period = reached[..periods as usize].iter().scan(0.0, so_far).collect();
        Delivery { by_contacts, by_period }
    };
    problem.breaks_by_brand(spots).into_iter().enumerate().map(of_brand).collect()
}
