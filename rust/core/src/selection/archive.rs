//! The best plans so far: none is preferred to another or repeats it.

use std::sync::Arc;

use super::{Preferences, compare_by, covers};
use crate::problem::Spot;
use crate::schedule::Schedule;
use crate::scoring::Standing;

#[derive(Clone, Debug)]
pub struct Entry {
    pub standing: Standing,
    pub mean_reach: f64,
    pub spots: Arc<[Spot]>,
}

impl Entry {
    pub fn of(schedule: &Schedule) -> Self {
        let reach = &schedule.totals().reach;
        let mean_reach = reach.iter().sum::<f64>() / reach.len() as f64;
        Self { standing: schedule.standing(), mean_reach, spots: schedule.spots().into() }
    }
}

#[derive(Clone)]
pub struct Archive {
    entries: Vec<Entry>,
    capacity: usize,
    preferences: Preferences,
}

impl Archive {
    /// Thinning costs as much for one plan as for many, so the archive may run a quarter over.
    pub fn new(capacity: usize, preferences: Preferences) -> Self {
        Self { entries: Vec::new(), capacity, preferences }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn preferences(&self) -> &Preferences {
        &self.preferences
    }

    pub fn judge_fairness_by(&mut self, objectives: Vec<f64>) {
        self.preferences.reference = Some(objectives);
    }

    pub fn would_keep(&self, standing: &Standing) -> bool {
        // The latest entries are the likeliest to cover a plan that is still under search.
        !self.entries.iter().rev().any(|entry| covers(&entry.standing, standing))
    }

    /// Returns whether the plan was good enough to enter.
    pub fn offer(&mut self, entry: Entry) -> bool {
        let enters = self.would_keep(&entry.standing);
        if enters {
            self.entries.retain(|kept| !covers(&entry.standing, &kept.standing));
            self.entries.push(entry);
            if self.entries.len() > self.capacity + self.capacity / 4 {
                self.thin(self.capacity);
            }
        }
        enters
    }

    /// Like [`Self::offer`], but copies the spots only if they enter.
    pub fn offer_schedule(&mut self, schedule: &Schedule) -> bool {
        self.would_keep(&schedule.standing()) && self.offer(Entry::of(schedule))
    }

    /// The three most wanted plans come first. The others keep their order, in which neighbours
    /// are alike and so quick to score.
    pub fn thin(&mut self, count: usize) {
        let front: Vec<_> = self.entries.iter().map(|entry| &entry.standing).collect();
        let mut kept = self.preferences.shortlist(&front, count);
        kept.get_mut(3..).unwrap_or_default().sort_unstable();
        self.entries = kept.into_iter().map(|place| self.entries[place].clone()).collect();
    }

    /// The best under the preferred weights.
    pub fn best(&self) -> Option<&Entry> {
        self.entries.iter().min_by(|a, b| self.preferences.compare(&a.standing, &b.standing))
    }

    pub fn best_by(&self, merit: impl Fn(&Standing) -> f64) -> Option<&Entry> {
        self.entries.iter().min_by(|a, b| compare_by(&a.standing, &b.standing, &merit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn archive_of(capacity: usize, points: impl IntoIterator<Item = [f64; 2]>) -> Archive {
        let mut archive =
            Archive::new(capacity, Preferences { weights: vec![1.0; 2], ..Preferences::default() });
        for point in points {
            let standing =
                Standing { shortfalls: vec![0.0], objectives: point.into(), ..Standing::default() };
            archive.offer(Entry { standing, mean_reach: 0.0, spots: Arc::new([]) });
        }
        archive
    }

    fn points(archive: &Archive) -> Vec<&[f64]> {
        archive.entries().iter().map(|entry| &entry.standing.objectives[..]).collect()
    }

    #[test]
    fn keeps_neither_dominated_nor_repeated_plans() {
        let archive = archive_of(9, [[1.0, 1.0], [2.0, 1.0], [2.0, 1.0], [0.0, 3.0], [0.0, 2.0]]);
        assert_eq!(points(&archive), [[2.0, 1.0], [0.0, 3.0]]);
    }

    #[test]
    fn stays_bounded_and_keeps_the_best_and_the_ends() {
        let arc = (0..=100).map(f64::from).map(|x| [x, (1e4 - x * x).sqrt()]);
        let mut archive = archive_of(8, arc);
        assert!(archive.entries().len() <= 10);
        archive.thin(3);
        assert_eq!(points(&archive).iter().map(|p| p[0]).collect::<Vec<_>>(), [71.0, 100.0, 0.0]);
    }
}
