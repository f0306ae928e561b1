//! Brings a plan that has cooled within its budgets, cap and goals, at the smallest loss.
//!
//! This is the breakout method (Morris, 1993). Moves are tried around each violated total, and its
//! weight grows for as long as it stays violated. In time a move pays that mends it at the cost of
//! another total, whose weight then grows in turn, until the chain ends at one with slack.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::anneal::moves::Move;
use super::anneal::{Annealer, Conditions};
use super::objective::Total;
use super::params::repair::*;
use super::time_budget::TimeBudget;
use crate::operators::{budget_fix, shed_overspend};
use crate::problem::{Booking, GOAL_SLACK, Problem};
use crate::schedule::Change;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    Done,
    /// It came no closer for a long time, so the goals are probably out of reach.
    Stalled,
    OutOfTime,
}

/// Repairs the plan until its floors hold on the `scoring` audience too, and leaves it within its
/// budgets. Only `max_changes` and goals may still be missed.
pub fn secure(annealer: &mut Annealer, scoring: &Problem, time: TimeBudget) -> Repair {
    let meter = time.meter();
    let (mut outcome, mut work) = (Repair::Done, 0.0);
    for attempt in 0..CALIBRATIONS {
        let is_short = calibrate(annealer, scoring, if attempt == 0 { 1.0 } else { OVERSHOOT });
        if outcome != Repair::Done || (attempt > 0 && !is_short) {
            break;
        }
        outcome = repair(annealer, |done| {
            work += done;
            meter(work) >= 1.0 || time.monitor.is_overdue_by(GRACE)
        });
    }
    shed_overspend(&mut annealer.schedule);
    outcome
}

/// For one of many short runs, which took `run`. It leaves the plan within its budgets.
pub fn repair_briefly(annealer: &mut Annealer, run: TimeBudget) {
    let mut left = SHARE_OF_SHORT_RUN * run.work;
    repair(annealer, |done| {
        left -= done;
        left <= 0.0 || run.monitor.is_over(0.0)
    });
    shed_overspend(&mut annealer.schedule);
    top_up(annealer, run);
}

/// Spends what is left of the budgets, unless changes are counted.
pub fn top_up(annealer: &mut Annealer, time: TimeBudget) {
    if annealer.penalties.aim().max_changes.is_none() {
        let halted = || time.monitor.is_overdue_by(GRACE);
        budget_fix(&mut annealer.schedule, &mut annealer.random, &halted);
    }
}

/// Moves the floors by how much more reach the plan shows here than on `scoring`, and by
/// `overshoot` times any shortfall there. Returns whether there is one.
pub fn calibrate(annealer: &mut Annealer, scoring: &Problem, overshoot: f64) -> bool {
    let (mut aim, plan) = (annealer.penalties.aim().clone(), &annealer.schedule);
    if !aim.has_reach_floors() || plan.problem().has_audience_of(scoring) {
        return false;
    }
    let mut spots = plan.spots();
    spots.retain(|spot| aim.floors[usize::from(spot.brand)][0] > 0.0);
    let mut is_short = false;
    for (brand, scored) in scoring.figures(&spots).iter().enumerate() {
        if let floor @ f64::MIN_POSITIVE.. = aim.floors[brand][0] {
            let short = (floor - scored.reach - GOAL_SLACK).max(0.0);
            aim.optimism[brand] =
                plan.totals().reach[brand] - scored.reach + (overshoot - 1.0) * short;
            is_short |= short > 0.0;
        }
    }
    annealer.penalties.aim_at(aim);
    is_short
}

/// [`calibrate`] in the middle of a run.
pub fn calibrate_with_margin(annealer: &mut Annealer, scoring: &Problem) {
    calibrate(annealer, scoring, 1.0);
    let mut aim = annealer.penalties.aim().clone();
    let is_sample = !annealer.schedule.problem().has_audience_of(scoring);
    if is_sample && aim.has_reach_floors() && aim.max_changes.is_none() {
        let floored =
            aim.optimism.iter_mut().zip(&aim.floors).filter(|(_, floors)| floors[0] > 0.0);
        floored.for_each(|(optimism, _)| {
            *optimism += FLOOR_MARGIN + OPTIMISM_TO_COME * optimism.max(0.0)
        });
        annealer.penalties.aim_at(aim);
    }
}

/// Leaves the plan that came closest. `is_over` is told the work done since it was last asked.
pub fn repair(annealer: &mut Annealer, mut is_over: impl FnMut(f64) -> bool) -> Repair {
    let mut closest = annealer.penalties.shortfalls(annealer.schedule.totals());
    let (mut since_closest, mut idle_rounds) = (Vec::<Change>::new(), 0);
    let (mut sites, cooled) = (Sites::default(), annealer.conditions());
    let (temperature, linear) = (TEMPERATURE, LINEAR);
    let conditions =
        Conditions { temperature, linear, quadratic: cooled.quadratic, ..Conditions::RIGID };
    let moves = MOVES.max(annealer.sweep.breaks.len() / BREAKS_PER_MOVE);
    let mut work = 0.0;
    let outcome = loop {
        let violated: Vec<Total> =
            annealer.penalties.violated(annealer.schedule.totals()).collect();
        if violated.is_empty() {
            break Repair::Done;
        } else if idle_rounds > PATIENCE {
            break Repair::Stalled;
        } else if is_over(std::mem::take(&mut work)) {
            break Repair::OutOfTime;
        }
        raise_weights(annealer, &violated);
        annealer.adapt(conditions);
        for &total in violated.iter().take_while(|_| !is_over(0.0)) {
            let tried = sites.mend(annealer, total, moves, &mut since_closest);
            work += tried as f64 * annealer.sweep.work_of_a_visit;
        }
        let shortfalls = annealer.penalties.shortfalls(annealer.schedule.totals());
        idle_rounds += 1;
        if shortfalls < closest {
            (closest, idle_rounds) = (shortfalls, 0);
            since_closest.clear();
        }
    };
    since_closest.iter().rev().for_each(|change| annealer.schedule.undo(change));
    Total::all(annealer.schedule.problem())
        .for_each(|total| annealer.penalties[total].weight = 1.0);
    outcome
}

