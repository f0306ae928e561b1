//! Where goal repair leaves a plan that misses a goal or a cap.

use reachfront_core::problem::Problem;
use reachfront_core::scoring::broken_rules;
use reachfront_core::search::repair::{Repair, repair};
use reachfront_core::search::{Budget, Monitor};

use crate::by_hand::*;

/// Breaks that reach 10, 20 and 30 points.
const RISING: [&[u32]; 3] = [&[0], &[1, 2], &[3, 4, 5]];
/// Far more than a repair that stalls needs, so that one which never ends fails its test.
const MOST_WORK: f64 = 1e6;

fn repaired(problem: &Problem, plan: &[(u32, u16)], weights: &[f64]) -> (Repair, Vec<(u32, u16)>) {
    let (mut annealer, monitor) =
        (annealer(schedule(problem, plan), weights), &Monitor::start(None));
    let outcome = repair(&mut annealer, &mut Budget::of_work(MOST_WORK, monitor).meter(), monitor);
    let spots = annealer.schedule.spots();
    assert_eq!(broken_rules(problem, &spots), []);
    (outcome, pairs(&spots))
}

#[test]
fn a_goal_is_met_through_a_chain_of_two_swaps() {
    let mut campaign = Campaign::new(&RISING, &[30.0; 3]);
    for (brand, min_reach) in campaign.input.brands.iter_mut().zip([30.0, 20.0, 0.0]) {
        (brand.min_reach, brand.min_spend) = (min_reach, Some(1.0));
    }
    // Brand 0 needs the break of brand 1, which then needs that of brand 2. Both swaps lose.
    let found = repaired(&campaign.problem(), &[(0, 0), (1, 2), (2, 1)], &[0.5, 1.0, 1.5]);
    assert_eq!(found, (Repair::Done, vec![(0, 2), (1, 1), (2, 0)]));
}

#[test]
fn a_goal_that_a_gap_puts_out_of_reach_stalls_at_the_closest_plan() {
    let mut campaign = Campaign::new(&RISING, &[300.0]);
    campaign.input.brands[0].min_reach = 90.0;
    campaign.input.brands[0].spacing.min_gap = 3.0 * HOUR;
    assert_eq!(repaired(&campaign.problem(), &[(0, 0)], &[1.0]), (Repair::Stalled, vec![(2, 0)]));
}

#[test]
fn a_goal_that_the_budget_puts_out_of_reach_stalls_at_the_closest_plan() {
    let mut campaign = Campaign::new(&RISING, &[30.0]);
    campaign.input.brands[0].min_reach = 90.0;
    assert_eq!(repaired(&campaign.problem(), &[(0, 0)], &[1.0]), (Repair::Stalled, vec![(2, 0)]));
}

#[test]
fn a_cap_is_met_by_undoing_the_swap_that_gains_least() {
    let viewers: [&[u32]; 2] = [&[0], &[1, 2, 3, 4]];
    let problem =
        Campaign::new(&viewers, &[300.0; 2]).with_baseline(&[(0, 0), (1, 0)]).capped_at(2);
    let found = repaired(&problem, &[(0, 1), (1, 1)], &[1.0, 3.0]);
    assert_eq!(found, (Repair::Done, vec![(0, 0), (1, 1)]));
}

#[test]
fn a_budget_that_only_two_spots_in_place_of_one_can_spend_is_spent() {
    let mut campaign = Campaign::new(&RISING, &[100.0]);
    campaign.input.brands[0].min_spend = Some(1.0);
    for (each, cost) in campaign.input.breaks.iter_mut().zip([50.0, 50.0, 90.0]) {
        each.cost = cost;
    }
    // From 90, any one move spends 0, 50 or 140.
    let found = repaired(&campaign.problem(), &[(2, 0)], &[1.0]);
    assert_eq!(found, (Repair::Done, vec![(0, 0), (1, 0)]));
}
