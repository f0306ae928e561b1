//! One run of the annealer: it cools geometrically, and then closes in on the budgets and goals.

use super::Annealer;
use crate::schedule::Schedule;
use crate::search::hybrid::params::cooling::*;
use crate::search::hybrid::params::effort::WORK_PER_SECOND;
use crate::search::hybrid::time_budget::TimeBudget;

/// The conditions of the search for a round. Costs are in worths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    pub temperature: f64,
    /// The cost of being one step outside a budget or goal. It grows with the square.
    pub quadratic: f64,
    /// A further cost of each step outside, once the run closes.
    pub linear: f64,
    /// See [`credits`](super::moves::credits).
    pub smoothing: f64,
    /// The share of the way that prices move to where they should be.
    pub learning: f64,
    /// Whether a change that pays for it may take the totals further outside.
    pub may_violate: bool,
}

impl Conditions {
    /// Only changes that gain, and take no total further outside.
    pub const RIGID: Self = Self {
        temperature: 0.0,
        quadratic: 1e-6,
        linear: 1e6,
        smoothing: 0.0,
        learning: 0.0,
        may_violate: false,
    };

    pub fn is_closing(&self) -> bool {
        self.linear > 0.0
    }
}

/// Temperatures are in worths.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub start_temperature: f64,
    pub end_temperature: f64,
    /// At the start. It fades to nothing.
    pub smoothing: f64,
    /// In temperatures.
    pub quadratic: f64,
    /// The share of the run in which the linear cost rises.
    pub closing: f64,
    /// Whether a move may lose. If not, the temperature only sets the quadratic.
    pub has_noise: bool,
    /// Whether the quadratic is firmer in a run of few sweeps.
    pub is_firm_if_short: bool,
    /// Whether all threads work on this one run.
    pub together: bool,
}

impl Cooling {
    /// For a pool so large that one run takes all the time.
    pub const LONG: Self = Self {
        start_temperature: LONG_START,
        end_temperature: LONG_END,
        smoothing: LONG_SMOOTHING,
        quadratic: LONG_QUADRATIC,
        closing: LONG_CLOSING,
        has_noise: true,
        is_firm_if_short: true,
        together: false,
    };
    /// For a long run on one thread, whose prices follow every move.
    pub const ALONE: Self =
        Self { start_temperature: ALONE_START, quadratic: ALONE_QUADRATIC, ..Self::LONG };
    /// From a plan that meets its goals, where a freer run could not find its way back to them.
    pub const CAUTIOUS: Self =
        Self { quadratic: FIRMEST_QUADRATIC, smoothing: 0.0, ..Self::REHEAT };
    /// From a good plan to one with another aim.
    pub const REHEAT: Self = Self {
        start_temperature: REHEAT_START,
        smoothing: REHEAT_SMOOTHING,
        quadratic: REHEAT_QUADRATIC,
        closing: REHEAT_CLOSING,
        ..Self::LONG
    };
    /// Under a cap on changes.
    pub const CAPPED: Self =
        Self { start_temperature: CAPPED_START, smoothing: 0.0, ..Self::REHEAT };
    /// Only moves that gain at the present prices.
    pub const DESCENT: Self = Self {
        start_temperature: DESCENT,
        end_temperature: DESCENT,
        has_noise: false,
        ..Self::CAPPED
    };

    pub fn short(start_temperature: f64, quadratic: f64) -> Self {
        let (end_temperature, smoothing, closing) = (SHORT_END, 0.0, SHORT_CLOSING);
        Self { start_temperature, end_temperature, smoothing, quadratic, closing, ..Self::LONG }
    }

