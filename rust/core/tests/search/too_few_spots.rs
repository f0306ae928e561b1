//! When a brand cannot have as many spots as its frequency.

use reachfront_core::scoring::too_few_spots;

use crate::by_hand::*;

fn needing_three_of_four(budget: f64) -> Campaign {
    let mut campaign = Campaign::new(&[&[0], &[0], &[0], &[0]], &[budget]);
    campaign.input.brands[0].frequency = 3;
    campaign
}

#[test]
fn the_budget_may_buy_too_few() {
    let most = |budget| too_few_spots(&needing_three_of_four(budget).problem(), 0);
    assert_eq!([29.0, 89.0, 90.0].map(most), [Some(0), Some(2), None]);
}

#[test]
fn the_gap_may_leave_room_for_too_few() {
    let most = |hours: f64| {
        let mut campaign = needing_three_of_four(300.0);
        campaign.input.brands[0].spacing.min_gap = hours * HOUR;
        too_few_spots(&campaign.problem(), 0)
    };
    assert_eq!([1.0, 2.0, 4.0].map(most), [None, Some(2), Some(1)]);
}
