//! The breaks that a run visits, their order, and what a visit costs.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::moves::MOST_RELEASED;
use crate::problem::{Booking, Problem};
use crate::random::Random;
use crate::schedule::Schedule;
use crate::schedule::kernels::LANES;
use crate::search::Params;

/// The work of a round that pays for waking the threads, and that above which nothing more is gained.
const ROUND_WORK: [f64; 2] = [300.0, 3600.0];
/// With fewer rounds in a sweep or a window, too many moves are worked out against stale contacts.
const FEWEST_ROUNDS: usize = 24;
/// Visits. In a shorter round, updating the prices would take most of the time.
const SHORTEST_ROUND: usize = 32;
/// Of the mean audience. It keeps a break that nobody sees from freezing at once.
const LEAST_SIZE: f32 = 0.02;

pub struct Sweep {
    /// In random order.
    pub breaks: Vec<u32>,
    /// The same breaks, in the order of a sweep.
    pub order: Vec<u32>,
    /// The same breaks, cheapest second first.
    by_rate: Vec<u32>,
    /// By break: its place in that order, or where it would be.
    rank_by_rate: Vec<u32>,
    /// By break: its temperature against the mean.
    pub temperature_scale: Vec<f32>,
    /// The share of visits that try an exchange with a break of a like price.
    pub exchange_share: f32,
    pub work_of_a_visit: f64,
    /// The breaks to visit between two updates of the prices.
    pub round: usize,
    /// Whether a round is enough work for several threads.
    pub is_worth_sharing: bool,
    /// Whether it is, and there are so many breaks that one long run beats many short ones.
    pub is_large: bool,
}

impl Sweep {
    /// Every open break, or under a cap those in which a change is likely to pay.
    pub fn new(
        start: &Schedule,
        max_changes: Option<u32>,
        params: &Params,
        random: &mut Random,
    ) -> Self {
        let problem = start.problem();
        let sizes = audience_sizes(problem);
        let mut order: Vec<u32> = (0..problem.breaks.len() as u32).collect();
        order.retain(|&at| problem.breaks[at as usize].open);
        if let Some(cap) = max_changes {
            order = most_promising(start, order, &sizes, Self::breaks_under(cap, params));
        }
        order.shuffle(random);
        let (by_rate, rank_by_rate) = in_order_of_rate(start, &order);

        let mean = |of: &dyn Fn(usize) -> f64| {
            order.iter().map(|&at| of(at as usize)).sum::<f64>() / order.len().max(1) as f64
        };
        let seconds = mean(&|at| problem.breaks[at].length.into());
        let viewers = mean(&|at| problem.audience.viewers(at).len() as f64);
        let work_of_a_visit = work_of_a_visit(problem, seconds, viewers);
        let round = (ROUND_WORK[1] / work_of_a_visit) as usize;
        let round = round.min(order.len() / FEWEST_ROUNDS).max(SHORTEST_ROUND);
        let is_worth_sharing = round as f64 * work_of_a_visit >= ROUND_WORK[0];

        let shortest = problem.commercials.iter().map(|each| each.length).min().unwrap_or(1);
        let spots_per_visit =
            seconds / f64::from(shortest) / problem.commercials.len().max(1) as f64;
        let enough = params.exchanges_per_budget / (spots_per_visit * order.len() as f64);
        let exchange_share = params.exchanges.min(if is_worth_sharing { enough } else { 1.0 });
        let exponent = match max_changes {
            Some(_) => params.capped_size_exponent,
            None if is_worth_sharing => params.large_size_exponent,
            None => params.size_exponent,
        };
        let mean_size = (mean(&|at| sizes[at].into()) as f32).max(f32::MIN_POSITIVE);
        let scale = |size: &f32| (size / mean_size + LEAST_SIZE).powf(exponent as f32);
        Self {
            temperature_scale: sizes.iter().map(scale).collect(),
            is_large: is_worth_sharing && order.len() as f64 >= params.large_pool,
            order: if is_worth_sharing {
                interleaved(order.clone(), round, random)
            } else {
                order.clone()
            },
            breaks: order,
            by_rate,
            rank_by_rate,
            exchange_share: exchange_share as f32,
            work_of_a_visit,
            round,
            is_worth_sharing,
        }
    }

    /// How many breaks a run visits under a cap, if the pool has as many.
    pub fn breaks_under(max_changes: u32, params: &Params) -> usize {
        (f64::from(max_changes) * params.breaks_per_change).max(params.fewest_breaks) as usize
    }

    /// Of one whole sweep.
    pub fn work(&self) -> f64 {
        self.order.len() as f64 * self.work_of_a_visit
    }

