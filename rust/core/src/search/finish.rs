//! From the plans that a method found to the front and the steps that are returned.

use std::sync::Arc;

use rayon::prelude::*;

use super::monitor::GRACE;
use super::request::{Candidates, Request};
use crate::operators::Tidier;
use crate::problem::{Problem, Spot};
use crate::scoring::{Score, Scorer};
use crate::selection::merit::weighted;
use crate::selection::{Entry, Preferences, compare_goals};

/// Steps before the best plan, at most.
const MOST_STEPS: usize = 7;
/// At least so many plans are scored one after another, since the first takes as long as three.
const PLANS_IN_A_SERIES: usize = 3;
/// Points by which the search's own count of reach may exceed the exact one.
const ROUNDING: f64 = 1e-5;

#[derive(Clone)]
pub struct ScoredPlan {
    pub spots: Arc<[Spot]>,
    pub score: Score,
}

pub struct Found {
    /// Best first.
    pub plans: Vec<ScoredPlan>,
    /// The steps that lead up to the best plan, if the method has steps.
    pub steps: Option<Vec<ScoredPlan>>,
    /// Whether every valid plan was tried.
    pub is_exhaustive: bool,
    /// Whether the time ran out on a greedy plan.
    pub is_cut_short: bool,
    /// Seconds since the start, and the best mean reach by then.
    pub history: Vec<(f64, f64)>,
}

/// The plain greedy plan, which is returned as it is.
pub(super) fn score_alone(request: &Request, plan: &Entry, is_cut_short: bool) -> Found {
    let score = Scorer::new(request.scoring).score(&plan.spots);
    let history = history(request, 0.0, mean(&score.reach));
    Found {
        plans: vec![ScoredPlan { spots: Arc::clone(&plan.spots), score }],
        steps: None,
        is_exhaustive: false,
        is_cut_short,
        history,
    }
}

pub(super) fn finish(request: &Request, candidates: Candidates) -> Found {
    let Candidates { baseline, pinned, front, steps, is_exhaustive } = candidates;
    let scoring = request.scoring;
    let rules = scoring.without_viewers();
    // A search that ran late must not lose the plans that take next to no time to score.
    let (monitor, started) = (request.monitor, request.monitor.seconds());
    let is_late = &|| monitor.is_late() && monitor.seconds() > started + GRACE / 2.0;
    let scorer = || {
        let mut tidier = Tidier::new(scoring, &rules).on_a_sample(request.is_on_a_sample());
        move |entry: &Entry| {
            let (spots, score) = tidier.tidy(&entry.spots, is_late);
            ScoredPlan { spots: spots.into(), score }
        }
    };
    // In a series each plan is like the one before, and so quick to score.
    let near_the_baseline = || {
        let mut score = scorer();
        let baseline = baseline.as_ref().map(&mut score);
        let timely = |steps: Vec<Entry>| {
            steps.iter().take_while(|_| !is_late()).map(score).collect::<Vec<_>>()
        };
        (baseline, steps.map(timely))
    };
    let mut wanted: Vec<&Entry> = Vec::new();
    for entry in front.iter().take(1).chain(&pinned).chain(&front) {
        if wanted.iter().all(|known| known.spots != entry.spots) {
            wanted.push(entry);
        }
    }
    let near_the_best = || -> Vec<ScoredPlan> {
        let all = wanted.par_iter().enumerate().with_min_len(PLANS_IN_A_SERIES);
        let timely = all.filter(|&(place, _)| place <= pinned.len() || !is_late());
        timely.map_init(scorer, |score, (_, entry)| score(entry)).collect()
    };
    let (scored, (baseline, steps)) = rayon::join(near_the_best, near_the_baseline);
    let optimism =
        scored.first().map_or(0.0, |first| wanted[0].mean_reach - mean(&first.score.reach));

    let (plans, preferences) =
        front_of(request, baseline.as_ref(), scored, steps.as_deref().unwrap_or_default());
    let steps =
        steps.map(|steps| rising(scoring, &preferences, baseline.as_ref(), steps, &plans[0]));
    let history = history(request, optimism, mean(&plans[0].score.reach));
    Found { plans, steps, is_exhaustive, is_cut_short: false, history }
}

