//! How many contacts each person still lacks with each brand.

use std::iter::repeat_n;

use aligned_vec::{AVec, ConstAlign};
use rayon::prelude::*;

use super::Step;
use super::kernels::{Block, Kernel, LANES, Table};
use crate::problem::{Audience, Problem};

const CACHE_LINE: usize = 64;

/// Where somebody outside a brand's target starts: as if already far past its frequency.
const OUTSIDER: i16 = -8;

/// About 5 microseconds of counting: any less is not worth handing to another thread.
const CONTACTS_PER_TASK: usize = 4_000;

/// The counts wrap, so the search would misjudge a person after 65,535 contacts with one brand.
/// Reported figures do not come from here.
#[derive(Clone, PartialEq)]
pub struct Contacts {
    /// People by brands: the frequency less the contacts so far.
    /// It starts on a cache line, so that a row of two blocks is one line and not two halves.
    lacking: AVec<Block, ConstAlign<CACHE_LINE>>,
    width: usize,
    /// By brand: the weight of the people who lack none.
    reached: Vec<u32>,
    kernel: Kernel,
}

impl Contacts {
    pub fn new(problem: &Problem) -> Self {
        let width = problem.brands.len().div_ceil(LANES);
        let blocks = repeat_n(Block([OUTSIDER; LANES]), width * problem.audience.people());
        let mut lacking = AVec::from_iter(CACHE_LINE, blocks);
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

    /// What each person lacks with a brand.
    pub fn of(&self, brand: usize) -> impl ExactSizeIterator<Item = i16> {
        self.lacking.chunks_exact(self.width).map(move |row| row[brand / LANES].0[brand % LANES])
    }

    #[inline]
    pub(super) fn count(&mut self, audience: &Audience, step: Step) {
        let viewers = audience.viewers(step.at());
        let mut rows = Rows { blocks: &mut self.lacking, first: 0, width: self.width };
        rows.count(viewers, audience.units(), step, &mut self.reached);
    }

    /// Each thread takes a range of people, so that none writes where another does.
    pub(super) fn count_all(&mut self, audience: &Audience, steps: &[Step]) {
        let contacts = steps.len() * audience.exposures() / audience.breaks();
        let threads = rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads());
        let parts = threads.min(contacts / CONTACTS_PER_TASK);
        if parts < 2 {
            return steps.iter().for_each(|&step| self.count(audience, step));
        }
        let (width, brands) = (self.width, self.reached.len());
        let people = audience.people().div_ceil(parts);
        let count_part = |(part, blocks): (usize, &mut [Block])| {
            let (first, mut reached) = (part * people, vec![0; brands]);
            let mut rows = Rows { blocks, first, width };
            for in_break in steps.chunk_by(|a, b| a.at() == b.at()) {
                let viewers = audience.viewers(in_break[0].at());
                let place = |person| viewers.partition_point(|&each| (each as usize) < person);
                let own = &viewers[place(first)..place(first + people)];
                in_break.iter().for_each(|&e| rows.count(own, audience.units(), e, &mut reached));
            }
            reached
        };
        let parts = self.lacking.par_chunks_mut(people * width).enumerate();
        for part in parts.map(count_part).collect::<Vec<_>>() {
            self.reached.iter_mut().zip(part).for_each(|(all, own)| *all = all.wrapping_add(own));
        }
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

/// The rows of the people from `first` on.
struct Rows<'a> {
    blocks: &'a mut [Block],
    first: usize,
    width: usize,
}

impl Rows<'_> {
    /// Also adds to `reached`, by brand, the weight of the viewers who cross the frequency.
    #[inline]
    fn count(&mut self, viewers: &[u32], weights: &[u32], step: Step, reached: &mut [u32]) {
        let brand = step.brand();
        let (more, edge) = if step.is_added { (-1, 1) } else { (1, 0) };
        let (block, lane, mut crossing) = (brand / LANES, brand % LANES, 0);
        for person in viewers.iter().map(|&person| person as usize) {
            let lacking = &mut self.blocks[(person - self.first) * self.width + block].0[lane];
            crossing += weights[person] * u32::from(*lacking == edge);
            *lacking = lacking.wrapping_add(more);
        }
        let signed = if step.is_added { crossing } else { crossing.wrapping_neg() };
        reached[brand] = reached[brand].wrapping_add(signed);
    }
}
