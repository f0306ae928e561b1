//! The tuned numbers of the search for trades.

use std::ops::Range;

use rand::RngExt;

use crate::random::Random;

#[derive(Clone, Debug)]
pub struct Params {
    pub offers_per_pair: usize,
    pub most_offers: usize,
    pub beam_width: usize,
    pub beams: usize,
    pub seed_draws: usize,
    pub fault_price: Range<f64>,
    pub room_price: Range<f64>,
    pub temperature: f64,
    pub steps_per_spot: usize,
    pub most_steps: usize,
    pub patience: usize,
    pub fresh: f64,
    pub alpha: f64,
    pub harm: f64,
    pub out: usize,
    pub per_band: usize,
}

fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

impl Default for Params {
    fn default() -> Self {
        Self {
            offers_per_pair: env("PAIR", 96.0) as usize,
            most_offers: 600_000,
            beam_width: env("WIDTH", 6.0) as usize,
            beams: env("BEAMS", 4.0) as usize,
            seed_draws: env("DRAWS", 64.0) as usize,
            fault_price: env("EX0", 0.1)..env("EX1", 3.0),
            room_price: env("RO0", 0.01)..env("RO1", 1.0),
            temperature: env("TEMP", 0.1),
            steps_per_spot: env("STEPS", 10.0) as usize,
            most_steps: 2000,
            patience: env("PAT", 200.0) as usize,
            fresh: env("FRESH", 0.3),
            alpha: env("ALPHA", 0.5),
            harm: env("HARM", 1.0),
            per_band: env("BAND", 4.0) as usize,
            out: env("OUT", 1.0) as usize,
        }
    }
}

pub fn log_uniform(range: &Range<f64>, random: &mut Random) -> f64 {
    range.start * (range.end / range.start).powf(random.random())
}
