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

/// An added spot that is worth nothing unless somebody's frequency hangs on it. A large plan takes
/// hundreds of passes, so it carries what nearly always tells that it must stay.
#[derive(Clone, Copy)]
struct Suspect {
    spot: Booking,
    share: f64,
    rating: f64,
    /// Somebody whose frequency hung on it when last asked.
    witness: Option<u32>,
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
    /// `halted` it is scored as it stands.
    pub fn tidy(&mut self, plan: &[Spot], halted: Halted) -> (Vec<Spot>, Score) {
        self.rules.load(plan);
        self.scorer.count(plan);
        let mut suspects = self.suspects(plan);
        // A drop makes room or money to put a spot back, which may make another of its brand needless.
        let mut has_gained = vec![true; suspects.len()];
        while has_gained.contains(&true) && !halted() {
            for (own, _) in suspects.iter_mut().zip(has_gained).filter(|&(_, has)| has) {
                own.retain_mut(|suspect| !self.drop_if_needless(suspect));
            }
            has_gained = self.put_back();
        }
        if self.rules.problem().fills_booked_airtime {
            fill_booked_airtime(&mut self.rules);
        }
        let spots = self.rules.spots();
        let score = self.scorer.score(&spots);
        (spots, score)
    }

    /// By brand.
    fn suspects(&self, plan: &[Spot]) -> Vec<Vec<Suspect>> {
        let problem = self.scorer.problem();
        let mut suspects = vec![Vec::new(); problem.brands.len()];
        let changes = differences(problem.baseline.as_deref().unwrap_or_default(), plan);
        for spot in
            changes.filter_map(|(spot, is_added)| problem.booking(spot).filter(|_| is_added))
        {
            let brand = problem.brand_of(spot.commercial);
            let is_worthless = match (problem.change_of(spot), problem.brands[brand].maximize) {
                (1, Maximize::Reach) if !self.is_sample => true,
                _ => problem.rating(brand, spot.at) == 0.0,
            };
            if is_worthless && self.rules.holds_movable(spot) {
                let (share, rating) = (problem.share(spot), problem.rating(brand, spot.at));
                suspects[brand].push(Suspect { spot, share, rating, witness: None });
            }
        }
        suspects
    }

    #[inline]
    fn drop_if_needless(&mut self, suspect: &mut Suspect) -> bool {
        let Suspect { spot, share, rating, witness } = *suspect;
        let problem = self.scorer.problem();
        let hangs =
            |person: &u32| self.scorer.has_just_enough(problem.brand_of(spot.commercial), *person);
        if !self.rules.can_spare(spot.commercial, share, rating)
            || witness.as_ref().is_some_and(hangs)
        {
            return false;
        }
        suspect.witness = problem.audience.viewers(spot.at).iter().copied().find(hangs);
        let is_needless = suspect.witness.is_none() && !self.rules.is_needed(spot);
        if is_needless {
            self.rules.remove(spot);
            self.scorer.suppose(problem.spot(spot), false);
        }
        is_needless
    }

    /// Returns, by brand, whether it got a spot back.
    fn put_back(&mut self) -> Vec<bool> {
        let problem = self.rules.problem();
        let mut has_booked = vec![false; problem.brands.len()];
        for at in self.rules.breaks_with_room().into_iter().map(|at| at as usize) {
            for spot in problem.booked(at).iter().map(|&c| Booking { at, commercial: c.into() }) {
                if self.rules.can_book(spot) {
                    self.rules.book(spot);
                    self.scorer.suppose(problem.spot(spot), true);
                    has_booked[problem.brand_of(spot.commercial)] = true;
                }
            }
        }
        has_booked
    }
}
