//! The rest of the front: a short run for each brand's own best plan, and then runs all over it.

use rand::RngExt;

use super::Search;
use crate::random::{Random, fork, log_uniform};
use crate::search::anneal::Cooling;
use crate::search::budget::Budget;
use crate::search::objective::Aim;
use crate::selection::merit::weighted;
use crate::selection::{Archive, Entry};

impl Search<'_> {
    pub(super) fn explore_front(&mut self, budget: &mut Budget, _: f64) {
        let (request, params) = (self.request, self.request.params);
        let mut brands: Vec<usize> = (0..request.weights.len()).collect();
        brands.sort_by(|&a, &b| request.weights[b].total_cmp(&request.weights[a]));
        brands.truncate(request.max_plans);
        // Every brand gets a turn, if there is time for a sweep each.
        let (least, usual) =
            (self.solver.sweep.work(), params.front_sweeps * self.solver.sweep.work());
        let work = (budget.work() / brands.len() as f64).clamp(least, usual);
        let mut turn = 0;
        while !budget.is_spent() {
            let count = 2 * budget.lanes();
            let runs: Vec<_> =
                (turn..turn + count).map(|turn| self.direction(turn, &brands)).collect();
            let (wave, mut random) =
                (budget.take_work(work * count as f64), fork(&mut self.random));
            let search = &*self;
            let found = wave.side_by_side(count, &mut random, |place, budget, mut random| {
                let (aim, start) = &runs[place];
                let (solver, mut from) =
                    (search.solver.aiming_at(aim.clone()), search.best.clone());
                from.plan.load(&start.spots);
                // From a nudge to a restart, if there is time for that.
                let hottest = if work < usual { params.polish } else { params.front_hottest };
                let heat = log_uniform(&(params.polish..hottest), &mut random);
                Entry::of(
                    &solver
                        .run(from, Cooling::from(heat, params).unsmoothed(), budget, random)
                        .plan,
                )
            });
            found.into_iter().for_each(|entry| _ = self.archive.offer(entry));
            turn += count;
        }
    }

    /// The aim of run number `turn`, and the plan to start from.
    fn direction(&mut self, turn: usize, brands: &[usize]) -> (Aim, Entry) {
        let (params, random) = (self.request.params, &mut self.random);
        let (round, brand) = (turn / brands.len(), brands[turn % brands.len()]);
        let mut aim = self.solver.aim.clone();
        let mut floor = 0.0;
        if round.is_multiple_of(1 + params.middle_runs as usize) {
            // Later rounds spread along the brand's end of the front.
            let power = if round == 0 { 1.0 } else { random.random_range(0.3..1.2) };
            aim.weights.fill(1.0);
            aim.weights[brand] = params.favour.powf(power);
        } else {
            // A floor for one brand reaches the dents in the front, which no weights would.
            aim.weights.fill_with(|| log_uniform(&(1.0..4.0), random));
            aim.weights[brand] = random.random_range(0.3..1.0);
            floor = widest_gap(&self.archive, brand, random);
            aim.require(self.request.problem, brand, floor - self.best.optimism[brand]);
        }
        let mean = aim.weights.iter().sum::<f64>() / aim.weights.len() as f64;
        aim.weights.iter_mut().for_each(|weight| *weight /= mean);
        let start = self.archive.best_by(|plan| {
            let short = (floor - plan.objectives[brand]).max(0.0);
            weighted(&plan.objectives, &aim.weights) - 100.0 * short
        });
        (aim, start.cloned().unwrap_or_else(|| Entry::of(&self.best.plan)))
    }
}

/// A value of one brand's objective, more likely where the front has few plans.
fn widest_gap(archive: &Archive, brand: usize, random: &mut Random) -> f64 {
    let values = || archive.entries().iter().map(|entry| entry.standing.objectives[brand]);
    let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let room = |point: &f64| values().map(|value| (value - point).abs()).fold(f64::MAX, f64::min);
    let [one, other] = [(); 2].map(|()| least + random.random_range(0.0..1.05) * (most - least));
    if room(&one) > room(&other) { one } else { other }
}
