//! Changes that each keep the rules alone are bundled only if they keep them together.

use reachfront_core::problem::{Booking, LimitTerms, Measure};
use reachfront_core::schedule::{Bundle, Change};
use reachfront_core::scoring::broken_rules;

use crate::by_hand::{Campaign, HOUR, assert_near, pairs, schedule};

fn three_breaks() -> Campaign {
    Campaign::new(&[&[0, 1], &[1, 2], &[3]], &[90.0, 90.0])
}

/// The plan and its reach after adding the spots, one change each, to an empty plan.
fn bundled(campaign: &Campaign, spots: &[(usize, usize)]) -> (Vec<(u32, u16)>, Vec<f64>) {
    let problem = campaign.problem();
    let mut plan = schedule(&problem, &[]);
    let mut bundle = Bundle::new(&plan);
    for &(at, commercial) in spots {
        bundle.admit(&Change::of(&[], &[Booking { at, commercial }]));
    }
    plan.apply(&bundle);
    assert_eq!(broken_rules(&problem, &plan.spots()), []);
    assert!((0..2).all(|brand| plan.matches_recount(brand)));
    (pairs(&plan.spots()), plan.totals().reach.clone())
}

#[test]
fn changes_that_do_not_clash_are_all_made() {
    let (plan, reach) = bundled(&three_breaks(), &[(0, 0), (1, 0), (2, 1)]);
    assert_eq!(plan, [(0, 0), (1, 0), (2, 1)]);
    assert_near(&reach, &[30.0, 10.0]);
}

#[test]
fn a_pod_takes_one_change() {
    let mut campaign = three_breaks();
    campaign.input.breaks[1].pod = 0;
    assert_eq!(bundled(&campaign, &[(0, 0), (0, 1), (1, 0), (2, 1)]).0, [(0, 0), (2, 1)]);
}

#[test]
fn a_gap_holds_between_changes_to_the_second() {
    let mut campaign = three_breaks();
    for (gap, spots) in [(HOUR, 3), (HOUR + 1.0, 2), (2.0 * HOUR + 1.0, 1)] {
        campaign.input.brands[0].spacing.min_gap = gap;
        assert_eq!(bundled(&campaign, &[(2, 0), (1, 0), (0, 0)]).0.len(), spots);
    }
}

#[test]
fn an_airing_takes_one_spot_of_a_brand_with_a_most() {
    let mut campaign = three_breaks();
    campaign.input.breaks[2].airing = 0;
    campaign.input.brands[0].spacing.max_per_show = Some(1);
    assert_eq!(bundled(&campaign, &[(0, 0), (1, 0), (2, 0)]).0, [(0, 0), (1, 0)]);
}

#[test]
fn a_limit_counts_the_changes_before() {
    let mut campaign = three_breaks();
    campaign.input.groupings.push(vec![0; 3]);
    let (measure, max) = (Measure::Spots, Some(2.0));
    campaign.input.limits.push(LimitTerms { brand: 0, measure, grouping: 0, min: None, max });
    assert_eq!(bundled(&campaign, &[(0, 0), (1, 0), (2, 0)]).0, [(0, 0), (1, 0)]);
}
