//! Which spots go and which stay, when a plan is adopted and when one is tidied.

use reachfront_core::halting::NEVER_HALTED;
use reachfront_core::operators::{Tidier, adopt};
use reachfront_core::schedule::Schedule;

use crate::by_hand::*;

/// The baseline has break 0. Break 1 adds nobody to it, break 2 adds one, and nobody sees break 3.
fn campaign() -> Campaign {
    Campaign::new(&[&[0, 1], &[1], &[2], &[]], &[120.0]).with_baseline(&[(0, 0)])
}

fn tidied(campaign: &Campaign, plan: &[(u32, u16)], is_sample: bool) -> Vec<(u32, u16)> {
    let problem = campaign.problem();
    let rules = problem.without_viewers();
    pairs(&Tidier::new(&problem, &rules).on_a_sample(is_sample).tidy(&spots(plan), NEVER_HALTED).0)
}

#[test]
fn an_added_spot_that_reaches_nobody_new_is_dropped() {
    assert_eq!(tidied(&campaign(), &[(0, 0), (1, 0), (2, 0)], false), [(0, 0), (2, 0)]);
}

#[test]
fn a_spot_of_the_baseline_is_put_back_and_then_stands_in_for_an_added_one() {
    assert_eq!(tidied(&campaign(), &[(2, 0)], false), [(0, 0), (2, 0)]);
    assert_eq!(tidied(&campaign(), &[(1, 0)], false), [(0, 0)]);
}

#[test]
fn a_plan_is_scored_as_it_stands_once_the_time_is_up() {
    let (problem, plan) = (campaign().problem(), spots(&[(0, 0), (1, 0)]));
    let rules = problem.without_viewers();
    assert_eq!(Tidier::new(&problem, &rules).tidy(&plan, &|| true).0, plan);
}

#[test]
fn a_spot_that_min_spend_needs_stays() {
    let (mut campaign, plan) = (campaign(), [(0, 0), (1, 0)]);
    campaign.input.brands[0].min_spend = Some(0.5);
    assert_eq!(tidied(&campaign, &plan, false), plan);
}

#[test]
fn on_a_sample_only_a_spot_without_a_rating_is_dropped() {
    assert_eq!(tidied(&campaign(), &[(0, 0), (1, 0), (3, 0)], true), [(0, 0), (1, 0)]);
}

#[test]
fn adopting_an_overspent_plan_drops_one_dear_spot_and_not_three_cheap_ones() {
    let mut campaign = Campaign::new(&[&[0], &[1], &[2], &[3]], &[90.0]);
    campaign.input.breaks[0].cost = 90.0;
    let problem = campaign.problem();
    let mut plan = Schedule::new(&problem);
    adopt(&mut plan, &spots(&[(0, 0), (1, 0), (2, 0), (3, 0)]));
    assert_eq!(pairs(&plan.spots()), [(1, 0), (2, 0), (3, 0)]);
}
