//! The reach kernel: what one break is worth to every brand at once.
//!
//! A table has a row for each person and a lane for each brand. For each viewer the kernel looks
//! up the credit for the value in each lane, and adds it times the viewer's weight. Every version
//! does the same operations in the same order, so all give the same sums to the last bit.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod prefetch;

pub const LANES: usize = 16;

/// Part of a row: one value for each of 16 brands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Block(pub [i16; LANES]);

pub type Lanes = [f32; LANES];

/// The credit for each value from 0 to 6, and last for any other.
pub type Credits = [f32; 8];

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub blocks: &'a [Block],
    /// Blocks in a row.
    pub width: usize,
    pub weights: &'a [f32],
}

#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub viewers: &'a [u32],
    /// Added to each row before its credits are looked up.
    pub offsets: &'a [Block],
    pub credits: &'a Credits,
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
    #[cfg(target_arch = "aarch64")]
    Neon,
}

/// As many blocks as AVX2 and NEON have registers to sum in one pass over the viewers.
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
        #[cfg(target_arch = "aarch64")]
        if cfg!(all(target_feature = "neon", target_endian = "little")) {
            found.push(Self(Instructions::Neon));
        }
        found
    }

    pub fn fastest() -> Self {
        Self::available().pop().unwrap_or(Self(Instructions::Portable))
    }

    /// Sets each lane of `sums` to the viewers' weights, each times its credit in that lane.
    #[inline]
    pub fn sum_credits(self, table: Table, query: Query, sums: &mut [Lanes]) {
        let mut first = 0;
        while first < table.width {
            let table = Table { blocks: table.blocks.get(first..).unwrap_or_default(), ..table };
            let query = Query { offsets: &query.offsets[first..], ..query };
            let sums = &mut sums[first..];
            match table.width - first {
                1 => self.pass::<1>(table, query, sums),
                2 => self.pass::<2>(table, query, sums),
                3 => self.pass::<3>(table, query, sums),
                4 => self.pass::<4>(table, query, sums),
                _ => self.pass::<BLOCKS_PER_PASS>(table, query, sums),
            }
            first += BLOCKS_PER_PASS;
        }
    }

    #[inline]
    fn pass<const N: usize>(self, table: Table, query: Query, sums: &mut [Lanes]) {
        match self.0 {
            Instructions::Portable => portable::sum_credits::<N>(table, query, sums),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this variant, and only if the CPU has AVX2.
            Instructions::Avx2 => unsafe { avx2::sum_credits::<N>(table, query, sums) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this variant, and only if the CPU has F, BW and VL.
            Instructions::Avx512 => unsafe { avx512::sum_credits::<N>(table, query, sums) },
            #[cfg(target_arch = "aarch64")]
            // SAFETY: only `available` makes this variant, and only if the target has NEON.
            Instructions::Neon => unsafe { neon::sum_credits::<N>(table, query, sums) },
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
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon => work(), // all code for this target is compiled for NEON
        }
    }
}

impl std::fmt::Display for Kernel {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

/// The place in [`Credits`] of a value.
#[inline(always)]
pub fn credit_place(value: i16) -> usize {
    usize::from((value as u16).min(7))
}

impl Table<'_> {
    #[inline(always)]
    fn row<const N: usize>(&self, person: u32) -> (&[Block], f32) {
        let start = person as usize * self.width;
        (&self.blocks[start..start + N], self.weights[person as usize])
    }

    /// The naive twin of [`Kernel::sum_credits`], for tests and benchmarks.
    pub fn sum_credits_naively(&self, query: Query, sums: &mut [Lanes]) {
        for (block, lane) in (0..self.width).flat_map(|b| (0..LANES).map(move |lane| (b, lane))) {
            sums[block][lane] = 0.0;
            for person in query.viewers.iter().map(|&person| person as usize) {
                let value = self.blocks[person * self.width + block].0[lane];
                let value = value.wrapping_add(query.offsets[block].0[lane]);
                let place = if (0..7).contains(&value) { value as usize } else { 7 };
                sums[block][lane] += self.weights[person] * query.credits[place];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::random::stream;

    /// Mostly near the credited values, and sometimes at the edge of a byte or of the type.
    fn value(random: &mut impl RngExt) -> i16 {
        const EDGES: [i16; 6] = [i16::MIN, -256, 64, 255, 256, i16::MAX];
        match random.random_range(0..10 * EDGES.len()) {
            edge if edge < EDGES.len() => EDGES[edge],
            _ => random.random_range(-4..7),
        }
    }

    fn bits(sums: &[Lanes]) -> Vec<u32> {
        sums.as_flattened().iter().map(|sum| sum.to_bits()).collect()
    }

    #[test]
    fn every_kernel_equals_its_naive_twin() {
        for seed in 0..200 {
            let mut random = stream(seed, 0);
            let (people, width) = (random.random_range(0..70), random.random_range(1..14));
            let mut draw = |count: usize| -> Vec<Block> {
                (0..count).map(|_| Block([0; LANES].map(|_| value(&mut random)))).collect()
            };
            let (blocks, offsets) = (draw(people * width), draw(width));
            let weights: Vec<f32> = (0..people).map(|_| random.random()).collect();
            let viewers: Vec<u32> = (0..people as u32).filter(|_| random.random()).collect();
            let table = Table { blocks: &blocks, width, weights: &weights };
            let query = Query { viewers: &viewers, offsets: &offsets, credits: &random.random() };
            let mut expected = vec![[0.0; LANES]; width];
            table.sum_credits_naively(query, &mut expected);
            for kernel in Kernel::available() {
                let mut sums = vec![[7.0; LANES]; width];
                kernel.sum_credits(table, query, &mut sums);
                assert_eq!(bits(&sums), bits(&expected), "{kernel}, seed {seed}");
            }
        }
    }

    #[test]
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    fn arm_gets_the_neon_kernel() {
        assert_eq!(Kernel::fastest().to_string(), "Neon");
    }
}
