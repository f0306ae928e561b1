//! Random moves. Each is made on the bookings at once, and is remembered so that it can be undone.

use crate::bookings::Bookings;
use crate::campaign::{Campaign, Spot};
use crate::random::Random;

/// The shares of the moves that are swaps and removals. The rest are insertions.
const SWAPS: f64 = 0.2;
const REMOVALS: f64 = 0.02;
/// Random commercials tried on the seconds that an insertion leaves free.
const REFILL_TRIES: usize = 4;

#[derive(Default)]
pub struct Move {
    pub removed: Vec<Spot>,
    pub added: Vec<Spot>,
}

impl Move {
    /// Returns whether the whole move keeps the rules. If not, it must be undone.
    pub fn make(&mut self, campaign: &Campaign, plan: &mut Bookings, random: &mut Random) -> bool {
        self.removed.clear();
        self.added.clear();
        let at = random.below(campaign.breaks.len());
        match random.unit() {
            kind if kind < SWAPS => self.swap(at, plan, random).is_some(),
            kind if kind < SWAPS + REMOVALS => self.remove_any(at, plan, random).is_some(),
            _ => self.insert(at, campaign, plan, random),
        }
    }

    pub fn undo(&self, plan: &mut Bookings) {
        self.added.iter().for_each(|&spot| plan.remove(spot));
        self.removed.iter().for_each(|&spot| plan.add(spot));
    }

    /// Two spots trade breaks.
    fn swap(&mut self, at: usize, plan: &mut Bookings, random: &mut Random) -> Option<()> {
        let one = self.remove_any(at, plan, random)?;
        let other = self.remove_any(random.below(plan.in_break.len()), plan, random)?;
        (self.add(Spot { at: other.at, ..one }, plan) && self.add(Spot { at, ..other }, plan))
            .then_some(())
    }

    /// A commercial enters a break and pushes out what is in its way.
    fn insert(
        &mut self,
        at: usize,
        campaign: &Campaign,
        plan: &mut Bookings,
        random: &mut Random,
    ) -> bool {
        let entering = random.below(campaign.commercials.len());
        if plan.in_break[at].contains(&entering) {
            return false;
        }
        while let Some(&commercial) = plan.in_break[at].iter().find(|&&c| plan.clash(entering, c)) {
            self.remove(Spot { at, commercial }, plan);
        }
        while plan.free_seconds[at] < campaign.commercials[entering].length {
            if self.remove_any(at, plan, random).is_none() {
                return false;
            }
        }
        if !self.add(Spot { at, commercial: entering }, plan) {
            return false;
        }
        for _ in 0..REFILL_TRIES {
            if plan.free_seconds[at] > 0 {
                self.add(Spot { at, commercial: random.below(campaign.commercials.len()) }, plan);
            }
        }
        true
    }

    fn add(&mut self, spot: Spot, plan: &mut Bookings) -> bool {
        let is_admitted = plan.admits(spot);
        if is_admitted {
            plan.add(spot);
            self.added.push(spot);
        }
        is_admitted
    }

    fn remove(&mut self, spot: Spot, plan: &mut Bookings) {
        plan.remove(spot);
        self.removed.push(spot);
    }

    fn remove_any(&mut self, at: usize, plan: &mut Bookings, random: &mut Random) -> Option<Spot> {
        let own = &plan.in_break[at];
        let spot = Spot { at, commercial: *own.get(random.below(own.len()))? };
        self.remove(spot, plan);
        Some(spot)
    }
}
