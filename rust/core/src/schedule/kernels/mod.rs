//! The reach kernel: what one break is worth to every brand at once.
//!
//! A table has a row for each person and a lane for each brand. The kernel adds a viewer's weight
//! to each lane in which the viewer's row holds the wanted value. Weights are whole numbers, so
//! every version gives the same sums.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

pub const LANES: usize = 16;

/// Part of a row: one value for each of 16 brands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Block(pub [i16; LANES]);

pub type Sums = [u32; LANES];

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub blocks: &'a [Block],
    /// Blocks in a row.
    pub width: usize,
    pub weights: &'a [u32],
}

/// A version of the kernel that this CPU can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// As many blocks as AVX2 has registers to sum in one pass over the viewers.
const BLOCKS_PER_PASS: usize = 5;

impl Kernel {
    /// Slowest first.
    pub fn available() -> Vec<Self> {
        #[allow(unused_mut)]
        let mut found = vec![Self(Instructions::Portable)];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            found.push(Self(Instructions::Avx2));
            if is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512vl")
            {
                found.push(Self(Instructions::Avx512));
            }
        }
        found
    }

    pub fn fastest() -> Self {
        Self::available().pop().unwrap_or(Self(Instructions::Portable))
    }

    /// Sets each lane of `sums` to the weight of the `viewers` who have `wanted` in that lane.
    #[inline]
    pub fn sum_matches(self, table: Table, viewers: &[u32], wanted: &[Block], sums: &mut [Sums]) {
        for first in (0..table.width).step_by(BLOCKS_PER_PASS) {
            let table = Table { blocks: table.blocks.get(first..).unwrap_or_default(), ..table };
            let (wanted, sums) = (&wanted[first..], &mut sums[first..]);
            match table.width - first {
                1 => self.pass::<1>(table, viewers, wanted, sums),
                2 => self.pass::<2>(table, viewers, wanted, sums),
                3 => self.pass::<3>(table, viewers, wanted, sums),
                4 => self.pass::<4>(table, viewers, wanted, sums),
                _ => self.pass::<BLOCKS_PER_PASS>(table, viewers, wanted, sums),
            }
        }
    }

    #[inline]
    fn pass<const N: usize>(self, table: Table, who: &[u32], wanted: &[Block], sums: &mut [Sums]) {
        match self.0 {
            Instructions::Portable => portable::sum_matches::<N>(table, who, wanted, sums),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this variant, and only if the CPU has AVX2.
            Instructions::Avx2 => unsafe { avx2::sum_matches::<N>(table, who, wanted, sums) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this variant, and only if the CPU has F, BW and VL.
            Instructions::Avx512 => unsafe { avx512::sum_matches::<N>(table, who, wanted, sums) },
        }
    }

    /// Runs plain loops compiled for this kernel's instructions. Mark `work` `#[inline(always)]`.
    #[inline]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Instructions::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as in `pass`.
            Instructions::Avx2 => unsafe { avx2::vectorize(work) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as in `pass`.
            Instructions::Avx512 => unsafe { avx512::vectorize(work) },
        }
    }
}

impl std::fmt::Display for Kernel {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

impl Table<'_> {
    #[inline(always)]
    fn row<const N: usize>(&self, person: u32) -> (&[Block], u32) {
        let start = person as usize * self.width;
        (&self.blocks[start..start + N], self.weights[person as usize])
    }

    /// The naive twin of [`Kernel::sum_matches`], for tests and benchmarks.
    pub fn sum_matches_naively(&self, viewers: &[u32], wanted: &[Block], sums: &mut [Sums]) {
        for (block, lane) in (0..self.width).flat_map(|b| (0..LANES).map(move |lane| (b, lane))) {
            let value = |person: usize| self.blocks[person * self.width + block].0[lane];
            let people = viewers.iter().map(|&person| person as usize);
            let matching = people.filter(|&person| value(person) == wanted[block].0[lane]);
            sums[block][lane] = matching.map(|person| self.weights[person]).sum();
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::random::stream;

    #[test]
    fn every_kernel_equals_its_naive_twin() {
        for seed in 0..200 {
            let mut random = stream(seed, 0);
            let (people, width) = (random.random_range(0..70), random.random_range(1..14));
            let mut draw = |count: usize| -> Vec<Block> {
                (0..count).map(|_| Block([0; LANES].map(|_| random.random_range(-1..3)))).collect()
            };
            let (blocks, wanted) = (draw(people * width), draw(width));
            let weights: Vec<u32> = (0..people).map(|_| random.random::<u32>() / 70).collect();
            let viewers: Vec<u32> = (0..people as u32).filter(|_| random.random()).collect();
            let table = Table { blocks: &blocks, width, weights: &weights };
            let mut expected = vec![[0; LANES]; width];
            table.sum_matches_naively(&viewers, &wanted, &mut expected);
            for kernel in Kernel::available() {
                let mut sums = vec![[7; LANES]; width];
                kernel.sum_matches(table, &viewers, &wanted, &mut sums);
                assert_eq!(sums, expected, "{kernel}, seed {seed}");
            }
        }
    }
}
