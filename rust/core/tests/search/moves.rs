//! What one refill or one exchange does to a plan.

use reachfront_core::problem::Problem;
use reachfront_core::search::anneal::moves::Move::{self, Exchange, Refill};

use crate::by_hand::*;

fn after(chosen: Move, problem: &Problem, plan: &[(u32, u16)], weights: &[f64]) -> Vec<(u32, u16)> {
    let mut annealer = annealer(schedule(problem, plan), weights);
    annealer.attempt(chosen);
    pairs(&annealer.schedule.spots())
}

/// One break, which holds brand 0 alone or brands 1 and 2 together.
fn one_long_or_two_short() -> Campaign {
    let mut campaign = Campaign::new(&[&[0, 1, 2, 3]], &[300.0; 3]);
    campaign.input.commercials[1..].iter_mut().for_each(|each| each.length = 15);
    campaign
}

fn small_then_large(brands: usize) -> Campaign {
    Campaign::new(&[&[0], &[1, 2, 3]], &vec![300.0; brands])
}

#[test]
fn a_refill_picks_the_filling_of_most_value() {
    let problem = one_long_or_two_short().problem();
    let (long, short) = ([(0, 0)], [(0, 1), (0, 2)]);
    for start in [&[][..], &long, &short] {
        assert_eq!(after(Refill(0), &problem, start, &[1.9, 1.0, 1.0]), short);
        assert_eq!(after(Refill(0), &problem, start, &[2.1, 1.0, 1.0]), long);
    }
}

#[test]
fn a_refill_keeps_rivals_apart() {
    let mut campaign = one_long_or_two_short();
    campaign.input.brands[1].competitors = vec![2];
    campaign.input.brands[2].competitors = vec![1];
    let problem = campaign.problem();
    assert_eq!(after(Refill(0), &problem, &[(0, 0)], &[1.9, 1.0, 1.0]), [(0, 0)]);
    assert_eq!(after(Refill(0), &problem, &[(0, 1)], &[0.5, 1.0, 1.2]), [(0, 2)]);
}

#[test]
fn a_refill_under_a_cap_must_gain_more_than_its_changes_cost() {
    let baseline = [(0, 0)];
    let campaign = Campaign::new(&[&[0, 1, 2, 3]], &[300.0; 2]).with_baseline(&baseline);
    let (free, capped) = (campaign.problem(), campaign.capped_at(2));
    // A change starts at about the worth of a spot, 40. The swap takes two, and gains 20 or 120.
    assert_eq!(after(Refill(0), &free, &baseline, &[1.0, 1.5]), [(0, 1)]);
    assert_eq!(after(Refill(0), &capped, &baseline, &[1.0, 1.5]), baseline);
    assert_eq!(after(Refill(0), &capped, &baseline, &[1.0, 4.0]), [(0, 1)]);
}

#[test]
fn a_refill_that_a_gap_blocks_moves_the_spot_in_the_way() {
    let mut campaign = small_then_large(1);
    campaign.input.brands[0].spacing.min_gap = HOUR;
    assert_eq!(after(Refill(1), &campaign.problem(), &[(0, 0)], &[1.0]), [(0, 0), (1, 0)]);
    campaign.input.brands[0].spacing.min_gap = HOUR + 1.0;
    assert_eq!(after(Refill(1), &campaign.problem(), &[(0, 0)], &[1.0]), [(1, 0)]);
}

#[test]
fn a_refill_that_a_full_airing_blocks_moves_the_spot_in_the_way() {
    let mut campaign = small_then_large(1);
    campaign.input.brands[0].spacing.max_per_show = Some(1);
    assert_eq!(after(Refill(1), &campaign.problem(), &[(0, 0)], &[1.0]), [(0, 0), (1, 0)]);
    campaign.input.breaks[1].airing = 0;
    assert_eq!(after(Refill(1), &campaign.problem(), &[(0, 0)], &[1.0]), [(1, 0)]);
}

#[test]
fn an_exchange_gives_the_larger_break_to_the_brand_that_weighs_more() {
    let (problem, plan) = (small_then_large(2).problem(), [(0, 0), (1, 1)]);
    assert_eq!(after(Exchange([0, 1]), &problem, &plan, &[2.0, 1.0]), [(0, 1), (1, 0)]);
    assert_eq!(after(Exchange([0, 1]), &problem, &plan, &[1.0, 2.0]), plan);
}

#[test]
fn an_exchange_moves_a_spot_within_its_own_gap_but_not_into_that_of_another() {
    let mut campaign = Campaign::new(&[&[0], &[1, 2, 3], &[4]], &[300.0]);
    campaign.input.brands[0].spacing.min_gap = 2.0 * HOUR;
    let (problem, both_ends) = (campaign.problem(), [(0, 0), (2, 0)]);
    assert_eq!(after(Exchange([0, 1]), &problem, &[(0, 0)], &[1.0]), [(1, 0)]);
    assert_eq!(after(Exchange([0, 1]), &problem, &both_ends, &[1.0]), both_ends);
}

#[test]
fn an_exchange_does_not_count_as_lost_those_who_see_both_breaks() {
    let problem = Campaign::new(&[&[0, 1, 2], &[0, 1, 2, 3]], &[300.0]).problem();
    assert_eq!(after(Exchange([0, 1]), &problem, &[(0, 0)], &[1.0]), [(1, 0)]);
    assert_eq!(after(Exchange([0, 1]), &problem, &[(1, 0)], &[1.0]), [(1, 0)]);
}
