//! Favours one brand in a finished plan, by trades that keep every budget and goal.
//!
//! With dozens of brands there is no time to anneal again for each, so this looks only at the
//! brand's own spots.

use rand::RngExt;

use crate::problem::Booking;
use crate::schedule::Schedule;
use crate::search::Monitor;
use crate::search::hybrid::anneal::moves::{exchange, refill};
use crate::search::hybrid::anneal::{Annealer, Conditions};
use crate::search::hybrid::time_budget::TimeBudget;

const RIGID: Conditions =
    Conditions { temperature: 1e-3, quadratic: 1e-6, linear: 1e12, smoothing: 0.0, learning: 0.0 };
/// Breaks of a like price of which the most promising is tried.
const GLANCES: usize = 4;
const TRADES_PER_ROUND: usize = 64;
const FEWEST_ROUNDS: u64 = 6;

/// `choose` names the brand for each round, and may change the weights, which start equal.
pub fn trade_for(
    annealer: &mut Annealer,
    time: TimeBudget,
    monitor: &Monitor,
    mut choose: impl FnMut(&Schedule, &mut [f64]) -> usize,
) {
    let (meter, mut work) = (time.meter(monitor), 0.0);
    let (mut courted, mut own) = (None, Vec::new());
    annealer.penalties.weights.fill(1.0);
    annealer.penalties.make_rigid(annealer.schedule.totals());
    for round in 0.. {
        if monitor.is_stopped() || (round >= FEWEST_ROUNDS && meter(work) >= 1.0) {
            break;
        }
        let brand = choose(&annealer.schedule, &mut annealer.penalties.weights);
        if courted != Some(brand) || own.is_empty() {
            annealer.adapt(RIGID);
            (courted, own) = (Some(brand), annealer.schedule.movable_of(brand).collect());
            work += 0.05 * own.len() as f64;
        }
        for _ in 0..TRADES_PER_ROUND.min(own.len()) {
            let spot = own.swap_remove(annealer.random.random_range(0..own.len()));
            trade(annealer, brand, spot);
        }
        work += 2.0 * TRADES_PER_ROUND as f64 * annealer.data.work_of_a_visit;
    }
}

fn trade(annealer: &mut Annealer, brand: usize, spot: Booking) {
    let Annealer { schedule, data, random, .. } = annealer;
    let problem = schedule.problem();
    let span = 1 << random.random_range(3..9);
    let glances = (0..GLANCES).map(|_| data.priced_like(spot.at, span, random));
    let open = glances.filter(|&at| !schedule.has_spot(brand, at));
    let worth =
        |at| (problem.objective(brand, schedule.gain(brand, at), problem.rating(brand, at)), at);
    let Some((_, other)) = open.map(worth).max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    let traded = annealer.attempt(
        #[inline(always)]
        |context, scratch, random| exchange(context, [spot.at, other], scratch, random),
    );
    for at in [spot.at, other].into_iter().take(1 + usize::from(!traded)) {
        annealer.attempt(
            #[inline(always)]
            |context, scratch, random| refill(context, at, scratch, random),
        );
    }
}
