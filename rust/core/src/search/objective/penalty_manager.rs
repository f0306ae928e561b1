//! A penalty for every total of a plan, and from them the value of a change.

use std::ops::{Index, IndexMut};

use super::scales::Scales;
use super::{Aim, Cost, Effects, Penalty, Total};
use crate::problem::{Booking, GOAL_SLACK, Problem, SLACK};
use crate::schedule::{Change, Schedule};
use crate::scoring::{Goal, Totals};
use crate::search::Params;

/// How many times more the first priority may cost than the last.
const PRIORITY_RANGE: f64 = 1e3;

#[derive(Clone)]
pub struct PenaltyManager<'p> {
    problem: &'p Problem,
    pub params: &'p Params,
    aim: Aim,
    /// The objective that a typical spot is worth. Temperatures and prices are multiples of it.
    pub worth: f64,
    /// What a point of GRP counts as beside the objective, to break ties.
    pub grp_tie_weight: f64,
    spend: Vec<Penalty>,
    reach: Vec<Penalty>,
    grp: Vec<Penalty>,
    cells: Vec<Penalty>,
    changes: Penalty,
}

impl<'p> PenaltyManager<'p> {
    /// Steps are measured on a sample of `breaks`.
    pub fn new(
        schedule: &Schedule<'p>,
        aim: &Aim,
        breaks: &[u32],
        worth: f64,
        params: &'p Params,
    ) -> Self {
        let problem = schedule.problem();
        let scales = Scales { problem, sample: breaks };
        let goal = |brand: usize, step: f64| {
            let later_levels = (problem.levels - 1 - problem.brands[brand].level) as f64;
            let priority = PRIORITY_RANGE.powf(later_levels / (problem.levels - 1).max(2) as f64);
            Penalty::new(step, params.urgency * priority, Goal::Reach.level(problem, brand))
        };
        let spend = |commercial: usize| {
            let level = Goal::Spend { commercial }.level(problem, problem.brand_of(commercial));
            Penalty::new(scales.share(commercial), params.urgency, level)
                .within(problem.min_share(commercial) - SLACK, schedule.max_share(commercial))
        };
        let cells = problem.limits.iter().flat_map(|limit| {
            let penalty = goal(limit.brand, scales.amount(limit.brand, limit.measure));
            let most = if limit.is_budget() { schedule.max_spend(limit) } else { f64::INFINITY };
            limit.cells.clone().map(move |cell| penalty.within(limit.floor(cell), most))
        });
        let brands = 0..problem.brands.len();
        let mut penalties = Self {
            problem,
            params,
            aim: aim.clone(),
            worth,
            grp_tie_weight: 0.0,
            spend: (0..problem.commercials.len()).map(spend).collect(),
            reach: brands.clone().map(|b| goal(b, scales.rating(b).min(worth))).collect(),
            grp: brands.map(|brand| goal(brand, scales.rating(brand))).collect(),
            cells: cells.collect(),
            changes: Penalty::new(1.0, 0.0, 0)
                .within(0.0, aim.max_changes.map_or(f64::INFINITY, f64::from)),
        };
        if aim.max_changes.is_some() {
            // Free changes would melt the baseline before their price was learnt.
            (penalties.changes.stiffness, penalties.changes.shift) = (worth, 1.0);
        }
        penalties.raise_floors(|_| 0.0);
        penalties
    }

    pub fn aim(&self) -> &Aim {
        &self.aim
    }

    /// Asks for each brand's floor of reach and so many points `above`. The prices stay.
    pub fn raise_floors(&mut self, above: impl Fn(usize) -> f64) {
        for (brand, &[reach, grp]) in self.aim.floors.iter().enumerate() {
            let floors = [if reach > 0.0 { reach + above(brand) } else { 0.0 }, grp];
            let losses = self.problem.loss_floor(brand);
            for (side, penalty) in
                [&mut self.reach[brand], &mut self.grp[brand]].into_iter().enumerate()
            {
                *penalty = penalty.within(floors[side] - GOAL_SLACK / 2.0, f64::INFINITY);
                if losses[side] > 0.0 {
                    penalty.level = Goal::Loss.level(self.problem, brand);
                }
            }
        }
    }

