//! Repair with no search for reach, and a descent that stays close to a plan.

use std::sync::Arc;

use super::{Repair, quench, repair, secure, top_up};
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::search::anneal::{Annealer, Cooling, Sweep};
use crate::search::budget::Budget;
use crate::search::objective::Aim;
use crate::search::request::Request;

/// Sweeps of a descent: by then hardly any move still gains.
const DESCENT_SWEEPS: f64 = 40.0;

pub struct Mender<'a> {
    request: Request<'a>,
    aim: Aim,
    sweep: Arc<Sweep>,
}

impl<'a> Mender<'a> {
    /// `None` if no spot can be placed anywhere.
    pub fn new(request: &Request<'a>, start: &Schedule) -> Option<Self> {
        let Request { problem, scoring, weights, params, seed, .. } = *request;
        let sweep = Arc::new(Sweep::new(start, problem.max_changes, params, &mut stream(seed, 1)));
        let has_a_choice = !sweep.breaks.is_empty() && !problem.commercials.is_empty();
        has_a_choice.then(|| Self { request: *request, aim: Aim::new(scoring, weights), sweep })
    }

    /// Meets the goals and the cap.
    pub fn mend(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        self.finish(self.annealer(plan, random)).schedule
    }

    /// The same, but it first aims above `min_spend`, so that plans bred from this one meet it too.
    pub fn mend_with_margin(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        /// The share of the way from `min_spend` to the whole budget. So much often cannot be
        /// spent, and coming near is enough.
        const MARGIN: f64 = 0.9;
        const MARGIN_SWEEPS: f64 = 100.0;
        let mut annealer = self.annealer(plan, random);
        annealer.penalties.aim_above_min_spend(MARGIN);
        secure(
            &mut annealer,
            Some(self.request.scoring),
            self.budget(MARGIN_SWEEPS * self.sweep.work()),
        );
        self.mend(annealer.schedule, annealer.random)
    }

    /// Meets `min_spend` alone. The other goals need get no closer than they are.
    pub fn mend_spend(&self, plan: Schedule<'a>, random: Random) -> (Schedule<'a>, Repair) {
        let mut annealer = self.annealer(plan, random);
        annealer.penalties.hold_other_goals(annealer.schedule.totals());
        let meter = &mut self.budget(self.request.params.least_repair).meter();
        let outcome = repair(&mut annealer, meter, self.request.monitor);
        (annealer.schedule, outcome)
    }

    /// Takes only moves that gain at the present prices, and then mends.
    pub fn descend(&self, plan: Schedule<'a>, random: Random) -> Schedule<'a> {
        let Request { monitor, params, .. } = self.request;
        let mut annealer = self.annealer(plan, random);
        let half_the_time = Budget::of_search(f64::INFINITY, monitor).take(0.5);
        let budget = match half_the_time.work() < self.descent_work() {
            true => half_the_time,
            false => self.budget(self.descent_work()),
        };
        let cooling = Cooling::from(params.reheat, params).unsmoothed();
        let cooling = Cooling { has_noise: false, together: self.sweep.is_large, ..cooling };
        cooling.run(&mut annealer, budget, |_, _| {}, |_| {});
        let mut annealer = self.finish(annealer);
        quench(&mut annealer, monitor);
        annealer.schedule
    }

    fn finish(&self, mut annealer: Annealer<'a>) -> Annealer<'a> {
        let work = self.request.params.least_repair.max(self.descent_work());
        secure(&mut annealer, Some(self.request.scoring), self.budget(work));
        top_up(&mut annealer, self.request.monitor);
        annealer
    }

    fn annealer(&self, plan: Schedule<'a>, random: Random) -> Annealer<'a> {
        Annealer::new(plan, &self.aim, &self.sweep, self.request.params, random)
    }

    fn descent_work(&self) -> f64 {
        DESCENT_SWEEPS * self.sweep.work()
    }

    fn budget(&self, work: f64) -> Budget<'a> {
        Budget::of_work(work, self.request.monitor)
    }
}
