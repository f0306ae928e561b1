//! What the phases share: the plans so far, and the prices that were learnt.

use std::sync::Arc;

use rand::RngExt;

use super::runner::Runner;
use super::solution::Solution;
use super::task::Task;
use crate::problem::{Problem, Spot};
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::hybrid::objective::Scalarisation;
use crate::search::hybrid::params::cooling::REHEAT_SWEEPS;
use crate::search::hybrid::params::regime::LARGE_POOL;
use crate::search::hybrid::params::repair::PATIENCE_FOR_A_STEP;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::sweep::Sweep;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::{Candidates, Request};
use crate::selection::{Archive, Entry};

pub struct Search<'a> {
    pub request: &'a Request<'a>,
    pub problem: &'a Problem,
    /// As much of the baseline as keeps the rules.
    pub baseline: Option<Schedule<'a>>,
    /// Of the best plan. Other aims are made from it.
    pub aim: Scalarisation,
    pub sweep: Arc<Sweep>,
    pub regime: Regime,
    /// The best plan so far.
    pub best: Solution<'a>,
    /// The best in which no brand loses, unless that is `best`.
    pub no_loss: Option<Solution<'a>>,
    pub archive: Archive,
    /// The plans that were searched for by name, which are scored whatever the archive makes of them.
    pub pinned: Vec<Entry>,
    pub steps: Vec<Entry>,
    /// Whether nothing is left to search: every plan was listed, or no spot can be placed.
    pub is_exhausted: bool,
    pub random: Random,
    /// The work that was allowed in all, and so far.
    pub work: [f64; 2],
}

impl<'a> Search<'a> {
    pub fn runner(&self, task: &Task) -> Runner<'a> {
        let patience = if task.feeds_front { 1.0 } else { PATIENCE_FOR_A_STEP };
        Runner { request: self.request, work: self.work, patience }
    }

    /// Makes a plan of the archive the best one.
    pub fn adopt_best(&mut self, spots: &[Spot]) {
        let mut plan = self.best.plan().clone();
        plan.load(spots);
        self.best = Solution::new(plan, self.best.prices.take());
    }

    /// A task on the best plan's breaks.
    pub fn task(&self, aim: Scalarisation) -> Task {
        Task { aim, sweep: Arc::clone(&self.sweep), regime: self.regime, feeds_front: true }
    }

    /// The same on only as many of them as `time` lets settle, as a hastier run would just lose
    /// reach. Up to half are those of the brands that are `lagging`, and the rest are random.
    pub fn task_for_a_reheat(
        &mut self,
        aim: Scalarisation,
        lagging: &[usize],
        time: &TimeBudget,
    ) -> Task {
        let (mut task, plan) = (self.task(aim), self.best.plan());
        let (breaks, share) = (&self.sweep.breaks, time.work / (REHEAT_SWEEPS * self.sweep.work()));
        let count = ((share * breaks.len() as f64) as usize).max(LARGE_POOL);
        if count < breaks.len() {
            let is_theirs =
                |&&at: &&u32| lagging.iter().any(|&brand| plan.has_spot(brand, at as usize));
            let (mut some, others): (Vec<u32>, Vec<u32>) = breaks.iter().partition(is_theirs);
            some.truncate(count / 2);
            some.extend(others.iter().take(count - some.len()));
            task.sweep = Arc::new(Sweep::among(plan, some, &mut self.random));
        }
        task
    }

    pub fn fork_random(&mut self) -> Random {
        stream(self.random.random(), 0)
    }

    pub fn is_over(&self, time: &TimeBudget) -> bool {
        self.is_exhausted || time.is_spent()
    }

    pub fn pin(&mut self, plan: &Schedule) {
        let entry = Entry::of(plan);
        self.archive.offer(entry.clone());
        self.pinned.push(entry);
    }

    pub fn report(&mut self, spent: &TimeBudget) {
        self.work[1] += spent.work;
        spent.monitor.report_work(self.work[1] / self.work[0]);
        if let Some(best) = self.archive.best() {
            spent.monitor.report_reach(&[best.mean_reach]);
        }
    }

    pub fn into_candidates(mut self) -> Candidates {
        self.pinned.insert(0, Entry::of(self.best.plan()));
        let steps = self.baseline.is_some().then_some(self.steps);
        let baseline = self.baseline.as_ref().map(Entry::of);
        Candidates {
            baseline,
            steps,
            pinned: self.pinned,
            is_exhaustive: self.is_exhausted,
            ..self.request.settle(self.archive, self.best.into_plan())
        }
    }
}
