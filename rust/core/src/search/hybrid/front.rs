//! The rest of the front: rounds of short runs, in turn for each brand's own best plan and for gaps.

use rand::RngExt;

use super::Search;
use crate::random::{Random, fork, log_uniform};
use crate::search::anneal::Cooling;
use crate::search::budget::Budget;
use crate::search::objective::Aim;
use crate::selection::merit::weighted;
use crate::selection::{Archive, Entry};

/// Floors are drawn over so many times the range that the front has, so that its ends grow too.
const BEYOND: f64 = 1.05;

/// With more, nearly every good plan is on the front, and nobody wants them all.
const FEW_BRANDS: usize = 3;

impl Search<'_> {
    /// Whether the front is so small that all of it can be found.
    pub(super) fn seeks_whole_front(&self) -> bool {
        let (request, problem) = (self.request, self.request.problem);
        let is_small = request.is_small() && problem.brands.len() <= FEW_BRANDS;
        is_small && problem.max_changes.is_none() && !request.is_on_a_sample()
    }

    pub(super) fn explore_front(&mut self, budget: &mut Budget, _: f64) {
        let (request, params, sweep) =
            (self.request, self.request.params, self.solver.sweep.work());
        let mut brands: Vec<usize> = (0..request.weights.len()).collect();
        brands.sort_by(|&a, &b| request.weights[b].total_cmp(&request.weights[a]));
        brands.truncate(request.max_plans);
        // Every brand gets a turn, if there is time for a sweep each.
        let sweeps = (budget.work() / sweep / brands.len() as f64).clamp(1.0, params.short_sweeps);
        // From a nudge to a restart, if there is time for that.
        let hottest = if sweeps < params.short_sweeps { params.polish } else { params.melt };
        let (mut turns, count) = (0.., 2 * budget.lanes());
        let (mut random, is_whole) = (fork(&mut self.random), self.seeks_whole_front());
        let closing = if is_whole { params.long_closing } else { params.closing };
        while !budget.is_spent() {
            let turns = turns.by_ref().take(count);
            let aims: Vec<_> = turns.map(|turn| self.direction(turn, &brands)).collect();
            let wave = budget.take_work(sweeps * sweep * count as f64);
            let found = wave.side_by_side(count, &mut random, |place, budget, mut random| {
                let ((aim, start), mut from) = (&aims[place], self.best.clone());
                from.plan.load(&start.spots);
                let heat = log_uniform(&(params.polish..hottest), &mut random);
                let cooling = Cooling { closing, ..Cooling::from(heat, params).unsmoothed() };
                let solver = self.solver.aiming_at(aim.clone());
                // Many plans of a small front are only passed on the way to another.
                let mut front = self.archive.clone();
                let found = solver.run(from, cooling, budget, random, |plan| {
                    if is_whole && !plan.overspends() {
                        front.offer_schedule(plan);
                    }
                });
                front.offer_schedule(&found.plan);
                front
            });
            let found = found.iter().flat_map(Archive::entries);
            found.for_each(|entry| _ = self.archive.offer(entry.clone()));
        }
    }

    /// The aim of run number `turn`, and the plan to start from.
    fn direction(&mut self, turn: usize, brands: &[usize]) -> (Aim, Entry) {
        let (params, random) = (self.request.params, &mut self.random);
        let (mut aim, brand, mut floor) =
            (self.solver.aim.clone(), brands[turn % brands.len()], 0.0);
        if (turn / brands.len()).is_multiple_of(2) {
            aim.weights.fill(1.0);
            aim.weights[brand] = params.favour;
        } else {
            // A floor for one brand reaches the dents in the front, which no weights would.
            aim.weights.fill_with(|| log_uniform(&(1.0..params.spread), random));
            aim.weights[brand] = 1.0;
            floor = wide_gap(&self.archive, brand, random);
            aim.require(self.request.problem, brand, floor - self.best.optimism[brand]);
        }
        let mean = aim.weights.iter().sum::<f64>() / aim.weights.len() as f64;
        aim.weights.iter_mut().for_each(|weight| *weight /= mean);
        let start = self.archive.best_by(|plan| {
            let short = (floor - plan.objectives[brand]).max(0.0);
            weighted(&plan.objectives, &aim.weights) - params.urgency * short
        });
        (aim, start.cloned().unwrap_or_else(|| Entry::of(&self.best.plan)))
    }
}

/// A value of one brand's objective, more likely where the front has few plans.
fn wide_gap(archive: &Archive, brand: usize, random: &mut Random) -> f64 {
    let values = || archive.entries().iter().map(|entry| entry.standing.objectives[brand]);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let room = |point: &f64| values().map(|value| (value - point).abs()).fold(f64::MAX, f64::min);
    let [one, other] = [(); 2].map(|()| least + random.random_range(0.0..BEYOND) * (most - least));
    if room(&one) > room(&other) { one } else { other }
}
