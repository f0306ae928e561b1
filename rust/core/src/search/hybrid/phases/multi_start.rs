//! Short runs side by side, in waves. Each wave starts from what the earlier ones found.

use rand::RngExt;
use rayon::prelude::*;

use super::state::Search;
use super::task::Task;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::hybrid::anneal::{Annealer, Cooling};
use crate::search::hybrid::goal_repair::repair_briefly;
use crate::search::hybrid::incumbents::{Incumbent, Incumbents};
use crate::search::hybrid::objective::Scalarisation;
use crate::search::hybrid::params::multi_start::*;
use crate::search::hybrid::params::tabu;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::tabu::Tabu;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::{Archive, Entry, is_preferred};

pub struct ShortRun {
    pub aim: Scalarisation,
    pub start: Entry,
    pub start_temperature: f64,
}

impl<'a> Search<'a> {
    /// Runs `count` jobs with equal shares of the time, and returns their results in order.
    pub fn side_by_side<T: Send>(
        &mut self,
        count: usize,
        time: TimeBudget,
        job: impl Fn(usize, TimeBudget, Random) -> T + Sync,
    ) -> Vec<T> {
        let (seed, lanes) = (self.random.random(), rayon::current_num_threads().min(count).max(1));
        let run_lane = |lane: usize| {
            let own = (lane..count).step_by(lanes).take_while(|_| !time.monitor.is_over(0.0));
            let run = |index: usize| {
                let slice = time.part(1.0 / (count - index).div_ceil(lanes) as f64);
                let share = TimeBudget { work: time.work / count as f64, ..slice };
                (index, job(index, share, stream(seed, index as u64)))
            };
            own.map(run).collect::<Vec<_>>()
        };
        let mut found: Vec<_> =
            (0..lanes).into_par_iter().with_max_len(1).flat_map_iter(run_lane).collect();
        found.sort_by_key(|&(index, _)| index);
        self.report(&time);
        found.into_iter().map(|(_, result)| result).collect()
    }

    /// Many runs for one aim, each from the best plan so far, and every other one a full restart.
    pub fn restart_often(
        &mut self,
        task: &Task,
        mut plan: Schedule<'a>,
        time: TimeBudget,
    ) -> Schedule<'a> {
        let mut best = Incumbent::of(&plan, &task.aim);
        for (turns, time) in Waves::new(task, &plan, time, FEWEST_RUNS) {
            let run = |turn: usize| ShortRun {
                aim: task.aim.clone(),
                start: best.entry.clone(),
                start_temperature: if turn % 2 == 1 {
                    self.random.random_range(REHEAT)
                } else {
                    RESTART
                },
            };
            let runs: Vec<_> = turns.clone().map(run).collect();
            for found in self.wave(task, &plan, &runs, turns.start, time) {
                best.challenge(found);
            }
        }
        plan.load(&best.entry.spots);
        plan
    }

    /// Returns each run's best plan for its aim. `first` counts the runs before these.
    pub fn wave(
        &mut self,
        task: &Task,
        any_plan: &Schedule<'a>,
        runs: &[ShortRun],
        first: usize,
        time: TimeBudget,
    ) -> Vec<Incumbent> {
        let front = task.feeds_front.then(|| self.archive.clone());
        let found = self.side_by_side(runs.len(), time, |index, time, random| {
            let mut plan = any_plan.clone();
            plan.load(&runs[index].start.spots);
            runs[index].run(task, plan, front.as_ref(), first + index, time, random)
        });
        let keep = |(best, front): (Incumbent, Option<Archive>)| {
            for entry in front
                .iter()
                .flat_map(Archive::entries)
                .chain([&best.entry])
                .filter(|_| task.feeds_front)
            {
                self.archive.offer(entry.clone());
            }
            best
        };
        found.into_iter().map(keep).collect()
    }
}

