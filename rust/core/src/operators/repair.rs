//! Makes a schedule valid again by removing the spots that lose the least reach per cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::{Booking, Problem};
use crate::schedule::Schedule;

/// Mends budgets, then gaps, airings and limits. Each break must already be valid by itself.
pub fn repair(schedule: &mut Schedule) {
    shed_overspend(schedule);
    for brand in 0..schedule.problem().brands.len() {
        shed(schedule, brand, |schedule, spot| !schedule.suits_brand(spot, Some(spot)));
    }
}

pub fn shed_overspend(schedule: &mut Schedule) {
    let problem = schedule.problem();
    for (brand, terms) in problem.brands.iter().enumerate() {
        if terms.commercials.clone().any(|commercial| schedule.is_overspent(commercial)) {
            shed(schedule, brand, |schedule, spot| schedule.is_overspent(spot.commercial));
        }
    }
}

/// Removes a brand's spots, least loss per cost first, for as long as any is `unwanted`.
pub(super) fn shed(
    schedule: &mut Schedule,
    brand: usize,
    unwanted: impl Fn(&Schedule, Booking) -> bool,
) {
    let suspects = schedule.movable_of(brand).filter(|&spot| unwanted(schedule, spot));
    let mut queue: BinaryHeap<_> =
        suspects.map(|spot| Reverse((loss_per_cost(schedule, spot), spot))).collect();
    while let Some(Reverse((promised, spot))) = queue.pop() {
        if unwanted(schedule, spot) {
            match loss_per_cost(schedule, spot) {
                actual if actual > promised => queue.push(Reverse((actual, spot))),
                _ => schedule.remove(spot),
            }
        }
    }
}

/// As bits, which sort as the positive numbers do.
fn loss_per_cost(schedule: &Schedule, spot: Booking) -> u64 {
    let problem = schedule.problem();
    per_cost(problem, spot, schedule.loss(problem.brand_of(spot.commercial), spot.at)).to_bits()
}

/// The objective of a spot that is worth so much `reach`, for its cost. Ties go by GRP.
pub(super) fn per_cost(problem: &Problem, spot: Booking, reach: f64) -> f64 {
    let brand = problem.brand_of(spot.commercial);
    let grp = problem.rating(brand, spot.at);
    (problem.objective(brand, reach, grp) + 1e-12 * (grp + 1e-9)) / problem.cost(spot)
}
