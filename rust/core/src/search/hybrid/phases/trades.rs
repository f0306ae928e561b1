//! Favours one brand in a finished plan, by trades that keep every budget and goal.
//!
//! With dozens of brands there is no time to anneal again for each, so this looks only at the
//! brand's own spots.

use rand::RngExt;

use crate::search::hybrid::anneal::moves::Move;
use crate::search::hybrid::anneal::{Annealer, Conditions};
use crate::search::hybrid::params::front::*;
use crate::search::hybrid::time_budget::TimeBudget;

pub fn trade_for(annealer: &mut Annealer, brand: usize, time: TimeBudget) {
    for each in 0..annealer.schedule.problem().brands.len() {
        annealer.penalties.set_weight(each, if each == brand { FAVOUR } else { 1.0 });
    }
    annealer.penalties.make_rigid(annealer.schedule.totals());
    annealer.adapt(Conditions::RIGID);
    let (meter, mut work, mut own) = (time.meter(), 0.0, Vec::new());
    for round in 0.. {
        if time.monitor.is_stopped() || (round >= FEWEST_TRADE_ROUNDS && meter(work) >= 1.0) {
            return;
        }
        if own.is_empty() {
            own.extend(annealer.schedule.movable_of(brand).map(|spot| spot.at));
        }
        for _ in 0..TRADES_PER_ROUND.min(own.len()) {
            let at = own.swap_remove(annealer.random.random_range(0..own.len()));
            trade(annealer, brand, at);
        }
        // An exchange and a refill each.
        work += 2.0 * TRADES_PER_ROUND as f64 * annealer.sweep.work_of_a_visit;
    }
}

fn trade(annealer: &mut Annealer, brand: usize, from: usize) {
    let Annealer { schedule, sweep, random, .. } = annealer;
    let (problem, span) = (schedule.problem(), 1 << random.random_range(TRADE_RANKS));
    let glances = (0..GLANCES).map(|_| sweep.priced_like(from, span, random));
    let open = glances.filter(|&at| !schedule.has_spot(brand, at));
    let worth =
        |at| (problem.objective(brand, schedule.gain(brand, at), problem.rating(brand, at)), at);
    let Some((_, to)) = open.map(worth).max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    let has_traded = annealer.attempt(Move::Exchange([from, to])).is_some();
    annealer.attempt(Move::Refill(from));
    if !has_traded {
        annealer.attempt(Move::Refill(to));
    }
}
