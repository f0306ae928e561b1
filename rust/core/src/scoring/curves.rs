//! Reach against the number of contacts, and against time.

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
        let (target, weights) = (problem.target(brand), problem.audience.weights());
        let frequency = u32::from(problem.brands[brand].frequency);
        let (mut left, mut so_far) = (&breaks[..], 0.0);
        let mut contacts = vec![0; problem.audience.people()];
        let until = |period| {
            let (now, later) = left.split_at(left.partition_point(|&at| period_of[at] <= period));
            left = later;
            for &person in now.iter().flat_map(|&at| problem.audience.viewers(at)) {
                let person = person as usize;
                contacts[person] += 1;
                let is_new = (contacts[person] == frequency) & target.members[person];
                so_far += weights[person] * f64::from(u8::from(is_new));
            }
            target.percent(so_far).min(100.0)
        };
        (0..periods).map(until).collect()
    };
    problem.breaks_by_brand(spots).into_iter().enumerate().map(curve).collect()
}
