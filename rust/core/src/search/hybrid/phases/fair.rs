//! The plan with the largest smallest gain, by multiplicative weights: during a reheat, the weight
//! of a brand that lags keeps growing.

use super::state::Search;
use crate::search::hybrid::anneal::{Annealer, Cooling};
use crate::search::hybrid::params::effort::{FAIR, FAIR_AFTER_LOSERS, FAIR_OF_SMALL_POOL};
use crate::search::hybrid::params::front::{FAIR_LEARNING, FAIR_RANGE, LAGGING};
use crate::search::hybrid::params::regime::FEW_BRANDS;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::time_budget::TimeBudget;

impl Search<'_> {
    /// With few brands exploring the front finds it, unless that sees another audience.
    pub fn find_fair_plan(&mut self, time: &mut TimeBudget) {
        let brands = self.problem.brands.len();
        let is_on_the_way =
            brands <= FEW_BRANDS && self.problem.has_audience_of(self.request.scoring);
        if is_on_the_way || self.request.max_plans.min(brands) == 1 || self.is_over(time) {
            return;
        }
        let reference = self.request.scoring.baseline_objectives();
        let Some(reference) = reference.or_else(|| self.archive.preferences().reference.clone())
        else {
            return;
        };
        let time = time.take(match (self.regime.has_long_runs(), &self.no_loss) {
            (true, Some(_)) => FAIR_AFTER_LOSERS,
            (true, None) => FAIR,
            (false, _) => FAIR_OF_SMALL_POOL,
        });
        let from = self.no_loss.take().unwrap_or_else(|| self.best.clone());
        let scoring = self.request.scoring;
        let (seen, scored) =
            (from.plan().standing(), from.scored_totals(scoring).standing(scoring));
        let optimism: Vec<f64> =
            seen.objectives.iter().zip(&scored.objectives).map(|(a, b)| a - b).collect();

        let ratio = |brand: usize| scored.objectives[brand] / reference[brand];
        let mut lagging: Vec<usize> = (0..brands).filter(|&brand| reference[brand] > 0.0).collect();
        lagging.sort_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
        lagging.truncate((LAGGING * brands as f64).ceil() as usize);
        let task = self.task_for_a_reheat(self.aim.clone(), &lagging, &time);
        let annealer = from.into_annealer(&task, self.fork_random());
        let cooling = Cooling { together: self.regime == Regime::Shared, ..Cooling::REHEAT };
        let mut last_done = 0.0;
        let found = self.runner(&task).anneal(annealer, cooling, time, |annealer, done| {
            favour_laggards(annealer, &reference, &optimism, FAIR_LEARNING * (done - last_done));
            last_done = done;
        });
        self.pin(found.plan());
        self.report(&time);
    }
}

/// Each list is by brand.
fn favour_laggards(annealer: &mut Annealer, reference: &[f64], optimism: &[f64], rate: f64) {
    let (problem, totals) = (annealer.schedule.problem(), annealer.schedule.totals());
    let ratio = |brand: usize| {
        (brand, (totals.objective(problem, brand) - optimism[brand]) / reference[brand])
    };
    let ratios: Vec<_> =
        (0..reference.len()).filter(|&brand| reference[brand] > 0.0).map(ratio).collect();
    let mean = |of: &dyn Fn(f64) -> f64| {
        ratios.iter().map(|&(_, r)| of(r)).sum::<f64>() / ratios.len() as f64
    };
    let centre = mean(&|ratio| ratio);
    let spread = mean(&|ratio| (ratio - centre).powi(2)).sqrt().max(f64::MIN_POSITIVE);
    for &(brand, ratio) in &ratios {
        let weight = annealer.penalties.aim().weights[brand];
        let wanted = (weight * (rate * (centre - ratio) / spread).exp())
            .clamp(FAIR_RANGE.recip(), FAIR_RANGE);
        annealer.penalties.set_weight(brand, wanted);
    }
}
