//! Why each commercial of a plan books no more.

use super::Schedule;
use crate::problem::{Booking, Problem, Rule, Spot};

#[derive(Clone, Debug, Default)]
pub struct Hindrances {
    /// How many breaks each rule is the first to block.
    pub blocked: Vec<(Rule, usize)>,
    pub bookable: usize,
    /// The cost of the cheapest spot that only the budget forbids.
    pub cheapest_unaffordable: Option<f64>,
}

/// For each of the `commercials`. `spots` may break rules.
pub fn hindrances(problem: &Problem, spots: &[Spot], commercials: &[usize]) -> Vec<Hindrances> {
    let problem = &problem.without_viewers();
    let mut schedule = Schedule::new(problem);
    for booking in spots.iter().filter_map(|&spot| problem.booking(spot)) {
        if !schedule.has_spot(problem.brand_of(booking.commercial), booking.at) {
            schedule.book(booking);
        }
    }
    let mut found = vec![Hindrances::default(); commercials.len()];
    for at in 0..problem.breaks.len() {
        for (&commercial, found) in commercials.iter().zip(&mut found) {
            found.count(&schedule, Booking { at, commercial });
        }
    }
    found
}

impl Hindrances {
    fn count(&mut self, schedule: &Schedule, booking: Booking) {
        let Some(obstacle) = schedule.obstacle(booking) else {
            self.bookable += 1;
            return;
        };
        match self.blocked.iter_mut().find(|(known, _)| *known == obstacle) {
            Some((_, breaks)) => *breaks += 1,
            None => self.blocked.push((obstacle, 1)),
        }
        if obstacle == Rule::Budget {
            let cost = schedule.problem().cost(booking);
            self.cheapest_unaffordable = Some(self.cheapest_unaffordable.unwrap_or(cost).min(cost));
        }
    }
}
