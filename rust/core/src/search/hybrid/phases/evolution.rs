//! Long runs side by side, and with time to spare a memetic algorithm on their plans.
//!
//! An offspring is one parent, annealed again in the breaks where it differs from the other.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::runner::Runner;
use super::solution::Solution;
use super::state::Search;
use super::task::Task;
use crate::random::Random;
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::params::evolution::*;
use crate::search::hybrid::params::moves::SIZE_EXPONENT_UNDER_A_CAP;
use crate::search::hybrid::sweep::Sweep;
use crate::search::hybrid::time_budget::TimeBudget;

impl<'a> Search<'a> {
    pub fn evolve(
        &mut self,
        task: &Task,
        from: Solution<'a>,
        cooling: Cooling,
        mut time: TimeBudget,
    ) -> Solution<'a> {
        let (runner, scoring) = (self.runner(task), self.request.scoring);
        let lanes = time.deadline.map_or(FEWEST_RUNS, |_| rayon::current_num_threads());
        let (size, run_sweeps, sweeps) = match task.aim.max_changes {
            None => (POPULATION, RUN_SWEEPS, OFFSPRING_SWEEPS),
            Some(cap) => (
                POPULATION_UNDER_A_CAP,
                f64::from(cap).clamp(FEWEST_RUN_SWEEPS, RUN_SWEEPS),
                OFFSPRING_SWEEPS_UNDER_A_CAP,
            ),
        };
        let affordable = FOR_FIRST_RUNS * time.work / (run_sweeps * task.sweep.work());
        let runs = (affordable as usize).min(size).next_multiple_of(lanes);
        let has_offspring = affordable >= lanes.max(FEWEST_RUNS) as f64;
        let (runs, share) = if has_offspring { (runs, FOR_FIRST_RUNS) } else { (lanes, 1.0) };
        let mut population = time.timing(|time| {
            self.side_by_side(runs, time.take(share), |_, time, random| {
                runner.anneal(from.clone().into_annealer(task, random), cooling, time, |_, _| {})
            })
        });
        let waves = time.work / (sweeps * task.sweep.work() * lanes as f64);
        for waves_left in (1..=waves as usize).rev().take_while(|_| has_offspring) {
            if time.is_spent() {
                break;
            }
            let runner = Runner { patience: 0.0, ..self.runner(task) };
            let offspring =
                self.side_by_side(lanes, time.take(1.0 / waves_left as f64), |_, time, random| {
                    breed(&runner, task, &population, time, random)
                });
            for (parent, child) in offspring.into_iter().flatten() {
                // Replacing the parent and not the worst plan keeps the population diverse.
                if child.compare(&population[parent], task, scoring).is_lt() {
                    population[parent] = child;
                }
            }
            // Towards the end, only the best plans are worth more offspring.
            let size = ((runs * waves_left) as f64 / waves).ceil() as usize;
            if population.len() > size.max(FEWEST_RUNS) {
                let by_merit =
                    |&a: &usize, &b: &usize| population[a].compare(&population[b], task, scoring);
                population.swap_remove((0..population.len()).max_by(by_merit).unwrap_or(0));
            }
        }
        population
            .into_iter()
            .reduce(|best, other| best.or_better(other, task, scoring))
            .unwrap_or(from)
    }
}

/// The place of the first parent, and the offspring.
fn breed<'a>(
    runner: &Runner<'a>,
    task: &Task,
    population: &[Solution<'a>],
    time: TimeBudget,
    mut random: Random,
) -> Option<(usize, Solution<'a>)> {
    let place = random.random_range(0..population.len().max(1));
    let (parent, mate) = (population.get(place)?, population.choose(&mut random)?.plan());
    let mut breaks = task.sweep.breaks.clone();
    breaks.retain(|&at| {
        let at = at as usize;
        if task.aim.max_changes.is_none() {
            return random.random_bool(MUTATION) || !parent.plan().agrees_with(mate, at);
        }
        // Few breaks are worth a change: those that some plan has found, and the large ones.
        let size = task.sweep.temperature_scale[at].powf(SIZE_EXPONENT_UNDER_A_CAP.recip());
        random.random::<f32>() < MUTATION_UNDER_A_CAP * size
            || population.iter().any(|each| each.plan().is_changed(at))
    });
    if breaks.is_empty() {
        return None;
    }
    let within =
        Task { sweep: Arc::new(Sweep::among(parent.plan(), breaks, &mut random)), ..task.clone() };
    let mut annealer = parent.clone().into_annealer(&within, random);
    if annealer.random.random_bool(KICKS) {
        annealer.kick();
    }
    let cooling = Cooling { closing: CLOSING, ..Cooling::short(START, QUADRATIC) };
    Some((place, runner.anneal(annealer, cooling, time, |_, _| {})))
}
