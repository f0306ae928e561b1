//! Favours one brand in a finished plan, by trades that keep every budget and goal.
//!
//! With dozens of brands there is no time to anneal again for each, so this looks only at the
//! brand's own spots.

use rand::RngExt;

use super::allowance::Allowance;
use super::annealer::{Annealer, Climate};
use super::moves::{exchange, refill};
use super::pricing::Aim;
use crate::problem::Booking;
use crate::search::Monitor;

const RIGID: Climate =
    Climate { temperature: 1e-3, spring: 1e-6, wall: 1e12, smoothing: 0.0, learning: 0.0 };
/// Breaks of a like price of which the most promising is tried.
const GLANCES: usize = 4;
const TRADES_PER_ROUND: usize = 64;

/// `choose` names the brand for each round, and may change the aim.
pub fn court(
    annealer: &mut Annealer,
    mut aim: Aim,
    allowance: Allowance,
    monitor: &Monitor,
    mut choose: impl FnMut(&Annealer, &mut Aim) -> usize,
) {
    let (meter, mut work) = (allowance.meter(monitor), 0.0);
    let (mut courted, mut own) = (None, Vec::new());
    annealer.pricing.make_rigid(annealer.schedule.totals());
    while meter(work) < 1.0 && !monitor.is_stopped() {
        let brand = choose(annealer, &mut aim);
        if courted != Some(brand) || own.is_empty() {
            annealer.pricing.weights.clone_from(&aim.weights);
            annealer.adapt(RIGID);
            (courted, own) = (Some(brand), annealer.schedule.movable_of(brand).collect());
            work += 0.05 * own.len() as f64;
        }
        for _ in 0..TRADES_PER_ROUND.min(own.len()) {
            let spot = own.swap_remove(annealer.random.random_range(0..own.len()));
            trade(annealer, brand, spot);
        }
        work += 2.0 * TRADES_PER_ROUND as f64 * annealer.atlas.work_of_a_visit;
    }
}

fn trade(annealer: &mut Annealer, brand: usize, spot: Booking) {
    let Annealer { schedule, atlas, random, .. } = annealer;
    let problem = schedule.problem();
    let span = 1 << random.random_range(3..9);
    let glances = (0..GLANCES).map(|_| atlas.priced_like(spot.at, span, random));
    let open = glances.filter(|&at| !schedule.has_spot(brand, at));
    let worth =
        |at| (problem.objective(brand, schedule.gain(brand, at), problem.rating(brand, at)), at);
    let Some((_, other)) = open.map(worth).max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
    let traded = annealer.attempt(
        #[inline(always)]
        |market, scratch, random| exchange(market, [spot.at, other], scratch, random),
    );
    for at in [spot.at, other].into_iter().take(1 + usize::from(!traded)) {
        annealer.attempt(
            #[inline(always)]
            |market, scratch, random| refill(market, at, scratch, random),
        );
    }
}
