//! Finds the commercials with the most value per second, without sorting them all.
//!
//! A bid is the bits of that value as an integer, which sort as positive floats do, with the
//! lowest bits replaced by the commercial's lane. So one vector maximum finds both.

use std::collections::BTreeMap;

use rand::RngExt;

use crate::problem::Problem;
use crate::random::{Random, stream};
use crate::schedule::kernels::{LANES, Lanes};
use crate::search::objective::CostEvaluator;

/// Values in the table of noise: enough not to repeat noticeably, and few enough for the cache.
const NOISES: usize = 1 << 11;
/// The mean of the standard Gumbel distribution.
const EULER_GAMMA: f32 = 0.577_215_7;

/// What never changes about the lanes of a [`CostEvaluator`].
pub struct Layout {
    /// By lane.
    pub commercials: Vec<u16>,
    /// The length of the shortest commercial.
    pub shortest: u32,
    blocks: Vec<BlockLayout>,
    /// By length: the lane of each commercial, and the commercial.
    by_length: BTreeMap<u32, Vec<(usize, u16)>>,
    /// The low bits that hold the number of any lane.
    lane_mask: i32,
    /// Gumbel noise with mean zero.
    noise: Vec<f32>,
}

#[derive(Clone, Default)]
#[repr(align(64))]
struct BlockLayout {
    length: Lanes,
    per_second: Lanes,
    lane: [i32; LANES],
}

#[derive(Clone)]
pub struct Bids(Vec<[i32; LANES]>);

impl Layout {
    pub fn new(problem: &Problem, evaluator: &CostEvaluator) -> Self {
        let lanes = evaluator.blocks() * LANES;
        let vacant = BlockLayout { length: [f32::INFINITY; LANES], ..BlockLayout::default() };
        let (mut commercials, mut blocks) = (vec![0; lanes], vec![vacant; evaluator.blocks()]);
        let mut by_length = BTreeMap::<u32, Vec<_>>::new();
        for (commercial, terms) in problem.commercials.iter().enumerate() {
            let place = evaluator.place(problem, commercial);
            let (block, lane) = (&mut blocks[place / LANES], place % LANES);
            commercials[place] = commercial as u16;
            by_length.entry(terms.length.into()).or_default().push((place, commercial as u16));
            block.length[lane] = terms.length.into();
            block.per_second[lane] = block.length[lane].recip();
            block.lane[lane] = place as i32;
        }
        let mut random = stream(0, 0);
        let gumbel = |_| -(-random.random_range(f32::EPSILON..1.0).ln()).ln() - EULER_GAMMA;
        Self {
            by_length,
            commercials,
            shortest: problem.commercials.iter().map(|each| each.length.into()).min().unwrap_or(1),
            blocks,
            lane_mask: lanes.next_power_of_two() as i32 - 1,
            noise: (0..NOISES + lanes).map(gumbel).collect(),
        }
    }

    #[inline]
    pub fn of_length(&self, length: u32) -> &[(usize, u16)] {
        self.by_length.get(&length).map_or(&[], Vec::as_slice)
    }

    /// A value for each lane. Slices of one table are far cheaper than fresh draws.
    #[inline]
    pub fn noise(&self, random: &mut Random) -> &[f32] {
        &self.noise[random.random::<u32>() as usize % NOISES..][..self.commercials.len()]
    }
}

impl Bids {
    pub fn new(blocks: usize) -> Self {
        Self(vec![[0; LANES]; blocks])
    }

    /// Every commercial that fits in `seconds` bids its value per second.
    #[inline(always)]
    pub fn collect(&mut self, layout: &Layout, values: &[Lanes], seconds: u32) {
        for ((values, block), bids) in values.iter().zip(&layout.blocks).zip(&mut self.0) {
            // Without this the compiler vectorises across blocks, with gathers, at half the speed.
            let block = std::hint::black_box(block);
            let mut made = [0; LANES];
            for (lane, made) in made.iter_mut().enumerate() {
                let bits = (values[lane] * block.per_second[lane]).to_bits() as i32;
                let bid = bits & !layout.lane_mask | block.lane[lane];
                *made = if block.length[lane] <= seconds as f32 { bid } else { 0 };
            }
            *bids = made;
        }
    }

    /// Withdraws the highest bid if it is above `bar`, which is not negative, and returns its lane.
    #[inline(always)]
    pub fn take_above(&mut self, layout: &Layout, bar: f32) -> Option<usize> {
        let mut best = [0; LANES];
        for block in &self.0 {
            let block = std::hint::black_box(block);
            for lane in 0..LANES {
                best[lane] = best[lane].max(block[lane]);
            }
        }
        let best = best.into_iter().fold(0, i32::max);
        (best > bar.to_bits() as i32 | layout.lane_mask).then(|| {
            let lane = (best & layout.lane_mask) as usize;
            self.0.as_flattened_mut()[lane] = 0;
            lane
        })
    }
}
