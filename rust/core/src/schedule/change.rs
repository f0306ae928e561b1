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
        let (mut taken, mut placed) = (0, 0);
        while change.removed.get(taken).is_some_and(|&spot| self.holds_movable(spot)) {
            self.remove(change.removed[taken]);
            taken += 1;
        }
        let is_clear = taken == change.removed.len();
        while is_clear && change.added.get(placed).is_some_and(|&spot| self.can_place(spot)) {
            self.book(change.added[placed]);
            placed += 1;
        }
        let kept = is_clear && placed == change.added.len() && approve(self);
        if !kept {
            change.added[..placed].iter().for_each(|&spot| self.remove(spot));
            change.removed[..taken].iter().for_each(|&spot| self.book(spot));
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
