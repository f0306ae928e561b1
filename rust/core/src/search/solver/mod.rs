//! The one solver: from a warm start and within a budget, the best plan that it finds for one aim.
//!
//! Where a round of visits is enough work for several threads, it makes one long run on all of
//! them. Elsewhere each thread makes runs of its own, and the best of them counts.

mod restarts;

use std::sync::Arc;

use super::anneal::{Annealer, Cooling, Sweep};
use super::budget::Budget;
use super::objective::{Aim, Grade, PenaltyManager};
use super::repair::{self, calibrate, quench};
use super::request::Request;
use super::tabu;
use crate::random::{Random, fork};
use crate::schedule::Schedule;
use crate::selection::merit::fairness;

/// The share of a run that checking its floors may take.
const CHECKING: f64 = 0.2;
/// A plan with more spots is never at its best while it is still warm, and is dear to copy.
const FEW_SPOTS: u32 = 2_000;

/// A valid plan with what was learnt on the way to it, which the next run need not learn again.
#[derive(Clone)]
pub struct Solution<'a> {
    pub plan: Schedule<'a>,
    /// At the end of the run that found it.
    pub prices: Option<PenaltyManager<'a>>,
    /// By brand: how much more reach the search's audience shows than the one that is reported.
    pub optimism: Vec<f64>,
}

impl<'a> Solution<'a> {
    pub fn cold(plan: Schedule<'a>) -> Self {
        Self { optimism: vec![0.0; plan.problem().brands.len()], prices: None, plan }
    }

    /// By brand, as they will be reported.
    pub fn objectives(&self) -> Vec<f64> {
        objectives(&self.plan, &self.optimism)
    }
}

#[derive(Clone)]
pub struct Solver<'a> {
    pub request: Request<'a>,
    pub aim: Aim,
    /// The breaks that may change. There must be one.
    pub sweep: Arc<Sweep>,
}

