//! Short runs side by side. Each wave starts from what the earlier ones found.

use rand::RngExt;
use rayon::prelude::*;

use super::allowance::Allowance;
use super::annealer::Annealer;
use super::course::Course;
use super::notebook::Notebook;
use super::pricing::Aim;
use super::strategy::Strategy;
use super::tabu::Tabu;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::Monitor;
use crate::selection::{Archive, Entry, is_preferred};

/// Without a time limit a wave's size must not depend on the threads.
const RUNS_IN_A_WAVE: usize = 8;
const TABU_STEPS: i32 = 250;
const TABU_RESTARTS: usize = 4;

/// What to aim at, the plan to start from, and the temperature to start at.
pub type Errand = (Aim, Entry, f64);

impl Strategy<'_> {
    /// Runs `count` jobs with equal shares of the allowance, and archives what they return.
    pub fn wave(
        &mut self,
        count: usize,
        allowance: Allowance,
        job: impl Fn(usize, Allowance, Random) -> Vec<Entry> + Sync,
    ) {
        let (seed, monitor) = (self.random.random(), self.request.monitor);
        let lanes = rayon::current_num_threads().min(count).max(1);
        let run_lane = |lane: usize| {
            let own = (lane..count).step_by(lanes).take_while(|_| !monitor.is_over(0.0));
            let run = |index: usize| {
                let time = allowance.part(1.0 / (count - index).div_ceil(lanes) as f64, monitor);
                let share = Allowance { work: allowance.work / count as f64, ..time };
                (index, job(index, share, stream(seed, index as u64)))
            };
            own.map(run).collect::<Vec<_>>()
        };
        let mut found: Vec<_> =
            (0..lanes).into_par_iter().with_max_len(1).flat_map_iter(run_lane).collect();
        found.sort_by_key(|&(index, _)| index);
        for entry in found.into_iter().flat_map(|(_, entries)| entries) {
            self.archive.offer(entry);
        }
        self.work[1] += allowance.work;
        monitor.report_work(self.work[1] / self.work[0]);
        if let Some(best) = self.archive.best_under(self.request.weights) {
            monitor.report_reach(&[best.mean_reach]);
        }
    }

    /// At least `fewest` waves of errands, and more if the runs would be needlessly long.
    pub fn in_waves(
        &mut self,
        mut allowance: Allowance,
        fewest: f64,
        is_sparse: bool,
        errand: impl Fn(&Archive, usize, &mut Random) -> Option<Errand>,
    ) {
        let (monitor, atlas) = (self.request.monitor, self.atlas);
        let size =
            allowance.deadline.map_or(RUNS_IN_A_WAVE, |_| rayon::current_num_threads().max(2));
        let breaks = atlas.tour.len() as f64;
        let sweep = breaks * atlas.work_of_a_visit * size as f64;
        let fewest = fewest * if allowance.deadline.is_some() { 2.0 } else { 0.5 };
        // The more budgets must fit at once, the longer a run is worth.
        let useful = 0.08 * breaks * (self.problem.commercials.len().max(3) as f64).powi(2);
        let sweeps = (allowance.work / sweep / fewest).min(useful).max(20.0);
        let waves = (allowance.work / sweep / sweeps).round().max(1.0) as usize;
        for wave in 0..waves {
            if allowance.is_spent(monitor) {
                break;
            }
            let turns = wave * size..(wave + 1) * size;
            let errands: Vec<_> =
                turns.filter_map(|turn| errand(&self.archive, turn, &mut self.random)).collect();
            let (archive, blank) = (self.archive.clone(), self.start.clone());
            let share = allowance.take(1.0 / (waves - wave) as f64, monitor);
            self.wave(errands.len(), share, |index, allowance, mut random| {
                let (aim, start, hot) = &errands[index];
                let (mut schedule, mut notebook) = (blank.clone(), Notebook::new(&archive, aim));
                schedule.load(&start.spots);
                let has_goals_to_meet =
                    !start.standing.meets_goals() || schedule.problem().brands.len() > 1;
                if is_sparse && (!has_goals_to_meet || (wave + index) % 2 == 0) {
                    swap_at_length(&mut schedule, allowance, monitor, &mut random, &mut notebook);
                } else {
                    let course = Course::short(*hot, 0.1 * 15f64.powf(random.random()));
                    let mut annealer = Annealer::new(schedule, aim, atlas, random);
                    if wave > 0 && annealer.random.random_bool(0.6) {
                        annealer.kick();
                    }
                    course.run(
                        &mut annealer,
                        allowance,
                        monitor,
                        |plan| notebook.note(plan),
                        |_, _| {},
                    );
                    notebook.note(&annealer.schedule);
                }
                notebook.into_entries()
            });
        }
    }
}

/// Tabu search on one commercial after another, each time from the best plan so far.
fn swap_at_length(
    schedule: &mut Schedule,
    allowance: Allowance,
    monitor: &Monitor,
    random: &mut Random,
    notebook: &mut Notebook,
) {
    let problem = schedule.problem();
    let (meter, mut work) = (allowance.meter(monitor), 0.0);
    let mut best = Entry::of(schedule);
    while meter(work) < 1.0 && !monitor.is_stopped() {
        let commercial = random.random_range(0..problem.commercials.len());
        let brand = problem.brand_of(commercial);
        let (mut tabu, mut most) = (Tabu::new(schedule, commercial, random), 0.0);
        work += 0.1 * problem.breaks.len() as f64 + 0.01 * problem.audience.exposures() as f64;
        for _ in 0..TABU_RESTARTS {
            work += tabu.run(TABU_STEPS, random, |plan| {
                if plan.totals().reach[brand] > most
                    && plan.totals().misses(problem).all(|miss| miss.brand != brand)
                {
                    most = plan.totals().reach[brand];
                    if is_preferred(&plan.standing(), &best.standing) {
                        best = Entry::of(plan);
                        notebook.note(plan);
                    }
                }
            });
            if meter(work) >= 1.0 || monitor.is_stopped() {
                break;
            }
        }
        schedule.load(&best.spots);
    }
}
