//! What a method is asked, and what it hands back.

use rayon::prelude::*;

use super::monitor::Monitor;
use crate::operators::{adopt, budget_fix, restore_baseline};
use crate::problem::{Problem, Spot};
use crate::random::stream;
use crate::schedule::Schedule;
use crate::selection::{Archive, Entry, Preferences};

/// The spots, over all plans, for which every plan is still brought closer to the baseline.
const SPOTS_TO_RESTORE: usize = 4_000;

/// Seconds that finishing takes on one thread, fitted to timings: for each contact of the first
/// plans, and for each spot and each pair of person and brand in every plan.
const SECONDS_PER_CONTACT: f64 = 8e-9;
const SECONDS_PER_SPOT: f64 = 2e-7;
const SECONDS_PER_PERSON: f64 = 1e-9;
/// The best, the fair and the harmless plan, the baseline and the steps.
const NAMED_PLANS: f64 = 10.0;
/// Of the limit, to finish the other plans. A search that is short of time finds few of them.
const MOST_FOR_THE_FRONT: f64 = 0.02;

/// The two problems differ only in their audience, and may be one and the same.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub problem: &'a Problem,
    /// Gives every figure of the result, and decides which plans are on the front.
    pub scoring: &'a Problem,
    /// By brand, with mean 1.
    pub weights: &'a [f64],
    /// Sorted spots to search on from. They may break rules.
    pub start: Option<&'a [Spot]>,
    pub seed: u64,
    pub max_plans: usize,
    pub monitor: &'a Monitor,
}

/// Valid plans, still to be scored.
#[derive(Default)]
pub struct Candidates {
    /// As much of the baseline as keeps the rules.
    pub baseline: Option<Entry>,
    /// Plans that are scored however late it is.
    pub pinned: Vec<Entry>,
    /// Most wanted first.
    pub front: Vec<Entry>,
    /// By rising changes, if the method has steps.
    pub steps: Option<Vec<Entry>>,
    /// The brands whose default `min_spend` gave way.
    pub waived: Vec<usize>,
    /// Whether every valid plan was tried.
    pub is_exhaustive: bool,
}

impl<'a> Request<'a> {
    pub(super) fn adopted_baseline(&self) -> Option<Schedule<'a>> {
        self.problem.baseline.as_deref().map(|spots| self.adopted(spots))
    }

    pub(super) fn adopted_start(&self) -> Option<Schedule<'a>> {
        self.start.map(|spots| self.adopted(spots))
    }

    pub(super) fn adopted(&self, spots: &[Spot]) -> Schedule<'a> {
        let mut schedule = Schedule::new(self.problem);
        adopt(&mut schedule, spots);
        schedule
    }

    /// Runs `method` with the default `min_spend` of `brands` given up, from `start` if given.
    pub(super) fn waiving(
        &self,
        brands: &[usize],
        start: Option<&[Spot]>,
        method: impl FnOnce(&Request) -> Candidates,
    ) -> Candidates {
        let [problem, scoring] =
            [self.problem, self.scoring].map(|each| each.waiving_min_spend(brands));
        let request =
            Request { problem: &problem, scoring: &scoring, start: start.or(self.start), ..*self };
        let mut candidates = method(&request);
        candidates.waived.extend(brands);
        candidates
    }

    /// An archive that starts with the baseline, and judges fairness against it.
    pub(super) fn archive(&self, capacity: usize, baseline: Option<Entry>) -> Archive {
        let standing = baseline.as_ref().map(|entry| &entry.standing);
        let preferences = Preferences {
            weights: self.weights.into(),
            reference: standing.map(|standing| standing.objectives.clone()),
            protects_reference: self.start.is_none() && standing.is_some_and(|s| s.meets_goals()),
        };
        let mut archive = Archive::new(capacity, preferences);
        if let Some(entry) = baseline {
            archive.offer(entry);
        }
        archive
    }

    /// About how long it takes from the end of a search to its result.
    pub(super) fn seconds_to_finish(&self) -> f64 {
        let (scoring, audience) = (self.scoring, &self.scoring.audience);
        let spots = scoring.baseline.as_ref().map_or(scoring.breaks.len(), Vec::len) as f64;
        let viewers = audience.exposures() as f64 / scoring.breaks.len() as f64;
        let people = (audience.people() * scoring.brands.len()) as f64;
        let for_a_plan = SECONDS_PER_SPOT * spots + SECONDS_PER_PERSON * people;
        let for_the_front = (self.max_plans.min(scoring.brands.len()) / 2) as f64 * for_a_plan;
        let most_for_the_front = MOST_FOR_THE_FRONT * self.monitor.time_limit().unwrap_or(0.0);
        SECONDS_PER_CONTACT * spots * viewers
            + NAMED_PLANS * for_a_plan
            + for_the_front.min(most_for_the_front)
    }

    /// The plans of an archive that are worth scoring. The first are topped up, and their swaps
    /// that gain nothing are undone.
    pub(super) fn settle(&self, mut archive: Archive, any_plan: Schedule) -> Candidates {
        let is_exact = self.problem.has_audience_of(self.scoring);
        // On another audience a lone plan may turn out unfair, so two more come along.
        archive.thin(if is_exact { self.max_plans } else { self.max_plans.max(3) });
        let mut front = archive.entries().to_vec();
        let spots = front.first().map_or(1, |first| first.spots.len().max(1));
        let count = if is_exact { (SPOTS_TO_RESTORE / spots).max(1) } else { 0 };
        let halted = &|| self.monitor.is_over(self.seconds_to_finish() / 2.0);
        front.par_iter_mut().take(count).filter(|_| !halted()).for_each_with(
            any_plan,
            |plan, entry| {
                plan.load(&entry.spots);
                budget_fix(plan, &mut stream(self.seed, 3), halted);
                if let Some(baseline) = &self.problem.baseline {
                    restore_baseline(plan, baseline, halted);
                }
                *entry = Entry::of(plan);
            },
        );
        Candidates { front, ..Candidates::default() }
    }
}
