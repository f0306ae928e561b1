//! Reach against the number of contacts, and against time.

use crate::problem::{Problem, Spot};

/// For each brand, the reach at 1, 2, ... contacts, up to the most that anybody has.
pub fn frequency(problem: &Problem, spots: &[Spot]) -> Vec<Vec<f64>> {
    let curve = |(brand, breaks): (usize, &Vec<usize>)| {
        let target = problem.target(brand);
        let mut contacts = vec![0; problem.audience.people()];
        count(problem, breaks, &mut contacts);
        let mut exactly = vec![0.0];
        for (person, &seen) in contacts.iter().enumerate() {
            if seen > 0 && target.members[person] {
                exactly.resize(exactly.len().max(seen as usize), 0.0);
                exactly[seen as usize - 1] += problem.audience.weights()[person];
            }
        }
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
        let (mut left, mut so_far) = (&breaks[..], 0.0);
        let mut contacts = vec![0; problem.audience.people()];
        let until = |period| {
            let (now, later) = left.split_at(left.partition_point(|&at| period_of[at] <= period));
            left = later;
            if !now.is_empty() {
                count(problem, now, &mut contacts);
                so_far = problem.reach(brand, &contacts);
            }
            so_far
        };
        (0..periods).map(until).collect()
    };
    problem.breaks_by_brand(spots).into_iter().enumerate().map(curve).collect()
}

pub(super) fn count(problem: &Problem, breaks: &[usize], contacts: &mut [u32]) {
    for &person in breaks.iter().flat_map(|&at| problem.audience.viewers(at)) {
        contacts[person as usize] += 1;
    }
}
