//! Brings a plan that has cooled within its budgets, cap and goals, at the smallest loss.
//!
//! This is the breakout method (Morris, 1993). Moves are tried around each violated total, and its
//! weight grows for as long as it stays violated. In time a move pays that mends it at the cost of
//! another total, whose weight then grows in turn, until the chain ends at one with slack.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::problem::{Booking, Problem};
use crate::schedule::Change;
use crate::search::anneal::moves::Move;
use crate::search::anneal::{Annealer, Conditions};
use crate::search::budget::Meter;
use crate::search::monitor::Monitor;
use crate::search::objective::Total;

/// Beyond this weight single precision loses the reach in a move's value.
const MOST_WEIGHT: f64 = 1e5;
/// The partner of an exchange is within 2 to this power of places in the order of price. A total
/// that is far out needs a partner of quite another price.
const PRICE_RANKS: std::ops::Range<u32> = 2..13;

/// For one total. Listing all of a large pool's takes longer than most repairs.
const MOST_SITES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    Done,
    /// It came no closer for a long time, so the goals are probably out of reach.
    Stalled,
    OutOfTime,
}

/// Leaves the plan that came closest.
pub fn repair(annealer: &mut Annealer, meter: &mut Meter, monitor: &Monitor) -> Repair {
    let mut closest = annealer.penalties.shortfalls(annealer.schedule.totals());
    let (mut since_closest, mut idle_rounds) = (Vec::<Change>::new(), 0);
    let mut last_violated = Vec::new();
    let (mut sites, cooled) = (Sites::default(), annealer.conditions());
    // Nearly cold, so that the smallest loss is taken first.
    let params = annealer.penalties.params;
    let (temperature, linear) = (params.frozen / 2.0, 1.0);
    let conditions =
        Conditions { temperature, linear, quadratic: cooled.quadratic, ..Conditions::RIGID };
    let is_over = |meter: &Meter| meter.used() >= 1.0 || monitor.is_overdue();
    let outcome = loop {
        let violated: Vec<Total> =
            annealer.penalties.violated(annealer.schedule.totals()).collect();
        if violated.is_empty() {
            break Repair::Done;
        } else if f64::from(idle_rounds) > params.patience {
            break Repair::Stalled;
        } else if is_over(meter) {
            break Repair::OutOfTime;
        }
        // While a chain of moves still passes the shortfall on, a dropped spot only adds to it.
        if let [total] = violated[..]
            && violated == last_violated
            && f64::from(idle_rounds) > params.stuck
        {
            since_closest.extend(free_money(annealer, total));
        }
        raise_weights(annealer, &violated);
        annealer.adapt(conditions);
        let moves = (params.repair_moves / (violated.len() as f64).sqrt()).ceil() as usize;
        for &total in &violated {
            if is_over(meter) {
                break;
            }
            let tried = sites.mend(annealer, total, moves, &mut since_closest);
            meter.add(tried as f64 * annealer.sweep.work_of_a_visit);
        }
        let shortfalls = annealer.penalties.shortfalls(annealer.schedule.totals());
        idle_rounds += 1;
        last_violated = violated;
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
    let growth = annealer.penalties.params.repair_growth;
    for &total in violated {
        let (penalty, totals) = (&mut annealer.penalties[total], annealer.schedule.totals());
        let (growth, most) = match penalty.outside(total.of(totals)) > 0.0 {
            // A rule comes first, so that a goal out of reach cannot hold a plan over its budget.
            true => (growth * growth, MOST_WEIGHT * MOST_WEIGHT),
            false => (growth, MOST_WEIGHT),
        };
        penalty.weight = (penalty.weight * growth).min(most);
    }
}

/// Drops any one spot of a commercial whose spend is out of range. With few, dear spots the only way
/// in may be two spots for one, and no weight favours a first move that leads further out.
fn free_money(annealer: &mut Annealer, total: Total) -> Option<Change> {
    let Total::Spent(commercial) = total else { return None };
    let at = *own_breaks(annealer, total).choose(&mut annealer.random)?;
    let change = Change::of(&[Booking { at, commercial }], &[]);
    let may_stand_empty = !annealer.schedule.problem().is_like_for_like();
    (may_stand_empty && annealer.schedule.attempt(&change, |_| true)).then_some(change)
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
        for tried in 0..moves {
            let Annealer { random, sweep, schedule, penalties, .. } = annealer;
            let outside = penalties[total].outside(total.of(schedule.totals()));
            if outside == 0.0 {
                return tried;
            }
            let needs_room = matches!(total, Total::Spent(_)) && outside < 0.0 && tried % 2 == 0;
            let glances = if needs_room { penalties.params.glances as usize } else { 1 };
            let any = |_| sites.choose(random).map_or_else(|| sweep.any(random), |&at| at as usize);
            let site =
                (0..glances).map(any).max_by_key(|&at| schedule.free_seconds(at)).unwrap_or(0);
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
    let shuffled = annealer.sweep.breaks.iter().copied();
    let mut sites: Vec<u32> = shuffled.filter(counts).take(MOST_SITES).collect();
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
