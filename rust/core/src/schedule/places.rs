//! Where a plan's spots are, by break and by brand.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use crate::problem::{Booking, Brand, Problem};

/// A spot that is booked or removed.
#[derive(Clone, Copy)]
pub struct Step {
    at: u32,
    commercial: u16,
    brand: u16,
    pub is_added: bool,
}

/// The commercials in one break, the locked ones first.
#[derive(Clone, Default)]
pub struct Filling {
    pub commercials: SmallVec<[u16; 8]>,
    pub locked: u32,
}

/// One brand's spots.
#[derive(Clone)]
pub struct Presence {
    pub breaks: FixedBitSet,
    /// By airing: how many. Empty if the brand has no `max_per_show`.
    pub in_airing: Vec<u16>,
}

impl Step {
    #[inline]
    pub fn new(problem: &Problem, Booking { at, commercial }: Booking, is_added: bool) -> Self {
        let brand = problem.brand_of(commercial) as u16;
        Self { at: at as u32, commercial: commercial as u16, brand, is_added }
    }

    #[inline]
    pub fn at(self) -> usize {
        self.at as usize
    }

    #[inline]
    pub fn brand(self) -> usize {
        self.brand.into()
    }

    #[inline]
    pub fn sign(self) -> i16 {
        if self.is_added { 1 } else { -1 }
    }

    /// From those that are `free` in its break.
    #[inline]
    pub fn take_seconds(self, problem: &Problem, free: &mut i32) {
        let length = problem.length_of(self.commercial.into()) as i32;
        *free = free.saturating_sub(i32::from(self.sign()) * length);
    }
}

impl Filling {
    #[inline]
    pub fn take(&mut self, step: Step) {
        if step.is_added {
            return self.commercials.push(step.commercial);
        }
        let movable = &self.commercials[self.locked as usize..];
        let position = movable.iter().position(|&each| each == step.commercial);
        self.commercials.swap_remove(self.locked as usize + position.expect("a movable spot"));
    }
}

impl Presence {
    pub fn none(problem: &Problem, brand: &Brand) -> Self {
        let airings = brand.spacing.max_per_show.map_or(0, |_| problem.airings);
        Self {
            breaks: FixedBitSet::with_capacity(problem.breaks.len()),
            in_airing: vec![0; airings],
        }
    }

    #[inline]
    pub fn take(&mut self, problem: &Problem, step: Step) {
        self.breaks.set(step.at(), step.is_added);
        if !self.in_airing.is_empty() {
            let spots = &mut self.in_airing[problem.breaks[step.at()].airing as usize];
            *spots = spots.wrapping_add_signed(step.sign());
        }
    }
}
