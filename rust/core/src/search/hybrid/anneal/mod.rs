//! One plan under simulated annealing, with budgets and goals that have prices.

pub mod cooling;
pub mod moves;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rayon::prelude::*;

use crate::problem::Booking;
use crate::random::{Random, stream};
use crate::schedule::Schedule;
use crate::schedule::kernels::Credits;
use crate::search::hybrid::anneal::moves::{Context, Proposal, Scratch, credits, propose};
use crate::search::hybrid::objective::cost_evaluator::CostEvaluator;
use crate::search::hybrid::objective::penalty_manager::{PenaltyManager, Scalarisation};
use crate::search::hybrid::problem_data::ProblemData;

/// Enough parts of a round to keep 16 cores busy.
const TASKS: usize = 32;

#[derive(Clone)]
pub struct Annealer<'p> {
    pub schedule: Schedule<'p>,
    pub penalties: PenaltyManager<'p>,
    pub random: Random,
    pub data: &'p ProblemData,
    evaluator: CostEvaluator,
    scratch: Scratch,
    temperature: f64,
    credits: Credits,
    /// Whether each change is judged again by its true effect.
    is_exact: bool,
    /// How far along the sweep_order the sweep is.
    position: usize,
    /// A break that stays as it is until the search closes.
    pinned: Option<usize>,
}

/// The conditions of the search for a while. Costs are multiples of a typical spot's worth.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    pub temperature: f64,
    /// The cost of being one spot outside a budget or goal. It grows with the square.
    pub quadratic: f64,
    /// A further cost of each spot outside.
    pub linear: f64,
    /// See [`credits`].
    pub smoothing: f64,
    /// The share of the way that prices move to where they should be.
    pub learning: f64,
}

impl<'p> Annealer<'p> {
    pub fn new(
        schedule: Schedule<'p>,
        scalarisation: &Scalarisation,
        data: &'p ProblemData,
        mut random: Random,
    ) -> Self {
        let worth = typical_worth(&schedule, data, 1_000, &mut random);
        let penalties = PenaltyManager::new(schedule.problem(), scalarisation, worth);
        let evaluator = CostEvaluator::new(schedule.problem());
        let scratch = Scratch::new(&schedule, &evaluator);
        let (temperature, credits, is_exact, position) = (0.0, credits(0.0), true, 0);
        Self {
            schedule,
            penalties,
            random,
            data,
            evaluator,
            scratch,
            temperature,
            credits,
            is_exact,
            position,
            pinned: None,
        }
    }

    /// Moves the worth of a typical spot a share `rate` of the way to what it is in this plan.
    pub fn reappraise(&mut self, rate: f64) {
        let measured = typical_worth(&self.schedule, self.data, 8, &mut self.random);
        self.penalties.worth += 0.3 * rate.min(0.05) * (measured - self.penalties.worth);
    }

    /// Gives a dear break to another commercial and pins it. By itself the annealer would not, as
    /// many small spots must move to pay for it.
    pub fn kick(&mut self) {
        let (problem, sweep_order) = (self.schedule.problem(), &self.data.sweep_order);
        let dearness = |&at: &u32| problem.breaks[at as usize].cost.powf(1.5);
        let Ok(&at) = sweep_order.choose_weighted(&mut self.random, dearness) else { return };
        let (at, before) = (at as usize, self.schedule.filling(at as usize).to_vec());
        self.schedule.clear(at);
        let others =
            (0..problem.commercials.len()).filter(|&each| !before.contains(&(each as u16)));
        let mut spots: Vec<_> = others.map(|commercial| Booking { at, commercial }).collect();
        spots.shuffle(&mut self.random);
        for spot in spots {
            if problem.share(spot) <= 1.0 && self.schedule.can_place(spot) {
                self.schedule.book(spot);
            }
        }
        self.pinned = Some(at);
    }

    pub fn adapt(&mut self, conditions: Conditions) {
        let (problem, totals) = (self.schedule.problem(), self.schedule.totals());
        let worth = self.penalties.worth;
        self.temperature = conditions.temperature * worth;
        self.credits = credits(conditions.smoothing as f32);
        self.is_exact = conditions.linear > 0.0;
        self.pinned.take_if(|_| self.is_exact);
        self.penalties.for_each(totals, |penalty, total| {
            penalty.learn(total, conditions.learning);
            penalty.tighten(conditions.quadratic * worth, conditions.linear * worth, worth);
        });
        (0..problem.brands.len())
            .for_each(|b| self.evaluator.refresh(problem, &self.penalties, totals, b));
    }

