use reachfront_core::scoring::{Swing, spread};

use crate::by_hand::{Campaign, assert_near, spots};

/// Person 2 sees the first two breaks, so their margins are 20 and 10 points. The third's is 30.
fn campaign() -> Campaign {
    Campaign::new(&[&[0, 1, 2], &[2, 3], &[0, 4, 5]], &[90.0, 90.0])
}

fn a_tenth(group: [u32; 3]) -> [Swing; 1] {
    [Swing { group: group.to_vec(), size: vec![0.1; 3] }]
}

#[test]
fn margins_add_up_within_a_group_and_in_squares_across_groups() {
    let (problem, plan) = (campaign().problem(), spots(&[(0, 0), (1, 0), (2, 1)]));
    let together = spread(&problem, [&plan, &[]], &a_tenth([0, 0, 0]));
    assert_near(&together.apart, &[40.0, 30.0]);
    assert_near(&together.variance, &[9.0, 9.0]);
    assert_near(&[together.variance_of_sum], &[36.0]);
    let each_alone = spread(&problem, [&plan, &[]], &a_tenth([0, 1, 2]));
    assert_near(&each_alone.variance, &[5.0, 9.0]);
    assert_near(&[each_alone.variance_of_sum], &[14.0]);
}

#[test]
fn a_swing_that_hits_both_plans_cancels_in_their_difference() {
    let (problem, one, other) = (campaign().problem(), spots(&[(0, 0)]), spots(&[(2, 0)]));
    let together = spread(&problem, [&one, &other], &a_tenth([0, 0, 0]));
    assert_near(&together.apart, &[40.0, 0.0]);
    assert_near(&together.variance, &[0.0, 0.0]);
    assert_near(&spread(&problem, [&one, &other], &a_tenth([0, 1, 2])).variance, &[18.0, 0.0]);
}