/// Best first. A step enters only if it beats every other plan, as it may in a very short search.
fn front_of(
    request: &Request,
    baseline: Option<&ScoredPlan>,
    mut scored: Vec<ScoredPlan>,
    steps: &[ScoredPlan],
) -> (Vec<ScoredPlan>, Preferences) {
    let mut front = request.archive(scored.len() + 2, baseline.map(ScoredPlan::entry));
    if let Some(booked) = request.scoring.baseline_objectives() {
        front.judge_fairness_by(booked);
    }
    let preferences = front.preferences().clone();
    let by_merit =
        |a: &ScoredPlan, b: &ScoredPlan| preferences.compare(&a.score.standing, &b.score.standing);
    scored.extend(baseline.cloned());
    let best_step = steps.iter().min_by(|a, b| by_merit(a, b));
    scored.extend(
        best_step.filter(|step| scored.iter().all(|plan| by_merit(step, plan).is_lt())).cloned(),
    );
    for plan in &scored {
        front.offer(plan.entry());
    }
    front.thin(request.max_plans);
    let scored_as = |kept: &Entry| scored.iter().find(|plan| Arc::ptr_eq(&plan.spots, &kept.spots));
    let mut plans: Vec<_> = front.entries().iter().filter_map(scored_as).cloned().collect();
    // Ties within rounding are no total order, so only the first plan is chosen with them.
    let merit = |plan: &ScoredPlan| weighted(&plan.score.standing.objectives, request.weights);
    plans[1..].sort_by(|a, b| merit(b).total_cmp(&merit(a)));
    (plans, preferences)
}

/// The steps in which changes and merit both rise, from the baseline to just below `best`.
fn rising(
    scoring: &Problem,
    preferences: &Preferences,
    baseline: Option<&ScoredPlan>,
    mut steps: Vec<ScoredPlan>,
    best: &ScoredPlan,
) -> Vec<ScoredPlan> {
    let merit = |plan: &ScoredPlan| weighted(&plan.score.standing.objectives, &preferences.weights);
    let changes = |plan: &ScoredPlan| plan.score.standing.changes;
    steps.retain(|step| changes(step) < changes(best) && merit(step) < merit(best));
    steps.retain(|step| scoring.max_changes.is_none_or(|most| changes(step) <= most));
    steps.sort_by(|a, b| changes(a).cmp(&changes(b)).then(merit(b).total_cmp(&merit(a))));
    let mut kept: Vec<ScoredPlan> = Vec::new();
    for step in steps {
        let below = kept.last().or(baseline);
        let goals = below.map(|below| compare_goals(&step.score.standing, &below.score.standing));
        let gains = below.is_none_or(|below| merit(&step) > merit(below));
        // The first step may lose reach, if it meets goals that the baseline misses.
        if goals.is_none_or(|goals| gains && goals.is_le() || kept.is_empty() && goals.is_lt()) {
            kept.push(step);
        }
    }
    let count = kept.len().min(MOST_STEPS);
    (0..count).map(|place| kept[place * kept.len() / count].clone()).collect()
}

impl ScoredPlan {
    fn entry(&self) -> Entry {
        let (standing, spots) = (self.score.standing.clone(), Arc::clone(&self.spots));
        Entry { standing, mean_reach: mean(&self.score.reach), spots }
    }
}

/// The search's own figures, less its `optimism`, and never above what it returns in the end.
fn history(request: &Request, optimism: f64, reached: f64) -> Vec<(f64, f64)> {
    let seen = request.monitor.progress().history.into_iter();
    let corrected = seen.map(|(seconds, reach)| (seconds, (reach - optimism).max(0.0)));
    let mut history: Vec<_> = corrected.filter(|&(_, reach)| reach < reached + ROUNDING).collect();
    history.iter_mut().for_each(|(_, reach)| *reach = reach.min(reached));
    history.push((request.monitor.seconds(), reached));
    history
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
