//! One run of the annealer: it cools geometrically, and then closes in on the budgets and goals.

use super::Annealer;
use crate::search::Params;
use crate::search::budget::Budget;
use crate::search::monitor::GRACE;

/// Worths for each step outside as closing begins and ends: hardly felt, and more than any move gains.
const LINEAR: [f64; 2] = [0.003, 100.0];
/// Temperatures. With a firmer quadratic, no spot could pass from one full budget to another.
const FIRMEST: f64 = 2.0;
/// The share of a run from which its speed is known.
const SPEED_KNOWN: f64 = 0.05;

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
    pub spare: f64,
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
        spare: 0.0,
        learning: 0.0,
        may_violate: false,
    };

    pub fn is_closing(&self) -> bool {
        self.linear > 0.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    /// The first temperature, in worths.
    pub heat: f64,
    /// That at which closing begins.
    pub frozen: f64,
    /// In temperatures.
    pub quadratic: f64,
    /// In a short run it is at least this, divided by the sweeps.
    pub hurried_quadratic: f64,
    /// And always at least so many worths.
    pub least_quadratic: f64,
    /// Of the prices, in a sweep.
    pub learning: f64,
    /// At the start. It fades to `last_smoothing`.
    pub smoothing: f64,
    pub last_smoothing: f64,
    /// Where nobody is reached yet.
    pub spare: f64,
    /// The share of the run that closing takes.
    pub closing: f64,
    /// Whether a move may lose. If not, the temperature only sets the quadratic.
    pub has_noise: bool,
    /// Whether all threads work on this one run.
    pub together: bool,
}

impl Cooling {
    /// The hotter a run starts, the more of its plan it forgets, so the softer its budgets may be
    /// and the more smoothing it needs.
    pub fn from(heat: f64, params: &Params) -> Self {
        Self {
            heat,
            frozen: params.frozen,
            quadratic: params.quadratic / heat,
            hurried_quadratic: params.hurried_quadratic,
            least_quadratic: 0.0,
            learning: 1.0,
            smoothing: params.smoothing * heat / params.melt,
            last_smoothing: 0.0,
            spare: params.spare_contact,
            closing: params.closing,
            has_noise: true,
            together: false,
        }
    }

    /// For a melt of a large pool, whose many spots find their way back into any budget.
    pub fn for_a_large_pool(self, params: &Params, haste: f64) -> Self {
        Self {
            frozen: params.large_frozen,
            quadratic: 0.0,
            least_quadratic: params.large_quadratic,
            learning: params.large_learning,
            smoothing: params.large_smoothing,
            spare: params.large_spare_contact,
            closing: params.large_closing.max(params.closing / haste),
            ..self
        }
    }

    /// For a run in which most of the plan stays.
    pub fn unsmoothed(self) -> Self {
        Self { smoothing: 0.0, ..self }
    }

