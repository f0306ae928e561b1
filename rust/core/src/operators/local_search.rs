//! The published local search: unload a little of each budget, and refill it at random.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::lazy_greedy::MarginalGains;
use super::repair::shed;
use crate::halting::Halted;
use crate::problem::{Booking, Spot};
use crate::random::Random;
use crate::schedule::Schedule;

pub struct Neighbourhood {
    unloaded: Vec<Spot>,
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
            let gains = MarginalGains::new(schedule, brand);
            let own = |&at: &u32| {
                let at = at as usize;
                problem.brands[brand]
                    .commercials
                    .clone()
                    .map(move |commercial| Booking { at, commercial })
            };
            let valid = open.iter().flat_map(own).filter(|&booking| schedule.can_book(booking));
            valid
                .map(|spot| (greediness as f32 * gains.appeal(schedule, spot).ln(), spot))
                .collect()
        };
        let offers = (0..problem.brands.len()).map(offers_of).collect();
        Self { unloaded: schedule.spots(), offers }
    }

    /// Puts a random neighbour into `schedule`.
    pub fn draw(&self, schedule: &mut Schedule, random: &mut Random, halted: Halted) {
        schedule.load(&self.unloaded);
        let offers = self.offers.iter().take_while(|_| !halted());
        let mut queues: Vec<_> =
            offers.map(|own| weighted_order(own, random).into_iter()).collect();
        while !queues.is_empty() {
            queues.shuffle(random);
            queues.retain_mut(|queue| {
                let next = queue.find(|&(_, booking)| schedule.can_book(booking));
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
