//! From the plans that a method found to the front that is returned.

use std::sync::Arc;

use rayon::prelude::*;

use super::Request;
use crate::operators::{budget_fix, restore_baseline};
use crate::problem::Spot;
use crate::random::stream;
use crate::schedule::Schedule;
use crate::scoring::{Score, Scorer};
use crate::selection::{Archive, Entry};

/// The spots, over all plans, for which every plan is still brought closer to the baseline.
const SPOTS_TO_RESTORE: usize = 4_000;
/// Seconds after a stop, or after the time limit, in which further plans are still scored.
const SCORING_GRACE: f64 = 0.4;

#[derive(Clone)]
pub struct ScoredPlan {
    pub spots: Arc<[Spot]>,
    pub score: Score,
}

pub struct Found {
    /// Best first.
    pub plans: Vec<ScoredPlan>,
    /// Seconds since the start, and the best mean reach by then.
    pub history: Vec<(f64, f64)>,
}

impl Request<'_> {
    /// About how long settling and scoring take for `plans` plans of so many `spots`.
    pub(super) fn seconds_to_finish(&self, spots: usize, plans: usize) -> f64 {
        4e-6 * spots as f64 + self.seconds_to_score(spots, plans)
    }

    fn seconds_to_score(&self, spots: usize, plans: usize) -> f64 {
        let (audience, spots) = (&self.scoring.audience, spots as f64);
        let viewers = audience.exposures() as f64 / self.scoring.breaks.len() as f64;
        let recount = 3e-9 * (audience.people() * self.scoring.brands.len()) as f64;
        2e-8 * spots * viewers + 0.5 * plans as f64 * (1.8e-7 * spots + recount)
    }

    /// The plans worth scoring, most wanted first. The first are topped up and rid of needless changes.
    pub(super) fn settle(&self, mut archive: Archive, blank: &Schedule) -> Vec<Entry> {
        // On another audience a lone plan may turn out unfair, so the fairest comes along.
        archive.thin(
            self.max_plans
                + usize::from(self.max_plans == 1 && !std::ptr::eq(self.problem, self.scoring)),
        );
        let mut entries = archive.entries().to_vec();
        let spots = entries.first().map_or(1, |first| first.spots.len().max(1));
        let reserve = self.seconds_to_score(spots, entries.len()) - SCORING_GRACE / 4.0;
        let (count, halted) = (SPOTS_TO_RESTORE / spots, &|| self.monitor.is_over(reserve));
        let first = entries.par_iter_mut().take(count.max(1));
        first.filter(|_| !halted()).for_each_with(blank.clone(), |schedule, entry| {
            schedule.load(&entry.spots);
            budget_fix(schedule, &mut stream(self.seed, 3), halted);
            if let Some(baseline) = &self.problem.baseline {
                restore_baseline(schedule, baseline, halted);
            }
            *entry = Entry::of(schedule);
        });
        entries
    }
}

pub(super) fn score(request: &Request, baseline: Option<Entry>, found: Vec<Entry>) -> Found {
    let has_baseline = baseline.is_some();
    let first_estimate = found.first().map(|entry| entry.mean_reach);
    let scored = score_in_time(request, baseline.into_iter().chain(found).collect());
    let entry = |plan: &ScoredPlan| Entry {
        standing: plan.score.standing.clone(),
        mean_reach: mean(&plan.score.reach),
        spots: Arc::clone(&plan.spots),
    };
    let baseline = has_baseline.then(|| entry(&scored[0]));
    let mut front = request.archive(scored.len(), baseline.as_ref());
    for plan in &scored {
        front.offer(entry(plan));
    }
    front.thin(request.max_plans);

    let first_found = scored.get(usize::from(has_baseline)).zip(first_estimate);
    let optimism = first_found.map_or(0.0, |(plan, estimate)| estimate - mean(&plan.score.reach));
    let scored_as = |kept: &Entry| scored.iter().find(|plan| Arc::ptr_eq(&plan.spots, &kept.spots));
    let mut plans: Vec<_> = front.entries().iter().filter_map(scored_as).cloned().collect();
    let merit = |plan: &ScoredPlan| plan.score.standing.weighted(request.weights);
    plans.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
    Found { history: history(request, optimism, mean(&plans[0].score.reach)), plans }
}

/// Scores in order, and leaves out the last plans rather than keep the user waiting.
fn score_in_time(request: &Request, entries: Vec<Entry>) -> Vec<ScoredPlan> {
    let (monitor, started) = (request.monitor, request.monitor.seconds());
    let is_late = || monitor.is_over(-SCORING_GRACE) && monitor.seconds() > started + SCORING_GRACE;
    let lanes = rayon::current_num_threads().min(entries.len().div_ceil(2)).min(4);
    let each = entries.len().div_ceil(lanes);
    let score_lane = |lane: usize| {
        let mut scorer = Scorer::new(request.scoring);
        let own = entries.iter().enumerate().skip(lane * each).take(each);
        let timely = own.take_while(|&(place, _)| place < 3 || !is_late());
        let plan = |spots: &Arc<[Spot]>, score| ScoredPlan { spots: Arc::clone(spots), score };
        timely.map(|(place, e)| (place, plan(&e.spots, scorer.score(&e.spots)))).collect::<Vec<_>>()
    };
    let mut scored: Vec<_> = (0..lanes).into_par_iter().flat_map_iter(score_lane).collect();
    scored.sort_by_key(|&(place, _)| place);
    scored.into_iter().map(|(_, plan)| plan).collect()
}

/// The search's own figures, less its `optimism`, and never above what it returns in the end.
fn history(request: &Request, optimism: f64, reached: f64) -> Vec<(f64, f64)> {
    let seen = request.monitor.progress().history.into_iter();
    let corrected = seen.map(|(seconds, reach)| (seconds, (reach - optimism).max(0.0)));
    let mut history: Vec<_> = corrected.filter(|&(_, reach)| reach < reached + 1e-5).collect();
    history.iter_mut().for_each(|(_, reach)| *reach = reach.min(reached));
    history.push((request.monitor.seconds(), reached));
    history
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
