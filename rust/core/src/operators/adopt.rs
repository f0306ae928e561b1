//! Turns anybody's plan into a valid one, dropping few of its spots.

use crate::problem::{Booking, Commercial, Spot};
use crate::schedule::Schedule;

/// Books those of `spots` that keep the rules, `max_changes` aside.
pub fn adopt(schedule: &mut Schedule, spots: &[Spot]) {
    let problem = schedule.problem();
    let mut bookings: Vec<Booking> = spots.iter().filter_map(|&s| problem.booking(s)).collect();
    let mut spent = vec![0.0; problem.commercials.len()];
    bookings.iter().for_each(|&spot| spent[spot.commercial] += problem.share(spot));
    if !spent.into_iter().all(Commercial::fits_budget) {
        // Cheapest first leaves out the fewest spots that bring a budget back.
        bookings.sort_by(|&a, &b| problem.share(a).total_cmp(&problem.share(b)));
    }
    let mut batch = schedule.batch();
    for booking in bookings {
        if batch.fits_budget(booking) && batch.can_place(booking) {
            batch.book(booking);
        }
    }
}
