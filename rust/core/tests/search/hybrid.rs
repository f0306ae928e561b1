//! What the whole search promises, on each kind of pool.

use reachfront_core::problem::Problem;
use reachfront_core::scoring::{Scorer, broken_rules};
use reachfront_core::search::{Found, Method, Monitor, ScoredPlan};

use crate::by_hand::{Campaign, assert_near, pairs, searched};
use crate::pools::{self, Pool};

fn hybrid(problem: &Problem) -> Found {
    searched(problem, &Method::Hybrid { effort: 0.05 }, &Monitor::start(None))
}

fn assert_keeps_its_promises(pool: Pool) {
    let problem = pools::campaign(pool);
    let baseline = pools::baseline(&problem);
    let Found { plans, steps, is_exhaustive, .. } = hybrid(&problem);
    let (best, steps) = (&plans[0], steps.unwrap());
    assert!(!is_exhaustive);
    for plan in plans.iter().chain(&steps) {
        assert_eq!(broken_rules(&problem, &plan.spots), []);
        assert_near(&plan.score.reach, &Scorer::new(&problem).totals(&plan.spots).reach);
    }
    assert!(best.score.reach[0] >= problem.brands[0].min_reach);
    assert!(plans.iter().all(|plan| plan.score.standing.meets_goals()));

    let booked = &baseline.totals().reach;
    let total = |plan: &ScoredPlan| plan.score.reach.iter().sum::<f64>();
    let harms_nobody = |plan: &ScoredPlan| plan.score.reach.iter().zip(booked).all(|(a, b)| a >= b);
    assert!(plans.iter().any(harms_nobody));

    let ladder = steps.iter().chain([best]).map(|plan| (plan.score.standing.changes, total(plan)));
    let ladder: Vec<_> = ladder.collect();
    assert!(ladder.len() > 2 && ladder.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1), "{ladder:?}");
}

#[test]
fn a_sparse_pool_gets_valid_plans_and_steps() {
    assert_keeps_its_promises(Pool::Sparse);
}

#[test]
fn a_small_pool_gets_valid_plans_and_steps() {
    assert_keeps_its_promises(Pool::Small);
}

#[test]
fn a_large_pool_gets_valid_plans_and_steps() {
    assert_keeps_its_promises(Pool::Large);
}

#[test]
fn a_pool_that_threads_share_gets_valid_plans_and_steps() {
    assert_keeps_its_promises(Pool::Shared);
}

#[test]
fn every_plan_of_a_tiny_pool_is_tried() {
    // The best two breaks leave out the largest, which greedy would take first.
    let found = hybrid(&Campaign::new(&[&[0, 1, 2, 3], &[0, 1, 4], &[2, 3, 5]], &[60.0]).problem());
    assert!(found.is_exhaustive);
    assert_eq!(pairs(&found.plans[0].spots), [(1, 0), (2, 0)]);
    assert_near(&found.plans[0].score.reach, &[60.0]);
}