fn raise_weights(annealer: &mut Annealer, violated: &[Total]) {
    for &total in violated {
        let (penalty, totals) = (&mut annealer.penalties[total], annealer.schedule.totals());
        let (growth, most) = match penalty.outside(total.of(totals)) > 0.0 {
            true => (GROWTH * GROWTH, MOST_WEIGHT * RULE_FIRST),
            false => (GROWTH, MOST_WEIGHT),
        };
        penalty.weight = (penalty.weight * growth).min(most);
    }
}

fn is_underspent(annealer: &Annealer, total: Total) -> bool {
    matches!(total, Total::Spent(_))
        && annealer.penalties[total].outside(total.of(annealer.schedule.totals())) < 0.0
}

/// For each total, the breaks in which a new spot would add to it.
#[derive(Default)]
struct Sites(HashMap<Total, Vec<u32>>);

impl Sites {
    /// Tries up to `moves` moves that could mend `total`, and returns how many.
    fn mend(
        &mut self,
        annealer: &mut Annealer,
        total: Total,
        moves: usize,
        made: &mut Vec<Change>,
    ) -> usize {
        let own = own_breaks(annealer, total);
        let sites = self.0.entry(total).or_insert_with(|| sites_of(annealer, total));
        let is_underspent = is_underspent(annealer, total);
        for tried in 0..moves {
            if annealer.penalties[total].outside(total.of(annealer.schedule.totals())) == 0.0 {
                return tried;
            }
            let Annealer { random, sweep, schedule, .. } = annealer;
            let glances = if is_underspent && tried % 2 == 0 { GLANCES } else { 1 };
            let any_site =
                |_| sites.choose(random).map_or_else(|| sweep.any(random), |&at| at as usize);
            let site =
                (0..glances).map(any_site).max_by_key(|&at| schedule.free_seconds(at)).unwrap_or(0);
            let chosen = match (own.choose(random), random.random_range(0..4)) {
                (None, _) | (_, 0) => Move::Refill(site),
                (Some(&at), 1) => Move::Refill(at),
                (Some(&at), 2) => Move::Exchange([at, site]),
                (Some(&at), _) => Move::Exchange([
                    at,
                    sweep.priced_like(at, 1 << random.random_range(PRICE_RANKS), random),
                ]),
            };
            made.extend(annealer.attempt(chosen));
        }
        moves
    }
}

/// The commercials whose spots count towards a total.
fn commercials_of(problem: &Problem, total: Total) -> std::ops::Range<usize> {
    match total {
        Total::Spent(commercial) => commercial..commercial + 1,
        Total::Reach(brand) | Total::Grp(brand) => problem.brands[brand].commercials.clone(),
        Total::Cell(cell) => problem.brands[problem.limit_of(cell).brand].commercials.clone(),
        Total::Changes => 0..problem.commercials.len(),
    }
}

/// The breaks with a spot that could move to mend a total.
fn own_breaks(annealer: &Annealer, total: Total) -> Vec<usize> {
    let (plan, problem) = (&annealer.schedule, annealer.schedule.problem());
    let commercials = commercials_of(problem, total);
    if total == Total::Changes || commercials.is_empty() {
        return changed_breaks(annealer).map(|at| at as usize).collect();
    }
    let spots = plan.movable_of(problem.brand_of(commercials.start));
    spots.filter(|spot| commercials.contains(&spot.commercial)).map(|spot| spot.at).collect()
}

fn sites_of(annealer: &Annealer, total: Total) -> Vec<u32> {
    let problem = annealer.schedule.problem();
    let commercials = commercials_of(problem, total);
    let counts = |&at: &u32| {
        let at = at as usize;
        commercials.clone().any(|commercial| problem.admits(Booking { at, commercial }))
            && !matches!(total, Total::Cell(cell) if problem.limit_of(cell).cell(at) != Some(cell))
    };
    let mut sites: Vec<u32> = annealer.sweep.breaks.iter().copied().filter(counts).collect();
    if annealer.penalties.aim().max_changes.is_some() {
        // A break that is changed already can change again for free, so those get half the tries.
        let changed: Vec<u32> = changed_breaks(annealer).filter(counts).collect();
        sites.extend(changed.into_iter().cycle().take(sites.len()));
    }
    sites
}

fn changed_breaks(annealer: &Annealer) -> impl Iterator<Item = u32> {
    annealer.sweep.breaks.iter().copied().filter(|&at| annealer.schedule.is_changed(at as usize))
}

/// Drops the prices and takes every move that gains within the budgets and goals.
pub fn quench(annealer: &mut Annealer, time: TimeBudget) {
    annealer.penalties.make_rigid(annealer.schedule.totals());
    annealer.adapt(Conditions::RIGID);
    let round = annealer.sweep.round;
    for _ in 0..(QUENCH_SWEEPS * annealer.sweep.breaks.len()).div_ceil(round) {
        if time.monitor.is_over(0.0) {
            return;
        }
        if annealer.sweep.is_worth_sharing {
            annealer.visit_together(round);
        } else {
            annealer.visit(round, |_| {});
        }
    }
}
