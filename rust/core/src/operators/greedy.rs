//! What agencies do: brands take turns to book the most added reach per cost.

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::lazy_greedy::LazyGreedy;
use crate::halting::Halted;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;

/// In a turn a brand books one spot, or until it has spent `round_share` of its budget.
pub fn greedy(
    schedule: &mut Schedule,
    round_share: Option<f64>,
    random: &mut Random,
    halted: Halted,
) {
    let brands = (0..schedule.problem().brands.len()).into_par_iter().filter(|_| !halted());
    let mut buyers: Vec<Buyer> = brands.map(|brand| Buyer::new(schedule, brand)).collect();
    while !buyers.is_empty() && !halted() {
        buyers.shuffle(random);
        buyers.retain_mut(|buyer| !halted() && buyer.take_turn(schedule, round_share));
    }
}

struct Buyer {
    brand: usize,
    offers: LazyGreedy,
    /// The longest commercial that was not yet seen to run out of money.
    longest: usize,
}

impl Buyer {
    fn new(schedule: &Schedule, brand: usize) -> Self {
        let commercials = schedule.problem().brands[brand].commercials.clone();
        let longest = commercials.end.saturating_sub(1);
        let offers = LazyGreedy::new(schedule, brand, commercials, &schedule.breaks_with_room());
        Self { brand, offers, longest }
    }

    /// Returns whether the brand stays in.
    fn take_turn(&mut self, schedule: &mut Schedule, round_share: Option<f64>) -> bool {
        let problem = schedule.problem();
        let mut left = round_share.unwrap_or(0.0) * problem.budgets[self.brand];
        while let Some(booking) = self.next(schedule) {
            schedule.book(booking);
            left -= problem.cost(booking);
            if left <= 0.0 {
                return true;
            }
        }
        false
    }

    fn next(&mut self, schedule: &Schedule) -> Option<Booking> {
        let booking = self.offers.next(schedule)?;
        let longer = Booking { commercial: self.longest, ..booking };
        if booking.commercial < self.longest && !schedule.can_afford(longer) {
            // A cheaper commercial takes over, so every waiting break's appeal has jumped.
            *self = Self { longest: self.longest - 1, ..Self::new(schedule, self.brand) };
            return self.next(schedule);
        }
        Some(booking)
    }
}