    /// The plan may end a little outside its budgets and goals. `on_round` gets the share of the run
    /// that is done. `on_change` is for a run on one thread.
    pub fn run<'p>(
        self,
        annealer: &mut Annealer<'p>,
        budget: Budget,
        mut on_round: impl FnMut(&mut Annealer<'p>, f64),
        mut on_change: impl FnMut(&Annealer<'p>),
    ) {
        let (sweep, params, monitor) =
            (annealer.sweep.clone(), annealer.penalties.params, budget.monitor);
        let (mut meter, mut sweeps) = (budget.meter(), budget.work() / sweep.work());
        // When the search was over before the run, and the share of the run from which it then closes.
        let mut cut_short: Option<(f64, f64)> = None;
        loop {
            let mut done = meter.used();
            if done < 1.0 && monitor.is_over() {
                let closing_from = done.max(1.0 - self.closing);
                let (since, from) = *cut_short.get_or_insert((monitor.seconds(), closing_from));
                let hurried = from + (1.0 - from) * (monitor.seconds() - since) / (GRACE / 2.0);
                done = if monitor.is_overdue() { 1.0 } else { done.max(hurried) };
            } else if (SPEED_KNOWN..1.0 - self.closing).contains(&done) {
                // On a busy machine a run has fewer sweeps than it was planned for.
                sweeps = meter.work / done / sweep.work();
            }
            if done >= 1.0 {
                return;
            }
            let mut conditions = self.conditions(done, sweeps, params);
            let reach = &annealer.schedule.totals().reach;
            let unreached = 1.0 - reach.iter().sum::<f64>() / reach.len() as f64 / 100.0;
            let spare = (self.spare * unreached.max(0.0).sqrt()).min(params.most_smoothing);
            conditions.spare = conditions.spare.max(spare);
            conditions.learning *= (sweep.round as f64 / sweep.order.len() as f64).min(1.0);
            annealer.adapt(conditions);
            if self.together {
                annealer.visit_together(sweep.round);
            } else {
                annealer.visit(sweep.round, &mut on_change);
            }
            on_round(annealer, done);
            meter.add(sweep.round as f64 * sweep.work_of_a_visit);
        }
    }

    /// When a share `done` of a run of so many `sweeps` is over. Learning is for a whole sweep.
    fn conditions(&self, done: f64, sweeps: f64, params: &Params) -> Conditions {
        let closing = self.closing;
        let cooled = (done / (1.0 - closing)).min(1.0);
        let closed = (done - 1.0 + closing).max(0.0) / closing;
        let between = |start: f64, end: f64, share: f64| start * (end / start).powf(share);
        let end = if self.has_noise { self.frozen } else { self.heat };
        // Wherever closing begins, it ends equally cold.
        let chill = params.chill * (params.frozen / self.frozen);
        let temperature = between(self.heat, end, cooled) * between(1.0, chill, closed);
        let (linear, learning) = match closed > 0.0 {
            true => (between(LINEAR[0], LINEAR[1], closed), 0.0),
            false => (0.0, self.learning),
        };
        // A large pool has so many spots that it finds its way back, and firmness only costs reach.
        let hurried = if self.together { 0.0 } else { self.hurried_quadratic / sweeps };
        let quadratic = self.quadratic.max(hurried.min(FIRMEST)) * temperature;
        Conditions {
            temperature: if self.has_noise { temperature } else { 0.0 },
            quadratic: quadratic.max(self.least_quadratic),
            smoothing: self.last_smoothing.max(self.smoothing * (1.0 - cooled)),
            spare: self.last_smoothing,
            linear,
            learning,
            may_violate: true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PARAMS: Params =
        Params { melt: 4.0, frozen: 1.0, closing: 0.2, smoothing: 0.6, ..Params::DEFAULT };

    fn at(done: f64, sweeps: f64) -> Conditions {
        Cooling::from(4.0, &PARAMS).conditions(done, sweeps, &PARAMS)
    }

    #[test]
    fn cools_geometrically_while_prices_learn_and_smoothing_fades() {
        let [start, middle, end] = [0.0, 0.4, 0.79999999].map(|done| at(done, 1e3));
        assert_eq!([start.temperature, middle.temperature], [4.0, 2.0]);
        assert_eq!([start.smoothing, middle.smoothing], [0.6, 0.3]);
        assert!((end.temperature - 1.0).abs() < 1e-6 && end.smoothing < 1e-6);
        assert!(!end.is_closing() && end.learning > 0.0);
    }

    #[test]
    fn smoothing_that_is_to_last_stays_through_closing() {
        let lasting = Cooling { last_smoothing: 0.5, ..Cooling::from(4.0, &PARAMS) };
        let smoothing =
            [0.0, 0.4, 1.0].map(|done| lasting.conditions(done, 1e3, &PARAMS).smoothing);
        assert_eq!(smoothing, [0.6, 0.5, 0.5]);
    }

    #[test]
    fn closes_with_rising_walls_and_fixed_prices() {
        let [early, last] = [0.81, 1.0].map(|done| at(done, 1e3));
        assert!(early.is_closing() && early.linear < 0.01 && early.learning == 0.0);
        assert!((last.linear - 100.0).abs() < 1e-6);
    }

    #[test]
    fn a_large_pool_s_budgets_stay_as_firm_while_it_cools() {
        let cooling = Cooling::from(4.0, &PARAMS).for_a_large_pool(&PARAMS, 1.0);
        let shared = Cooling { together: true, ..cooling };
        let [hot, cold] = [0.0, 0.9].map(|done| shared.conditions(done, 10.0, &PARAMS));
        assert!(cold.temperature < hot.temperature / 10.0);
        assert_eq!([hot.quadratic, cold.quadratic], [PARAMS.large_quadratic; 2]);
    }

    #[test]
    fn a_run_of_few_sweeps_is_firmer_unless_all_threads_share_it() {
        assert!(at(0.0, 10.0).quadratic > at(0.0, 1e3).quadratic);
        let shared = Cooling { together: true, ..Cooling::from(4.0, &PARAMS) };
        assert_eq!(shared.conditions(0.0, 10.0, &PARAMS), at(0.0, 1e3));
    }
}
