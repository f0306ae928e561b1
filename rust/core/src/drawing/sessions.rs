//! Who sees each break, where only its rating is known.
//!
//! A channel's audience is a Markov chain. Some of the viewers of one break stay for the next, and
//! others tune in, in proportion to their taste for the channel and their liking for the hour,
//! until there are exactly as many as the rating says.

use std::sync::atomic::{AtomicBool, Ordering};

use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::problem::{InvalidInput, require};
use crate::random::{Random, stream};

/// Draws in a row that may hit somebody who is watching already. After so many, those who like the
/// channel are used up, and anybody will do.
const PATIENCE: usize = 30;

#[derive(Clone, Copy, Debug)]
pub struct RatedBreak {
    pub channel: usize,
    /// A row of [`Population::hours`].
    pub hour: usize,
    pub viewers: usize,
    /// The share of the viewers of the channel's previous break who would still be there.
    pub staying: f32,
}

/// Simulated people of equal weight.
pub struct Population {
    pub people: usize,
    /// Channels by people.
    pub tastes: Vec<f32>,
    /// Times of day by people.
    pub hours: Vec<f32>,
}

impl Population {
    /// Each break's viewers, in ascending order. `breaks` are in order of time. Once `stop` is set,
    /// the result is incomplete.
    pub fn draw(
        &self,
        breaks: &[RatedBreak],
        seed: u64,
        stop: &AtomicBool,
    ) -> Result<Vec<Vec<u32>>, InvalidInput> {
        let fits = |each: &RatedBreak| {
            (each.channel + 1) * self.people <= self.tastes.len()
                && (each.hour + 1) * self.people <= self.hours.len()
                && each.viewers <= self.people
        };
        require(self.people > 0 && breaks.iter().all(fits), "habits and people for each break")?;
        let mut order: Vec<usize> = (0..breaks.len()).collect();
        order.sort_by_key(|&at| breaks[at].channel);
        let draw_channel = |own: &[usize]| -> Vec<Vec<u32>> {
            let mut channel = Channel::new(self, breaks[own[0]].channel, seed);
            let wanted = own.iter().take_while(|_| !stop.load(Ordering::Relaxed));
            wanted.map(|&at| channel.next(breaks[at])).collect()
        };
        let channels = order.par_chunk_by(|&a, &b| breaks[a].channel == breaks[b].channel);
        let drawn: Vec<_> = channels.flat_map_iter(draw_channel).collect();
        let mut viewers = vec![Vec::new(); breaks.len()];
        order.into_iter().zip(drawn).for_each(|(at, seen)| viewers[at] = seen);
        Ok(viewers)
    }
}

/// One channel's audience, from break to break.
struct Channel<'p> {
    tastes: &'p [f32],
    hours: &'p [f32],
    /// By time of day, once needed: the running sum over the people of taste times liking.
    cumulative: Vec<Vec<f32>>,
    watching: Vec<u32>,
    is_watching: Vec<bool>,
    random: Random,
}

impl<'p> Channel<'p> {
    fn new(population: &'p Population, channel: usize, seed: u64) -> Self {
        let people = population.people;
        Self {
            tastes: &population.tastes[channel * people..][..people],
            hours: &population.hours,
            cumulative: vec![Vec::new(); population.hours.len() / people],
            watching: Vec::new(),
            is_watching: vec![false; people],
            random: stream(seed, channel as u64),
        }
    }

    fn next(&mut self, rated: RatedBreak) -> Vec<u32> {
        let possible = self.watching.len().min(rated.viewers);
        let staying = (rated.staying * possible as f32 + self.random.random::<f32>()) as usize;
        self.watching.shuffle(&mut self.random);
        for person in self.watching.drain(staying.min(possible)..) {
            self.is_watching[person as usize] = false;
        }
        while self.watching.len() < rated.viewers {
            let person = self.newcomer(rated.hour);
            self.is_watching[person] = true;
            self.watching.push(person as u32);
        }
        self.watching.sort_unstable();
        self.watching.clone()
    }

    /// Somebody who is not watching yet, by rejection sampling.
    fn newcomer(&mut self, hour: usize) -> usize {
        let (people, cumulative) = (self.tastes.len(), &mut self.cumulative[hour]);
        if cumulative.is_empty() {
            let mut sum = 0.0;
            let habits = self.tastes.iter().zip(&self.hours[hour * people..]);
            cumulative.extend(habits.map(|(taste, liking)| {
                sum += taste * liking;
                sum
            }));
        }
        let mut tries = 0;
        loop {
            tries += 1;
            let person = if tries <= PATIENCE {
                let point = self.random.random::<f32>() * cumulative[people - 1];
                cumulative.partition_point(|&sum| sum <= point).min(people - 1)
            } else {
                self.random.random_range(0..people)
            };
            if !self.is_watching[person] {
                return person;
            }
        }
    }
}
