//! Brings a plan within its budgets, cap and goals at the smallest loss. Every method uses it.

mod breakout;
mod mender;

pub use breakout::{Repair, repair};
pub use mender::Mender;

use super::anneal::{Annealer, Conditions};
use super::budget::Budget;
use super::monitor::Monitor;
use super::objective::Aim;
use crate::operators::{budget_fix, shed_overspend};
use crate::problem::{GOAL_SLACK, Problem};
use crate::schedule::Schedule;

/// Repairs that may be made before a floor holds on the reported audience too.
const MOST_REPAIRS: usize = 6;
/// Sweeps that use up what slack the prices left.
const QUENCH_SWEEPS: usize = 3;

/// Repairs the plan, and leaves it within its budgets. Only the cap and goals may still be missed.
///
/// If `scoring` is given, floors are checked there after each repair, until they hold there too.
pub fn secure(annealer: &mut Annealer, scoring: Option<&Problem>, budget: Budget) {
    let (aim, mut meter) = (annealer.penalties.aim().clone(), budget.meter());
    let mut outcome = Repair::Done;
    for check in 0..=MOST_REPAIRS {
        let is_measured = scoring.is_some_and(|scoring| {
            calibrate(&annealer.schedule, &aim, scoring, &mut annealer.optimism)
        });
        let Annealer { schedule, penalties, optimism, .. } = annealer;
        let short = |b: usize| {
            (aim.floors[b][0] + optimism[b] - schedule.totals().reach[b] - GOAL_SLACK).max(0.0)
        };
        let is_short = is_measured && (0..optimism.len()).any(|brand| short(brand) > 0.0);
        if check > 0 && !(is_short && outcome == Repair::Done) || check == MOST_REPAIRS {
            return;
        }
        // A repair gains more on the search's audience than on another, so the next aims higher.
        penalties.raise_floors(|b| optimism[b] + if check > 0 { short(b) } else { 0.0 });
        outcome = repair(annealer, &mut meter, budget.monitor);
        shed_overspend(&mut annealer.schedule);
    }
}

/// Measures by how much more reach the plan shows than on `scoring`, for the brands whose level the
/// aim heeds. Returns whether there was anything to measure.
pub fn calibrate(plan: &Schedule, aim: &Aim, scoring: &Problem, optimism: &mut [f64]) -> bool {
    let heeded: Vec<_> = (0..optimism.len()).filter(|&brand| aim.heeds_level_of(brand)).collect();
    if heeded.is_empty() || plan.problem().has_audience_of(scoring) {
        return false;
    }
    let mut spots = plan.spots();
    spots.retain(|spot| aim.heeds_level_of(spot.brand.into()));
    let scored = scoring.figures(&spots);
    heeded.iter().for_each(|&b| optimism[b] = plan.totals().reach[b] - scored[b].reach);
    true
}

/// Spends what is left of the budgets, unless changes are counted.
pub fn top_up(annealer: &mut Annealer, monitor: &Monitor) {
    if annealer.penalties.aim().max_changes.is_none() {
        budget_fix(&mut annealer.schedule, &mut annealer.random, &|| monitor.is_overdue());
    }
}

/// Drops the prices and takes every move that gains within the budgets and goals.
pub fn quench(annealer: &mut Annealer, monitor: &Monitor) {
    annealer.penalties.make_rigid(annealer.schedule.totals());
    annealer.adapt(Conditions::RIGID);
    let sweep = annealer.sweep.clone();
    let rounds = (QUENCH_SWEEPS * sweep.breaks.len()).div_ceil(sweep.round);
    for _ in (0..rounds).take_while(|_| !monitor.is_over()) {
        if sweep.is_worth_sharing {
            annealer.visit_together(sweep.round);
        } else {
            annealer.visit(sweep.round, |_| {});
        }
    }
}
