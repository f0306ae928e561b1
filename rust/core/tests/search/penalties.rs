//! The prices of budgets and goals, against figures worked out by hand.

use reachfront_core::problem::{Booking, Problem};
use reachfront_core::schedule::{Change, Schedule};
use reachfront_core::search::Params;
use reachfront_core::search::objective::{Aim, PenaltyManager, Total};

use crate::by_hand::*;

const WORTH: f64 = 10.0;
const ONE_VIEWER_EACH: [&[u32]; 4] = [&[0], &[1], &[2], &[3]];

fn penalties<'p>(plan: &Schedule<'p>) -> PenaltyManager<'p> {
    let aim = Aim::new(plan.problem(), &vec![1.0; plan.problem().brands.len()]);
    PenaltyManager::new(plan, &aim, &[0, 1, 2, 3], WORTH, &Params::DEFAULT)
}

#[test]
fn a_change_is_charged_by_the_steps_that_it_leaves_the_budget() {
    let mut campaign = Campaign::new(&ONE_VIEWER_EACH, &[60.0]);
    campaign.input.brands[0].min_spend = Some(1.0);
    let problem = campaign.problem();
    let plan = schedule(&problem, &[(0, 0), (1, 0)]);
    let mut penalties = penalties(&plan);
    penalties.adapt(plan.totals(), 0.0, 2.0, 3.0);
    let charge = |removed: &[Booking], added: &[Booking]| {
        let effects = penalties.effects(&Change::of(removed, added));
        let cost = penalties.charge_for(plan.totals(), &effects);
        [cost.all, cost.violation]
    };
    let [booked, _, new, another] = [0, 1, 2, 3].map(|at| Booking { at, commercial: 0 });
    // A spot is a step. So n spots outside cost 2 n² / 2 worths, and 3 n worths as a violation.
    assert_near(&charge(&[booked], &[new]), &[0.0, 0.0]);
    assert_near(&charge(&[], &[new]), &[40.0, 30.0]);
    assert_near(&charge(&[booked], &[]), &[40.0, 30.0]);
    assert_near(&charge(&[], &[new, another]), &[100.0, 60.0]);
}

/// Brand 0 spends twice its budget and reaches 20 of 40. Brand 1, of a later priority, has 10 GRP
/// of 40 and spends 30 of at least 50.
const FAULTY_PLAN: [(u32, u16); 3] = [(0, 0), (1, 0), (2, 1)];

fn demanding() -> Problem {
    let mut campaign = Campaign::new(&ONE_VIEWER_EACH, &[30.0, 100.0]);
    let brands = &mut campaign.input.brands;
    brands[0].min_reach = 40.0;
    (brands[1].priority, brands[1].min_grp, brands[1].min_spend) = (2, 40.0, Some(0.5));
    campaign.problem()
}

#[test]
fn only_totals_outside_their_ranges_are_violated() {
    let problem = demanding();
    let plan = schedule(&problem, &FAULTY_PLAN);
    let violated: Vec<_> = penalties(&plan).violated(plan.totals()).collect();
    assert_eq!(violated, [Total::Spent(0), Total::Spent(1), Total::Reach(0), Total::Grp(1)]);
}

#[test]
fn shortfalls_list_rules_then_loss_then_goals_by_priority_then_spend() {
    let problem = demanding();
    let plan = schedule(&problem, &FAULTY_PLAN);
    assert_near(&penalties(&plan).shortfalls(plan.totals()), &[1.0, 0.0, 0.5, 0.75, 0.4]);
}

#[test]
fn rigid_penalties_drop_their_prices_and_accept_the_plan_but_none_worse() {
    let problem = demanding();
    let plan = schedule(&problem, &FAULTY_PLAN);
    let mut penalties = penalties(&plan);
    penalties.adapt(plan.totals(), 1.0, 2.0, 3.0);
    penalties.adapt(plan.totals(), 1.0, 2.0, 3.0);
    assert!(penalties[Total::Spent(0)].multiplier() > 0.0);

    penalties.make_rigid(plan.totals());
    assert!(Total::all(&problem).all(|total| penalties[total].multiplier() == 0.0));
    assert_eq!(penalties.violated(plan.totals()).count(), 0);
    let worse = schedule(&problem, &FAULTY_PLAN[1..]);
    assert_eq!(penalties.violated(worse.totals()).collect::<Vec<_>>(), [Total::Reach(0)]);
}
