//! The recommended plan.

use std::collections::HashSet;

use super::solution::Solution;
use super::state::Search;
use crate::problem::{Limit, Problem};
use crate::search::hybrid::anneal::Cooling;
use crate::search::hybrid::goal_repair::quench;
use crate::search::hybrid::params::cooling::FEW_LENGTHS;
use crate::search::hybrid::params::effort::*;
use crate::search::hybrid::params::regime::{FEW_BRANDS, SMALL_ENOUGH_FOR_GREEDY};
use crate::search::hybrid::params::repair::GRP_TIE_WEIGHT;
use crate::search::hybrid::params::start::SEARCHED;
use crate::search::hybrid::regime::Regime;
use crate::search::hybrid::time_budget::TimeBudget;
use crate::selection::merit::weighted;

impl<'a> Search<'a> {
    pub fn find_best_plan(&mut self, time: &mut TimeBudget) {
        if self.is_over(time) {
            return;
        }
        if self.request.max_plans == 1 && self.archive.preferences().protects_reference {
            self.aim = self.aim.clone().harming_nobody(self.request.scoring);
        }
        let (share, mut cooling) = (self.share_for_best(time), self.first_cooling());
        if self.doubts_default_min_spend() {
            self.improve_best(self.best.clone(), cooling, time.take(FIRST_PASS * share));
            if !self.best.plan().totals().short_of_default_spend(self.problem).is_empty() {
                return;
            }
            cooling = Cooling::REHEAT;
        }
        let mut last = self.improve_best(self.best.clone(), cooling, time.take(share));
        // First on from where the run ended, and then from the best plan that there is.
        for (cooling, goes_on) in
            [(Cooling::REHEAT, true), (Cooling::CAUTIOUS, false), (Cooling::CAUTIOUS, true)]
        {
            if !self.delivers() && !time.is_spent() {
                let from = if goes_on { last } else { self.best_or_baseline() };
                last = self.improve_best(from, cooling, time.take(SECOND_TRY));
            }
        }
        self.best = self.best_or_baseline();
        self.break_ties_by_grp(*time);
    }

    /// Returns where the run ended, even if that is not the best plan.
    fn improve_best(
        &mut self,
        from: Solution<'a>,
        cooling: Cooling,
        time: TimeBudget,
    ) -> Solution<'a> {
        let task = self.task(self.aim.clone());
        let found = self.solve(&task, from, cooling, time);
        found.prices.iter().for_each(|prices| self.aim.optimism.clone_from(&prices.aim().optimism));
        self.archive.offer_schedule(found.plan());
        if found.compare(&self.best, &task, self.request.scoring).is_le() {
            self.best = found.clone();
        }
        found
    }

    fn best_or_baseline(&self) -> Solution<'a> {
        let (task, best) = (self.task(self.aim.clone()), self.best.clone());
        match self.baseline.clone().filter(|_| !self.delivers()) {
            Some(plan) => best.or_better(Solution::new(plan, None), &task, self.request.scoring),
            None => best,
        }
    }

    fn share_for_best(&self, time: &TimeBudget) -> f64 {
        let brands = self.problem.brands.len();
        let is_capped = self.problem.max_changes.is_some();
        let is_alone = self.request.max_plans.min(brands) == 1;
        match (self.regime.has_long_runs(), brands <= FEW_BRANDS) {
            _ if is_alone && self.baseline.is_none() => BEST_ALONE,
            _ if self.regime == Regime::Shared && self.has_no_time_for_steps(time) => {
                BEST_IN_A_HURRY
            }
            _ if is_alone || is_capped || time.is_short_limit_for(self.problem) => {
                BEST_OF_LARGE_POOL
            }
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
            merit(&self.best.plan().standing().objectives) > SEARCHED * others.fold(0.0, f64::max);
        match self.problem.max_changes {
            Some(_)
                if self.regime == Regime::Shared
                    && self.sweep.breaks.len() < self.problem.breaks.len() =>
            {
                Cooling::CAPPED
            }
            _ if was_searched && self.request.start.is_some() => Cooling::REHEAT,
            _ if self.regime == Regime::Shared => {
                Cooling { is_firm_if_short: is_hard_to_close(self.problem), ..Cooling::LONG }
            }
            _ => Cooling::ALONE,
        }
    }

    /// Whether the best plan meets every goal and floor, and is not just the baseline.
    fn delivers(&self) -> bool {
        let (standing, merit) = self.best.judged(&self.aim, self.request.scoring);
        let booked = self.baseline.as_ref().map(|plan| plan.totals().changes);
        standing.meets_goals() && merit >= 0.0 && booked != Some(standing.changes)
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
}

fn is_hard_to_close(problem: &Problem) -> bool {
    let lengths: HashSet<u16> = problem.commercials.iter().map(|each| each.length).collect();
    lengths.len() > FEW_LENGTHS || problem.limits.iter().any(Limit::has_min)
}
