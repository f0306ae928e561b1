//! The best plans for few changes and for more: a ladder of caps, each climbed from the one below.

use std::sync::Arc;

use super::solution::Solution;
use super::state::Search;
use super::task::Task;
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::objective::{PenaltyManager, Scalarisation};
use crate::search::hybrid::params::effort::{
    BEST_OF_LARGE_POOL, STEPS_OF_LARGE_POOL, STEPS_OF_SMALL_POOL,
};
use crate::search::hybrid::params::regime::FEW_BRANDS;
use crate::search::hybrid::params::steps::*;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::sweep::Sweep;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::search::request::Request;
use crate::selection::Entry;

impl<'a> Search<'a> {
    pub fn find_steps(&mut self, time: &mut TimeBudget) {
        let Some(baseline) = self.baseline.as_ref().filter(|_| !self.is_over(time)) else { return };
        let brands = self.request.max_plans.min(self.problem.brands.len());
        let mut time = time.take(match (self.regime.has_long_runs(), brands) {
            (_, 1) => 1.0,
            (true, brands) if brands > FEW_BRANDS => STEPS_OF_LARGE_POOL,
            _ => STEPS_OF_SMALL_POOL,
        });
        if time.deadline.is_none() {
            time.work = time.work.max(UNTIMED_SHARE * self.work[0]);
        }
        let most = self.best.plan().totals().changes.saturating_sub(baseline.totals().changes);
        let prices = self.best.prices.clone();
        let is_sample = !self.problem.has_audience_of(self.request.scoring);
        let exposures = MOST_EXPOSURES.min(VIEWERS_PER_BREAK * self.problem.breaks.len() as f64);
        self.steps = match is_sample.then(|| self.problem.thinned(exposures)).flatten() {
            None => self.climb(most, prices, time),
            Some(thinned) => {
                let request = Request { problem: &thinned, start: None, ..*self.request };
                let mut quicker = Search::from_initial_plan(&request, &time);
                (quicker.aim, quicker.work) = (self.aim.clone(), self.work);
                quicker.climb(most, prices, time)
            }
        };
    }

    /// Towards a best plan that has `most` changes beyond those that make the baseline valid.
    fn climb(
        &mut self,
        most: u32,
        prices: Option<PenaltyManager<'a>>,
        mut time: TimeBudget,
    ) -> Vec<Entry> {
        let Some(baseline) = self.baseline.clone() else { return Vec::new() };
        let (forced, mut steps) = (baseline.totals().changes, Vec::new());
        let caps = self.affordable_ladder(most, &time);
        // More changes need more sweeps, of more breaks.
        let need = |&cap: &u32| self.breaks_under(cap) * f64::from(cap).powf(TIME_EXPONENT);
        let needs: Vec<f64> = caps.iter().map(need).collect();
        let mut below = Solution::new(baseline, prices);
        for (place, cap) in caps.iter().map(|cap| forced + cap).enumerate() {
            if time.is_spent() {
                break;
            }
            let sweep = Arc::new(Sweep::new(below.plan(), Some(cap), &mut self.random));
            let aim = Scalarisation { max_changes: Some(cap), ..self.aim.clone() };
            let task =
                Task { regime: Regime::of(below.plan(), &sweep), aim, sweep, feeds_front: false };
            let share = time.take(needs[place] / needs[place..].iter().sum::<f64>());
            let found = self.solve(&task, below.clone(), Cooling::CAPPED, share);
            below = found.or_better(below, &task, self.request.scoring);
            steps.push(Entry::of(below.plan()));
        }
        steps
    }

    /// Whether a limit is so short that the usual share of it would not pay for four small steps.
    /// A sample is thinned for them, so there it always does.
    pub fn has_no_time_for_steps(&self, time: &TimeBudget) -> bool {
        let usual = (1.0 - BEST_OF_LARGE_POOL) * STEPS_OF_LARGE_POOL * time.work;
        time.deadline.is_some()
            && self.problem.has_audience_of(self.request.scoring)
            && usual < MOST_EARLY as f64 * self.least_work(FIRST as u32)
    }

    /// The ladder for a best plan of so many `changes`, or a lower one if time is short.
    fn affordable_ladder(&self, mut changes: u32, time: &TimeBudget) -> Vec<u32> {
        let least_work = |&cap: &u32| self.least_work(cap);
        loop {
            let caps = ladder(changes);
            // The last steps go first, and then every other early one.
            let early = &caps[..caps.len().min(MOST_EARLY + 1)];
            let sparse: Vec<u32> = early.iter().copied().step_by(2).collect();
            let fits = |caps: &[u32]| caps.iter().map(least_work).sum::<f64>() <= time.work;
            if let Some(count) =
                (early.len()..=caps.len()).rev().find(|&count| fits(&caps[..count]))
            {
                return caps[..count].to_vec();
            } else if caps.len() < MOST_EARLY + LAST_SHARES.len() {
                return early.to_vec();
            } else if fits(&sparse) {
                return sparse;
            }
            changes /= 2;
        }
    }

    fn least_work(&self, cap: u32) -> f64 {
        FEWEST_SWEEPS * self.breaks_under(cap) * self.sweep.work_of_a_visit
    }

    fn breaks_under(&self, cap: u32) -> f64 {
        Sweep::breaks_under(self.problem, cap).min(self.problem.breaks.len()) as f64
    }
}

/// Rising caps below a best plan of so many `changes`. They are even, since a swap is two changes.
fn ladder(changes: u32) -> Vec<u32> {
    let last = LAST_SHARES.map(|share| share * f64::from(changes));
    let first = FIRST.min(FIRST_SHARE * f64::from(changes)).max(1.0);
    let early = (((last[0] / first).ln() / LEAST_FACTOR.ln()) as usize).min(MOST_EARLY);
    let factor = (last[0] / first).powf(1.0 / early.max(1) as f64);
    let all = (0..early).map(|step| first * factor.powi(step as i32)).chain(last);
    let all =
        all.chain(FILLERS.iter().filter(|_| early < 2).map(|share| share * f64::from(changes)));
    let mut caps: Vec<u32> =
        all.map(|cap| (cap as u32 & !1).max(2)).filter(|&cap| cap < changes).collect();
    caps.sort_unstable();
    caps.dedup();
    caps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ladder_rises_from_a_few_dozen_past_a_fifth() {
        assert_eq!(ladder(10_000), [36, 96, 258, 690, 1850, 3500, 6000]);
        assert_eq!(ladder(100), [18, 34, 46, 60, 80]);
        assert_eq!(ladder(4), [2]);
        assert_eq!(ladder(0), []);
    }
}
