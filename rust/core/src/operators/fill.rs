//! A first plan for a pool that is too large for greedy.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::halting::Halted;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;

/// Breaks between two looks at the clock.
const BETWEEN_LOOKS: usize = 256;

/// Fills the breaks with whatever fits, in one pass.
pub fn fill_at_random(plan: &mut Schedule, random: &mut Random, halted: Halted) {
    let (commercials, mut open) = (plan.problem().commercials.len(), plan.breaks_with_room());
    open.shuffle(random);
    let mut batch = plan.batch();
    for &at in open.chunks(BETWEEN_LOOKS).take_while(|_| commercials > 0 && !halted()).flatten() {
        let first = random.random_range(0..commercials);
        for commercial in (first..commercials).chain(0..first) {
            let booking = Booking { at: at as usize, commercial };
            if batch.can_book(booking) {
                batch.book(booking);
            } else if batch.free_seconds(booking.at) == 0 {
                break;
            }
        }
    }
}
