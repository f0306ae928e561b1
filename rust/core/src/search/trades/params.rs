//! The tuned numbers of the search for trades.
//!
//! The figures are points gained by 100 spots in 3 s, as the median of three seeds.

use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Params {
    /// Shortlisted from one brand to another. 96 to 192 raises `case2` from 3.97 to 4.07, and
    /// lowers `germany` from 2.04 to 2.02.
    pub offers_per_pair: usize,
    /// Of those, in each band of costs. With no bands `case2` gains 3.44.
    pub offers_per_band: usize,
    /// In the whole shortlist, which then takes about 100 MB.
    pub most_offers: usize,
    /// With 3 `case2` loses 0.17, and 12 gain nothing.
    pub beam_width: usize,
    /// Side by side, for each new trade. With 2 or 8 `germany` and `week` lose up to 0.03.
    pub beams: usize,
    /// A beam starts from the best of up to so many offers. 512 gain nothing on `germany`.
    pub seed_draws: f64,
    /// The share of beams that do not start from a removed trade. 0.1 and 0.6 lose up to 0.04.
    pub fresh_seeds: f64,
    /// See [`super::prices`]. Both are drawn afresh, so that no one value has to suit a campaign:
    /// moving either range by a factor of three changes no gain by more than 2%.
    pub fault_price: Range<f64>,
    pub room_price: Range<f64>,
    /// A trade's value is divided by its spots to a power between this and 1. Always 1 loses 0.05
    /// on `germany`.
    pub least_thrift: f64,
    /// At the start, in the mean gain of a listed spot. 0.03 and 1 lose 0.03 and 0.05 on `week`.
    pub temperature: f64,
    /// The share of steps that take out all the trades of a few brands, if they are at most so many.
    /// One strong trade may need a brand's whole room: on the manual's list of 102 spots, the worst
    /// of six seeds gains 1.02 without them, and 1.66 with.
    pub clearings: f64,
    pub most_cleared: usize,
    /// Without a time limit. So 40 spots take half a second on `germany`.
    pub steps_per_spot: usize,
    /// Steps on a small audience are cheap, so it gets this over its exposures, but no more than
    /// so many for each offer. That is about a second on `czech`, whose trades are rare.
    pub exposure_steps: usize,
    pub steps_per_offer: usize,
    /// So 1,000 spots take about ten seconds on `canada`.
    pub most_steps: usize,
    /// Steps for each listed spot that may bring nothing, before the search leaves time unused.
    pub patience: usize,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            offers_per_pair: 160,
            offers_per_band: 4,
            most_offers: 600_000,
            beam_width: 6,
            beams: 4,
            seed_draws: 64.0,
            fresh_seeds: 0.3,
            fault_price: 0.1..3.0,
            room_price: 0.01..1.0,
            least_thrift: 0.5,
            temperature: 0.2,
            clearings: 0.15,
            most_cleared: 8,
            steps_per_spot: 6,
            exposure_steps: 10_000_000,
            steps_per_offer: 3,
            most_steps: 2000,
            patience: 200,
        }
    }
}
