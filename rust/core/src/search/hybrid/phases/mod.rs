//! Shares the time between the one best plan and the rest of the front.

mod front;
mod front_directions;
mod initial_plan;
mod multi_start;
mod trades;

use rand::RngExt;

use super::tabu;
use crate::problem::Problem;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::Request;
use crate::search::hybrid::anneal::Annealer;
use crate::search::hybrid::anneal::cooling::Cooling;
use crate::search::hybrid::incumbents::Incumbents;
use crate::search::hybrid::objective::penalty_manager::Scalarisation;
use crate::search::hybrid::phases::front_directions::front_aim;
use crate::search::hybrid::problem_data::ProblemData;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::{Archive, Entry};

/// From so many breaks on, one long run beats many short ones.
const LARGE_POOL: usize = 600;

pub struct Search<'a> {
    pub request: &'a Request<'a>,
    pub problem: &'a Problem,
    pub data: &'a ProblemData,
    pub archive: Archive,
    pub random: Random,
    pub start: Schedule<'a>,
    /// The work that was allowed in all, and so far.
    pub work: [f64; 2],
}

impl<'a> Search<'a> {
    pub fn new(request: &'a Request, data: &'a ProblemData, mut start: Schedule<'a>) -> Self {
        let (problem, overdue) = (start.problem(), &|| request.monitor.is_overdue());
        let baseline = problem.baseline.is_some().then(|| Entry::of(&start));
        let mut archive = request.archive(request.max_plans.max(100), baseline.as_ref());
        match initial_plan::greedy_plan(&Schedule::new(problem), request.seed, overdue) {
            Some(greedy) => {
                archive.judge_fairness_by_default(greedy.standing());
                start = greedy;
            }
            None => {
                initial_plan::fill_quickly(&mut start, &data.sweep_order, request.seed, overdue)
            }
        }
        archive.offer_schedule(&start);
        request.monitor.report_reach(&start.totals().reach);
        Self {
            request,
            problem,
            data,
            archive,
            random: stream(request.seed, 2),
            start,
            work: [0.0; 2],
        }
    }

    pub fn search(mut self, mut time: TimeBudget, plans: usize) -> Archive {
        let (brands, monitor) = (self.problem.brands.len(), self.request.monitor);
        if self.data.sweep_order.is_empty()
            || self.problem.commercials.is_empty()
            || time.is_spent(monitor)
        {
            return self.archive;
        }
        self.work = [time.work, 0.0];
        let mut scalarisation = Scalarisation::new(self.problem, self.request.weights);
        if self.request.max_plans == 1 {
            self.protect_baseline(&mut scalarisation);
        }
        let is_sparse = tabu::suits(&self.start);
        let is_large = self.data.sweep_order.len() >= LARGE_POOL && !is_sparse;
        let for_best = match (plans.min(brands), is_large) {
            (1, _) => 1.0,
            (_, false) if brands <= 3 => 0.4,
            (_, false) => 0.6,
            _ if brands <= 3 => 0.7,
            _ => 0.82,
        };
        let first = time.take(for_best, monitor);
        if is_large && !self.data.is_worth_sharing {
            self.anneal_side_by_side(&scalarisation, first);
            self.explore_front(false, time);
        } else if is_large {
            let annealer =
                self.anneal_at_length(self.start.clone(), &scalarisation, Cooling::long(), first);
            self.branch_out(annealer, time);
        } else {
            self.restart_often(&scalarisation, is_sparse, first);
            self.explore_front(is_sparse, time);
        }
        self.archive
    }

    /// Returns whether there is a baseline that no brand may fall below.
    pub fn protect_baseline(&self, scalarisation: &mut Scalarisation) -> bool {
        let baseline = self.archive.preferences().protected();
        for (brand, &before) in baseline.iter().flat_map(|plan| plan.objectives.iter().enumerate())
        {
            scalarisation.require(
                self.problem,
                brand,
                before + 1e-6 + self.problem.reach_margin(brand),
            );
        }
        baseline.is_some()
    }

    pub fn anneal_at_length(
        &mut self,
        from: Schedule<'a>,
        scalarisation: &Scalarisation,
        cooling: Cooling,
        time: TimeBudget,
    ) -> Annealer<'a> {
        let monitor = self.request.monitor;
        let mut annealer =
            Annealer::new(from, scalarisation, self.data, stream(self.random.random(), 0));
        let [total, before] = self.work;
        cooling.run(
            &mut annealer,
            time,
            monitor,
            |_| {},
            |schedule, done| {
                monitor.report_work((before + done * time.work) / total);
                monitor.report_reach(&schedule.totals().reach);
            },
        );
        self.work[1] += time.work;
        self.archive.offer_schedule(&annealer.schedule);
        annealer
    }

    /// One long run on each thread.
    fn anneal_side_by_side(&mut self, scalarisation: &Scalarisation, time: TimeBudget) {
        let (monitor, data, start, archive) =
            (self.request.monitor, self.data, self.start.clone(), self.archive.clone());
        let runs = time.deadline.map_or(2, |_| rayon::current_num_threads());
        self.wave(runs, time, |_, time, random| {
            let (mut annealer, mut incumbents) = (
                Annealer::new(start.clone(), scalarisation, data, random),
                Incumbents::new(&archive, scalarisation),
            );
            let cooling = Cooling { together: false, ..Cooling::long() };
            let report = |plan: &Schedule, _| monitor.report_reach(&plan.totals().reach);
            cooling.run(&mut annealer, time, monitor, |_| {}, report);
            incumbents.note(&annealer.schedule);
            incumbents.into_entries()
        });
    }

    /// Many runs for one scalarisation, some from scratch and some from the best plan so far.
    fn restart_often(&mut self, scalarisation: &Scalarisation, is_sparse: bool, time: TimeBudget) {
        self.in_waves(time, 2.0, is_sparse, |archive, turn, random| {
            let reheats = turn % 2 == 1;
            let start_temperature = if reheats { random.random_range(0.1..0.3) } else { 0.4 };
            Some((
                scalarisation.clone(),
                archive.best_under(&scalarisation.weights)?.clone(),
                start_temperature,
            ))
        });
    }

    pub fn explore_front(&mut self, is_sparse: bool, time: TimeBudget) {
        let problem = self.problem;
        self.in_waves(time, 12.0, is_sparse, |archive, turn, random| {
            let (scalarisation, start) = front_aim(problem, archive, turn, random)?;
            Some((scalarisation, start.clone(), random.random_range(0.12..0.4)))
        });
    }
}
