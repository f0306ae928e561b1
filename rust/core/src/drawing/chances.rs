//! The chance that each person sees a slot. Two regressions give it, whose coefficients are fitted
//! in Python, by `audience/forecast/learning.py`:
//!
//! - For a *casual* viewer, who has never watched the channel at that time of day, a log-linear
//!   (Poisson) model: their taste for the channel, times their liking for the hour, times the pull
//!   of the channel at that time.
//! - For a *regular*, who has, a logistic regression on that casual chance and on how often, how
//!   lately and how punctually they came.

use std::sync::Arc;

use rayon::prelude::*;

use super::history::{DAY, History, QUARTERS, Slot, is_weekend, weekday};
use super::regulars::{Evidence, Regulars};
use crate::problem::{InvalidInput, require};

/// How many predictors a regular's chance has.
pub const PREDICTORS: usize = 24;
/// Seconds. A channel's pull is known by the five minutes.
const PULL_STEP: u32 = 300;
const PULL_STEPS: usize = (DAY / PULL_STEP) as usize;
/// A product of three factors can pass 1, and nobody is sure to come for the first time.
const MOST_CASUAL_CHANCE: f32 = 0.9;
/// Scaling to a rating ends this near to it, as a share of it, or after so many rounds.
const SCALING_TOLERANCE: f32 = 1e-3;
const SCALING_ROUNDS: usize = 20;
/// Counts of days and of stays whose logarithms are looked up, which is nearly all of them.
const TABULATED_COUNTS: u16 = 512;

/// The logarithms of the three factors of a casual viewer's chance.
pub struct Habits {
    /// Channels by people.
    pub taste: Vec<f32>,
    /// Working days and weekend, by quarters of an hour, by people.
    pub hour: Vec<f32>,
    /// Channels by days of the week by steps of five minutes.
    pub pull: Vec<f32>,
    /// By person: the chance that they have not stopped watching. `taste` already holds it, but a
    /// regular's own past would outweigh that.
    pub staying: Vec<f32>,
}

pub struct Chances {
    history: Arc<History>,
    habits: Habits,
    coefficients: [f32; PREDICTORS],
    /// By person: their part of the panel's weight.
    shares: Vec<f32>,
    taste_factors: Vec<f32>,
    hour_factors: Vec<f32>,
    /// By person: the logarithm of the sum of their tastes.
    heaviness: Vec<f32>,
    /// Of the whole numbers from 0 on.
    logarithms: Vec<f32>,
}

