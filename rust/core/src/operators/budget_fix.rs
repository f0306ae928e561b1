//! BudgetFix: spends what is left of the budgets.

use super::lazy_greedy::LazyGreedy;
use super::shuffled_brands;
use crate::halting::Halted;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;

/// Brand by brand, from the longest commercial to the shortest, books the most added reach per
/// cost until nothing more can be booked.
pub fn budget_fix(schedule: &mut Schedule, random: &mut Random, halted: Halted) {
    let problem = schedule.problem();
    let mut open = schedule.breaks_with_room();
    for brand in shuffled_brands(problem, random).into_iter().take_while(|_| !halted()) {
        for commercial in problem.brands[brand].commercials.clone().rev() {
            if open.iter().any(|&at| schedule.can_book(Booking { at: at as usize, commercial })) {
                let mut offers =
                    LazyGreedy::new(schedule, brand, commercial..commercial + 1, &open);
                while let Some(booking) = offers.next(schedule) {
                    schedule.book(booking);
                }
                open.retain(|&at| schedule.free_seconds(at as usize) > 0);
            }
        }
    }
}

/// Gives booked airtime that stands empty to whoever can take it, since it is paid for either way.
/// The longest spot goes first, and of those the one with the highest rating.
pub fn fill_booked_airtime(schedule: &mut Schedule) {
    let problem = schedule.problem();
    for at in 0..problem.breaks.len() {
        while schedule.seconds_left_empty(at) > 0 || problem.is_like_for_like() {
            let spots = (0..problem.commercials.len()).map(|commercial| Booking { at, commercial });
            let merit = |spot: &Booking| {
                let rating = problem.rating(problem.brand_of(spot.commercial), at);
                (problem.length_of(spot.commercial), rating.to_bits())
            };
            let Some(spot) = spots.filter(|&spot| schedule.can_book(spot)).max_by_key(merit) else {
                break;
            };
            schedule.book(spot);
        }
    }
}
