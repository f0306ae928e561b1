//! Keeps the plans worth keeping that one run passes through.

use crate::schedule::Schedule;
use crate::search::hybrid::objective::penalty_manager::Scalarisation;
use crate::selection::{Archive, Entry};

/// With more brands nearly every plan is on the front, so only a run's best is noted.
const MOST_BRANDS_TO_NOTE_ALL: usize = 3;

pub struct Incumbents<'a> {
    archive: Archive,
    scalarisation: &'a Scalarisation,
    best: Option<(f64, Entry)>,
    goals_were_met: bool,
}

impl<'a> Incumbents<'a> {
    pub fn new(archive: &Archive, scalarisation: &'a Scalarisation) -> Self {
        let goals_were_met = archive.entries().iter().any(|entry| entry.standing.meets_goals());
        Self { archive: archive.clone(), scalarisation, best: None, goals_were_met }
    }

    #[inline]
    pub fn note(&mut self, schedule: &Schedule) {
        let (problem, totals) = (schedule.problem(), schedule.totals());
        if schedule.overspends() {
            return;
        }
        let meets_goals = totals.misses(problem).next().is_none();
        if !meets_goals && self.goals_were_met {
            return;
        }
        self.goals_were_met = meets_goals;
        if !meets_goals || (2..=MOST_BRANDS_TO_NOTE_ALL).contains(&problem.brands.len()) {
            self.archive.offer_schedule(schedule);
            return;
        }
        let merit = self.scalarisation.merit(problem, totals);
        if self.best.as_ref().is_none_or(|&(best, _)| merit > best) {
            self.best = Some((merit, Entry::of(schedule)));
        }
    }

    pub fn into_entries(self) -> Vec<Entry> {
        self.archive.entries().iter().cloned().chain(self.best.map(|(_, entry)| entry)).collect()
    }
}
