//! Lists every valid plan of a tiny pool by depth-first search, which gives the exact front.

use std::collections::BTreeMap;

use rand::seq::IndexedRandom;

use super::state::Search;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::search::hybrid::params::regime::*;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::Entry;

impl Search<'_> {
    /// Returns whether every plan was listed.
    pub fn enumerate(&mut self, time: &TimeBudget) -> bool {
        let problem = self.problem;
        // The front on a sample of viewers is not the exact one, and its floors need calibrating.
        if problem.breaks.len() * problem.commercials.len() > MOST_SPOTS_TO_ENUMERATE
            || !problem.has_audience_of(self.request.scoring)
        {
            return false;
        }
        let mut plan = Schedule::new(problem);
        let all = (0..problem.breaks.len()).flat_map(|at| {
            (0..problem.commercials.len()).map(move |commercial| Booking { at, commercial })
        });
        let spots: Vec<Booking> = all.filter(|&spot| is_open(&plan, spot)).collect();
        let most = time.deadline.map_or(f64::INFINITY, |_| time.work / OVERRUN / WORK_PER_PLAN);
        let most = most.min(MOST_PLANS_TO_ENUMERATE);
        if estimate_plans(&plan, &spots, &mut self.random) > most {
            return false;
        }
        let (archive, mut left) = (&mut self.archive, OVERRUN * most);
        let mut by_changes: BTreeMap<u32, Entry> = BTreeMap::new();
        self.is_exhausted = extend(&mut plan, &spots, &mut |plan| {
            let standing = plan.standing();
            let rival = by_changes.get(&standing.changes);
            if rival.is_none_or(|rival| {
                archive.preferences().compare(&standing, &rival.standing).is_lt()
            }) {
                by_changes.insert(standing.changes, Entry::of(plan));
            }
            if archive.would_keep(&standing) {
                archive.offer(Entry::of(plan));
            }
            left -= 1.0;
            left > 0.0 && !time.monitor.is_stopped()
        });
        self.steps = by_changes.into_values().collect();
        if let Some(best) = self.archive.best().cloned() {
            self.adopt_best(&best.spots);
        }
        self.is_exhausted
    }
}

/// `max_changes` is left to the preference, since a later spot can take a change back.
fn is_open(plan: &Schedule, spot: Booking) -> bool {
    plan.fits_budget(spot) && plan.can_place(spot)
}

/// Visits `plan` with each valid subset of `spots`, until `visit` returns false. No rule is ever
/// mended by a further spot, so an invalid plan ends its branch.
fn extend(
    plan: &mut Schedule,
    spots: &[Booking],
    visit: &mut impl FnMut(&Schedule) -> bool,
) -> bool {
    visit(plan)
        && spots.iter().enumerate().all(|(place, &spot)| {
            !is_open(plan, spot) || {
                plan.book(spot);
                let goes_on = extend(plan, &spots[place + 1..], visit);
                plan.remove(spot);
                goes_on
            }
        })
}

/// Knuth's estimate: along a random descent, the product of the choices that there were.
fn estimate_plans(blank: &Schedule, spots: &[Booking], random: &mut Random) -> f64 {
    let brand = |spot: &Booking| blank.problem().brand_of(spot.commercial);
    let mut probe = || {
        let (mut plan, mut plans) = (blank.clone(), 1.0);
        for of_brand in spots.chunk_by(|a, b| a.at == b.at && brand(a) == brand(b)) {
            let open = of_brand.iter().filter(|&&spot| is_open(&plan, spot));
            let choices: Vec<Option<Booking>> = open.copied().map(Some).chain([None]).collect();
            plans *= choices.len() as f64;
            if let Some(&Some(spot)) = choices.choose(random) {
                plan.book(spot);
            }
        }
        plans
    };
    (0..PROBES).map(|_| probe()).sum::<f64>() / PROBES as f64
}
