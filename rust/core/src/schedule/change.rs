//! Several removals and bookings that happen together or not at all.

use smallvec::SmallVec;

use super::{Schedule, Step};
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

    /// Each spot, with whether it is added.
    #[inline]
    pub fn steps(&self) -> impl Iterator<Item = (Booking, bool)> + '_ {
        let removals = self.removed.iter().map(|&spot| (spot, false));
        removals.chain(self.added.iter().map(|&spot| (spot, true)))
    }
}

impl Schedule<'_> {
    /// Makes the change if it keeps every rule that [`Self::can_place`] asks, and `approve` likes
    /// the result.
    #[inline]
    pub fn attempt(&mut self, change: &Change, approve: impl FnOnce(&Self) -> bool) -> bool {
        if !self.place_all(change) {
            return false;
        }
        for (spot, is_added) in change.steps() {
            self.count_contacts(Step::new(self.problem, spot, is_added));
        }
        let is_approved = approve(self);
        if !is_approved {
            self.undo(change);
        }
        is_approved
    }

    /// Takes back the last change that was made.
    pub fn undo(&mut self, change: &Change) {
        change.added.iter().for_each(|&spot| self.remove(spot));
        change.removed.iter().for_each(|&spot| self.book(spot));
    }

    #[inline]
    fn place_all(&mut self, change: &Change) -> bool {
        let (mut taken, mut placed) = (0, 0);
        while change.removed.get(taken).is_some_and(|&spot| self.holds_movable(spot)) {
            self.place(change.removed[taken], false);
            taken += 1;
        }
        let is_clear = taken == change.removed.len();
        while is_clear && change.added.get(placed).is_some_and(|&spot| self.can_place(spot)) {
            self.place(change.added[placed], true);
            placed += 1;
        }
        let is_made = is_clear && placed == change.added.len();
        if !is_made {
            change.added[..placed].iter().for_each(|&spot| _ = self.place(spot, false));
            change.removed[..taken].iter().for_each(|&spot| _ = self.place(spot, true));
        }
        is_made
    }

    /// Removes all but the locked spots of a break.
    pub fn clear(&mut self, at: usize) {
        while let Some(&commercial) = self.movable(at).last() {
            self.remove(Booking { at, commercial: commercial.into() });
        }
    }
}
