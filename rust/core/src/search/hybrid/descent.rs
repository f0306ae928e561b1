//! What the other methods borrow: goal repair, and a descent that stays close to the baseline.

use std::sync::Arc;

use super::anneal::{Annealer, Cooling};
use super::goal_repair::{Repair, quench, repair, secure, top_up};
use super::objective::Scalarisation;
use super::params::cooling::DESCENT_SWEEPS;
use super::params::min_spend::{MARGIN_SWEEPS, MOST_COST, SPEND_MARGIN, TRIAL_WORK};
use super::params::regime::LARGE_POOL;
use super::params::repair::LEAST_WORK;
use super::sweep::Sweep;
use super::time_budget::TimeBudget;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::request::Request;

pub struct Mender<'a> {
    request: &'a Request<'a>,
    aim: Scalarisation,
    sweep: Arc<Sweep>,
}

impl<'a> Mender<'a> {
    /// `None` if no spot can be placed anywhere.
    pub fn new(request: &'a Request<'a>, start: &Schedule) -> Option<Self> {
        let sweep = Sweep::new(start, request.problem.max_changes, &mut stream(request.seed, 1));
        let aim = Scalarisation::new(request.scoring, request.weights);
        (!sweep.breaks.is_empty() && !request.problem.commercials.is_empty()).then(|| Self {
            request,
            aim,
            sweep: Arc::new(sweep),
        })
    }

    /// Meets the goals and the cap, with no search for reach.
    pub fn mend(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        self.finish(Annealer::new(plan, &self.aim, &self.sweep, random)).schedule
    }

    /// The same, but it first aims above `min_spend`, so that plans bred from this one meet it too.
    pub fn mend_with_margin(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        let mut annealer = Annealer::new(plan, &self.aim, &self.sweep, random);
        annealer.penalties.aim_above_min_spend(SPEND_MARGIN);
        let time = TimeBudget::of_work(MARGIN_SWEEPS * self.sweep.work(), self.request.monitor);
        secure(&mut annealer, self.request.scoring, time);
        self.mend(annealer.schedule, annealer.random)
    }

    /// Takes only moves that gain at the present prices, and then mends.
    pub fn descend(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        let monitor = self.request.monitor;
        let mut annealer = Annealer::new(plan, &self.aim, &self.sweep, random);
        let mut time = TimeBudget::of_work(DESCENT_SWEEPS * self.sweep.work(), monitor);
        if let Some(limit) = monitor.time_limit() {
            let left = TimeBudget::until(limit, monitor).part(0.5);
            time = if left.work < time.work { left } else { time };
        }
        let together = self.sweep.is_worth_sharing && self.sweep.breaks.len() >= LARGE_POOL;
        Cooling { together, ..Cooling::DESCENT }.run(&mut annealer, time, |_| {}, |_, _| {});
        let mut annealer = self.finish(annealer);
        quench(&mut annealer, time);
        annealer.schedule
    }

    fn finish(&self, mut annealer: Annealer<'a>) -> Annealer<'a> {
        let work = LEAST_WORK.max(DESCENT_SWEEPS * self.sweep.work());
        let time = TimeBudget::of_work(work, self.request.monitor);
        secure(&mut annealer, self.request.scoring, time);
        top_up(&mut annealer, time);
        annealer
    }
}

/// The brands whose default `min_spend` a valid plan misses, and goal repair either cannot meet or
/// meets only at a cost of more than a twentieth of their objective.
pub fn waivable_min_spend(request: &Request, plan: &Schedule) -> Vec<usize> {
    let (problem, before) = (plan.problem(), plan.totals());
    let mut brands = before.short_of_default_spend(problem);
    let Some(mender) = (!brands.is_empty()).then(|| Mender::new(request, plan)).flatten() else {
        return brands;
    };
    // Only spend is in question, so the other goals need get no closer than they are.
    let mut annealer = Annealer::new(plan.clone(), &mender.aim, &mender.sweep, stream(0, 0));
    annealer.penalties.hold_other_goals(before);
    let mut work = 0.0;
    let outcome = repair(&mut annealer, |done| {
        work += done;
        work > TRIAL_WORK || request.monitor.is_overdue()
    });
    let after = annealer.schedule.totals();
    let still_short = after.short_of_default_spend(problem);
    brands.retain(|&brand| match still_short.contains(&brand) {
        true => outcome == Repair::Stalled,
        false => {
            after.objective(problem, brand) < (1.0 - MOST_COST) * before.objective(problem, brand)
        }
    });
    brands
}
