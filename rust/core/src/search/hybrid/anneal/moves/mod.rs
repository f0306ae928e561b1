//! The annealer's moves. Each only reads the schedule and proposes a change, so that many can be
//! worked out at once.

mod exchange;
mod knapsack;
mod refill;

use rand::RngExt;

pub use exchange::exchange;
pub use refill::refill;

use crate::random::Random;
use crate::schedule::kernels::{Block, Credits, LANES, Lanes, Query};
use crate::schedule::{Change, Schedule};
use crate::search::hybrid::objective::cost_evaluator::CostEvaluator;
use crate::search::hybrid::objective::penalty_manager::PenaltyManager;
use crate::search::hybrid::problem_data::ProblemData;

/// Turns the contacts that a viewer lacks into a place in the credits.
const OFFSET: i16 = 2;

pub struct Proposal {
    pub change: Change,
    /// The change is to be made if it adds more value than this, which may be negative.
    pub threshold: f64,
    /// By how much it was thought to pass the threshold.
    pub margin: f64,
}

/// All that a move reads.
#[derive(Clone, Copy)]
pub struct Context<'a, 'p> {
    pub schedule: &'a Schedule<'p>,
    pub penalties: &'a PenaltyManager<'p>,
    pub evaluator: &'a CostEvaluator,
    pub data: &'a ProblemData,
    pub temperature: f64,
    pub credits: &'a Credits,
}

/// Working memory for one thread.
#[derive(Clone)]
pub struct Scratch {
    offsets: Vec<Block>,
    sums: [Vec<Lanes>; 2],
    extra: Vec<Lanes>,
    values: Vec<Lanes>,
    bids: Vec<[i32; LANES]>,
    viewers: [Vec<u32>; 2],
    items: Vec<knapsack::Item>,
    /// The highest bidder in the last refill that a rule kept out.
    blocked: Option<u16>,
}

impl Scratch {
    pub fn new(schedule: &Schedule, evaluator: &CostEvaluator) -> Self {
        let width = schedule.contacts().width();
        Self {
            offsets: vec![Block([OFFSET; LANES]); width],
            sums: [(); 2].map(|()| vec![[0.0; LANES]; width]),
            extra: vec![[0.0; LANES]; width],
            values: vec![[0.0; LANES]; evaluator.blocks()],
            bids: vec![[0; LANES]; evaluator.blocks()],
            viewers: Default::default(),
            items: Vec::new(),
            blocked: None,
        }
    }
}

/// Credits for a contact, by how many its viewer lacks without it.
///
/// Only the contact that makes the frequency counts as reach. Near misses on either side get some
/// `smoothing` too, so that the search can see a slope towards the frequency, and keeps people
/// covered twice for a while.
pub fn credits(smoothing: f32) -> Credits {
    let (short, spare) = (smoothing, 0.45 * smoothing);
    [spare.powi(3), spare.powi(2), spare, 1.0, short, short.powi(2), short.powi(3), 0.0]
}

/// One visit to a break: mostly a refill, and if a gap rule kept out the highest bidder, an
/// exchange with the break that is in its way.
#[inline(always)]
pub fn propose(
    context: &Context,
    at: usize,
    scratch: &mut Scratch,
    random: &mut Random,
) -> Option<Proposal> {
    let draw: f32 = random.random();
    let other = if draw < context.data.exchange_share {
        context.data.priced_like(at, 1 << random.random_range(2..7), random)
    } else {
        scratch.blocked = None;
        if let Some(proposal) = refill(context, at, scratch, random) {
            return Some(proposal);
        }
        let brand = context.schedule.problem().brand_of(scratch.blocked?.into());
        context.schedule.too_close(brand, at, None)?
    };
    exchange(context, [at, other], scratch, random)
}

impl Context<'_, '_> {
    /// For every brand, what a spot in the break means for `viewers`, against having none there.
    #[inline(always)]
    fn marginal_reach(
        &self,
        at: usize,
        viewers: &[u32],
        offsets: &mut [Block],
        sums: &mut [Lanes],
    ) {
        let (problem, contacts) = (self.schedule.problem(), self.schedule.contacts());
        let mark = |offsets: &mut [Block], offset| {
            for brand in self.schedule.filling(at).iter().map(|&c| problem.brand_of(c.into())) {
                offsets[brand / LANES].0[brand % LANES] = offset;
            }
        };
        mark(offsets, OFFSET + 1);
        let table = contacts.table(problem.audience.float_units());
        contacts.kernel().sum_credits(
            table,
            Query { viewers, offsets, credits: self.credits },
            sums,
        );
        mark(offsets, OFFSET);
    }

    #[inline(always)]
    fn temperature_at(&self, at: usize) -> f32 {
        self.temperature as f32 * self.data.temperature_scale[at]
    }
}
