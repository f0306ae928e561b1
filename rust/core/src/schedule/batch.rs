//! Many changes whose contacts are counted together at the end, on all threads.

use std::ops::Deref;

use super::{Change, Exposure, Schedule};
use crate::problem::Booking;

/// The rules and totals are always up to date. Contacts and reach are once it is dropped.
pub struct Batch<'s, 'p> {
    schedule: &'s mut Schedule<'p>,
    pending: Vec<Exposure>,
}

impl<'p> Schedule<'p> {
    pub fn batch(&mut self) -> Batch<'_, 'p> {
        Batch { schedule: self, pending: Vec::new() }
    }
}

impl Batch<'_, '_> {
    pub fn book(&mut self, booking: Booking) {
        self.schedule.place(booking);
        self.defer(booking, true);
    }

    pub fn remove(&mut self, booking: Booking) {
        self.schedule.unplace(booking);
        self.defer(booking, false);
    }

    /// Makes the change if it keeps every rule that [`Schedule::can_place`] asks.
    #[inline]
    pub fn attempt(&mut self, change: &Change) -> bool {
        let is_made = self.schedule.place_all(change);
        if is_made {
            change.steps().for_each(|(spot, is_added)| self.defer(spot, is_added));
        }
        is_made
    }

    /// Does `work`, which must not read contacts, while other threads count those that are pending.
    pub fn while_counting(&mut self, work: impl FnOnce(&mut Self) + Send) {
        if self.pending.is_empty() || rayon::current_thread_index().is_none() {
            return work(self);
        }
        let (audience, due) = (&self.schedule.problem.audience, std::mem::take(&mut self.pending));
        let mut contacts = self.schedule.contacts.take();
        rayon::join(|| work(self), || contacts.count_all(audience, &due));
        self.schedule.contacts = contacts;
    }

    #[inline]
    fn defer(&mut self, Booking { at, commercial }: Booking, is_added: bool) {
        self.pending.push(Exposure::new(at, self.schedule.problem.brand_of(commercial), is_added));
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
