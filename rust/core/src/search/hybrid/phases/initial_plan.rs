//! The plan that the search starts from.

use rand::RngExt;

use crate::operators::{Halted, greedy};
use crate::problem::Booking;
use crate::random::stream;
use crate::schedule::Schedule;

/// Breaks times brands up to which greedy takes no time worth mentioning.
const SMALL_ENOUGH_FOR_GREEDY: usize = 50_000;

/// The plan that the greedy method gives with this seed, if that is quick to find.
pub fn greedy_plan<'p>(blank: &Schedule<'p>, seed: u64, halted: Halted) -> Option<Schedule<'p>> {
    let problem = blank.problem();
    (problem.breaks.len() * problem.brands.len() <= SMALL_ENOUGH_FOR_GREEDY).then(|| {
        let mut schedule = blank.clone();
        greedy(&mut schedule, None, &mut stream(seed, 0), halted);
        schedule
    })
}

/// Fills the breaks with whatever fits, in one pass.
pub fn fill_quickly(schedule: &mut Schedule, sweep_order: &[u32], seed: u64, halted: Halted) {
    let (commercials, mut random) = (schedule.problem().commercials.len(), stream(seed, 0));
    for &at in sweep_order.chunks(256).take_while(|_| !halted()).flatten() {
        let first = random.random_range(0..commercials);
        for commercial in (first..commercials).chain(0..first) {
            let booking = Booking { at: at as usize, commercial };
            if schedule.can_book(booking) {
                schedule.book(booking);
            } else if schedule.free_seconds(booking.at) == 0 {
                break;
            }
        }
    }
}
