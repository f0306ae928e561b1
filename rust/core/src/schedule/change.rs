//! Several removals and bookings that happen together or not at all.

use smallvec::SmallVec;

use super::Schedule;
use crate::problem::Booking;

#[derive(Clone, Debug, Default)]
pub struct Change {
    pub removed: SmallVec<[Booking; 4]>,
    pub added: SmallVec<[Booking; 4]>,
}

impl Change {
    #[inline]
    pub fn of(removed: &[Booking], added: &[Booking]) -> Self {
        Self { removed: SmallVec::from_slice(removed), added: SmallVec::from_slice(added) }
    }

    #[inline]
    pub fn bookings(&self) -> impl Iterator<Item = Booking> + '_ {
        self.removed.iter().chain(&self.added).copied()
    }
}

impl Schedule<'_> {
    /// Makes the change if it keeps every rule but the budgets and `approve` likes the result.
    #[inline]
    pub fn attempt(&mut self, change: &Change, approve: impl FnOnce(&Self) -> bool) -> bool {
        if !change.removed.iter().all(|&spot| self.holds_movable(spot)) {
            return false;
        }
        change.removed.iter().for_each(|&spot| self.remove(spot));
        let mut placed = 0;
        while placed < change.added.len() && self.can_place(change.added[placed]) {
            self.book(change.added[placed]);
            placed += 1;
        }
        let kept = placed == change.added.len() && approve(self);
        if !kept {
            change.added[..placed].iter().for_each(|&spot| self.remove(spot));
            change.removed.iter().for_each(|&spot| self.book(spot));
        }
        kept
    }

    /// Removes all but the locked spots of a break.
    pub fn clear(&mut self, at: usize) {
        while let Some(&commercial) = self.movable(at).last() {
            self.remove(Booking { at, commercial: commercial.into() });
        }
    }
}
