//! The recommended plan, and the best one in which no brand loses.

use super::state::{Search, Solution};
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::goal_repair::quench;
use crate::search::hybrid::params::effort::*;
use crate::search::hybrid::params::front::FEWEST_SWEEPS;
use crate::search::hybrid::params::regime::{FEW_BRANDS, SMALL_ENOUGH_FOR_GREEDY};
use crate::search::hybrid::params::repair::GRP_TIE_WEIGHT;
use crate::search::hybrid::params::start::SEARCHED;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::merit::{harms_nobody, weighted};

impl<'a> Search<'a> {
    pub fn find_best_plan(&mut self, time: &mut TimeBudget) {
        if self.is_over(time) {
            return;
        }
        if self.request.max_plans == 1 && self.archive.preferences().protects_reference {
            self.aim = self.aim.clone().harming_nobody(self.request.scoring);
        }
        let (share, mut cooling) = (self.share_for_best(), self.first_cooling());
        if self.doubts_default_min_spend() {
            self.improve_best(cooling, time.take(FIRST_PASS * share));
            if !self.best.plan.totals().short_of_default_spend(self.problem).is_empty() {
                return;
            }
            cooling = Cooling::REHEAT;
        }
        self.improve_best(cooling, time.take(share));
        if !self.delivers() && !time.is_spent() {
            self.improve_best(Cooling::REHEAT, time.take(SECOND_TRY));
        }
        self.break_ties_by_grp(*time);
    }

    fn improve_best(&mut self, cooling: Cooling, time: TimeBudget) {
        let task = self.task(self.aim.clone());
        let found = self.solve(&task, self.best.clone(), cooling, time);
        found.prices.iter().for_each(|prices| self.aim.optimism.clone_from(&prices.aim().optimism));
        self.archive.offer_schedule(&found.plan);
        let prices = found.prices.clone();
        self.best = Solution { prices, ..found.or_better(self.best.clone(), &task) };
    }

    fn share_for_best(&self) -> f64 {
        let brands = self.problem.brands.len();
        let is_alone = self.request.max_plans.min(brands) == 1;
        match (self.regime.has_long_runs(), brands <= FEW_BRANDS) {
            _ if is_alone && self.baseline.is_none() => BEST_ALONE,
            _ if is_alone => BEST_OF_LARGE_POOL,
            (true, false) => BEST_OF_LARGE_POOL,
            (true, true) => BEST_OF_FEW_BRANDS,
            (false, false) => BEST_OF_SMALL_POOL,
            (false, true) => BEST_OF_SMALL_POOL_AND_FEW_BRANDS,
        }
    }

    fn first_cooling(&self) -> Cooling {
        let merit = |objectives: &[f64]| weighted(objectives, self.request.weights);
        let others = self.archive.entries().iter().map(|entry| merit(&entry.standing.objectives));
        let was_searched =
            merit(&self.best.plan.standing().objectives) > SEARCHED * others.fold(0.0, f64::max);
        match self.problem.max_changes {
            Some(_) if self.sweep.order.len() < self.problem.breaks.len() => Cooling::CAPPED,
            _ if was_searched && self.request.start.is_some() => Cooling::REHEAT,
            _ => Cooling::LONG,
        }
    }

    /// Whether the best plan meets every goal, and is not just the baseline.
    fn delivers(&self) -> bool {
        let standing = self.best.plan.standing();
        standing.meets_goals() && (self.baseline.is_none() || standing.changes > 0)
    }

    /// With a baseline, ties go to fewer changes instead. On a large pool there are hardly any.
    fn break_ties_by_grp(&mut self, time: TimeBudget) {
        let size = self.problem.breaks.len() * self.problem.brands.len();
        if self.baseline.is_none() && size <= SMALL_ENOUGH_FOR_GREEDY && !time.is_spent() {
            let task = self.task(self.aim.clone());
            let mut annealer = self.best.clone().into_annealer(&task, self.fork_random());
            annealer.penalties.grp_tie_weight = GRP_TIE_WEIGHT;
            quench(&mut annealer, time);
            self.archive.offer_schedule(&annealer.schedule);
        }
    }

    pub fn find_no_loss_plan(&mut self, time: &mut TimeBudget) {
        let scoring = self.request.scoring;
        let Some(booked) = scoring.baseline_objectives().filter(|_| !self.is_over(time)) else {
            return;
        };
        if harms_nobody(&self.scored_objectives(&self.best), &booked) {
            return;
        }
        let time = time.take(NO_LOSS);
        // A run too short to settle only loses reach, so then goal repair does it all.
        let time =
            if time.work < FEWEST_SWEEPS * self.sweep.work() { time.part(0.0) } else { time };
        let task = self.task(self.aim.clone().harming_nobody(scoring));
        let found = self.solve(&task, self.best.clone(), Cooling::REHEAT, time);
        self.pin(&found.plan);
        self.no_loss = Some(found);
    }

    /// By brand, on the audience that gives the reported figures.
    pub fn scored_objectives(&self, solution: &Solution) -> Vec<f64> {
        let scoring = self.request.scoring;
        if self.problem.has_audience_of(scoring) {
            return solution.plan.standing().objectives;
        }
        scoring.objectives(&scoring.figures(&solution.plan.spots()))
    }
}
