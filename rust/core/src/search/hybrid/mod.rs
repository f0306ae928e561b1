//! The default method: the solver, set to one aim after another. See `docs/search.md`.

mod enumeration;
mod first_plan;
mod front;
mod steps;

use super::Params;
use super::anneal::Cooling;
use super::budget::{Budget, usual_work};
use super::objective::Aim;
use super::repair::quench;
use super::request::{Candidates, Request};
use super::solver::{Solution, Solver};
use crate::random::{Random, fork};
use crate::schedule::Schedule;
use crate::selection::merit::harms_nobody;
use crate::selection::{Archive, Entry};

/// Points of reach that a point of GRP counts as in a tie: less than any viewer weighs.
const GRP_TIE_WEIGHT: f64 = 1e-4;

/// The plans so far.
struct Search<'a> {
    request: Request<'a>,
    /// For the best plan. The other aims are made from its aim.
    solver: Solver<'a>,
    /// As much of the baseline as keeps the rules.
    baseline: Option<Schedule<'a>>,
    best: Solution<'a>,
    /// Whether `best` began as a `start` that was searched before.
    goes_on: bool,
    /// The best in which no brand loses, unless that is `best`.
    no_loss: Option<Solution<'a>>,
    steps: Vec<Entry>,
    archive: Archive,
    /// The plans that were searched for by name, which are scored whatever the archive makes of them.
    pinned: Vec<Entry>,
    random: Random,
}

/// Searches for one aim, and may take that share of the budget.
type Pursuit<'a> = fn(&mut Search<'a>, &mut Budget, f64);

pub fn run(request: &Request, effort: f64) -> Candidates {
    let mut search = Search::from_first_plan(*request);
    // The other aims keep about the work that they would have had.
    let work = effort * usual_work(request.problem) * search.need_of_sweeps().sqrt();
    let mut budget = Budget::of_search(work, request.monitor);
    let is_exhaustive = search.enumerate(&budget);
    let aims = search.aims(&budget);
    for (place, &(claim, pursue)) in aims.iter().enumerate() {
        if claim > 0.0 && !is_exhaustive && !budget.is_spent() {
            let claims: f64 = aims[place..].iter().map(|&(claim, _)| claim).sum();
            pursue(&mut search, &mut budget, claim / claims);
        }
    }
    let Search { baseline, best, steps, archive, mut pinned, .. } = search;
    pinned.insert(0, Entry::of(&best.plan));
    Candidates {
        steps: baseline.is_some().then_some(steps),
        baseline: baseline.as_ref().map(Entry::of),
        front: request.settle(archive, best.plan),
        pinned,
        is_exhaustive,
    }
}

/// The best plan alone, with no time limit. It is listed exactly only if that is no more work.
pub fn best_plan(request: &Request, effort: f64) -> Entry {
    let work = effort * usual_work(request.problem);
    let params = &Params { most_plans_listed: work, least_repair: work, ..request.params.clone() };
    let mut search = Search::from_first_plan(Request { params, ..*request });
    let mut budget = Budget::of_work(work, request.monitor);
    if !search.enumerate(&budget) {
        search.find_best_plan(&mut budget, 1.0);
    }
    Entry::of(&search.best.plan)
}