impl Chances {
    pub fn new(
        history: Arc<History>,
        habits: Habits,
        coefficients: [f32; PREDICTORS],
        shares: Vec<f32>,
    ) -> Result<Self, InvalidInput> {
        let (people, channels) = (history.people(), history.channels());
        let complete = habits.taste.len() == channels * people
            && habits.hour.len() == 2 * QUARTERS * people
            && habits.pull.len() == channels * 7 * PULL_STEPS
            && habits.staying.len() == people
            && shares.len() == people;
        require(complete, "habits for each person and channel")?;
        let factors = |logs: &[f32]| logs.iter().map(|log| log.exp()).collect::<Vec<_>>();
        let (taste_factors, hour_factors) = (factors(&habits.taste), factors(&habits.hour));
        let heaviness = (0..people)
            .map(|person| taste_factors.iter().skip(person).step_by(people).sum::<f32>().ln())
            .collect();
        let logarithms = (0..TABULATED_COUNTS).map(|count| f32::from(count).ln()).collect();
        Ok(Self {
            history,
            habits,
            coefficients,
            shares,
            taste_factors,
            hour_factors,
            heaviness,
            logarithms,
        })
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// Slots by people. A slot with a rating is scaled to it.
    pub fn of(&self, slots: &[(Slot, Option<f32>)]) -> Result<Vec<Vec<f32>>, InvalidInput> {
        self.history.check(slots.iter().map(|&(slot, _)| slot))?;
        let on_channel = |own: &[(Slot, Option<f32>)]| -> Vec<Vec<f32>> {
            let regulars = self.history.regulars(own[0].0.channel);
            let mut rows = vec![Vec::new(); own.len()];
            for (row, &(slot, rating)) in rows.iter_mut().zip(own) {
                self.fill(&regulars, slot, rating, row);
            }
            rows
        };
        Ok(slots
            .par_chunk_by(|a, b| a.0.channel == b.0.channel)
            .flat_map_iter(on_channel)
            .collect())
    }

    /// The predictors of each slot's regulars, for those whose row and person are `wanted`.
    pub fn predictors_of(
        &self,
        slots: &[Slot],
        wanted: impl Fn(usize, usize) -> bool,
    ) -> Result<Vec<[f32; PREDICTORS]>, InvalidInput> {
        self.history.check(slots.iter().copied())?;
        let (mut rows, mut predictors) = (0.., Vec::new());
        for own in slots.chunk_by(|a, b| a.channel == b.channel) {
            let regulars = self.history.regulars(own[0].channel);
            for (&slot, row) in own.iter().zip(&mut rows) {
                let (place, chosen) =
                    (self.place(slot), |each: &Evidence| wanted(row, each.person));
                let of = |each| self.predictors(place, &regulars, each);
                predictors.extend(regulars.at(slot).filter(chosen).map(of));
            }
        }
        Ok(predictors)
    }

    /// Replaces `chances` by everybody's chance of seeing the slot.
    #[inline(always)]
    pub(super) fn fill(
        &self,
        regulars: &Regulars,
        slot: Slot,
        rating: Option<f32>,
        chances: &mut Vec<f32>,
    ) {
        let (place, people) = (self.place(slot), self.history.people());
        let tastes = &self.taste_factors[place.tastes..][..people];
        let (hours, pull) = (&self.hour_factors[place.hours..][..people], place.pull.exp());
        let casual = |(taste, hour): (&f32, &f32)| (taste * hour * pull).min(MOST_CASUAL_CHANCE);
        chances.clear();
        chances.extend(tastes.iter().zip(hours).map(casual));
        for evidence in regulars.at(slot) {
            let log_odds = dot(&self.predictors(place, regulars, evidence), &self.coefficients);
            chances[evidence.person] = 1.0 / (1.0 + (-log_odds).exp());
        }
        if let Some(rating) = rating {
            scale_to(rating, chances, &self.shares);
        }
    }

    #[inline(always)]
    fn log_of(&self, count: f32) -> f32 {
        self.logarithms.get(count as usize).copied().unwrap_or_else(|| count.ln())
    }

    fn place(&self, slot: Slot) -> Place {
        let (people, weekday) = (self.history.people(), weekday(slot.date));
        let step = (slot.second / PULL_STEP) as usize;
        Place {
            tastes: slot.channel * people,
            hours: (usize::from(is_weekend(weekday)) * QUARTERS + slot.quarter()) * people,
            pull: self.habits.pull[(slot.channel * 7 + weekday) * PULL_STEPS + step],
        }
    }

    #[inline(always)]
    fn predictors(&self, at: Place, regulars: &Regulars, evidence: Evidence) -> [f32; PREDICTORS] {
        let Evidence { person, watched, punctual, possible } = evidence;
        let taste = self.habits.taste[at.tastes + person];
        let hour = self.habits.hour[at.hours + person];
        let casual = taste + hour + at.pull;

        let per_time = 1.0 / watched.all;
        let share = watched.all / possible.all;
        let log_watched = self.log_of(watched.all);
        let log_share = log_watched - self.log_of(possible.all);
        let weekly_share = watched.same_weekday / possible.same_weekday.max(1.0);
        let punctuality = punctual.all * per_time;
        let weekly_punctuality = (punctual.same_weekday / possible.same_weekday.max(1.0)).sqrt();
        // Having been there is stronger evidence of a habit the less likely it was by chance.
        let surprise = log_share - casual;
        [
            // Without a fit, only these four count: see `_REGULAR_PRIOR` in `learning.py`.
            1.0,
            casual,
            log_share,
            self.habits.staying[person],
            // How often they came, and how lately.
            share,
            per_time,
            log_watched - self.log_of(regulars.stays[person]),
            (watched.recent / (possible.recent * share) + 0.5).ln(),
            // Whether on days like the slot's.
            (watched.similar / possible.similar.max(1.0)).sqrt(),
            watched.similar * per_time,
            weekly_share,
            weekly_share * watched.same_weekday * per_time,
            weekly_share / (1.0 + watched.all - watched.same_weekday),
            // Whether for the start of a programme.
            punctuality,
            (punctuality * share).sqrt(),
            weekly_punctuality,
            punctual.same_weekday * per_time,
            // The parts of the casual chance may count differently for a regular.
            hour,
            taste,
            self.heaviness[person],
            surprise * per_time,
            surprise * weekly_share,
            surprise * punctuality,
            surprise * weekly_punctuality,
        ]
    }
}

/// Where a slot's rows of the habits begin, and the logarithm of its pull.
#[derive(Clone, Copy)]
struct Place {
    tastes: usize,
    hours: usize,
    pull: f32,
}

/// Multiplies all the chances, none past 1, until the panel is expected to give the rating.
fn scale_to(rating: f32, chances: &mut [f32], shares: &[f32]) {
    // Those with no chance at all are the last resort.
    chances.iter_mut().for_each(|chance| *chance += 1e-12);
    for _ in 0..SCALING_ROUNDS {
        let factor = rating / dot(chances, shares);
        chances.iter_mut().for_each(|chance| *chance = (*chance * factor).min(1.0));
        if factor < 1.0 + SCALING_TOLERANCE {
            break;
        }
    }
}

/// In eight running sums, which the compiler keeps in vector registers.
#[inline(always)]
fn dot(one: &[f32], other: &[f32]) -> f32 {
    let ((ones, one_rest), (others, other_rest)) = (one.as_chunks::<8>(), other.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in ones.iter().zip(others) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f32>() + one_rest.iter().zip(other_rest).map(|(a, b)| a * b).sum::<f32>()
}
