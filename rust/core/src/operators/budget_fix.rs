//! BudgetFix: spends what is left of the budgets.

use super::lazy_greedy::LazyGreedy;
use super::{Halted, shuffled_brands};
use crate::random::Random;
use crate::schedule::Schedule;

/// Brand by brand, from the longest commercial to the shortest, books the most added reach per
/// cost until nothing more can be booked.
pub fn budget_fix(schedule: &mut Schedule, random: &mut Random, halted: Halted) {
    let problem = schedule.problem();
    for brand in shuffled_brands(problem, random).into_iter().take_while(|_| !halted()) {
        for commercial in problem.brands[brand].commercials.clone().rev() {
            let mut lazy_greedy = LazyGreedy::new(schedule, brand, commercial..commercial + 1);
            while let Some(booking) = lazy_greedy.next(schedule) {
                schedule.book(booking);
            }
        }
    }
}