impl<'a> Search<'a> {
    /// The aims in order, each with its claim on the budget. What one leaves goes to those after it.
    fn aims(&self, budget: &Budget) -> [(f64, Pursuit<'a>); 5] {
        let Request { problem, params, max_plans, .. } = self.request;
        let if_so = |is_wanted: bool, claim: f64| if is_wanted { claim } else { 0.0 };
        let (is_booked, has_front) =
            (self.baseline.is_some(), max_plans.min(problem.brands.len()) > 1);
        let front =
            if self.seeks_whole_front() { params.whole_front_claim } else { params.pick_claim };
        [
            (self.need_of_sweeps() * self.haste(budget), Self::find_best_plan),
            (if_so(is_booked && has_front, params.pick_claim), Self::find_no_loss_plan),
            (if_so(is_booked, params.steps_claim), Self::find_steps),
            (if_so(has_front, params.pick_claim), Self::find_fair_plan),
            (if_so(has_front, front), Self::explore_front),
        ]
    }

    /// Against that on an observed audience. A smoothed run on a sample soon has all that it holds.
    fn need_of_sweeps(&self) -> f64 {
        (1.0 - self.solver.last_smoothing()).max(self.request.params.least_claim)
    }

    /// How many times over a time limit is too short for the usual work.
    fn haste(&self, budget: &Budget) -> f64 {
        let haste = usual_work(self.request.problem) / budget.work();
        if budget.is_timed() { haste.clamp(1.0, self.request.params.most_haste) } else { 1.0 }
    }

    fn find_best_plan(&mut self, budget: &mut Budget, share: f64) {
        let (solver, params) = (self.solver.clone(), self.request.params);
        let haste = self.haste(budget);
        let is_shared = solver.is_shared(&self.best.plan);
        let is_narrowed = solver.sweep.breaks.len() < self.request.problem.breaks.len();
        let is_capped = solver.aim.max_changes.is_some();
        let heat = match () {
            // Most of the plan stays, so there is nothing to forget.
            () if is_shared && is_narrowed && is_capped => params.loosen,
            () if self.goes_on => params.polish,
            // A hotter start pays only if there is time to cool.
            () => params.melt / haste.cbrt(),
        };
        let cooling = Cooling::from(heat, params);
        let cooling = match () {
            () if is_capped => cooling.unsmoothed(),
            () if is_shared && !self.goes_on => cooling.for_a_large_pool(params, haste),
            () if !self.request.is_small() => cooling,
            // A short run needs its time to learn the prices.
            () => Cooling {
                closing: params.closing.max(params.long_closing / haste),
                hurried_quadratic: params.hurried_fit,
                ..cooling
            },
        };
        let from = solver.calibrated(self.best.clone());
        let found = solver.solve(from.clone(), cooling, budget.take(share), &mut self.random);
        self.archive.offer_schedule(&found.plan);
        self.best = solver.better(found, from);
        if let Some(baseline) = &self.baseline
            && !solver.grade(&self.best).is_met()
        {
            let booked = solver.calibrated(Solution::cold(baseline.clone()));
            self.best = solver.better(self.best.clone(), booked);
        }
        // With a baseline, ties go to fewer changes instead. On a large pool there are hardly any.
        if self.baseline.is_none() && self.request.is_small() {
            let mut annealer = solver.annealer(self.best.clone(), fork(&mut self.random));
            annealer.penalties.grp_tie_weight = GRP_TIE_WEIGHT;
            quench(&mut annealer, budget.monitor);
            self.archive.offer_schedule(&annealer.schedule);
        }
    }

    /// A reheat of the best plan, with each brand's baseline as a floor.
    fn find_no_loss_plan(&mut self, budget: &mut Budget, share: f64) {
        let solver =
            self.solver.aiming_at(self.solver.aim.clone().harming_nobody(self.request.scoring));
        let from = solver.calibrated(self.best.clone());
        let Some(booked) = self.request.scoring.baseline_objectives() else { return };
        if !harms_nobody(&from.objectives(), &booked) {
            self.no_loss = Some(self.reheat(&solver, from, budget.take(share)));
        }
    }

    /// A reheat for the largest smallest gain over the baseline, or else over the greedy plan.
    fn find_fair_plan(&mut self, budget: &mut Budget, share: f64) {
        let reference = self.request.scoring.baseline_objectives();
        let fair_to = reference.or_else(|| self.archive.preferences().reference.clone());
        if fair_to.is_some() {
            let solver = self.solver.aiming_at(Aim { fair_to, ..self.solver.aim.clone() });
            let from = self.no_loss.take().unwrap_or_else(|| self.best.clone());
            self.reheat(&solver, solver.calibrated(from), budget.take(share));
        }
    }

    /// From a good plan to one for another aim.
    fn reheat(&mut self, solver: &Solver<'a>, from: Solution<'a>, budget: Budget) -> Solution<'a> {
        let cooling = Cooling::from(self.request.params.reheat, self.request.params);
        let found = solver.solve(from, cooling, budget, &mut self.random);
        let entry = Entry::of(&found.plan);
        self.archive.offer(entry.clone());
        self.pinned.push(entry);
        found
    }
}
