//! Keeps the plans worth keeping that a run passes through.

use super::objective::Scalarisation;
use super::params::regime::FEW_BRANDS;
use crate::schedule::Schedule;
use crate::selection::{Archive, Entry, compare_by, compare_goals};

/// A plan, and its [merit](Scalarisation::merit) for one aim.
#[derive(Clone)]
pub struct Incumbent {
    pub entry: Entry,
    pub merit: f64,
}

impl Incumbent {
    pub fn of(plan: &Schedule, aim: &Scalarisation) -> Self {
        Self { entry: Entry::of(plan), merit: aim.merit(plan.problem(), plan.totals()) }
    }

    pub fn beats(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.entry.standing, &other.entry.standing);
        let order = compare_goals(own, theirs).then(other.merit.total_cmp(&self.merit));
        order.then_with(|| compare_by(own, theirs, |_| 0.0)).is_lt()
    }

    /// `other` takes the place of `self` if it is the better.
    pub fn challenge(&mut self, other: Self) {
        if other.beats(self) {
            *self = other;
        }
    }
}

pub struct Incumbents<'a> {
    aim: &'a Scalarisation,
    /// For the aim.
    pub best: Incumbent,
    /// With more than a few brands nearly every plan is on the front, so none is kept.
    pub front: Option<Archive>,
}

impl<'a> Incumbents<'a> {
    pub fn new(aim: &'a Scalarisation, best: Incumbent, front: Option<&Archive>) -> Self {
        let front = front.filter(|_| (2..=FEW_BRANDS).contains(&aim.weights.len())).cloned();
        Self { aim, best, front }
    }

    #[inline]
    pub fn note(&mut self, plan: &Schedule) {
        let (problem, totals) = (plan.problem(), plan.totals());
        if plan.overspends() || self.aim.max_changes.is_some_and(|most| totals.changes > most) {
            return;
        }
        let meets_goals = totals.misses(problem).next().is_none();
        let best_meets_goals = self.best.entry.standing.meets_goals();
        if best_meets_goals && !meets_goals {
            return;
        }
        if let Some(front) = &mut self.front {
            front.offer_schedule(plan);
        }
        let is_promising = match best_meets_goals {
            true => self.aim.merit(problem, totals) > self.best.merit,
            false => compare_goals(&plan.standing(), &self.best.entry.standing).is_le(),
        };
        if is_promising {
            self.best.challenge(Incumbent::of(plan, self.aim));
        }
    }
}
