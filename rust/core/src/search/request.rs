//! What a method is asked, and what it hands back.

use rayon::prelude::*;

use super::budget::WORK_PER_SECOND;
use super::{Monitor, Params};
use crate::operators::{adopt, budget_fix, restore_baseline};
use crate::problem::{Problem, Spot};
use crate::random::stream;
use crate::schedule::Schedule;
use crate::selection::{Archive, Entry, Preferences};

/// The spots, over all plans, for which every plan is still brought closer to the baseline.
const SPOTS_TO_RESTORE: usize = 4_000;

/// The work of scoring a plan, fitted to timings: for each contact that is new against the last
/// plan, for each spot, and for each pair of person and brand.
const WORK_PER_CONTACT: f64 = 0.008;
const WORK_PER_SPOT: f64 = 0.2;
const WORK_PER_PERSON: f64 = 0.001;
/// The best, the fair and the harmless plan, the baseline and the steps.
const NAMED_PLANS: f64 = 10.0;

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
    pub params: &'a Params,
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

    fn adopted(&self, spots: &[Spot]) -> Schedule<'a> {
        let mut schedule = Schedule::new(self.problem);
        adopt(&mut schedule, spots);
        schedule
    }

    /// Whether the search sees other people than those that give the reported figures.
    pub(super) fn is_on_a_sample(&self) -> bool {
        !self.problem.has_audience_of(self.scoring)
    }

    pub(super) fn is_small(&self) -> bool {
        (self.problem.breaks.len() as f64) < self.params.large_pool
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

    /// To count the contacts of so many `spots` on the audience that gives the reported figures.
    pub(super) fn work_to_count(&self, spots: f64) -> f64 {
        let (scoring, audience) = (self.scoring, &self.scoring.audience);
        let viewers = audience.exposures() as f64 / scoring.breaks.len() as f64;
        WORK_PER_CONTACT * spots * viewers
            + WORK_PER_PERSON * (audience.people() * scoring.brands.len()) as f64
    }

    /// About how long it takes from the end of a search to its result.
    pub(super) fn seconds_to_finish(&self) -> f64 {
        let scoring = self.scoring;
        let spots = scoring.baseline.as_ref().map_or(scoring.breaks.len(), Vec::len) as f64;
        let for_a_plan = WORK_PER_SPOT * spots + self.work_to_count(0.0);
        (self.work_to_count(spots) + NAMED_PLANS * for_a_plan) / WORK_PER_SECOND
    }

    /// The plans of an archive that are worth scoring. The first are topped up, and their swaps
    /// that gain nothing are undone.
    pub(super) fn settle(&self, mut archive: Archive, any_plan: Schedule) -> Vec<Entry> {
        let is_exact = !self.is_on_a_sample();
        // On another audience a lone plan may turn out unfair, so two more come along.
        archive.thin(if is_exact { self.max_plans } else { self.max_plans.max(3) });
        let mut front = archive.entries().to_vec();
        let spots = front.first().map_or(1, |first| first.spots.len().max(1));
        let count = if is_exact { (SPOTS_TO_RESTORE / spots).max(1) } else { 0 };
        let halted = &|| self.monitor.is_overdue();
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
        front
    }
}
