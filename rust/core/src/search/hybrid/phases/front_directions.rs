//! Which part of the front to search next.

use rand::RngExt;

use crate::problem::Problem;
use crate::random::Random;
use crate::search::hybrid::objective::penalty_manager::Scalarisation;
use crate::selection::{Archive, Entry};

/// How many times its weight a favoured brand counts.
pub const FAVOUR: f64 = 12.0;

/// The scalarisation numbered `turn`, and the plan to start from: each brand's best, the fairest, and then
/// points all over the front.
pub fn front_aim<'a>(
    problem: &Problem,
    archive: &'a Archive,
    turn: usize,
    random: &mut Random,
) -> Option<(Scalarisation, &'a Entry)> {
    let (brands, preferences) = (problem.brands.len(), archive.preferences());
    let mut scalarisation = Scalarisation::new(problem, &vec![1.0; brands]);
    let cycle = if brands > 3 { 2 * brands } else { 4 * brands + 1 };
    let start = match (turn % cycle, &preferences.reference) {
        (brand, _) if brand < brands => {
            scalarisation.weights[brand] = FAVOUR.powf(random.random_range(0.3..1.2));
            archive.best_under(&scalarisation.weights)?
        }
        (place, Some(reference)) if place == brands => {
            let fairest = archive.best_by(|plan| preferences.fairness(plan))?;
            let ratio =
                preferences.fairness(&fairest.standing).min(1e6) * random.random_range(1.001..1.02);
            for (brand, before) in reference.objectives.iter().enumerate() {
                scalarisation.require(problem, brand, ratio * before);
            }
            fairest
        }
        _ => {
            // A floor for one brand reaches the dents in the front, which no weights would.
            scalarisation.weights.fill_with(|| 4f64.powf(random.random()));
            let brand = random.random_range(0..brands);
            let floor = widest_gap(archive, brand, random);
            scalarisation.weights[brand] = random.random_range(0.3..1.0);
            scalarisation.require(problem, brand, floor);
            let miss = |objectives: &[f64]| (floor - objectives[brand]).max(0.0);
            archive.best_by(|plan| {
                plan.weighted(&scalarisation.weights) - 1e3 * miss(&plan.objectives)
            })?
        }
    };
    let mean = scalarisation.weights.iter().sum::<f64>() / brands as f64;
    scalarisation.weights.iter_mut().for_each(|weight| *weight /= mean);
    Some((scalarisation, start))
}

/// A value of one brand's objective, more likely where the front has few plans.
fn widest_gap(archive: &Archive, brand: usize, random: &mut Random) -> f64 {
    let values = || archive.entries().iter().map(|entry| entry.standing.objectives[brand]);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let room = |point: &f64| values().map(|value| (value - point).abs()).fold(f64::MAX, f64::min);
    let [one, other] = [(); 2].map(|()| least + random.random_range(0.0..1.05) * (most - least));
    if room(&one) > room(&other) { one } else { other }
}