    /// The plan may end a little outside its budgets and goals, and `on_change` sees such plans too.
    /// `on_round` gets the share of the run that is done.
    pub fn run<'p>(
        mut self,
        annealer: &mut Annealer<'p>,
        time: TimeBudget,
        mut on_change: impl FnMut(&Schedule),
        mut on_round: impl FnMut(&mut Annealer<'p>, f64),
    ) {
        let (sweep, monitor) = (annealer.sweep.clone(), time.monitor);
        if self.together {
            self.quadratic = self.quadratic.min(STABLE_QUADRATIC / sweep.spots_in_a_round);
        }
        let (mut meter, mut from, mut work) = (time.meter(), 0.0, 0.0);
        let (mut sweeps, mut is_hurried) = (time.work / sweep.work(), false);
        loop {
            let done = from + (1.0 - from) * meter(work);
            if done >= 1.0 {
                return monitor.count_work(work);
            } else if monitor.is_stopped() && !is_hurried {
                let seconds =
                    SECONDS_TO_CLOSE.min(SWEEPS_TO_CLOSE * sweep.work() / WORK_PER_SECOND);
                meter = TimeBudget::until(monitor.seconds() + seconds, monitor).meter();
                (from, is_hurried) = (done.max(1.0 - self.closing_share(sweeps)), true);
                continue;
            }
            // On a busy machine a run has fewer sweeps than it was planned for.
            if time.deadline.is_some() && (SPEED_KNOWN..1.0 - SHORT_CLOSING).contains(&done) {
                sweeps = work / done / sweep.work();
            }
            if self.smoothing > 0.0 && done < REAPPRAISING {
                annealer.reappraise();
            }
            let mut conditions = self.conditions(done, sweeps);
            conditions.learning *= (sweep.round as f64 / sweep.order.len() as f64).min(1.0);
            annealer.adapt(conditions);
            if self.together {
                annealer.visit_together(sweep.round);
            } else {
                annealer.visit(sweep.round, &mut on_change);
            }
            on_round(annealer, done);
            work += sweep.round as f64 * sweep.work_of_a_visit;
        }
    }

    fn closing_share(&self, sweeps: f64) -> f64 {
        self.closing.max(CLOSING_SWEEPS / sweeps).min(SHORT_CLOSING)
    }

    /// When a share `done` of a run of so many `sweeps` is over. Learning is for a whole sweep.
    fn conditions(&self, done: f64, sweeps: f64) -> Conditions {
        let closing = self.closing_share(sweeps);
        let cooled = (done / (1.0 - closing)).min(1.0);
        let closed = (done - 1.0 + closing).max(0.0) / closing;
        let between = |start: f64, end: f64, share: f64| start * (end / start).powf(share);
        let temperature = between(self.start_temperature, self.end_temperature, cooled)
            * between(1.0, CLOSING_CHILL, closed);
        let (linear, learning) = match closed > 0.0 {
            true => (between(FIRST_LINEAR, LAST_LINEAR, closed), 0.0),
            false => (0.0, (PRICE_SETTLINGS / sweeps).clamp(SLOWEST_LEARNING, 1.0)),
        };
        let hurried = if self.is_firm_if_short { HURRIED_QUADRATIC / sweeps } else { 0.0 };
        Conditions {
            temperature: if self.has_noise { temperature } else { 0.0 },
            quadratic: self.quadratic.max(hurried.min(FIRMEST_QUADRATIC)) * temperature,
            smoothing: self.smoothing * (1.0 - cooled),
            linear,
            learning,
            may_violate: true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const COOLING: Cooling =
        Cooling { start_temperature: 4.0, end_temperature: 1.0, closing: 0.2, ..Cooling::LONG };

    #[test]
    fn cools_geometrically_while_prices_learn_and_smoothing_fades() {
        let [start, middle, end] = [0.0, 0.4, 0.79999999].map(|done| COOLING.conditions(done, 1e3));
        assert_eq!([start.temperature, middle.temperature], [4.0, 2.0]);
        assert_eq!([start.smoothing, middle.smoothing], [LONG_SMOOTHING, LONG_SMOOTHING / 2.0]);
        assert!((end.temperature - 1.0).abs() < 1e-6 && end.smoothing < 1e-6);
        assert!(!end.is_closing() && end.learning > 0.0);
    }

    #[test]
    fn closes_with_rising_walls_and_fixed_prices() {
        let [early, last] = [0.81, 1.0].map(|done| COOLING.conditions(done, 1e3));
        assert!(early.is_closing() && early.linear < 0.01 && early.learning == 0.0);
        assert!((last.linear - LAST_LINEAR).abs() < 1e-6);
    }

    #[test]
    fn a_run_of_few_sweeps_learns_faster_and_closes_sooner() {
        assert!(COOLING.conditions(0.1, 10.0).learning > COOLING.conditions(0.1, 1e3).learning);
        assert!(COOLING.conditions(0.65, 10.0).is_closing());
    }

    #[test]
    fn a_descent_has_soft_budgets_but_no_noise() {
        let conditions = Cooling::DESCENT.conditions(0.0, 40.0);
        assert!(conditions.temperature == 0.0 && conditions.quadratic > 0.0);
    }
}
