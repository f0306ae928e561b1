//! Short runs side by side. Each wave starts from what the earlier ones found.

use rand::RngExt;
use rayon::prelude::*;

use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::Monitor;
use crate::search::hybrid::anneal::Annealer;
use crate::search::hybrid::anneal::cooling::Cooling;
use crate::search::hybrid::incumbents::Incumbents;
use crate::search::hybrid::objective::penalty_manager::Scalarisation;
use crate::search::hybrid::phases::Search;
use crate::search::hybrid::tabu::Tabu;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::{Archive, Entry, is_preferred};

/// Without a time limit a wave's size must not depend on the threads.
const RUNS_IN_A_WAVE: usize = 8;
const TABU_STEPS: i32 = 250;
const TABU_RESTARTS: usize = 4;

/// What to scalarisation at, the plan to start from, and the temperature to start at.
pub type Errand = (Scalarisation, Entry, f64);

impl Search<'_> {
    /// Runs `count` jobs with equal shares of the time, and archives what they return.
    pub fn wave(
        &mut self,
        count: usize,
        time: TimeBudget,
        job: impl Fn(usize, TimeBudget, Random) -> Vec<Entry> + Sync,
    ) {
        let (seed, monitor) = (self.random.random(), self.request.monitor);
        let lanes = rayon::current_num_threads().min(count).max(1);
        let run_lane = |lane: usize| {
            let own = (lane..count).step_by(lanes).take_while(|_| !monitor.is_over(0.0));
            let run = |index: usize| {
                let slice = time.part(1.0 / (count - index).div_ceil(lanes) as f64, monitor);
                let share = TimeBudget { work: time.work / count as f64, ..slice };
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
        self.work[1] += time.work;
        monitor.report_work(self.work[1] / self.work[0]);
        if let Some(best) = self.archive.best_under(self.request.weights) {
            monitor.report_reach(&[best.mean_reach]);
        }
    }

    /// At least `fewest` waves of errands, and more if the runs would be needlessly long.
    pub fn in_waves(
        &mut self,
        mut time: TimeBudget,
        fewest: f64,
        is_sparse: bool,
        errand: impl Fn(&Archive, usize, &mut Random) -> Option<Errand>,
    ) {
        let (monitor, data) = (self.request.monitor, self.data);
        let size = time.deadline.map_or(RUNS_IN_A_WAVE, |_| rayon::current_num_threads().max(2));
        let breaks = data.sweep_order.len() as f64;
        let sweep = breaks * data.work_of_a_visit * size as f64;
        let fewest = fewest * if time.deadline.is_some() { 2.0 } else { 0.5 };
        // The more budgets must fit at once, the longer a run is worth.
        let useful = 0.08 * breaks * (self.problem.commercials.len().max(3) as f64).powi(2);
        let sweeps = (time.work / sweep / fewest).min(useful).max(20.0);
        let waves = (time.work / sweep / sweeps).round().max(1.0) as usize;
        for wave in 0..waves {
            if time.is_spent(monitor) {
                break;
            }
            let turns = wave * size..(wave + 1) * size;
            let errands: Vec<_> =
                turns.filter_map(|turn| errand(&self.archive, turn, &mut self.random)).collect();
            let (archive, blank) = (self.archive.clone(), self.start.clone());
            let share = time.take(1.0 / (waves - wave) as f64, monitor);
            self.wave(errands.len(), share, |index, time, mut random| {
                let (scalarisation, start, start_temperature) = &errands[index];
                let (mut schedule, mut incumbents) =
                    (blank.clone(), Incumbents::new(&archive, scalarisation));
                schedule.load(&start.spots);
                let has_goals_to_meet =
                    !start.standing.meets_goals() || schedule.problem().brands.len() > 1;
                if is_sparse && (!has_goals_to_meet || (wave + index) % 2 == 0) {
                    swap_at_length(&mut schedule, time, monitor, &mut random, &mut incumbents);
                } else {
                    let cooling =
                        Cooling::short(*start_temperature, 0.1 * 15f64.powf(random.random()));
                    let mut annealer = Annealer::new(schedule, scalarisation, data, random);
                    if wave > 0 && annealer.random.random_bool(0.6) {
                        annealer.kick();
                    }
                    cooling.run(
                        &mut annealer,
                        time,
                        monitor,
                        |plan| incumbents.note(plan),
                        |_, _| {},
                    );
                    incumbents.note(&annealer.schedule);
                }
                incumbents.into_entries()
            });
        }
    }
}

/// Tabu search on one commercial after another, each time from the best plan so far.
fn swap_at_length(
    schedule: &mut Schedule,
    time: TimeBudget,
    monitor: &Monitor,
    random: &mut Random,
    incumbents: &mut Incumbents,
) {
    let problem = schedule.problem();
    let (meter, mut work) = (time.meter(monitor), 0.0);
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
                        incumbents.note(plan);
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
