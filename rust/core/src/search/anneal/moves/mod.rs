//! The annealer's moves. Each only reads the schedule and proposes a change, so that many can be
//! worked out at once.

mod bids;
mod exchange;
mod knapsack;
mod refill;

use std::sync::Arc;

use rand::RngExt;

use bids::{Bids, Layout};
use exchange::exchange;
use refill::refill;

use crate::random::Random;
use crate::schedule::kernels::{Block, Credits, LANES, Lanes, Query};
use crate::schedule::{Change, Schedule};
use crate::search::anneal::Sweep;
use crate::search::objective::{CostEvaluator, PenaltyManager};

/// Turns the contacts that a viewer lacks into a place in the credits.
const OFFSET: i16 = 2;
/// Spots of a break that a move considers. The others stay, which keeps the knapsack small.
pub(super) const MOST_RELEASED: usize = 6;
/// The partner of an exchange is within 2 to this power of places in the order of price.
const PRICE_RANKS: std::ops::Range<u32> = 2..7;

/// Each names breaks.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// If a spot of its own keeps the highest bidder out, an exchange with that break is tried.
    Refill(usize),
    Exchange([usize; 2]),
    /// Mostly a refill, and now and then an exchange with a break of a like price.
    Visit(usize),
}

#[derive(Clone, Debug)]
pub struct Proposal {
    pub change: Change,
    /// The change is to be made if it adds more value than this, which may be negative.
    pub threshold: f64,
    /// The value of the reach that it was thought to add, before any charge.
    pub reach_value: f64,
}

/// All that a move reads.
#[derive(Clone, Copy)]
pub struct Context<'a, 'p> {
    pub schedule: &'a Schedule<'p>,
    pub penalties: &'a PenaltyManager<'p>,
    pub evaluator: &'a CostEvaluator,
    pub sweep: &'a Sweep,
    pub temperature: f32,
    pub credits: &'a Credits,
}

/// Working memory for one thread.
#[derive(Clone)]
#[repr(align(128))] // so that no two threads write to one cache line
pub struct Scratch {
    offsets: Vec<Block>,
    sums: [Vec<Lanes>; 2],
    extra: Vec<Lanes>,
    values: Vec<Lanes>,
    bids: Bids,
    layout: Arc<Layout>,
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
            bids: Bids::new(evaluator.blocks()),
            layout: Arc::new(Layout::new(schedule.problem(), evaluator)),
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
pub fn credits(smoothing: f32, spare: f32) -> Credits {
    let (short, spare) = (smoothing, spare * smoothing);
    [spare.powi(3), spare.powi(2), spare, 1.0, short, short.powi(2), short.powi(3), 0.0]
}

impl Move {
    #[inline]
    pub fn propose(
        self,
        context: &Context,
        scratch: &mut Scratch,
        random: &mut Random,
    ) -> Option<Proposal> {
        context.schedule.contacts().kernel().vectorize(
            #[inline(always)]
            || self.work_out(context, scratch, random),
        )
    }

    #[inline(always)]
    fn work_out(
        self,
        context: &Context,
        scratch: &mut Scratch,
        random: &mut Random,
    ) -> Option<Proposal> {
        let (schedule, sweep) = (context.schedule, context.sweep);
        let breaks = match self {
            Self::Exchange(breaks) => breaks,
            Self::Visit(at) if random.random::<f32>() < sweep.exchange_share => {
                [at, sweep.priced_like(at, 1 << random.random_range(PRICE_RANKS), random)]
            }
            Self::Visit(at) | Self::Refill(at) => {
                scratch.blocked = None;
                if let Some(proposal) = refill(context, at, scratch, random) {
                    return Some(proposal);
                }
                let brand = schedule.problem().brand_of(scratch.blocked?.into());
                [at, schedule.own_spot_in_the_way(brand, at)?]
            }
        };
        exchange(context, breaks, scratch, random)
    }
}

impl Context<'_, '_> {
    /// Touches what visits to these breaks will read, so that their cache misses overlap.
    #[inline]
    pub fn fetch(&self, breaks: &[u32]) {
        let problem = self.schedule.problem();
        for at in breaks.iter().map(|&at| at as usize) {
            let viewers = problem.audience.viewers(at);
            std::hint::black_box((
                self.schedule.free_seconds(at),
                self.schedule.locked(at).len(),
                viewers.first().copied(),
                viewers.last().copied(),
                problem.rates[at],
                problem.breaks[at].airing,
                problem.rating(0, at),
                problem.booked(at).first().copied(),
                self.sweep.temperature_scale[at],
            ));
        }
    }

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
        self.temperature * self.sweep.temperature_scale[at]
    }
}
