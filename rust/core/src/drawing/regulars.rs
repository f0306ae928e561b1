//! Who has watched a channel at a slot's very time of day before: the followers of a programme.

use super::history::{Days, History, QUARTER, QUARTERS, Slot, Stay, is_weekend, weekday};
use crate::problem::InvalidInput;

/// One channel's stays, indexed by the time of day.
pub(super) struct Regulars<'h> {
    history: &'h History,
    pub channel: usize,
    /// The stays that touch each quarter of an hour, in order of person.
    by_quarter: Vec<Vec<Stay>>,
    /// By person: how many they have on the channel.
    pub stays: Vec<f32>,
}

/// A count of days, as seen from a slot's day of the week.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub all: f32,
    /// Working days if the slot is on one, or else days of the weekend.
    pub similar: f32,
    pub same_weekday: f32,
    /// All of them, weighted by their recency.
    pub recent: f32,
}

/// What one person did at a slot's channel and time of day.
#[derive(Clone, Copy, Debug)]
pub(super) struct Evidence {
    pub person: usize,
    pub watched: Tally,
    /// Of those, the days on which they tuned in at a time that is usual for them.
    pub punctual: Tally,
    /// The days on which they were on the panel and the channel has data for that time.
    pub possible: Tally,
}

impl History {
    pub(super) fn regulars(&self, channel: usize) -> Regulars<'_> {
        let edge = |channel| self.stays.partition_point(|stay| (stay.channel as usize) < channel);
        let (mut by_quarter, mut stays) = (vec![Vec::new(); QUARTERS], vec![0.0; self.people()]);
        for stay in &self.stays[edge(channel)..edge(channel + 1)] {
            stays[stay.person as usize] += 1.0;
            for quarter in stay.start / QUARTER..stay.end.div_ceil(QUARTER) {
                by_quarter[quarter as usize].push(*stay);
            }
        }
        Regulars { history: self, channel, by_quarter, stays }
    }

    /// The people who have watched at each slot's channel and time of day, in ascending order.
    pub fn regular_viewers(&self, slots: &[Slot]) -> Result<Vec<Vec<u32>>, InvalidInput> {
        self.check(slots.iter().copied())?;
        let mut viewers = Vec::new();
        for own in slots.chunk_by(|a, b| a.channel == b.channel) {
            let regulars = self.regulars(own[0].channel);
            let people = |&slot| regulars.at(slot).map(|each| each.person as u32).collect();
            viewers.extend(own.iter().map(people));
        }
        Ok(viewers)
    }

    /// Each day on its own, as seen from `today`, a day of the week.
    fn single_days(&self, today: usize) -> Vec<Tally> {
        let tally = |(&then, &recent): (&usize, &f32)| Tally {
            all: 1.0,
            similar: f32::from(is_weekend(then) == is_weekend(today)),
            same_weekday: f32::from(then == today),
            recent,
        };
        self.weekdays.iter().zip(&self.recency).map(tally).collect()
    }
}

impl Regulars<'_> {
    /// In order of person.
    pub fn at(&self, slot: Slot) -> impl Iterator<Item = Evidence> {
        let history = self.history;
        let single_days = history.single_days(weekday(slot.date));
        let covered = history.covered[self.channel * QUARTERS + slot.quarter()];
        // Most people were on the panel throughout, and share one count.
        let throughout = Tally::of(covered, &single_days);

        let is_watching = move |stay: &&Stay| (stay.start..stay.end).contains(&slot.second);
        let mut stays = self.by_quarter[slot.quarter()].iter().filter(is_watching).peekable();
        std::iter::from_fn(move || {
            let person = stays.peek()?.person;
            let (mut watched, mut punctual) = (Tally::default(), Tally::default());
            let mut possible = history.present[person as usize] & covered;
            while let Some(stay) = stays.next_if(|stay| stay.person == person) {
                let day = single_days[usize::from(stay.day)];
                watched.add(day);
                if stay.punctual {
                    punctual.add(day);
                }
                possible |= 1 << stay.day;
            }
            let possible =
                if possible == covered { throughout } else { Tally::of(possible, &single_days) };
            Some(Evidence { person: person as usize, watched, punctual, possible })
        })
    }
}

impl Tally {
    fn of(mut days: Days, single_days: &[Self]) -> Self {
        let mut tally = Self::default();
        while days != 0 {
            tally.add(single_days[days.trailing_zeros() as usize]);
            days &= days - 1;
        }
        tally
    }

    fn add(&mut self, other: Self) {
        self.all += other.all;
        self.similar += other.similar;
        self.same_weekday += other.same_weekday;
        self.recent += other.recent;
    }
}
