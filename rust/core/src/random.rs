//! Seeded random streams. Each task gets its own, so results do not depend on the threads.

use rand::SeedableRng;

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The stream numbered `index` of `seed`.
pub fn stream(seed: u64, index: u64) -> Random {
    // An odd multiplier keeps the streams of neighbouring seeds apart.
    Random::seed_from_u64(seed.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(index))
}
