//! Undoes every change that can be undone on its own at no loss, and drops spots that nobody sees.

use super::fill_booked_airtime;
use crate::halting::Halted;
use crate::problem::{Booking, Maximize, Problem, Spot, differences};
use crate::schedule::Schedule;
use crate::scoring::{Score, Scorer};

/// Tidies and scores plan after plan, on the audience that gives the reported figures.
pub struct Tidier<'p> {
    scorer: Scorer<'p>,
    rules: Schedule<'p>,
    is_sample: bool,
}

impl<'p> Tidier<'p> {
    /// `rules` is `scoring` [without viewers](Problem::without_viewers).
    pub fn new(scoring: &'p Problem, rules: &'p Problem) -> Self {
        Self { scorer: Scorer::new(scoring), rules: Schedule::new(rules), is_sample: false }
    }

    /// In a sample of what may happen, many a spot adds nobody by luck alone. Such spots stay.
    pub fn on_a_sample(self, is_sample: bool) -> Self {
        Self { is_sample, ..self }
    }

    /// No brand's objective falls, and no goal gets further away. `plan` must be valid. Once
    /// `halted` it is scored as it stands, since a large plan takes dozens of passes.
    pub fn tidy(&mut self, plan: &[Spot], halted: Halted) -> (Vec<Spot>, Score) {
        self.rules.load(plan);
        let mut spots = plan.to_vec();
        // A drop makes room or money to put a spot back, which may make another of its brand needless.
        let mut has_gained = vec![true; self.rules.problem().brands.len()];
        while has_gained.contains(&true) && !halted() {
            let has_dropped = self.drop_needless(&spots, &has_gained);
            has_gained = self.put_back(&spots);
            if has_dropped || has_gained.contains(&true) {
                spots = self.rules.spots();
            }
        }
        if self.rules.problem().fills_booked_airtime {
            fill_booked_airtime(&mut self.rules);
            spots = self.rules.spots();
        }
        let score = self.scorer.score(&spots);
        (spots, score)
    }

    /// Looks only at the brands that are marked in `among`.
    fn drop_needless(&mut self, spots: &[Spot], among: &[bool]) -> bool {
        let (rules, problem) = (&mut self.rules, self.scorer.problem());
        let is_sample = self.is_sample;
        let can_go = |rules: &Schedule, spot: Booking| {
            let brand = problem.brand_of(spot.commercial);
            let is_worthless = match (problem.change_of(spot), problem.brands[brand].maximize) {
                (1, Maximize::Reach) if !is_sample => true,
                _ => problem.rating(brand, spot.at) == 0.0,
            };
            is_worthless && rules.holds_movable(spot) && !rules.is_needed(spot)
        };
        self.scorer.count(spots);
        let is_suspect = |spot| problem.booking(spot).is_some_and(|spot| can_go(rules, spot));
        let mut has_dropped = false;
        let changes = differences(problem.baseline.as_deref().unwrap_or_default(), spots);
        let added = changes.filter(|&(spot, is_added)| is_added && among[usize::from(spot.brand)]);
        let redundant = self.scorer.redundant(added.map(|(spot, _)| spot), is_suspect);
        for spot in redundant.into_iter().filter_map(|spot| problem.booking(spot)) {
            if can_go(rules, spot) {
                rules.remove(spot);
                has_dropped = true;
            }
        }
        has_dropped
    }

    /// Returns, by brand, whether it got a spot back.
    fn put_back(&mut self, spots: &[Spot]) -> Vec<bool> {
        let problem = self.rules.problem();
        let changes = differences(problem.baseline.as_deref().unwrap_or_default(), spots);
        let removed = changes.filter(|&(_, is_added)| !is_added);
        let mut has_booked = vec![false; problem.brands.len()];
        for spot in removed.filter_map(|(spot, _)| problem.booking(spot)) {
            if self.rules.can_book(spot) {
                self.rules.book(spot);
                has_booked[problem.brand_of(spot.commercial)] = true;
            }
        }
        has_booked
    }
}
