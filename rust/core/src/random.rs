//! Seeded random streams. Each task gets its own, so results do not depend on the threads.

use std::ops::Range;

use rand::{RngExt, SeedableRng};

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The stream numbered `index` of `seed`.
pub fn stream(seed: u64, index: u64) -> Random {
    // An odd multiplier keeps the streams of neighbouring seeds apart.
    Random::seed_from_u64(seed.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(index))
}

/// A new stream that follows from this one.
pub fn fork(random: &mut Random) -> Random {
    stream(random.random(), 0)
}

/// As likely to fall in any one factor of two of the range as in another.
pub fn log_uniform(range: &Range<f64>, random: &mut Random) -> f64 {
    range.start * (range.end / range.start).powf(random.random())
}
