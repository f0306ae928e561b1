//! One plan under simulated annealing, with budgets, goals and changes that have prices.

mod cooling;
pub mod moves;
mod parallel;
mod sweep;

use std::sync::Arc;

use smallvec::SmallVec;

pub use cooling::{Conditions, Cooling};
use moves::{Context, Move, Proposal, Scratch, credits};
pub use sweep::Sweep;

use super::Params;
use super::objective::{Aim, CostEvaluator, PenaltyManager, Total};
use crate::random::Random;
use crate::schedule::kernels::Credits;
use crate::schedule::{Bundle, Change, Schedule};

/// Breaks from which a typical spot is measured. The means are then good to a few percent.
const SAMPLE: usize = 1_000;
/// Of the mean rating: the worth where nobody has the frequency yet, or everybody has it to spare.
const WORTH_OF_NOTHING: f64 = 0.1;

#[derive(Clone)]
pub struct Annealer<'p> {
    pub schedule: Schedule<'p>,
    pub penalties: PenaltyManager<'p>,
    /// By brand: how much more reach the plan shows here than will be reported.
    pub optimism: Vec<f64>,
    pub random: Random,
    pub sweep: Arc<Sweep>,
    evaluator: CostEvaluator,
    /// One for each thread.
    scratches: Vec<Scratch>,
    bundle: Bundle<'p>,
    conditions: Conditions,
    credits: Credits,
    /// How far along the sweep the next visit is.
    position: usize,
}

impl<'p> Annealer<'p> {
    /// The sweep must have a break.
    pub fn new(
        schedule: Schedule<'p>,
        aim: &Aim,
        sweep: &Arc<Sweep>,
        params: &'p Params,
        mut random: Random,
    ) -> Self {
        let worth = typical_worth(&schedule, sweep, &mut random);
        let sample = &sweep.breaks[..sweep.breaks.len().min(SAMPLE)];
        let evaluator = CostEvaluator::new(schedule.problem());
        Self {
            penalties: PenaltyManager::new(&schedule, aim, sample, worth, params),
            optimism: vec![0.0; aim.weights.len()],
            scratches: vec![Scratch::new(&schedule, &evaluator)],
            bundle: Bundle::new(&schedule),
            sweep: sweep.clone(),
            conditions: Conditions::RIGID,
            credits: credits(0.0, 0.0),
            position: 0,
            schedule,
            random,
            evaluator,
        }
    }

    pub fn conditions(&self) -> Conditions {
        self.conditions
    }

    /// Whether every budget, goal and floor is met, and the cap.
    pub fn is_within_bounds(&self) -> bool {
        self.penalties.violated(self.schedule.totals()).next().is_none()
    }

    /// Asks for each floor of reach, and the optimism on top.
    pub fn aim_at_floors(&mut self) {
        let is_on_a_sample = self.optimism.iter().any(|&optimism| optimism != 0.0);
        let has_margin = is_on_a_sample && self.penalties.aim().max_changes.is_none();
        let margin = if has_margin { self.penalties.params.floor_margin } else { 0.0 };
        self.penalties.raise_floors(|brand| self.optimism[brand] + margin);
    }

    /// Updates the prices, and sets the conditions of the next visits.
    pub fn adapt(&mut self, conditions: Conditions) {
        let Conditions { learning, quadratic, linear, smoothing, .. } = conditions;
        let (problem, totals) = (self.schedule.problem(), self.schedule.totals());
        (self.conditions, self.credits) =
            (conditions, credits(smoothing as f32, conditions.spare as f32));
        self.penalties.adapt(totals, learning, quadratic, linear);
        (0..problem.brands.len())
            .for_each(|b| self.evaluator.refresh(problem, &self.penalties, totals, b));
    }

    /// Visits the next `count` breaks one by one, and calls `on_change` after each change.
    pub fn visit(&mut self, count: usize, mut on_change: impl FnMut(&Self)) {
        for _ in 0..count {
            let at = self.sweep.order[self.position] as usize;
            self.position =
                if self.position + 1 == self.sweep.order.len() { 0 } else { self.position + 1 };
            if self.attempt(Move::Visit(at)).is_some() {
                on_change(self);
            }
        }
    }

    /// Makes the change that a move proposes, if it holds, and returns it.
    #[inline]
    pub fn attempt(&mut self, chosen: Move) -> Option<Change> {
        let Self { schedule, penalties, evaluator, sweep, credits, scratches, random, .. } = self;
        let temperature = (self.conditions.temperature * penalties.worth) as f32;
        let context = Context { schedule, penalties, evaluator, sweep, credits, temperature };
        let proposal = chosen.propose(&context, &mut scratches[0], random)?;
        if !self.commit(&proposal) {
            return None;
        }
        let (problem, totals) = (self.schedule.problem(), self.schedule.totals());
        for brand in proposal.change.bookings().map(|spot| problem.brand_of(spot.commercial)) {
            self.evaluator.refresh(problem, &self.penalties, totals, brand);
        }
        Some(proposal.change)
    }

    /// While closing, a change is judged again by its true effect.
    #[inline]
    fn commit(&mut self, Proposal { change, threshold, .. }: &Proposal) -> bool {
        let Self { schedule, penalties, conditions, .. } = self;
        let problem = schedule.problem();
        let mut brands: SmallVec<[(usize, f64); 8]> = Default::default();
        let is_made = if conditions.is_closing() {
            let charge = penalties.charge_for(schedule.totals(), &penalties.effects(change));
            for brand in change.bookings().map(|spot| problem.brand_of(spot.commercial)) {
                if brands.iter().all(|&(known, _)| known != brand) {
                    brands.push((brand, schedule.totals().reach[brand]));
                }
            }
            schedule.attempt(change, |after| {
                let cost = brands.iter().fold(charge, |cost, &(brand, before)| {
                    cost + penalties.rise(
                        Total::Reach(brand),
                        before,
                        after.totals().reach[brand] - before,
                    )
                });
                -cost.all > *threshold && (conditions.may_violate || cost.violation <= 0.0)
            })
        } else {
            schedule.attempt(change, |_| true)
        };
        debug_assert!(self.is_in_step(change), "{change:?} left the totals out of step");
        is_made
    }

    /// Checks a change against a recount. On a large pool that would take too long even for tests.
    fn is_in_step(&self, change: &Change) -> bool {
        const MOST_EXPOSURES: usize = 2_000;
        let problem = self.schedule.problem();
        let mut brands = change.bookings().map(|spot| problem.brand_of(spot.commercial));
        problem.audience.exposures() > MOST_EXPOSURES
            || brands.all(|b| self.schedule.matches_recount(b))
    }
}

/// The mean objective that hangs on one spot, from two spots in each of a sample of breaks.
fn typical_worth(schedule: &Schedule, sweep: &Sweep, random: &mut Random) -> f64 {
    let problem = schedule.problem();
    let (mut hanging, mut spots, mut ratings) = (0.0, 0.0, 0.0);
    for draw in 0..SAMPLE {
        let at = sweep.any(random);
        ratings += problem.rating(draw % problem.brands.len(), at);
        for brand in schedule.filling(at).iter().take(2).map(|&c| problem.brand_of(c.into())) {
            hanging +=
                problem.objective(brand, schedule.loss(brand, at), problem.rating(brand, at));
            spots += 1.0;
        }
    }
    let rating = (ratings / SAMPLE as f64).max(f64::from(f32::EPSILON));
    if hanging > 0.0 { hanging / spots } else { WORTH_OF_NOTHING * rating }
}
