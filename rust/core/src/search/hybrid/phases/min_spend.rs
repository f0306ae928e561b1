//! Whether the default `min_spend` must give way: where it cannot be met, or costs a brand too much.

use super::state::Search;
use crate::problem::Spot;
use crate::scoring::Totals;
use crate::search::hybrid::params::effort::WITHOUT_MIN_SPEND;
use crate::search::hybrid::params::min_spend::{DOUBTFUL, FREE_AIRTIME, HELD, MOST_COST};
use crate::search::hybrid::regime::share_in_use;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::Request;

impl Search<'_> {
    /// Whether no plan so far comes near some default.
    pub fn doubts_default_min_spend(&self) -> bool {
        let is_far_short = |totals: &Totals| {
            self.any_default(|c| totals.spent[c] < DOUBTFUL * self.problem.min_share(c))
        };
        is_far_short(self.best.plan().totals())
            && self.baseline.as_ref().is_none_or(|plan| is_far_short(plan.totals()))
    }

    /// The brands for which it gives way, if any, and a plan to search on from.
    pub fn default_min_spend_to_waive(
        &mut self,
        time: &mut TimeBudget,
    ) -> Option<(Vec<usize>, Vec<Spot>)> {
        let (problem, strict) = (self.problem, self.best.plan().totals());
        let missed = strict.short_of_default_spend(problem);
        // A search that was cut short has shown nothing about what can be met.
        if time.monitor.is_stopped() || self.work[1] == 0.0 && !self.is_exhausted {
            return None;
        } else if !missed.is_empty() {
            return Some((missed, self.best.plan().spots()));
        } else if !self.may_cost_reach() || time.is_spent() {
            return None;
        }
        let brands =
            (0..problem.brands.len()).filter(|&brand| problem.has_default_min_spend(brand));
        let (relaxed, spots) =
            (problem.waiving_min_spend(&brands.collect::<Vec<_>>()), self.best.plan().spots());
        let request =
            Request { problem: &relaxed, start: Some(&spots), max_plans: 1, ..*self.request };
        let mut trial_time = if self.is_exhausted { *time } else { time.take(WITHOUT_MIN_SPEND) };
        let mut trial = Search::from_initial_plan(&request, &trial_time);
        // Its progress is not the search's.
        trial.work[0] = f64::INFINITY;
        if !trial.enumerate(&trial_time) {
            trial.find_best_plan(&mut trial_time);
        }
        let (free, spots) = (trial.best.plan().totals(), trial.best.plan().spots());
        let mut too_dear = free.short_of_default_spend(problem);
        too_dear.retain(|&b| {
            strict.objective(problem, b) < (1.0 - MOST_COST) * free.objective(problem, b)
        });
        if too_dear.is_empty() {
            let mut plan = self.best.plan().clone();
            plan.load(&spots);
            self.archive.offer_schedule(&plan);
            return None;
        }
        Some((too_dear, spots))
    }

    /// Whether some brand might do better if it could spend less.
    fn may_cost_reach(&self) -> bool {
        let (problem, plan) = (self.problem, self.best.plan());
        let has_free_airtime = share_in_use(plan) < 1.0 - FREE_AIRTIME;
        match self.regime.has_long_runs() {
            true => {
                has_free_airtime
                    && self.any_default(|c| plan.totals().spent[c] < problem.min_share(c) + HELD)
            }
            false => (has_free_airtime || self.is_exhausted) && self.any_default(|_| true),
        }
    }

    /// Whether any commercial with a default `min_spend` passes the `test`.
    fn any_default(&self, test: impl Fn(usize) -> bool) -> bool {
        let problem = self.problem;
        (0..problem.commercials.len())
            .any(|c| problem.has_default_min_spend(problem.brand_of(c)) && test(c))
    }
}
