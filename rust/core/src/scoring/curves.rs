//! Reach against the number of contacts, and against time.

use std::hint::select_unpredictable;

use crate::problem::{Problem, Spot};

/// For each brand, the reach at 1, 2, ... contacts, up to the most that anybody has.
pub fn frequency(problem: &Problem, spots: &[Spot]) -> Vec<Vec<f64>> {
    let curve = |(brand, breaks): (usize, &Vec<usize>)| {
        let target = problem.target(brand);
        let contacts = problem.contacts(breaks.iter().copied());
        // Those outside the target count as having none, since a branch would be mispredicted.
        let seen = || contacts.iter().zip(&target.members).map(|(&seen, &is)| seen * u32::from(is));
        let mut exactly = vec![0.0; seen().max().unwrap_or(0).max(1) as usize + 1];
        seen()
            .zip(problem.audience.weights())
            .for_each(|(seen, weight)| exactly[seen as usize] += weight);
        exactly.remove(0);
        let mut at_least = 0.0;
        for weight in exactly.iter_mut().rev() {
            at_least += *weight;
            *weight = target.percent(at_least);
        }
        exactly
    };
    problem.breaks_by_brand(spots).iter().enumerate().map(curve).collect()
}

/// For each brand, the reach of its spots up to and including each period.
pub fn reach_by_period(problem: &Problem, spots: &[Spot], period_of: &[u32]) -> Vec<Vec<f64>> {
    let periods = period_of.iter().max().map_or(0, |&last| last + 1);
    let curve = |(brand, mut breaks): (usize, Vec<usize>)| {
        breaks.sort_by_key(|&at| period_of[at]);
        // By person: the contacts that they lack, and the period of the last that they needed.
        let (target, frequency) = (problem.target(brand), problem.brands[brand].frequency);
        let mut people = vec![[u32::from(frequency), 0]; problem.audience.people()];
        for at in breaks {
            for &person in problem.audience.viewers(at) {
                let [lacking, period] = &mut people[person as usize];
                *period = select_unpredictable(*lacking > 0, period_of[at], *period);
                *lacking = lacking.saturating_sub(1);
            }
        }
        let mut reached = vec![0.0; periods as usize + 1];
        let weights = problem.audience.weights().iter().zip(&target.members);
        for (&[lacking, period], (weight, &is_member)) in people.iter().zip(weights) {
            let is_reached = is_member & (lacking == 0);
            reached[select_unpredictable(is_reached, period, periods) as usize] += weight;
        }
        let mut so_far = 0.0;
        let until = |weight: &f64| {
            so_far += weight;
            target.percent(so_far).min(100.0)
        };
        reached[..periods as usize].iter().map(until).collect()
    };
    problem.breaks_by_brand(spots).into_iter().enumerate().map(curve).collect()
}