impl ShortRun {
    fn run(
        &self,
        task: &Task,
        mut plan: Schedule,
        front: Option<&Archive>,
        turn: usize,
        time: TimeBudget,
        mut random: Random,
    ) -> (Incumbent, Option<Archive>) {
        let mut incumbents = Incumbents::new(&self.aim, Incumbent::of(&plan, &self.aim), front);
        // Tabu search sees one commercial at a time, so it neither trades nor meets a goal.
        let needs_annealing = !self.start.standing.meets_goals() || plan.problem().brands.len() > 1;
        let suits_tabu = task.regime == Regime::Sparse && self.aim.max_changes.is_none();
        if suits_tabu && (!needs_annealing || (turn / 2 + turn).is_multiple_of(2)) {
            swap_at_length(&mut plan, time, &mut random, &mut incumbents);
            return (incumbents.best, incumbents.front);
        }
        let quadratic = QUADRATIC[0] * (QUADRATIC[1] / QUADRATIC[0]).powf(random.random());
        let mut annealer = Annealer::new(plan, &self.aim, &task.sweep, random);
        if turn >= 2 && annealer.random.random_bool(KICKS) {
            annealer.kick();
        }
        let cooling = Cooling::short(self.start_temperature, quadratic);
        cooling.run(&mut annealer, time, |plan| incumbents.note(plan), |_, _| {});
        repair_briefly(&mut annealer, time);
        incumbents.note(&annealer.schedule);
        (incumbents.best, incumbents.front)
    }
}

/// Splits the time into waves: of at least so many runs, and more if those would be needlessly long.
pub struct Waves<'m> {
    time: TimeBudget<'m>,
    size: usize,
    count: usize,
    done: usize,
}

impl<'m> Waves<'m> {
    pub fn new(task: &Task, plan: &Schedule, time: TimeBudget<'m>, fewest_runs: f64) -> Self {
        let size = time.deadline.map_or(RUNS_IN_A_WAVE, |_| rayon::current_num_threads().max(2));
        let commercials = plan.problem().commercials.len().max(3) as f64;
        let useful = USEFUL_SWEEPS * task.sweep.breaks.len() as f64 * commercials.powi(2);
        let all_sweeps = time.work / task.sweep.work();
        let sweeps =
            (all_sweeps / fewest_runs.max(2.0 * size as f64)).min(useful).max(FEWEST_SWEEPS);
        let runs = all_sweeps / sweeps;
        let size = size.min(runs as usize).max(2);
        Self { time, size, count: (runs / size as f64).round().max(1.0) as usize, done: 0 }
    }
}

impl<'m> Iterator for Waves<'m> {
    /// The numbers of a wave's runs, and its time.
    type Item = (std::ops::Range<usize>, TimeBudget<'m>);

    fn next(&mut self) -> Option<Self::Item> {
        (self.done < self.count && !self.time.is_spent()).then(|| {
            let time = self.time.take(1.0 / (self.count - self.done) as f64);
            self.done += 1;
            ((self.done - 1) * self.size..self.done * self.size, time)
        })
    }
}

/// Tabu search on one commercial after another, each time from the best plan so far.
fn swap_at_length(
    plan: &mut Schedule,
    time: TimeBudget,
    random: &mut Random,
    incumbents: &mut Incumbents,
) {
    let (problem, meter, mut work) = (plan.problem(), time.meter(), 0.0);
    let is_over = |work: f64| meter(work) >= 1.0 || time.monitor.is_stopped();
    let mut best = Entry::of(plan);
    while !is_over(work) {
        let commercial = random.random_range(0..problem.commercials.len());
        let brand = problem.brand_of(commercial);
        let (mut search, mut most) = (Tabu::new(plan, commercial, random), 0.0);
        work += tabu::BREAK_WORK * problem.breaks.len() as f64
            + tabu::EXPOSURE_WORK * problem.audience.exposures() as f64;
        for _ in 0..tabu::RESTARTS {
            work += search.run(tabu::STEPS, random, |plan| {
                let totals = plan.totals();
                if totals.reach[brand] > most
                    && totals.misses(problem).all(|miss| miss.brand != brand)
                {
                    most = totals.reach[brand];
                    if is_preferred(&plan.standing(), &best.standing) {
                        best = Entry::of(plan);
                        incumbents.note(plan);
                    }
                }
            });
            if is_over(work) {
                break;
            }
        }
        plan.load(&best.spots);
    }
}
