//! The best plan in which no brand loses: a reheat of the best, with each baseline as a floor.

use super::state::Search;
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::params::effort::{NO_LOSS, NO_LOSS_BEFORE_A_FRONT};
use crate::search::hybrid::params::regime::FEW_BRANDS;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::merit::harms_nobody;

impl Search<'_> {
    pub fn find_no_loss_plan(&mut self, time: &mut TimeBudget) {
        let losers = if self.is_over(time) { Vec::new() } else { self.losers() };
        if losers.is_empty() {
            return;
        }
        let is_large = self.regime.has_long_runs() && self.problem.brands.len() > FEW_BRANDS;
        let time = time.take(if is_large { NO_LOSS } else { NO_LOSS_BEFORE_A_FRONT });
        let aim = self.aim.clone().harming_nobody(self.request.scoring);
        let task = self.task_for_a_reheat(aim, &losers, &time);
        let found = self.solve(&task, self.best.clone(), Cooling::REHEAT, time);
        self.pin(found.plan());
        self.no_loss = Some(found);
    }

    /// The brands that are below their baseline in the best plan, as it will be scored.
    fn losers(&self) -> Vec<usize> {
        let scoring = self.request.scoring;
        let Some(booked) = scoring.baseline_objectives() else { return Vec::new() };
        let found = self.best.scored_totals(scoring).standing(scoring).objectives;
        let loses = |&brand: &usize| !harms_nobody(&found[brand..=brand], &booked[brand..=brand]);
        (0..found.len()).filter(loses).collect()
    }
}