    /// Starts from the multipliers that another run on this problem has learnt.
    pub fn inherit(&mut self, other: &Self) {
        for total in Total::all(self.problem).filter(|&total| other.is_priced(total)) {
            (self[total].shift, self[total].stiffness) =
                (other[total].shift, other[total].stiffness);
        }
        if self.aim.fair_to.is_some() && other.aim.fair_to.is_some() {
            self.aim.weights.clone_from(&other.aim.weights);
        }
    }

    /// The prices that hold the brand within its budgets grow with its weight.
    pub fn set_weight(&mut self, brand: usize, weight: f64) {
        let before = std::mem::replace(&mut self.aim.weights[brand], weight);
        let factor = if before > 0.0 { weight / before } else { 1.0 };
        for penalty in &mut self.spend[self.problem.brands[brand].commercials.clone()] {
            penalty.firmness *= factor;
            penalty.stiffness *= factor;
        }
    }

    /// Asks no more of any goal but `min_spend` than `totals` has.
    pub fn hold_other_goals(&mut self, totals: &Totals) {
        for total in Total::all(self.problem).filter(|total| !matches!(total, Total::Spent(_))) {
            self[total].low = self[total].low.min(total.of(totals));
        }
    }

    /// Aims a `share` of the way from each `min_spend` to the whole budget.
    pub fn aim_above_min_spend(&mut self, share: f64) {
        for (commercial, spend) in self.spend.iter_mut().enumerate() {
            let least = self.problem.min_share(commercial) - SLACK;
            if least > 0.0 {
                spend.low = least + share * (1.0 - least);
            }
        }
    }

    /// Drops the multipliers, and widens each range to where its total is.
    pub fn make_rigid(&mut self, totals: &Totals) {
        for total in Total::all(self.problem) {
            let penalty = &mut self[total];
            let (low, high) =
                (penalty.low.min(total.of(totals)), penalty.high.max(total.of(totals)));
            *penalty =
                Penalty { low, high, shift: 0.0, urgency: f64::MAX, weight: 1.0, ..*penalty };
        }
    }

    /// Updates the multipliers at the rate `learning`. The costs are in worths for one step outside.
    pub fn adapt(&mut self, totals: &Totals, learning: f64, quadratic: f64, linear: f64) {
        let (worth, params) = (self.worth, self.params);
        let lists = [&mut self.spend, &mut self.reach, &mut self.grp, &mut self.cells];
        let sums = [&totals.spent, &totals.reach, &totals.grp, &totals.cells];
        let all = lists.into_iter().flatten().zip(sums.into_iter().flatten());
        for (penalty, &total) in all.filter(|(penalty, _)| penalty.is_bounded()) {
            penalty.learn(total, learning);
            penalty.tighten(quadratic * worth, linear * worth, worth);
        }
        // Every move shares this total, so its stiffness follows its price and not the temperature.
        let changes = &mut self.changes;
        changes.learn(totals.changes.into(), learning);
        let price = changes.multiplier().max(params.frozen * worth);
        changes.tighten(price / changes.high.max(1.0), linear * worth, worth);
    }

    /// The totals that are outside their ranges.
    pub fn violated<'a>(&'a self, totals: &'a Totals) -> impl Iterator<Item = Total> + 'a {
        Total::all(self.problem).filter(|&total| self[total].outside(total.of(totals)) != 0.0)
    }

    /// By level, how far the totals are outside, relative to their bounds. Lower is better.
    pub fn shortfalls(&self, totals: &Totals) -> Vec<f64> {
        let mut shortfalls = vec![0.0; Goal::levels(self.problem)];
        for total in self.violated(totals) {
            let penalty = &self[total];
            match penalty.outside(total.of(totals)) {
                excess if excess > 0.0 => shortfalls[0] += excess / penalty.step,
                lack => shortfalls[penalty.level] -= lack / penalty.low,
            }
        }
        shortfalls
    }

