//! What a plan is worth to the annealer: weighted reach, less the price of budgets and goals.

use smallvec::SmallVec;

use crate::problem::{Booking, GOAL_SLACK, Maximize, Measure, Problem, SLACK};
use crate::schedule::Change;
use crate::scoring::Totals;
use crate::search::hybrid::objective::penalty::Penalty;

/// The most that missing a goal by one spot may cost, in typical spots' worth. Priorities before the
/// last cost up to 1,000 times more.
const GOAL_URGENCY: f64 = 300.0;
const SPEND_URGENCY: f64 = 30.0;

/// What one run of the annealer is after. Each list is by brand.
#[derive(Clone, Debug)]
pub struct Scalarisation {
    pub weights: Vec<f64>,
    pub min_reach: Vec<f64>,
    pub min_grp: Vec<f64>,
}

#[derive(Clone)]
pub struct PenaltyManager<'p> {
    problem: &'p Problem,
    pub weights: Vec<f64>,
    /// The objective that a typical spot is worth. Temperatures and prices are multiples of it.
    pub worth: f64,
    pub spend: Vec<Penalty>,
    reach: Vec<Penalty>,
    grp: Vec<Penalty>,
    cells: Vec<Penalty>,
}

impl Scalarisation {
    pub fn new(problem: &Problem, weights: &[f64]) -> Self {
        Self {
            weights: weights.into(),
            min_reach: (0..problem.brands.len()).map(|brand| problem.min_reach(brand)).collect(),
            min_grp: problem.brands.iter().map(|brand| brand.min_grp).collect(),
        }
    }

    /// The weighted objectives, less far more for each point below a floor.
    pub fn merit(&self, problem: &Problem, totals: &Totals) -> f64 {
        let of = |brand: usize| {
            let short = (self.min_reach[brand] - totals.reach[brand])
                .max(self.min_grp[brand] - totals.grp[brand]);
            self.weights[brand] * totals.objective(problem, brand) - 100.0 * short.max(0.0)
        };
        (0..self.weights.len()).map(of).sum()
    }

    /// Asks also for at least `objective` for one brand.
    pub fn require(&mut self, problem: &Problem, brand: usize, objective: f64) {
        let floor = match problem.brands[brand].maximize {
            Maximize::Reach => &mut self.min_reach[brand],
            Maximize::Grp => &mut self.min_grp[brand],
        };
        *floor = floor.max(objective / problem.objective(brand, 1.0, 1.0));
    }
}

impl<'p> PenaltyManager<'p> {
    pub fn new(problem: &'p Problem, scalarisation: &Scalarisation, worth: f64) -> Self {
        let breaks = problem.breaks.len();
        let mean = |of: &dyn Fn(usize) -> f64| {
            let sample = (0..breaks).step_by(breaks.div_ceil(2_000));
            sample.clone().map(of).sum::<f64>() / sample.len() as f64
        };
        let rating = |brand: usize| mean(&|at| problem.rating(brand, at)).max(1e-6);
        let share = |commercial| mean(&|at| problem.share(Booking { at, commercial }).min(1.0));
        let max_multiplier = |brand: usize| {
            let later_levels = (problem.levels - 1 - problem.brands[brand].level) as f64;
            GOAL_URGENCY * 1e3f64.powf(later_levels / (problem.levels - 1).max(2) as f64)
        };
        // Spots trade reach in small steps, so a firm quadratic hinders little and finds the price sooner.
        let goal = |brand, step| Penalty {
            firmness: 3.0,
            ..Penalty::new(0.0, f64::INFINITY, step, max_multiplier(brand))
        };
        let spend = problem.commercials.iter().enumerate().map(|(index, terms)| {
            let step = share(index).max(1e-6);
            Penalty::new(terms.min_share - SLACK, 1.0 + SLACK, step, SPEND_URGENCY)
        });
        let cells = problem.limits.iter().flat_map(|limit| {
            let step = match limit.measure {
                Measure::Spots => 1.0,
                Measure::Grp => rating(limit.brand),
                Measure::Spend => {
                    let own = problem.brands[limit.brand].commercials.clone();
                    let cost = |each| mean(&|at| problem.cost(Booking { at, commercial: each }));
                    own.map(cost).fold(1e-6 * limit.min, f64::max).max(1e-100)
                }
            };
            let penalty = Penalty::new(limit.min, f64::INFINITY, step, max_multiplier(limit.brand));
            limit.cells.clone().map(move |_| penalty)
        });
        let brands = 0..problem.brands.len();
        let mut penalties = Self {
            problem,
            weights: Vec::new(),
            worth,
            spend: spend.collect(),
            reach: brands.clone().map(|b| goal(b, rating(b).min(worth))).collect(),
            grp: brands.map(|b| goal(b, rating(b))).collect(),
            cells: cells.collect(),
        };
        penalties.aim_at(scalarisation);
        penalties
    }

    fn aim_at(&mut self, scalarisation: &Scalarisation) {
        self.weights.clone_from(&scalarisation.weights);
        let floors = scalarisation.min_reach.iter().chain(&scalarisation.min_grp);
        for (penalty, &floor) in self.reach.iter_mut().chain(&mut self.grp).zip(floors) {
            penalty.low =
                Penalty::new(floor - GOAL_SLACK / 2.0, penalty.high, penalty.step, 0.0).low;
        }
    }