    /// Visits the next `count` breaks one by one, and calls `on_change` after each change.
    pub fn visit(&mut self, count: usize, mut on_change: impl FnMut(&Schedule)) {
        for _ in 0..count {
            let at = self.data.sweep_order[self.position] as usize;
            self.position += 1;
            if self.position == self.data.sweep_order.len() {
                self.position = 0;
            }
            if self.attempt(
                #[inline(always)]
                |context, scratch, random| propose(context, at, scratch, random),
            ) {
                on_change(&self.schedule);
            }
        }
    }

    /// Makes the change that `make_move` proposes, if it holds. Mark it `#[inline(always)]`.
    #[inline]
    pub fn attempt(
        &mut self,
        make_move: impl FnOnce(&Context, &mut Scratch, &mut Random) -> Option<Proposal>,
    ) -> bool {
        let Self { schedule, penalties, evaluator, data, credits, scratch, random, .. } = self;
        let context = Context {
            schedule,
            penalties,
            evaluator,
            data,
            credits,
            temperature: self.temperature,
        };
        let proposal = schedule.contacts().kernel().vectorize(
            #[inline(always)]
            || make_move(&context, scratch, random),
        );
        proposal.is_some_and(|proposal| self.commit(&proposal))
    }

    /// Works out moves for the next `count` breaks on all threads, then makes those that still
    /// hold. The outcome does not depend on the number of threads.
    pub fn visit_together(&mut self, count: usize) {
        let seed: u64 = self.random.random();
        let Self { schedule, penalties, evaluator, data, credits, .. } = &*self;
        let context = Context {
            schedule,
            penalties,
            evaluator,
            data,
            credits,
            temperature: self.temperature,
        };
        let breaks =
            &data.sweep_order[self.position..data.sweep_order.len().min(self.position + count)];
        let work_out = |scratch: &mut Scratch, (index, task): (usize, &[u32])| {
            let (random, mut found) =
                (&mut stream(seed, index as u64), Vec::with_capacity(task.len()));
            schedule.contacts().kernel().vectorize(
                #[inline(always)]
                || {
                    for &at in task {
                        found.extend(propose(&context, at as usize, scratch, random));
                    }
                },
            );
            let charged = |proposal: Proposal| {
                (penalties.budget_charge(schedule.totals(), &proposal.change), proposal)
            };
            found.into_iter().map(charged).collect::<Vec<_>>()
        };
        let tasks = breaks.par_chunks(count.div_ceil(TASKS)).enumerate();
        let proposals: Vec<_> = tasks.map_init(|| self.scratch.clone(), work_out).collect();
        self.position = (self.position + breaks.len()) % data.sweep_order.len();
        // Breaks of one round seldom share viewers, but they all share the budgets.
        for (charge, proposal) in proposals.iter().flatten() {
            let now = self.penalties.budget_charge(self.schedule.totals(), &proposal.change);
            if now - charge < proposal.margin {
                self.make(proposal);
            }
        }
    }

    #[inline]
    fn commit(&mut self, proposal: &Proposal) -> bool {
        let made = self.make(proposal);
        let (problem, totals) = (self.schedule.problem(), self.schedule.totals());
        for spot in proposal.change.bookings().filter(|_| made) {
            self.evaluator.refresh(
                problem,
                &self.penalties,
                totals,
                problem.brand_of(spot.commercial),
            );
        }
        made
    }

    #[inline]
    fn make(&mut self, Proposal { change, threshold, .. }: &Proposal) -> bool {
        if self.pinned.is_some_and(|at| change.bookings().any(|spot| spot.at == at)) {
            return false;
        }
        let value = |schedule: &Schedule| self.penalties.value_around(schedule.totals(), change);
        let before = self.is_exact.then(|| value(&self.schedule));
        self.schedule.attempt(change, |after| before.is_none_or(|b| value(after) - b > *threshold))
    }
}

/// The mean objective that hangs on one spot, from a sample of breaks.
fn typical_worth(
    schedule: &Schedule,
    data: &ProblemData,
    sample: usize,
    random: &mut Random,
) -> f64 {
    let problem = schedule.problem();
    let (mut hanging, mut spots) = (0.0, 0.0);
    for _ in 0..sample {
        let at = data.sweep_order[random.random_range(0..data.sweep_order.len())] as usize;
        for brand in schedule.filling(at).iter().take(2).map(|&each| problem.brand_of(each.into()))
        {
            hanging +=
                problem.objective(brand, schedule.loss(brand, at), problem.rating(brand, at));
            spots += 1.0;
        }
    }
    // Where nobody has the frequency yet, or everybody has it to spare, nothing hangs on a spot.
    if hanging > 0.0 { hanging / spots } else { 0.1 * data.mean_rating }
}
