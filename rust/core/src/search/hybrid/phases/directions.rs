//! Which part of the front to search next.

use rand::RngExt;

use crate::problem::Problem;
use crate::random::Random;
use crate::search::hybrid::objective::Scalarisation;
use crate::search::hybrid::params::front::*;
use crate::search::hybrid::params::multi_start::SHORTFALL;
use crate::search::hybrid::params::regime::FEW_BRANDS;
use crate::selection::merit::weighted;
use crate::selection::{Archive, Entry};

/// The aim of run number `turn`, and the plan to start from: each brand's best, the fairest, and
/// then points all over the front.
pub fn direction<'a>(
    problem: &Problem,
    of_best: &Scalarisation,
    archive: &'a Archive,
    turn: usize,
    random: &mut Random,
) -> Option<(Scalarisation, &'a Entry)> {
    let (brands, preferences) = (problem.brands.len(), archive.preferences());
    let mut aim = Scalarisation { weights: vec![1.0; brands], ..of_best.clone() };
    let cycle = if brands > FEW_BRANDS { 2 * brands } else { (1 + MIDDLE_RUNS) * brands + 1 };
    let start = match (turn % cycle, &preferences.reference) {
        (0, Some(reference)) => {
            let fairest = archive.best_by(|plan| preferences.fairness(plan))?;
            let ratio = preferences.fairness(&fairest.standing) * random.random_range(FAIRER);
            for (brand, before) in reference.iter().enumerate().filter(|&(_, &before)| before > 0.0)
            {
                aim.require(problem, brand, ratio * before);
            }
            fairest
        }
        (place @ 1.., _) if place <= brands => {
            aim.weights[place - 1] = FAVOUR.powf(random.random_range(FAVOUR_POWER));
            archive.best_by(|plan| weighted(&plan.objectives, &aim.weights))?
        }
        _ => {
            // A floor for one brand reaches the dents in the front, which no weights would.
            aim.weights.fill_with(|| WEIGHT_RANGE.powf(random.random()));
            let brand = random.random_range(0..brands);
            let floor = widest_gap(archive, brand, random);
            aim.weights[brand] = random.random_range(FLOORED_WEIGHT);
            aim.require(problem, brand, floor);
            archive.best_by(|plan| {
                let short = (floor - plan.objectives[brand]).max(0.0);
                weighted(&plan.objectives, &aim.weights) - SHORTFALL * short
            })?
        }
    };
    let mean = aim.weights.iter().sum::<f64>() / brands as f64;
    aim.weights.iter_mut().for_each(|weight| *weight /= mean);
    Some((aim, start))
}

/// A value of one brand's objective, more likely where the front has few plans.
fn widest_gap(archive: &Archive, brand: usize, random: &mut Random) -> f64 {
    let values = || archive.entries().iter().map(|entry| entry.standing.objectives[brand]);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let room = |point: &f64| values().map(|value| (value - point).abs()).fold(f64::MAX, f64::min);
    let [one, other] =
        [(); 2].map(|()| least + random.random_range(0.0..BEYOND_THE_END) * (most - least));
    if room(&one) > room(&other) { one } else { other }
}
