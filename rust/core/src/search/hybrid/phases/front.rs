//! The rest of the front: all over it with few brands or a small pool, or else each brand's best.

use rand::RngExt;

use super::directions::direction;
use super::multi_start::{ShortRun, Waves};
use super::state::Search;
use super::trades::trade_for;
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::goal_repair::repair_briefly;
use crate::search::hybrid::params::front::*;
use crate::search::hybrid::params::multi_start::FEWEST_RUNS_FOR_FRONT;
use crate::search::hybrid::params::regime::FEW_BRANDS;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::{Entry, compare_goals};

impl Search<'_> {
    pub fn explore_front(&mut self, time: TimeBudget) {
        let brands = self.problem.brands.len();
        if self.is_over(&time) || self.request.max_plans.min(brands) == 1 {
            return;
        }
        if brands > FEW_BRANDS && self.regime.has_long_runs() {
            self.favour_each_brand(time);
        } else {
            self.run_in_all_directions(time);
        }
    }

    fn run_in_all_directions(&mut self, time: TimeBudget) {
        let (task, plan) = (self.task(self.aim.clone()), self.best.plan().clone());
        for (turns, time) in Waves::new(&task, &plan, time, FEWEST_RUNS_FOR_FRONT) {
            let run = |turn| {
                let (aim, start) =
                    direction(self.problem, &self.aim, &self.archive, turn, &mut self.random)?;
                Some(ShortRun {
                    aim,
                    start: start.clone(),
                    start_temperature: self.random.random_range(START),
                })
            };
            let runs: Vec<_> = turns.clone().filter_map(run).collect();
            self.wave(&task, &plan, &runs, turns.start, time);
        }
    }

    /// A short run for each group of brands, as many as the time has room for. Where it has room
    /// for none, a brand's own best plan would gain it next to nothing.
    fn favour_each_brand(&mut self, time: TimeBudget) {
        let (weights, breaks) = (self.request.weights, self.sweep.breaks.len() as f64);
        let mut favoured: Vec<usize> = (0..weights.len()).collect();
        favoured.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        favoured.truncate(self.request.max_plans.saturating_sub(self.pinned.len() + 1));
        let sweeps = (GROUP_VISITS / breaks).clamp(GROUP_SWEEPS[0], GROUP_SWEEPS[1]);
        let pairs =
            (FOR_THE_GROUP * time.work / (sweeps * self.sweep.work()) / 2.0).round() as usize;
        let groups = pairs.saturating_mul(2).min(favoured.len());
        let best =
            self.best.clone().into_annealer(&self.task(self.aim.clone()), self.fork_random());
        let found = self.side_by_side(groups, time, |group, mut time, random| {
            let members: Vec<usize> =
                favoured.iter().copied().skip(group).step_by(groups).collect();
            let mut together = best.clone();
            together.random = random;
            members.iter().for_each(|&b| {
                together.penalties.set_weight(b, FAVOUR_IN_A_GROUP * weights[b].max(1.0))
            });
            let share = time.take(FOR_THE_GROUP);
            Cooling::short(GROUP_START, GROUP_QUADRATIC).run(
                &mut together,
                share,
                |_| {},
                |_, _| {},
            );
            repair_briefly(&mut together, share);
            let is_sound =
                compare_goals(&together.schedule.standing(), &best.schedule.standing()).is_le();
            let mut found = vec![Entry::of(&together.schedule)];
            let monitor = time.monitor;
            for (place, &brand) in members.iter().enumerate().take_while(|_| !monitor.is_over(0.0))
            {
                let mut alone = if is_sound { together.clone() } else { best.clone() };
                trade_for(&mut alone, brand, time.take(1.0 / (members.len() - place) as f64));
                found.push(Entry::of(&alone.schedule));
            }
            found
        });
        for entry in found.into_iter().flatten() {
            self.archive.offer(entry);
        }
    }
}
