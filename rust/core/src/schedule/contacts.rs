//! How many contacts each person still lacks with each brand.

use super::kernels::{Block, Kernel, LANES, Table};
use crate::problem::Problem;

/// Where somebody outside a brand's target starts: as if already far past its frequency.
const OUTSIDER: i16 = -8;

/// The counts wrap, so the search would misjudge a person after 65,535 contacts with one brand.
/// Reported figures do not come from here.
#[derive(Clone, PartialEq)]
pub struct Contacts {
    /// People by brands: the frequency less the contacts so far.
    lacking: Vec<Block>,
    width: usize,
    /// By brand: the weight of the people who lack none.
    reached: Vec<u32>,
    kernel: Kernel,
}

impl Contacts {
    pub fn new(problem: &Problem) -> Self {
        let width = problem.brands.len().div_ceil(LANES);
        let mut lacking = vec![Block([OUTSIDER; LANES]); width * problem.audience.people()];
        for (person, row) in lacking.chunks_mut(width).enumerate() {
            for (brand, terms) in problem.brands.iter().enumerate() {
                if problem.audience.targets()[terms.target].members[person] {
                    row[brand / LANES].0[brand % LANES] = terms.frequency as i16;
                }
            }
        }
        Self { lacking, width, reached: vec![0; problem.brands.len()], kernel: Kernel::fastest() }
    }

    /// Blocks in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    #[inline]
    pub fn reached(&self, brand: usize) -> u32 {
        self.reached[brand]
    }

    #[inline]
    pub fn lacking(&self, brand: usize, person: u32) -> i16 {
        self.lacking[person as usize * self.width + brand / LANES].0[brand % LANES]
    }

    #[inline]
    pub fn add(&mut self, brand: usize, viewers: &[u32], weights: &[u32]) {
        let gained = self.shift::<{ -1 }, 1>(brand, viewers, weights);
        self.reached[brand] = self.reached[brand].wrapping_add(gained);
    }

    #[inline]
    pub fn remove(&mut self, brand: usize, viewers: &[u32], weights: &[u32]) {
        let lost = self.shift::<1, 0>(brand, viewers, weights);
        self.reached[brand] = self.reached[brand].wrapping_sub(lost);
    }

    /// Adds `STEP` for each viewer, and returns the weight of those who stood at `EDGE`.
    #[inline]
    fn shift<const STEP: i16, const EDGE: i16>(
        &mut self,
        brand: usize,
        viewers: &[u32],
        weights: &[u32],
    ) -> u32 {
        let (block, lane, mut crossing) = (brand / LANES, brand % LANES, 0);
        for person in viewers.iter().map(|&person| person as usize) {
            let lacking = &mut self.lacking[person * self.width + block].0[lane];
            crossing += weights[person] * u32::from(*lacking == EDGE);
            *lacking = lacking.wrapping_add(STEP);
        }
        crossing
    }

    /// The viewers' weights, each times the `credit` for what that viewer lacks.
    #[inline]
    pub fn weigh(
        &self,
        brand: usize,
        viewers: &[u32],
        weights: &[u32],
        credit: impl Fn(i16) -> u32,
    ) -> u64 {
        let of = |&person: &u32| {
            u64::from(weights[person as usize]) * u64::from(credit(self.lacking(brand, person)))
        };
        viewers.iter().map(of).sum()
    }

    #[inline]
    pub fn table<'a>(&'a self, weights: &'a [f32]) -> Table<'a> {
        Table { blocks: &self.lacking, width: self.width, weights }
    }
}
