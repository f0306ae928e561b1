//! What the whole search promises, in each regime.

use reachfront_core::problem::Problem;
use reachfront_core::random::stream;
use reachfront_core::scoring::{Scorer, broken_rules};
use reachfront_core::search::hybrid::regime::Regime;
use reachfront_core::search::hybrid::sweep::Sweep;
use reachfront_core::search::{Found, Method, Monitor, Request, ScoredPlan, search};

use crate::by_hand::{Campaign, assert_near, pairs};
use crate::pools;

const EFFORT: f64 = 0.05;

fn hybrid(problem: &Problem) -> Found {
    let request = Request {
        problem,
        scoring: problem,
        weights: &vec![1.0; problem.brands.len()],
        start: None,
        seed: 1,
        max_plans: 10,
        monitor: &Monitor::start(None),
    };
    search(&request, &Method::Hybrid { effort: EFFORT })
}

fn assert_keeps_its_promises(regime: Regime) {
    let problem = pools::campaign(regime);
    let baseline = pools::baseline(&problem);
    assert_eq!(Regime::of(&baseline, &Sweep::new(&baseline, None, &mut stream(0, 0))), regime);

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
    assert!(total(best) > 1.1 * booked.iter().sum::<f64>(), "{:?}, {booked:?}", best.score.reach);
    let harms_nobody = |plan: &ScoredPlan| plan.score.reach.iter().zip(booked).all(|(a, b)| a >= b);
    assert!(plans.iter().any(harms_nobody));

    let ladder = steps.iter().chain([best]).map(|plan| (plan.score.standing.changes, total(plan)));
    let ladder: Vec<_> = ladder.collect();
    assert!(ladder.len() > 2 && ladder.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1), "{ladder:?}");
}

#[test]
fn a_sparse_pool_is_improved() {
    assert_keeps_its_promises(Regime::Sparse);
}

#[test]
fn a_small_pool_is_improved() {
    assert_keeps_its_promises(Regime::Small);
}

#[test]
fn a_large_pool_is_improved() {
    assert_keeps_its_promises(Regime::Large);
}

#[test]
fn a_pool_that_threads_share_is_improved() {
    assert_keeps_its_promises(Regime::Shared);
}

#[test]
fn every_plan_of_a_tiny_pool_is_tried() {
    // The best two breaks leave out the largest, which greedy would take first.
    let found = hybrid(&Campaign::new(&[&[0, 1, 2, 3], &[0, 1, 4], &[2, 3, 5]], &[60.0]).problem());
    assert!(found.is_exhaustive);
    assert_eq!(pairs(&found.plans[0].spots), [(1, 0), (2, 0)]);
    assert_near(&found.plans[0].score.reach, &[60.0]);
}
