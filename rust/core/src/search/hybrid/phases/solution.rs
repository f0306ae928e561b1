//! A valid plan with what was learnt on the way to it.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::task::Task;
use crate::problem::Problem;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::scoring::{Standing, Totals};
use crate::search::hybrid::anneal::Annealer;
use crate::search::hybrid::objective::{PenaltyManager, Scalarisation};
use crate::selection::compare_by;

#[derive(Clone)]
pub struct Solution<'a> {
    plan: Schedule<'a>,
    /// At the end of the run that found it.
    pub prices: Option<PenaltyManager<'a>>,
    /// By brand.
    scored_reach: OnceLock<Vec<f64>>,
}

impl<'a> Solution<'a> {
    pub fn new(plan: Schedule<'a>, prices: Option<PenaltyManager<'a>>) -> Self {
        Self { plan, prices, scored_reach: OnceLock::new() }
    }

    pub fn plan(&self) -> &Schedule<'a> {
        &self.plan
    }

    pub fn into_plan(self) -> Schedule<'a> {
        self.plan
    }

    pub fn into_annealer(self, task: &Task, random: Random) -> Annealer<'a> {
        let mut annealer = Annealer::new(self.plan, &task.aim, &task.sweep, random);
        self.prices.iter().for_each(|prices| annealer.penalties.inherit(prices));
        annealer
    }

    /// With the reach that `scoring` will report.
    pub fn scored_totals(&self, scoring: &Problem) -> Totals {
        let mut totals = self.plan.totals().clone();
        if !self.plan.problem().has_audience_of(scoring) {
            // Not `get_or_init`: a thread that waits inside it may pick up work that needs the reach.
            if self.scored_reach.get().is_none() {
                let figures = scoring.figures(&self.plan.spots());
                self.scored_reach.set(figures.iter().map(|own| own.reach).collect()).ok();
            }
            totals.reach = self.scored_reach.get().cloned().unwrap_or(totals.reach);
        }
        totals
    }

    /// Its standing and merit for an aim. Scoring takes time, so only floors are judged there.
    pub fn judged(&self, aim: &Scalarisation, scoring: &Problem) -> (Standing, f64) {
        if !aim.has_reach_floors() {
            return (self.plan.standing(), aim.merit(self.plan.problem(), self.plan.totals()));
        }
        let totals = self.scored_totals(scoring);
        let as_scored = Scalarisation { optimism: vec![0.0; aim.weights.len()], ..aim.clone() };
        (totals.standing(scoring), as_scored.merit(scoring, &totals))
    }

    /// `Less` if `self` is the better for the task.
    pub fn compare(&self, other: &Self, task: &Task, scoring: &Problem) -> Ordering {
        let [(own, own_merit), (theirs, their_merit)] =
            [self, other].map(|each| each.judged(&task.aim, scoring));
        let exceeds = |plan: &Standing| {
            task.aim.max_changes.map_or(0, |most| plan.changes.saturating_sub(most))
        };
        let merit =
            |plan: &Standing| if std::ptr::eq(plan, &own) { own_merit } else { their_merit };
        exceeds(&own).cmp(&exceeds(&theirs)).then_with(|| compare_by(&own, &theirs, merit))
    }

    pub fn or_better(self, other: Self, task: &Task, scoring: &Problem) -> Self {
        if other.compare(&self, task, scoring).is_lt() { other } else { self }
    }
}
