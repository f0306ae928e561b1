//! Mutation: some breaks take a random state, and the plan is mended.

use rand::RngExt;

use super::{budget_fix, repair};
use crate::encoding::Encoding;
use crate::halting::Halted;
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Schedule;

pub fn mutate(
    schedule: &mut Schedule,
    encoding: &Encoding,
    gene_rate: f64,
    random: &mut Random,
    halted: Halted,
) {
    for at in 0..schedule.problem().breaks.len() {
        if random.random_bool(gene_rate) {
            schedule.clear(at);
            for commercial in encoding.table(at).sample(random) {
                let spot = Booking { at, commercial: commercial.into() };
                if schedule.has_vacancy(at, schedule.problem().length_of(spot.commercial)) {
                    schedule.book(spot);
                }
            }
        }
    }
    repair(schedule);
    budget_fix(schedule, random, halted);
}
