//! The plan that the search starts from.

use std::sync::Arc;

use super::Search;
use crate::operators::{fill_at_random, greedy};
use crate::random::stream;
use crate::schedule::Schedule;
use crate::search::anneal::Sweep;
use crate::search::objective::Aim;
use crate::search::repair::Mender;
use crate::search::request::Request;
use crate::search::solver::{Solution, Solver};
use crate::selection::Entry;
use crate::selection::merit::weighted;

/// Plans kept during the search, even if fewer are wanted, as starts for later runs.
const ARCHIVE: usize = 100;
/// Breaks times brands up to which greedy takes about a tenth of a second.
const QUICK_FOR_GREEDY: usize = 50_000;

impl<'a> Search<'a> {
    /// The best of the baseline, `start`, and a plan that is quick to build.
    pub(super) fn from_first_plan(request: Request<'a>) -> Self {
        let Request { problem, scoring, weights, params, monitor, seed, .. } = request;
        let (baseline, start) = (request.adopted_baseline(), request.adopted_start());
        let (mut random, overdue) = (stream(seed, 2), &|| monitor.is_overdue());
        let mut archive =
            request.archive(request.max_plans.max(ARCHIVE), baseline.as_ref().map(Entry::of));
        let mut pinned: Vec<Entry> = start.iter().map(Entry::of).collect();
        let mut plan = baseline.clone().unwrap_or_else(|| Schedule::new(problem));
        // What the greedy method would give on this audience is among the plans. Where a baseline
        // stands ready, only a small pool is worth the wait.
        let pairs = problem.breaks.len() * problem.brands.len();
        let tries_greedy = pairs <= QUICK_FOR_GREEDY / if baseline.is_some() { 5 } else { 1 };
        if problem.stays_close()
            && tries_greedy
            && let Some(mender) = Mender::new(&request, &plan)
        {
            pinned.push(Entry::of(&mender.descend(plan.clone(), stream(seed, 0))));
        }
        if problem.max_changes.is_some() || problem.is_like_for_like() {
            // Changes are too dear to spend without a search, or every spot is filled already.
        } else if tries_greedy {
            plan = Schedule::new(problem);
            greedy(&mut plan, None, &mut stream(seed, 0), overdue);
            if baseline.is_none() {
                archive.judge_fairness_by(plan.standing().objectives);
            }
        } else {
            fill_at_random(&mut plan, &mut random, overdue);
        }
        archive.offer_schedule(&plan);

        // A start that is far ahead was searched before, even if new locks have cost it a goal.
        let merit = |objectives: &[f64]| weighted(objectives, weights);
        let others = archive.entries().iter().map(|entry| merit(&entry.standing.objectives));
        let bar = params.searched * others.fold(0.0, f64::max);
        let goes_on = start.as_ref().is_some_and(|start| merit(&start.standing().objectives) > bar);
        let is_better = |start: &Schedule| {
            goes_on || archive.preferences().compare(&start.standing(), &plan.standing()).is_lt()
        };
        let mut plan = start.filter(is_better).unwrap_or(plan);
        // A short search has a small sample, on which even a polish may lose what a long one found.
        if goes_on && let Some(mender) = Mender::new(&request, &plan) {
            plan = mender.mend(plan, stream(seed, 0));
            pinned.push(Entry::of(&plan));
        }
        monitor.report_reach(&plan.totals().reach);

        let mut aim = Aim::new(scoring, weights);
        if request.max_plans == 1 && archive.preferences().protects_reference {
            aim = aim.harming_nobody(scoring);
        }
        let sweep = Arc::new(Sweep::new(&plan, problem.max_changes, params, &mut random));
        Self {
            solver: Solver { request, aim, sweep },
            best: Solution::cold(plan),
            no_loss: None,
            steps: Vec::new(),
            request,
            baseline,
            goes_on,
            archive,
            pinned,
            random,
        }
    }
}
