//! The published local search: unload a little of each budget, and refill it at random.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::repair::{per_cost, shed};
use crate::halting::Halted;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;

pub struct Neighbourhood {
    /// The spots of the last neighbour.
    drawn: Vec<Booking>,
    /// By brand: each valid spot, with the logarithm of its weight in the draw.
    offers: Vec<Vec<(f32, Booking)>>,
}

impl Neighbourhood {
    /// Takes `unload_share` of each brand's budget off the schedule.
    pub fn new(schedule: &mut Schedule, unload_share: f64, greediness: f64) -> Self {
        let problem = schedule.problem();
        for brand in 0..problem.brands.len() {
            let keep = spend(schedule, brand) - unload_share * problem.budgets[brand];
            shed(schedule, brand, |schedule, _| spend(schedule, brand) > keep);
        }
        let open = schedule.breaks_with_room();
        let offers_of = |brand: usize| {
            let mut offers = Vec::new();
            for at in open.iter().map(|&at| at as usize) {
                let own = problem.brands[brand].commercials.clone();
                let own = own.map(|commercial| Booking { at, commercial });
                let mut gain = None;
                for spot in own.filter(|&spot| schedule.can_book(spot)) {
                    let gain = *gain.get_or_insert_with(|| schedule.gain(brand, at));
                    offers.push((
                        greediness as f32 * per_cost(problem, spot, gain).min(f64::MAX).ln() as f32,
                        spot,
                    ));
                }
            }
            offers
        };
        let offers = (0..problem.brands.len()).map(offers_of).collect();
        Self { drawn: Vec::new(), offers }
    }

    /// Turns the unloaded `schedule`, or the last neighbour, into a random neighbour.
    pub fn draw(&mut self, schedule: &mut Schedule, random: &mut Random, halted: Halted) {
        self.drawn.drain(..).for_each(|spot| schedule.remove(spot));
        let offers = self.offers.iter().take_while(|_| !halted());
        let mut queues: Vec<_> =
            offers.map(|own| weighted_order(own, random).into_iter()).collect();
        while !queues.is_empty() {
            queues.shuffle(random);
            queues.retain_mut(|queue| {
                let next = queue.find(|&(_, booking)| schedule.can_book(booking));
                self.drawn.extend(next.map(|(_, booking)| booking));
                next.inspect(|&(_, booking)| schedule.book(booking)).is_some()
            });
        }
    }
}

/// Sorting by log weight plus Gumbel noise is drawing without replacement, in proportion to weight.
fn weighted_order(offers: &[(f32, Booking)], random: &mut Random) -> Vec<(f32, Booking)> {
    let noisy = |&(log_weight, booking): &(f32, Booking)| {
        (log_weight - (-random.random::<f32>().ln()).ln(), booking)
    };
    let mut order: Vec<_> = offers.iter().map(noisy).collect();
    order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    order
}

fn spend(schedule: &Schedule, brand: usize) -> f64 {
    let problem = schedule.problem();
    let of = |each: usize| schedule.totals().spent[each] * problem.commercials[each].budget;
    problem.brands[brand].commercials.clone().map(of).sum()
}