    /// Multiplies a brand's weight, and with it the prices that hold it within its budgets.
    pub fn favour(&mut self, brand: usize, factor: f64) {
        self.weights[brand] *= factor;
        for penalty in &mut self.spend[self.problem.brands[brand].commercials.clone()] {
            penalty.firmness *= factor;
            penalty.stiffness *= factor;
        }
    }

    /// Drops the prices, and makes sure that no total gets further outside its penalty than it is.
    pub fn make_rigid(&mut self, totals: &Totals) {
        self.for_each(totals, |penalty, total| {
            *penalty = Penalty {
                low: penalty.low.min(total),
                shift: 0.0,
                max_multiplier: f64::MAX,
                ..*penalty
            };
        });
    }

    /// Calls `action` on every penalty, with its total.
    pub fn for_each(&mut self, totals: &Totals, mut action: impl FnMut(&mut Penalty, f64)) {
        let lists = [&mut self.spend, &mut self.reach, &mut self.grp, &mut self.cells];
        let totals = [&totals.spent, &totals.reach, &totals.grp, &totals.cells];
        for (penalties, totals) in lists.into_iter().zip(totals) {
            penalties.iter_mut().zip(totals).for_each(|(penalty, &total)| action(penalty, total));
        }
    }

    /// The part of the plan's value that `change` can alter.
    #[inline]
    pub fn value_around(&self, totals: &Totals, change: &Change) -> f64 {
        let problem = self.problem;
        let mut brands: SmallVec<[usize; 8]> = SmallVec::new();
        let mut cells: SmallVec<[usize; 8]> = SmallVec::new();
        let mut value = 0.0;
        for spot in change.bookings() {
            let brand = problem.brand_of(spot.commercial);
            if !brands.contains(&brand) {
                brands.push(brand);
                value += self.brand_value(brand, totals.reach[brand], totals.grp[brand]);
                let own = problem.brands[brand].commercials.clone();
                value -= own.map(|each| self.spend[each].cost(totals.spent[each])).sum::<f64>();
            }
            for &limit in &problem.brands[brand].limits {
                if let Some(cell) =
                    problem.limits[limit].cell(spot.at).filter(|c| !cells.contains(c))
                {
                    cells.push(cell);
                    value -= self.cells[cell].cost(totals.cells[cell]);
                }
            }
        }
        value
    }

    /// What `change` would add to the cost of the budgets.
    #[inline]
    pub fn budget_charge(&self, totals: &Totals, change: &Change) -> f64 {
        let rise = |commercial: usize, share: f64| {
            let (penalty, spent) = (&self.spend[commercial], totals.spent[commercial]);
            penalty.cost(spent + share) - penalty.cost(spent)
        };
        let share_in = |spots: &[Booking], commercial| {
            spots.iter().find(|spot| spot.commercial == commercial).map(|&s| self.problem.share(s))
        };
        let mut charge = 0.0;
        for &spot in &change.added {
            let freed = share_in(&change.removed, spot.commercial).unwrap_or(0.0);
            charge += rise(spot.commercial, self.problem.share(spot) - freed);
        }
        for &spot in
            change.removed.iter().filter(|s| share_in(&change.added, s.commercial).is_none())
        {
            charge += rise(spot.commercial, -self.problem.share(spot));
        }
        charge
    }

    #[inline]
    fn brand_value(&self, brand: usize, reach: f64, grp: f64) -> f64 {
        self.weights[brand] * self.problem.objective(brand, reach, grp)
            - self.reach[brand].cost(reach)
            - self.grp[brand].cost(grp)
    }

    /// What a point of reach and a point of GRP are now worth to a brand.
    #[inline]
    pub fn point_values(&self, totals: &Totals, brand: usize) -> [f64; 2] {
        let weighted = |reach, grp| self.weights[brand] * self.problem.objective(brand, reach, grp);
        [
            weighted(1.0, 0.0) + self.reach[brand].reward(totals.reach[brand]),
            weighted(0.0, 1.0) + self.grp[brand].reward(totals.grp[brand]),
        ]
    }

    /// What having a spot costs, against not having it, in its budget and its brand's limits.
    #[inline]
    pub fn charge(&self, totals: &Totals, spot: Booking, is_booked: bool) -> f64 {
        let problem = self.problem;
        let rise = |penalty: &Penalty, total: f64, amount: f64| {
            let without = if is_booked { total - amount } else { total };
            penalty.cost(without + amount) - penalty.cost(without)
        };
        let mut charge =
            rise(&self.spend[spot.commercial], totals.spent[spot.commercial], problem.share(spot));
        for &limit in &problem.brands[problem.brand_of(spot.commercial)].limits {
            let limit = &problem.limits[limit];
            if let Some(cell) = limit.cell(spot.at) {
                let amount = problem.amount(limit, spot.at, problem.cost(spot));
                charge += rise(&self.cells[cell], totals.cells[cell], amount);
            }
        }
        charge
    }
}
