//! Draws who sees each break that has not aired, from a forecast or from ratings alone.
//!
//! Every random number is fixed by a seed and by what it is for, never by the order of the work.
//! So one seed gives one audience on any number of threads.

mod chances;
mod copies;
mod history;
mod regulars;
mod sessions;

use std::sync::atomic::{AtomicBool, Ordering};

pub use chances::{Chances, Habits, PREDICTORS};
pub use copies::Copies;
use copies::GROUP;
pub use history::{History, Slot, Stay};
use rayon::prelude::*;
pub use sessions::{Population, RatedBreak};

use crate::problem::{InvalidInput, require};
use crate::schedule::kernels::Kernel;

/// Slots in one task: enough to pay for its buffers, few enough to share a channel among threads.
const SLOTS_AT_ONCE: usize = 64;

/// A break that has not aired.
#[derive(Clone, Copy, Debug)]
pub struct Upcoming {
    /// Its place among all the breaks.
    pub at: usize,
    pub slot: Slot,
    /// The share of the panel that is to see it, where that is known.
    pub rating: Option<f32>,
}

/// For each of the `samples` and each break, the copies who see it, in ascending order.
///
/// `observed` has the panellists who saw each break, and nobody for those that are `upcoming`.
/// Those must be in order of channel, and are drawn fastest in order of their time of day.
/// Once `stop` is set, the result is incomplete.
pub fn draw_forecast(
    chances: &Chances,
    upcoming: &[Upcoming],
    observed: &[Vec<u32>],
    samples: &[Copies],
    stop: &AtomicBool,
) -> Result<Vec<Vec<Vec<u32>>>, InvalidInput> {
    let history = chances.history();
    history.check(upcoming.iter().map(|each| each.slot))?;
    require(upcoming.iter().all(|each| each.at < observed.len()), "known breaks")?;
    let is_known = |&person: &u32| (person as usize) < history.people();
    require(observed.iter().flatten().all(is_known), "known viewers")?;
    require(samples.iter().all(|each| each.people() == history.people()), "copies of everybody")?;

    let channels = upcoming.par_chunk_by(|a, b| a.slot.channel == b.slot.channel);
    let drawn: Vec<_> = channels.map(|own| draw_channel(chances, own, samples, stop)).collect();
    let copied = |copies: &Copies| observed.par_iter().map(|seen| copies.all_of(seen)).collect();
    let mut viewers: Vec<Vec<Vec<u32>>> = samples.iter().map(copied).collect();
    for (each, by_sample) in upcoming.iter().zip(drawn.into_iter().flatten()) {
        for (sample, seen) in viewers.iter_mut().zip(by_sample) {
            sample[each.at] = seen;
        }
    }
    Ok(viewers)
}

/// Breaks by samples.
fn draw_channel(
    chances: &Chances,
    upcoming: &[Upcoming],
    samples: &[Copies],
    stop: &AtomicBool,
) -> Vec<Vec<Vec<u32>>> {
    let regulars = chances.history().regulars(upcoming[0].slot.channel);
    let rings: Vec<_> = samples.iter().map(|copies| copies.on_channel(&regulars)).collect();
    let kernel = Kernel::fastest();
    let draw = |batch: &[Upcoming]| -> Vec<Vec<Vec<u32>>> {
        let (mut likely, mut seen) = (Vec::new(), Vec::new());
        let mut draw_slot = |each: &Upcoming| {
            let mut by_sample = Vec::with_capacity(rings.len());
            kernel.vectorize(
                #[inline(always)]
                || {
                    chances.fill(&regulars, each.slot, each.rating, &mut likely);
                    likely.resize(likely.len().next_multiple_of(GROUP), 0.0);
                    for rings in &rings {
                        rings.see(each.slot, &likely, &mut seen);
                        by_sample.push(seen.clone());
                    }
                },
            );
            by_sample
        };
        batch.iter().take_while(|_| !stop.load(Ordering::Relaxed)).map(&mut draw_slot).collect()
    };
    upcoming.par_chunks(SLOTS_AT_ONCE).flat_map_iter(draw).collect()
}

/// The `offsets` and `viewers` of an [`Audience`](crate::problem::Audience).
pub fn concatenate(by_break: Vec<Vec<u32>>) -> (Vec<i64>, Vec<u32>) {
    let mut offsets = vec![0];
    let mut viewers = Vec::with_capacity(by_break.iter().map(Vec::len).sum());
    for seen in by_break {
        viewers.extend(seen);
        offsets.push(viewers.len() as i64);
    }
    (offsets, viewers)
}