    #[inline]
    pub fn any(&self, random: &mut Random) -> usize {
        self.breaks[random.random_range(0..self.breaks.len())] as usize
    }

    /// A break whose price ranks within `span` of that of `at`.
    #[inline]
    pub fn priced_like(&self, at: usize, span: usize, random: &mut Random) -> usize {
        let rank = self.rank_by_rate[at] as usize;
        let ranks = rank.saturating_sub(span)..(rank + span + 1).min(self.by_rate.len());
        self.by_rate[random.random_range(ranks)] as usize
    }
}

/// By break: its mean rating over the targets.
fn audience_sizes(problem: &Problem) -> Vec<f32> {
    let (audience, targets) = (&problem.audience, problem.audience.targets().len());
    let size = |at| (0..targets).map(|target| audience.rating(at, target)).sum::<f64>() as f32;
    (0..problem.breaks.len()).map(|at| size(at) / targets as f32).collect()
}

/// The breaks that are changed already, and the `count` largest. A break with room counts double,
/// since a spot there takes one change and not two.
fn most_promising(start: &Schedule, mut open: Vec<u32>, sizes: &[f32], count: usize) -> Vec<u32> {
    let commercials = 0..start.problem().commercials.len();
    let promise = |at: usize| {
        let has_room = start.free_seconds(at) > 0
            && commercials.clone().any(|commercial| start.has_room(Booking { at, commercial }));
        sizes[at] * if has_room { 2.0 } else { 1.0 }
    };
    // The bits of positive numbers sort as the numbers do.
    open.sort_by_cached_key(|&at| std::cmp::Reverse(promise(at as usize).to_bits()));
    let rest = open.split_off(count.min(open.len()));
    open.extend(rest.into_iter().filter(|&at| start.is_changed(at as usize)));
    open
}

/// Where most breaks hold just one spot, an exchange needs a partner of the same length.
fn in_order_of_rate(start: &Schedule, breaks: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let problem = start.problem();
    let is_single = |at: usize| matches!(problem.booked(at), &[only] if problem.length_of(only.into()) == problem.breaks[at].length);
    let singles = breaks.iter().filter(|&&at| is_single(at as usize)).count();
    let by_length = 2 * singles > breaks.len();
    let key = |at: u32| {
        let length = if by_length { problem.breaks[at as usize].length } else { 0 };
        (length, problem.rates[at as usize].to_bits())
    };
    let mut by_rate = breaks.to_vec();
    by_rate.sort_by_cached_key(|&at| key(at));
    let mut ranks = vec![u32::MAX; problem.breaks.len()];
    by_rate.iter().zip(0..).for_each(|(&at, rank)| ranks[at as usize] = rank);
    for (rank, at) in ranks.iter_mut().zip(0..).filter(|(rank, _)| **rank == u32::MAX) {
        *rank = by_rate.partition_point(|&other| key(other) < key(at)) as u32;
    }
    (by_rate, ranks)
}

/// Goes through the time window by window, whose data then stays in the cache. Each window is cut
/// into as many stretches as a round has visits, and a round takes the next break of each, so that
/// they lie far apart.
fn interleaved(mut breaks: Vec<u32>, round: usize, random: &mut Random) -> Vec<u32> {
    breaks.sort_unstable();
    let windows = (breaks.len() / (round * FEWEST_ROUNDS)).max(1);
    let (size, mut order) = (breaks.len().div_ceil(windows).max(1), Vec::new());
    for window in breaks.chunks_mut(size) {
        let rounds = window.len().div_ceil(round);
        for stretch in window.chunks_mut(rounds) {
            stretch.rotate_left(random.random_range(0..stretch.len()));
        }
        order.extend((0..rounds).flat_map(|first| window[first..].iter().step_by(rounds)));
    }
    order
}

/// For a break of so many `seconds` and `viewers`.
fn work_of_a_visit(problem: &Problem, seconds: f64, viewers: f64) -> f64 {
    // Fitted to timings: fixed, then for each 16 brands and each spot, alone and for each viewer.
    const VISIT: f64 = 0.2;
    const PER_BLOCK: [f64; 2] = [0.7, 0.002];
    const PER_SPOT: [f64; 2] = [0.3, 0.015];
    let lengths = problem.commercials.iter().map(|each| f64::from(each.length));
    let spots = seconds * problem.commercials.len() as f64 / lengths.sum::<f64>().max(1.0);
    let spots = spots.clamp(1.0, MOST_RELEASED as f64).min(problem.brands.len() as f64);
    let blocks = problem.brands.len().div_ceil(LANES) as f64;
    VISIT
        + (PER_BLOCK[0] + PER_BLOCK[1] * viewers) * blocks
        + (PER_SPOT[0] + PER_SPOT[1] * viewers) * spots
}
