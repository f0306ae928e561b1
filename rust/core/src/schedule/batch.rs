//! Many changes whose contacts are counted together at the end, on all threads.

use std::ops::Deref;

use super::{Schedule, Step};
use crate::problem::Booking;

/// The rules and totals are always up to date. Contacts and reach are once it is dropped.
pub struct Batch<'s, 'p> {
    schedule: &'s mut Schedule<'p>,
    pending: Vec<Step>,
}

impl<'p> Schedule<'p> {
    pub fn batch(&mut self) -> Batch<'_, 'p> {
        Batch { schedule: self, pending: Vec::new() }
    }
}

impl Batch<'_, '_> {
    pub fn book(&mut self, booking: Booking) {
        self.pending.push(self.schedule.place(booking, true));
    }

    pub fn remove(&mut self, booking: Booking) {
        self.pending.push(self.schedule.place(booking, false));
    }
}

impl<'p> Deref for Batch<'_, 'p> {
    type Target = Schedule<'p>;

    #[inline]
    fn deref(&self) -> &Schedule<'p> {
        self.schedule
    }
}

impl Drop for Batch<'_, '_> {
    fn drop(&mut self) {
        let problem = self.schedule.problem;
        self.schedule.contacts.count_all(&problem.audience, &self.pending);
        (0..problem.brands.len()).for_each(|brand| self.schedule.update_reach(brand));
    }
}
