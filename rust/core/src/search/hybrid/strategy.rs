//! Shares the allowance between the one best plan and the rest of the front.

use rand::RngExt;

use super::aims::front_aim;
use super::allowance::Allowance;
use super::annealer::Annealer;
use super::atlas::Atlas;
use super::course::Course;
use super::notebook::Notebook;
use super::pricing::Aim;
use super::{start, tabu};
use crate::problem::Problem;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::Request;
use crate::selection::{Archive, Entry};

/// From so many breaks on, one long run beats many short ones.
const LARGE_POOL: usize = 600;

pub struct Strategy<'a> {
    pub request: &'a Request<'a>,
    pub problem: &'a Problem,
    pub atlas: &'a Atlas,
    pub archive: Archive,
    pub random: Random,
    pub start: Schedule<'a>,
    /// The work that was allowed in all, and so far.
    pub work: [f64; 2],
}

impl<'a> Strategy<'a> {
    pub fn new(request: &'a Request, atlas: &'a Atlas, mut start: Schedule<'a>) -> Self {
        let (problem, overdue) = (start.problem(), &|| request.monitor.is_overdue());
        let baseline = problem.baseline.is_some().then(|| Entry::of(&start));
        let mut archive = request.archive(request.max_plans.max(100), baseline.as_ref());
        match start::greedy_plan(&Schedule::new(problem), request.seed, overdue) {
            Some(greedy) => {
                archive.judge_fairness_by_default(greedy.standing());
                start = greedy;
            }
            None => start::fill_quickly(&mut start, &atlas.tour, request.seed, overdue),
        }
        archive.offer_schedule(&start);
        request.monitor.report_reach(&start.totals().reach);
        Self {
            request,
            problem,
            atlas,
            archive,
            random: stream(request.seed, 2),
            start,
            work: [0.0; 2],
        }
    }

    pub fn search(mut self, mut allowance: Allowance, plans: usize) -> Archive {
        let (brands, monitor) = (self.problem.brands.len(), self.request.monitor);
        if self.atlas.tour.is_empty()
            || self.problem.commercials.is_empty()
            || allowance.is_spent(monitor)
        {
            return self.archive;
        }
        self.work = [allowance.work, 0.0];
        let mut aim = Aim::new(self.problem, self.request.weights);
        if self.request.max_plans == 1 {
            self.protect_baseline(&mut aim);
        }
        let is_sparse = tabu::suits(&self.start);
        let is_large = self.atlas.tour.len() >= LARGE_POOL && !is_sparse;
        let for_best = match (plans.min(brands), is_large) {
            (1, _) => 1.0,
            (_, false) if brands <= 3 => 0.4,
            (_, false) => 0.6,
            _ if brands <= 3 => 0.7,
            _ => 0.82,
        };
        let first = allowance.take(for_best, monitor);
        if is_large && !self.atlas.is_worth_sharing {
            self.anneal_side_by_side(&aim, first);
            self.explore_front(false, allowance);
        } else if is_large {
            let annealer = self.anneal_at_length(self.start.clone(), &aim, Course::long(), first);
            self.branch_out(annealer, allowance);
        } else {
            self.restart_often(&aim, is_sparse, first);
            self.explore_front(is_sparse, allowance);
        }
        self.archive
    }

    /// Returns whether there is a baseline that no brand may fall below.
    pub fn protect_baseline(&self, aim: &mut Aim) -> bool {
        let baseline = self.archive.taste().protected();
        for (brand, &before) in baseline.iter().flat_map(|plan| plan.objectives.iter().enumerate())
        {
            aim.require(self.problem, brand, before + 1e-6 + self.problem.reach_margin(brand));
        }
        baseline.is_some()
    }

    pub fn anneal_at_length(
        &mut self,
        from: Schedule<'a>,
        aim: &Aim,
        course: Course,
        allowance: Allowance,
    ) -> Annealer<'a> {
        let monitor = self.request.monitor;
        let mut annealer = Annealer::new(from, aim, self.atlas, stream(self.random.random(), 0));
        let [total, before] = self.work;
        course.run(
            &mut annealer,
            allowance,
            monitor,
            |_| {},
            |schedule, done| {
                monitor.report_work((before + done * allowance.work) / total);
                monitor.report_reach(&schedule.totals().reach);
            },
        );
        self.work[1] += allowance.work;
        self.archive.offer_schedule(&annealer.schedule);
        annealer
    }

    /// One long run on each thread.
    fn anneal_side_by_side(&mut self, aim: &Aim, allowance: Allowance) {
        let (monitor, atlas, start, archive) =
            (self.request.monitor, self.atlas, self.start.clone(), self.archive.clone());
        let runs = allowance.deadline.map_or(2, |_| rayon::current_num_threads());
        self.wave(runs, allowance, |_, allowance, random| {
            let (mut annealer, mut notebook) =
                (Annealer::new(start.clone(), aim, atlas, random), Notebook::new(&archive, aim));
            let course = Course { together: false, ..Course::long() };
            let report = |plan: &Schedule, _| monitor.report_reach(&plan.totals().reach);
            course.run(&mut annealer, allowance, monitor, |_| {}, report);
            notebook.note(&annealer.schedule);
            notebook.into_entries()
        });
    }

    /// Many runs for one aim, some from scratch and some from the best plan so far.
    fn restart_often(&mut self, aim: &Aim, is_sparse: bool, allowance: Allowance) {
        self.in_waves(allowance, 2.0, is_sparse, |archive, turn, random| {
            let reheats = turn % 2 == 1;
            let hot = if reheats { random.random_range(0.1..0.3) } else { 0.4 };
            Some((aim.clone(), archive.best_under(&aim.weights)?.clone(), hot))
        });
    }

    pub fn explore_front(&mut self, is_sparse: bool, allowance: Allowance) {
        let problem = self.problem;
        self.in_waves(allowance, 12.0, is_sparse, |archive, turn, random| {
            let (aim, start) = front_aim(problem, archive, turn, random)?;
            Some((aim, start.clone(), random.random_range(0.12..0.4)))
        });
    }
}
