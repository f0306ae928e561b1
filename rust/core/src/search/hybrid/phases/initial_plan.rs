//! The plan that the search starts from.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::solution::Solution;
use super::state::Search;
use crate::halting::Halted;
use crate::operators::greedy;
use crate::problem::Booking;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::hybrid::descent::Mender;
use crate::search::hybrid::objective::Scalarisation;
use crate::search::hybrid::params::front::ARCHIVE;
use crate::search::hybrid::params::regime::{SMALL_ENOUGH_FOR_GREEDY, WORTH_GREEDY};
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::sweep::Sweep;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::Request;
use crate::selection::Entry;

/// Breaks between two looks at the clock.
const BETWEEN_LOOKS: usize = 256;

impl<'a> Search<'a> {
    /// The best of the baseline, `start`, and a plan that is quick to build.
    pub fn from_initial_plan(request: &'a Request<'a>, time: &TimeBudget) -> Self {
        let (problem, overdue) = (request.problem, &|| request.monitor.is_overdue());
        let (baseline, start) = (request.adopted_baseline(), request.adopted_start());
        let mut random = stream(request.seed, 2);
        let mut archive =
            request.archive(request.max_plans.max(ARCHIVE), baseline.as_ref().map(Entry::of));
        let mut plan = baseline.clone().unwrap_or_else(|| Schedule::new(problem));
        if problem.max_changes.is_some() || problem.is_like_for_like() {
            // Changes are too dear to spend without a search, or every spot is filled already.
        } else if problem.breaks.len() * problem.brands.len()
            > if baseline.is_some() { WORTH_GREEDY } else { SMALL_ENOUGH_FOR_GREEDY }
        {
            fill_quickly(&mut plan, &mut random, overdue);
        } else {
            // With the seed of the greedy method, so that the result is never worse than that.
            plan = Schedule::new(problem);
            greedy(&mut plan, None, &mut stream(request.seed, 0), overdue);
            if baseline.is_none() {
                archive.judge_fairness_by(plan.standing().objectives);
            }
        }
        archive.offer_schedule(&plan);
        let mut pinned: Vec<Entry> = start.iter().map(Entry::of).collect();
        pinned.extend(baseline.as_ref().and_then(|booked| greedy_descent(request, booked)));
        let is_better = |start: &Schedule| {
            archive.preferences().compare(&start.standing(), &plan.standing()).is_lt()
        };
        let plan = start.filter(is_better).unwrap_or(plan);
        request.monitor.report_reach(&plan.totals().reach);
        let sweep = Sweep::new(&plan, problem.max_changes, &mut random);
        Self {
            aim: Scalarisation::new(request.scoring, request.weights),
            regime: Regime::of(&plan, &sweep),
            is_exhausted: sweep.breaks.is_empty() || problem.commercials.is_empty(),
            sweep: Arc::new(sweep),
            best: Solution::new(plan, None),
            no_loss: None,
            steps: Vec::new(),
            work: [time.work, 0.0],
            request,
            problem,
            baseline,
            archive,
            pinned,
            random,
        }
    }
}

/// What the greedy method gives where plans must stay close, if that is quick to find.
fn greedy_descent<'a>(request: &'a Request<'a>, baseline: &Schedule<'a>) -> Option<Entry> {
    let problem = request.problem;
    let is_quick = problem.breaks.len() * problem.brands.len() <= WORTH_GREEDY;
    let mender = (problem.stays_close() && is_quick).then(|| Mender::new(request, baseline))??;
    Some(Entry::of(&mender.descend(baseline.clone(), stream(request.seed, 0))))
}

/// Fills the breaks with whatever fits, in one pass.
fn fill_quickly(plan: &mut Schedule, random: &mut Random, halted: Halted) {
    let (commercials, mut open) = (plan.problem().commercials.len(), plan.breaks_with_room());
    open.shuffle(random);
    let mut batch = plan.batch();
    for &at in open.chunks(BETWEEN_LOOKS).take_while(|_| commercials > 0 && !halted()).flatten() {
        let first = random.random_range(0..commercials);
        for commercial in (first..commercials).chain(0..first) {
            let booking = Booking { at: at as usize, commercial };
            if batch.can_book(booking) {
                batch.book(booking);
            } else if batch.free_seconds(booking.at) == 0 {
                break;
            }
        }
    }
}
