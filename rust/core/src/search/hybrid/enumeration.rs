//! Lists every valid plan of a tiny pool by depth-first search, which gives the exact front.

use std::collections::BTreeMap;

use rand::seq::IndexedRandom;

use super::Search;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;
use crate::search::budget::Budget;
use crate::selection::Entry;

/// Breaks times commercials above which the plans are not even counted.
const MOST_SPOTS: usize = 160;
/// Random descents that estimate the number of plans to within a factor of about two.
const PROBES: usize = 64;
/// Listing gives up at this many times the plans that it was allowed, in case the estimate was low.
const OVERRUN: f64 = 3.0;

impl Search<'_> {
    /// Returns whether nothing is left to search: every plan was listed, or no spot can be placed.
    pub(super) fn enumerate(&mut self, budget: &Budget) -> bool {
        let problem = self.request.problem;
        let has_no_choice = self.solver.sweep.breaks.is_empty() || problem.commercials.is_empty();
        // The front on a sample of viewers is not the exact one, and its floors need calibrating.
        if problem.breaks.len() * problem.commercials.len() > MOST_SPOTS
            || self.request.is_on_a_sample()
        {
            return has_no_choice;
        }
        let mut plan = Schedule::new(problem);
        let all = (0..problem.breaks.len()).flat_map(|at| {
            (0..problem.commercials.len()).map(move |commercial| Booking { at, commercial })
        });
        let spots: Vec<Booking> = all.filter(|&spot| is_open(&plan, spot)).collect();
        // A plan is about one unit of work.
        let most = if budget.is_timed() { budget.work() / 2.0 } else { f64::INFINITY };
        let most = most.min(self.request.params.most_plans_listed);
        if estimate_plans(&plan, &spots, &mut self.random) > most {
            return has_no_choice;
        }
        let (archive, mut left) = (&mut self.archive, OVERRUN * most);
        let mut by_changes: BTreeMap<u32, Entry> = BTreeMap::new();
        let is_listed = extend(&mut plan, &spots, &mut |plan| {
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
            left > 0.0 && !budget.monitor.is_over()
        });
        if is_listed {
            self.steps = by_changes.into_values().collect();
        }
        self.archive.best().iter().for_each(|best| self.best.plan.load(&best.spots));
        is_listed || has_no_choice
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
