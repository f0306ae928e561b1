//! One run of the annealer: it cools, and then closes in on the budgets and goals.

use crate::operators::{budget_fix, shed_overspend};
use crate::schedule::Schedule;
use crate::search::Monitor;
use crate::search::hybrid::anneal::{Annealer, Conditions};
use crate::search::hybrid::time_budget::TimeBudget;

/// How long a search that is stopped may still take to close.
const SECONDS_TO_CLOSE: f64 = 0.3;

/// Temperatures are multiples of a typical spot's worth.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub start_temperature: f64,
    pub end_temperature: f64,
    /// The credit at the start for a contact that is one short of counting. It fades to nothing.
    pub smoothing: f64,
    /// The cost of being one spot outside a budget or goal, as a multiple of the temperature.
    pub quadratic: f64,
    /// The share of the run in which linear rise around the budgets and goals.
    pub closing: f64,
    /// Whether all threads work on this one run.
    pub together: bool,
}

impl Cooling {
    /// For a pool so large that one run takes all the time.
    pub fn long() -> Self {
        Self {
            start_temperature: 0.55,
            end_temperature: 0.045,
            smoothing: 0.6,
            quadratic: 0.15,
            closing: 0.1,
            together: true,
        }
    }

    /// Where each spot is a large part of a budget, a good plan is mostly a matter of exact fit.
    pub fn short(start_temperature: f64, quadratic: f64) -> Self {
        Self {
            start_temperature,
            end_temperature: 0.04,
            smoothing: 0.0,
            quadratic,
            closing: 0.4,
            together: false,
        }
    }

    /// Leaves a valid plan in the annealer. `on_change` may see plans that overspend.
    pub fn run(
        mut self,
        annealer: &mut Annealer,
        time: TimeBudget,
        monitor: &Monitor,
        mut on_change: impl FnMut(&Schedule),
        mut on_round: impl FnMut(&Schedule, f64),
    ) {
        let (breaks, visit) = (annealer.data.sweep_order.len(), annealer.data.work_of_a_visit);
        let sweeps = time.work / (visit * breaks as f64);
        // With few sweeps, closing needs a larger share of them, and prices must learn faster.
        self.closing = self.closing.max(4.0 / sweeps).min(0.4);
        let round = annealer.data.round;
        if self.together {
            // Prices stand still during a round. Against a stiffer quadratic they would swing.
            self.quadratic = self.quadratic.min(0.5 / annealer.data.spots_in_a_round);
        }
        let learning = (20.0 / sweeps).clamp(0.2, 1.0) * (round as f64 / breaks as f64).min(1.0);
        let (mut meter, mut from, mut work) = (time.meter(monitor), 0.0, 0.0);
        let mut is_hurried = false;
        loop {
            let done = from + (1.0 - from) * meter(work);
            if done >= 1.0 {
                break;
            } else if monitor.is_stopped() && !is_hurried {
                let seconds = SECONDS_TO_CLOSE.min(breaks as f64 * visit * 1e-4);
                meter = TimeBudget::until(monitor.seconds() + seconds, monitor).meter(monitor);
                (from, is_hurried) = (done.max(1.0 - self.closing), true);
                continue;
            }
            if self.smoothing > 0.0 && done < 0.5 {
                annealer.reappraise(round as f64 / breaks as f64);
            }
            annealer.adapt(self.conditions(done, learning));
            if self.together {
                annealer.visit_together(round);
            } else {
                annealer.visit(round, &mut on_change);
            }
            on_round(&annealer.schedule, done);
            work += round as f64 * visit;
        }
        shed_overspend(&mut annealer.schedule);
        on_change(&annealer.schedule);
        let patience = monitor.seconds() + SECONDS_TO_CLOSE / 2.0;
        let halted = || monitor.is_over(-SECONDS_TO_CLOSE) && monitor.seconds() > patience;
        budget_fix(&mut annealer.schedule, &mut annealer.random, &halted);
    }

    fn conditions(&self, done: f64, learning: f64) -> Conditions {
        let cooled = (done / (1.0 - self.closing)).min(1.0);
        let closed = (done - 1.0 + self.closing).max(0.0) / self.closing;
        let between = |start: f64, end: f64, share: f64| start * (end / start).powf(share);
        let temperature = between(self.start_temperature, self.end_temperature, cooled)
            * between(1.0, 0.4, closed);
        let is_closing = closed > 0.0;
        Conditions {
            temperature,
            quadratic: self.quadratic * temperature,
            smoothing: self.smoothing * (1.0 - cooled),
            linear: if is_closing { between(0.003, 100.0, closed) } else { 0.0 },
            learning: if is_closing { 0.0 } else { learning },
        }
    }
}
