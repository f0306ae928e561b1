//! Runs side by side, and with time to spare a memetic algorithm on their plans.
//!
//! An offspring is one parent, annealed again in the breaks where it differs from another and in
//! some more at random.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::{Solution, Solver};
use crate::random::Random;
use crate::search::anneal::{Cooling, Sweep};
use crate::search::budget::Budget;
use crate::search::tabu;

impl<'a> Solver<'a> {
    /// The best plan of the last population, with an exact grade.
    pub(super) fn evolve(
        &self,
        from: Solution<'a>,
        cooling: Cooling,
        mut budget: Budget,
        random: &mut Random,
    ) -> Solution<'a> {
        let (params, lanes, all_work) = (self.request.params, budget.lanes(), budget.work());
        // Under a cap a run needs only a sweep for each change.
        let changes = self.aim.max_changes.map_or(f64::INFINITY, f64::from);
        let sweeps = changes.max(params.offspring_sweeps).min(params.run_sweeps);
        let affordable = params.first_runs_share * all_work / (sweeps * self.sweep.work());
        let is_sparse = tabu::suits(&from.plan, &self.aim, params);
        let (runs, share) = match affordable >= lanes.max(2) as f64 || is_sparse {
            true => (affordable.min(params.population).max(1.0) as usize, params.first_runs_share),
            false => (lanes, 1.0),
        };
        let first_run = |turn, budget, random| {
            self.exact(match is_sparse && self.is_turn_of_tabu(turn, &from) {
                true => self.swap(from.clone(), budget, random),
                false => self.run(from.clone(), cooling, budget, random),
            })
        };
        let mut population =
            budget.take(share).side_by_side(runs.next_multiple_of(lanes), random, first_run);
        let (size, breeding_work) = (population.len() as f64, budget.work());
        while share < 1.0 && !population.is_empty() && !budget.is_spent() {
            let matings: Vec<_> = (0..2 * lanes).map(|_| self.mate(&population, random)).collect();
            let visits: usize = matings.iter().map(|(_, breaks)| breaks.len()).sum();
            let wave = budget
                .take_work(params.offspring_sweeps * visits as f64 * self.sweep.work_of_a_visit);
            let offspring = wave.side_by_side(matings.len(), random, |turn, budget, random| {
                let (place, breaks) = &matings[turn];
                let parent = &population[*place];
                let child = match is_sparse && self.is_turn_of_tabu(turn, parent) {
                    true => self.swap(parent.clone(), budget, random),
                    false => self.breed(parent, breaks, budget, random),
                };
                // Scoring takes time, so only a child that seems the better is checked.
                let seems_better = self.grade(&child).compare(&self.grade(parent)).is_lt();
                seems_better.then(|| (*place, self.exact(child)))
            });
            for (place, child) in offspring.into_iter().flatten() {
                // Replacing the parent and not the worst plan keeps the population diverse.
                if self.grade(&child).compare(&self.grade(&population[place])).is_lt() {
                    population[place] = child;
                }
            }
            // Towards the end, only the best plans are worth more offspring.
            if population.len() as f64 > (size * budget.work() / breeding_work).ceil().max(2.0) {
                let grades = population.iter().map(|each| self.grade(each)).enumerate();
                let worst = grades.max_by(|(_, a), (_, b)| a.compare(b));
                population.swap_remove(worst.map_or(0, |(place, _)| place));
            }
        }
        population.into_iter().reduce(|best, other| self.better(best, other)).unwrap_or(from)
    }

    /// The place of a parent, and the breaks that its offspring searches. There is one at least.
    fn mate(&self, population: &[Solution], random: &mut Random) -> (usize, Vec<u32>) {
        let (params, sweep) = (self.request.params, &self.sweep);
        let place = random.random_range(0..population.len());
        let (parent, mate) = (&population[place], population.choose(random));
        let differs = |at| mate.is_some_and(|mate| !parent.plan.agrees_with(&mate.plan, at));
        let mut breaks = sweep.breaks.clone();
        breaks.retain(|&at| {
            let (at, luck) = (at as usize, random.random::<f64>());
            match self.aim.max_changes {
                None => luck < params.mutation || params.crossover > 0.0 && differs(at),
                // Few breaks are worth a change: the large ones, and those that some plan has found.
                Some(_) => {
                    luck < params.mutation * sweep.relative_size(at)
                        || population.iter().any(|each| each.plan.is_changed(at))
                }
            }
        });
        (place, if breaks.is_empty() { sweep.breaks.clone() } else { breaks })
    }

    fn breed(
        &self,
        parent: &Solution<'a>,
        breaks: &[u32],
        budget: Budget,
        mut random: Random,
    ) -> Solution<'a> {
        let params = self.request.params;
        let sweep =
            Arc::new(Sweep::among(&self.sweep, &parent.plan, breaks.into(), params, &mut random));
        let within = Solver { sweep, ..self.clone() };
        let cooling = Cooling::from(params.loosen, params).unsmoothed();
        within.run(parent.clone(), cooling, budget, random)
    }

    /// With its floors checked on the audience that gives the reported figures, and briefly repaired.
    fn exact(&self, solution: Solution<'a>) -> Solution<'a> {
        let seemed_met = self.grade(&solution).is_met();
        let solution = self.calibrated(solution);
        if !seemed_met || self.grade(&solution).is_met() {
            return solution;
        }
        let work = self.request.params.settling_sweeps * self.sweep.work();
        self.finish(
            self.annealer(solution, crate::random::stream(self.request.seed, 4)),
            work,
            true,
        )
    }

    /// Tabu search sees one commercial at a time, so it neither trades nor meets a goal.
    fn is_turn_of_tabu(&self, turn: usize, from: &Solution) -> bool {
        let needs_annealing = self.aim.weights.len() > 1 || !self.grade(from).is_met();
        !needs_annealing || (turn / 2 + turn).is_multiple_of(2)
    }

    fn swap(&self, mut from: Solution<'a>, budget: Budget, mut random: Random) -> Solution<'a> {
        tabu::improve(&mut from.plan, budget, &mut random);
        from
    }
}
