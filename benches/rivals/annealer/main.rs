//! A plain simulated annealer of one thread, as a peer. It shares no code with the product.
//!
//! `annealer SECONDS SEED < DUMP` prints the break and commercial of each spot of its best plan.

mod bookings;
mod campaign;
mod moves;
mod random;
mod score;

use std::error::Error;
use std::time::Instant;
use std::{env, io};

use bookings::Bookings;
use campaign::{Campaign, Spot};
use moves::Move;
use random::Random;
use score::Score;

/// The first and last temperature, as shares of the baseline's reach for each spot. They were the
/// best of those tried on pools of 25 and 30 brands.
const HOT: f64 = 0.25;
const COLD: f64 = 0.035;
/// Moves between two looks at the clock and the penalties.
const ROUND: usize = 4096;
/// From this share of the time on, penalties stiffen by `HARDENING` and the temperature falls by
/// its root, so that the run ends within its bounds.
const SETTLING_FROM: f64 = 0.9;
const HARDENING: f64 = 10_000.0;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, seconds, seed] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: annealer SECONDS SEED < DUMP".into());
    };
    let campaign = Campaign::parse(&io::read_to_string(io::stdin())?);
    for spot in anneal(&campaign, seconds.parse()?, Random(seed.parse()?)) {
        println!("{} {}", spot.at, spot.commercial);
    }
    Ok(())
}

/// The best plan seen within every budget and goal, or else the baseline.
fn anneal(campaign: &Campaign, seconds: f64, mut random: Random) -> Vec<Spot> {
    let started = Instant::now();
    let (mut plan, mut score) = (Bookings::empty(campaign), Score::empty(campaign));
    for &spot in &campaign.baseline {
        if plan.admits(spot) {
            plan.add(spot);
            score.count::<1>(spot);
        }
    }
    let (mut best, mut best_reach) = (plan.spots(), score.summed_reach);
    let reach_per_spot = best_reach / best.len().max(1) as f64;
    let mut step = Move::default();
    loop {
        let progress = started.elapsed().as_secs_f64() / seconds;
        if progress >= 1.0 {
            return best;
        }
        let hardening = HARDENING.powf((progress - SETTLING_FROM).max(0.0) / (1.0 - SETTLING_FROM));
        let temperature = reach_per_spot * HOT * (COLD / HOT).powf(progress) / hardening.sqrt();
        for _ in 0..ROUND {
            let is_kept = step.make(campaign, &mut plan, &mut random)
                && is_accepted(&step, &mut score, temperature * random.unit().ln());
            if !is_kept {
                step.undo(&mut plan);
            }
        }
        if score.is_feasible() && score.summed_reach > best_reach {
            (best, best_reach) = (plan.spots(), score.summed_reach);
        }
        score.adapt(hardening);
    }
}

/// Counts the move, and counts it out again if it gains less than `threshold`.
fn is_accepted(step: &Move, score: &mut Score, threshold: f64) -> bool {
    let gain = exchange(score, &step.removed, &step.added);
    if gain < threshold {
        exchange(score, &step.added, &step.removed);
    }
    gain >= threshold
}

fn exchange(score: &mut Score, leaving: &[Spot], entering: &[Spot]) -> f64 {
    let lost: f64 = leaving.iter().map(|&spot| score.count::<-1>(spot)).sum();
    lost + entering.iter().map(|&spot| score.count::<1>(spot)).sum::<f64>()
}
