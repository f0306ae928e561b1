//! What all runs on one problem look up and never change.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::problem::Problem;
use crate::random::Random;
use crate::schedule::kernels::{LANES, Lanes};
use crate::search::hybrid::objective::cost_evaluator::CostEvaluator;
use crate::search::hybrid::time_budget::work_of_a_visit;

const NOISES: usize = 1 << 11;
/// The work of a round: enough to share among threads, and little enough for prices to keep up.
const ROUND_WORK: f64 = 1_200.0;
const MOST_EXCHANGES: f32 = 0.25;

pub struct ProblemData {
    /// The open breaks, in the order of a sweep.
    pub sweep_order: Vec<u32>,
    /// The open breaks, cheapest second first.
    by_rate: Vec<u32>,
    rank_by_rate: Vec<u32>,
    /// By lane of [`CostEvaluator`].
    pub commercial_at: Vec<u16>,
    pub lanes: Vec<LaneFacts>,
    /// The low bits that hold the number of any lane.
    pub place_mask: i32,
    pub shortest: u32,
    /// By break: its temperature against the mean.
    pub temperature_scale: Vec<f32>,
    /// The share of visits that try an exchange with a break of a like price.
    pub exchange_share: f32,
    pub mean_rating: f64,
    pub work_of_a_visit: f64,
    /// The breaks to visit between two updates of the prices.
    pub round: usize,
    /// Whether a round is enough work for several threads.
    pub is_worth_sharing: bool,
    /// How many spots of one commercial are in play in a round.
    pub spots_in_a_round: f64,
    /// Gumbel noise with mean zero.
    noise: Vec<f32>,
}

#[derive(Clone, Default)]
#[repr(align(64))]
pub struct LaneFacts {
    pub length: Lanes,
    pub per_second: Lanes,
    pub place: [i32; LANES],
}

/// What brands gain in a break varies more, the larger its audience. A temperature that grows with
/// it lets large and small breaks settle at more nearly the same time.
fn temperature_scale(problem: &Problem, exponent: f32) -> Vec<f32> {
    let audience = &problem.audience;
    let weight =
        |at| audience.viewers(at).iter().map(|&p| audience.float_units()[p as usize]).sum();
    let sizes: Vec<f32> = (0..problem.breaks.len()).map(weight).collect();
    let mean = (sizes.iter().sum::<f32>() / sizes.len() as f32).max(1.0);
    sizes.iter().map(|size| (size / mean + 0.02).powf(exponent)).collect()
}

impl ProblemData {
    pub fn new(problem: &Problem, random: &mut Random) -> Self {
        let is_open = |&at: &u32| problem.breaks[at as usize].open;
        let mut by_rate: Vec<u32> = (0..problem.breaks.len() as u32).filter(is_open).collect();
        let mut sweep_order = by_rate.clone();
        sweep_order.shuffle(random);
        by_rate.sort_by(|&a, &b| problem.rates[a as usize].total_cmp(&problem.rates[b as usize]));
        let mut rank_by_rate = vec![0; problem.breaks.len()];
        by_rate.iter().zip(0..).for_each(|(&at, rank)| rank_by_rate[at as usize] = rank);

        let evaluator = CostEvaluator::new(problem);
        let lanes = evaluator.blocks() * LANES;
        let vacant = LaneFacts { length: [f32::INFINITY; LANES], ..LaneFacts::default() };
        let (mut commercial_at, mut facts) = (vec![0; lanes], vec![vacant; evaluator.blocks()]);
        for (commercial, terms) in problem.commercials.iter().enumerate() {
            let place = evaluator.place(problem, commercial);
            let (block, lane) = (&mut facts[place / LANES], place % LANES);
            commercial_at[place] = commercial as u16;
            block.length[lane] = terms.length.into();
            block.per_second[lane] = block.length[lane].recip();
            block.place[lane] = place as i32;
        }
        let seconds: f32 = problem.breaks.iter().map(|each| each.length as f32).sum();
        let shortest = problem.commercials.iter().map(|each| each.length.into()).min().unwrap_or(1);
        let seats = seconds / shortest as f32;
        let ratings =
            (0..problem.breaks.len()).map(|at| problem.rating(at % problem.brands.len(), at));
        let visit = work_of_a_visit(problem);
        let round = ((ROUND_WORK / visit) as usize).min(sweep_order.len() / 24).max(32);
        let is_worth_sharing = round as f64 * visit >= ROUND_WORK / 4.0;
        // The fewer spots a budget buys, the more it matters to swap them at equal cost.
        let exchanges = 30.0 * problem.commercials.len() as f32 / seats;
        let gumbel = |_| -(-random.random_range(1e-6..1.0f32).ln()).ln() - 0.577;
        Self {
            sweep_order,
            temperature_scale: temperature_scale(
                problem,
                if is_worth_sharing { 0.2 } else { 0.45 },
            ),
            exchange_share: if is_worth_sharing {
                exchanges.min(MOST_EXCHANGES)
            } else {
                MOST_EXCHANGES
            },
            is_worth_sharing,
            mean_rating: (ratings.sum::<f64>() / problem.breaks.len() as f64).max(1e-6),
            work_of_a_visit: visit,
            round,
            spots_in_a_round: f64::from(seats) * round as f64
                / (problem.breaks.len() * problem.commercials.len().max(1)) as f64,
            by_rate,
            rank_by_rate,
            commercial_at,
            lanes: facts,
            place_mask: lanes.next_power_of_two() as i32 - 1,
            shortest,
            noise: (0..NOISES + lanes).map(gumbel).collect(),
        }
    }

    /// A value for each lane. Slices of one table are far cheaper than fresh draws.
    #[inline]
    pub fn noise(&self, random: &mut Random) -> &[f32] {
        &self.noise[random.random::<u32>() as usize % NOISES..][..self.commercial_at.len()]
    }

    /// An open break whose price ranks within `span` of that of `at`.
    #[inline]
    pub fn priced_like(&self, at: usize, span: usize, random: &mut Random) -> usize {
        let rank = self.rank_by_rate[at] as usize;
        let ranks = rank.saturating_sub(span)..(rank + span + 1).min(self.by_rate.len());
        self.by_rate[random.random_range(ranks)] as usize
    }
}