impl<'a> Solver<'a> {
    /// Runs begin as `cooling` says. The plan may be worse than the one that it started `from`.
    pub fn solve(
        &self,
        from: Solution<'a>,
        cooling: Cooling,
        budget: Budget,
        random: &mut Random,
    ) -> Solution<'a> {
        let Request { scoring, params, .. } = self.request;
        let last_repair = budget.overtime(params.repair_share, params.least_repair);
        let mut annealer = if self.is_shared(&from.plan) {
            let mut annealer = self.annealer(from, fork(random));
            self.cool(&mut annealer, Cooling { together: true, ..cooling }, budget, |_| {});
            annealer
        } else {
            let best = self.best_of_runs(from, cooling, budget, random);
            if self.grade(&best).is_met() {
                return best;
            }
            self.annealer(best, fork(random))
        };
        repair::secure(&mut annealer, Some(scoring), last_repair());
        self.use_up_slack(annealer)
    }

    pub fn aiming_at(&self, aim: Aim) -> Self {
        Self { aim, ..self.clone() }
    }

    /// Whether all threads work on one run.
    pub fn is_shared(&self, plan: &Schedule) -> bool {
        self.sweep.is_large && !tabu::suits(plan, &self.aim, self.request.params)
    }

    pub fn grade(&self, solution: &Solution) -> Grade {
        self.aim.grade(self.request.scoring, solution.plan.totals(), &solution.optimism)
    }

    /// Measures the optimism that the aim heeds, so that the grade is exact.
    pub fn calibrated(&self, mut solution: Solution<'a>) -> Solution<'a> {
        calibrate(&solution.plan, &self.aim, self.request.scoring, &mut solution.optimism);
        solution
    }

    pub fn better(&self, one: Solution<'a>, other: Solution<'a>) -> Solution<'a> {
        if self.grade(&other).compare(&self.grade(&one)).is_lt() { other } else { one }
    }

    pub fn annealer(&self, from: Solution<'a>, random: Random) -> Annealer<'a> {
        let mut annealer =
            Annealer::new(from.plan, &self.aim, &self.sweep, self.request.params, random);
        from.prices.iter().for_each(|prices| annealer.penalties.inherit(prices));
        annealer.optimism = from.optimism;
        annealer.aim_at_floors();
        annealer
    }

    /// One run on this thread, with a brief repair.
    ///
    /// It goes back to a plan that it passed if that was better, since there are plans that no
    /// prices favour: under a cap, the last change may gain less than it is charged.
    pub fn run(
        &self,
        from: Solution<'a>,
        cooling: Cooling,
        budget: Budget,
        random: Random,
        mut on_change: impl FnMut(&Schedule),
    ) -> Solution<'a> {
        let repair = budget.overtime(self.request.params.repair_share, 0.0);
        let (mut annealer, mut most, mut passed) = (self.annealer(from, random), 0.0, None);
        self.cool(&mut annealer, cooling, budget, |annealer| {
            on_change(&annealer.schedule);
            let is_worth_a_copy =
                annealer.schedule.totals().spots <= FEW_SPOTS || annealer.conditions().is_closing();
            if is_worth_a_copy && annealer.is_within_bounds() && self.merit(annealer) > most {
                (most, passed) = (self.merit(annealer), Some(annealer.schedule.spots()));
            }
        });
        repair::secure(&mut annealer, None, repair());
        if let Some(spots) = passed
            && (most > self.merit(&annealer) || !annealer.is_within_bounds())
        {
            annealer.schedule.load(&spots);
        }
        self.use_up_slack(annealer)
    }

    /// Of a plan under way, whatever it misses.
    fn merit(&self, Annealer { schedule, optimism, .. }: &Annealer) -> f64 {
        let seen = |brand: usize| schedule.totals().objective(schedule.problem(), brand);
        match &self.aim.fair_to {
            Some(reference) => fairness(&objectives(schedule, optimism), reference),
            None => self.aim.weights.iter().enumerate().map(|(b, weight)| weight * seen(b)).sum(),
        }
    }

    fn cool(
        &self,
        annealer: &mut Annealer<'a>,
        cooling: Cooling,
        budget: Budget,
        on_change: impl FnMut(&Annealer<'a>),
    ) {
        let Request { scoring, params, monitor, .. } = self.request;
        // A run on a sample fits that sample's luck ever better, so its floors are checked on the
        // way, as often as it can afford. The fair plan's weights do better without such jolts.
        let spots = annealer.schedule.totals().spots.into();
        let affordable = CHECKING * budget.work() / self.request.work_to_count(spots);
        let wanted = if self.aim.has_floors_of_reach() { params.checks } else { 0.0 };
        let (checks, mut checked, mut last_done) = (wanted.min(affordable.floor()), 0.0, 0.0);
        let on_round = |annealer: &mut Annealer<'a>, done: f64| {
            if done * (checks + 1.0) >= checked + 1.0 {
                checked += 1.0;
                calibrate(&annealer.schedule, &self.aim, scoring, &mut annealer.optimism);
                annealer.aim_at_floors();
            }
            if let Some(reference) = &self.aim.fair_to {
                favour_laggards(annealer, reference, params.fair_learning * (done - last_done));
            }
            last_done = done;
            // Far from the cap, a plan's reach says nothing of what will be returned.
            if self.aim.max_changes.is_none() {
                monitor.report_reach(&annealer.schedule.totals().reach);
            }
        };
        Cooling { last_smoothing: self.last_smoothing(), ..cooling }
            .run(annealer, budget, on_round, on_change);
    }

    /// A break that is valued by a few of a sample's people is mostly valued by their luck. Near
    /// misses bring in several times as many people, at the cost of some bias.
    pub fn last_smoothing(&self) -> f64 {
        let (params, audience) = (self.request.params, &self.request.problem.audience);
        let viewers = audience.exposures().max(1) as f64 / audience.breaks() as f64;
        let is_a_part = audience.people() < self.request.scoring.audience.people();
        let most = if is_a_part { params.most_smoothing_on_a_part } else { params.most_smoothing };
        // Few changes cannot fit much luck, and the fair plan gains a fifth less for the bias.
        let is_free = self.aim.max_changes.is_none() && self.aim.fair_to.is_none();
        match self.request.is_on_a_sample() && self.sweep.is_large && is_free {
            true => (params.few_viewers / viewers).sqrt().min(most),
            false => 0.0,
        }
    }

    fn use_up_slack(&self, mut annealer: Annealer<'a>) -> Solution<'a> {
        let monitor = self.request.monitor;
        repair::top_up(&mut annealer, monitor);
        let prices = Some(annealer.penalties.clone());
        // The price of a change keeps the last few unused. On a sample, a quench could spoil a floor.
        let has_floors = self.aim.has_floors_of_reach();
        if self.aim.max_changes.is_some() && !(has_floors && self.request.is_on_a_sample()) {
            quench(&mut annealer, monitor);
        }
        Solution { plan: annealer.schedule, prices, optimism: annealer.optimism }
    }
}

fn objectives(plan: &Schedule, optimism: &[f64]) -> Vec<f64> {
    let (problem, totals) = (plan.problem(), plan.totals());
    let objective = |b: usize| problem.objective(b, totals.reach[b] - optimism[b], totals.grp[b]);
    (0..optimism.len()).map(objective).collect()
}

/// Multiplicative weights: a brand's weight grows by the exponent `rate` for each standard
/// deviation by which its ratio to the `reference` lags.
fn favour_laggards(annealer: &mut Annealer, reference: &[f64], rate: f64) {
    let found = objectives(&annealer.schedule, &annealer.optimism);
    let ratio = |brand: usize| (brand, found[brand] / reference[brand]);
    let ratios: Vec<_> =
        (0..reference.len()).filter(|&brand| reference[brand] > 0.0).map(ratio).collect();
    let mean = |of: &dyn Fn(f64) -> f64| {
        ratios.iter().map(|&(_, r)| of(r)).sum::<f64>() / ratios.len() as f64
    };
    let centre = mean(&|ratio| ratio);
    let spread = mean(&|ratio| (ratio - centre).powi(2)).sqrt().max(f64::MIN_POSITIVE);
    let most = annealer.penalties.params.spread;
    for &(brand, ratio) in &ratios {
        let weight = annealer.penalties.aim().weights[brand];
        let wanted = weight * (rate * (centre - ratio) / spread).exp();
        annealer.penalties.set_weight(brand, wanted.clamp(most.recip(), most));
    }
}