    #[inline]
    fn is_priced(&self, total: Total) -> bool {
        self[total].is_bounded()
            || matches!(total, Total::Grp(brand) if self.grp_weight(brand) != 0.0)
    }

    #[inline]
    pub fn effects(&self, change: &Change) -> Effects {
        Effects::of(self.problem, change, |total| self.is_priced(total))
    }

    /// What the effects of a change cost, less the objective that they add.
    #[inline]
    pub fn charge_for(&self, totals: &Totals, effects: &Effects) -> Cost {
        let rises =
            effects.0.iter().map(|&(total, amount)| self.rise(total, total.of(totals), amount));
        rises.fold(Cost::default(), |sum, rise| sum + rise)
    }

    /// What adding `amount` to a total that stands at `from` costs, less the objective that it adds.
    #[inline]
    pub fn rise(&self, total: Total, from: f64, amount: f64) -> Cost {
        let weight = match total {
            Total::Reach(brand) => self.reach_weight(brand),
            Total::Grp(brand) => self.grp_weight(brand),
            _ => 0.0,
        };
        self[total].rise(from, amount) - Cost { all: weight * amount, violation: 0.0 }
    }

    #[inline]
    fn reach_weight(&self, brand: usize) -> f64 {
        self.aim.weights[brand] * self.problem.objective(brand, 1.0, 0.0)
    }

    #[inline]
    fn grp_weight(&self, brand: usize) -> f64 {
        self.aim.weights[brand] * self.problem.objective(brand, 0.0, 1.0) + self.grp_tie_weight
    }

    /// What a point of reach and a point of GRP are now worth to a brand.
    #[inline]
    pub fn point_values(&self, totals: &Totals, brand: usize) -> [f64; 2] {
        [
            self.reach_weight(brand) + self.reach[brand].reward(totals.reach[brand]),
            self.grp_weight(brand) + self.grp[brand].reward(totals.grp[brand]),
        ]
    }

    /// What one more change now costs, and one fewer saves.
    #[inline]
    pub fn change_price(&self, totals: &Totals) -> f64 {
        self.changes.rise(f64::from(totals.changes) - 1.0, 1.0).all
    }

    /// What having a spot costs, against not having it, in its budget and its brand's limits.
    #[inline]
    pub fn charge(&self, totals: &Totals, spot: Booking, is_booked: bool) -> f64 {
        let rise = |penalty: &Penalty, total: f64, amount: f64| {
            penalty.rise(if is_booked { total - amount } else { total }, amount).all
        };
        let (commercial, share) = (spot.commercial, self.problem.share(spot));
        let cells = self.problem.cells_of(spot);
        rise(&self.spend[commercial], totals.spent[commercial], share)
            + cells
                .map(|(_, at, amount)| rise(&self.cells[at], totals.cells[at], amount))
                .sum::<f64>()
    }
}

impl Index<Total> for PenaltyManager<'_> {
    type Output = Penalty;

    #[inline]
    fn index(&self, total: Total) -> &Penalty {
        match total {
            Total::Spent(commercial) => &self.spend[commercial],
            Total::Reach(brand) => &self.reach[brand],
            Total::Grp(brand) => &self.grp[brand],
            Total::Cell(cell) => &self.cells[cell],
            Total::Changes => &self.changes,
        }
    }
}

impl IndexMut<Total> for PenaltyManager<'_> {
    fn index_mut(&mut self, total: Total) -> &mut Penalty {
        match total {
            Total::Spent(commercial) => &mut self.spend[commercial],
            Total::Reach(brand) => &mut self.reach[brand],
            Total::Grp(brand) => &mut self.grp[brand],
            Total::Cell(cell) => &mut self.cells[cell],
            Total::Changes => &mut self.changes,
        }
    }
}
