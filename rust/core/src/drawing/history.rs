//! Past viewing, and the days for which there is any to know.

use crate::problem::{InvalidInput, require};

pub(super) const DAY: u32 = 86_400;
/// Seconds. Coverage and a person's hours are known by the quarter of an hour.
pub(super) const QUARTER: u32 = 900;
pub(super) const QUARTERS: usize = (DAY / QUARTER) as usize;

/// A set of the history's days, a bit for each.
pub(super) type Days = u128;

/// A moment on a channel.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub channel: usize,
    /// Broadcast days since 1970.
    pub date: i64,
    /// Since the start of the broadcast day.
    pub second: u32,
}

impl Slot {
    pub(super) fn quarter(self) -> usize {
        (self.second / QUARTER) as usize
    }
}

/// Monday is 0.
pub(super) fn weekday(date: i64) -> usize {
    (date + 3).rem_euclid(7) as usize
}

pub(super) fn is_weekend(weekday: usize) -> bool {
    weekday >= 5
}

/// One person's unbroken viewing of one channel, within one broadcast day.
#[derive(Clone, Copy, Debug)]
pub struct Stay {
    pub channel: u32,
    pub person: u32,
    pub start: u32,
    pub end: u32,
    /// A position among the history's days.
    pub day: u8,
    /// Whether they have tuned in at this time on other days too.
    pub punctual: bool,
}

pub struct History {
    pub(super) stays: Vec<Stay>,
    /// By day.
    pub(super) weekdays: Vec<usize>,
    /// By day: a weight that is larger for later ones.
    pub(super) recency: Vec<f32>,
    /// By person: when they were on the panel.
    pub(super) present: Vec<Days>,
    /// Channels by quarters of an hour: when there is data.
    pub(super) covered: Vec<Days>,
}

impl History {
    /// `stays` are in order of channel and person. `present` is people by days, and `covered` is
    /// channels by quarters of an hour by days.
    pub fn new(
        stays: Vec<Stay>,
        dates: &[i64],
        recency: Vec<f32>,
        present: &[bool],
        covered: &[bool],
    ) -> Result<Self, InvalidInput> {
        let days = dates.len();
        require((1..=Days::BITS as usize).contains(&days), "1 to 128 days of history")?;
        let whole = present.len().is_multiple_of(days)
            && covered.len().is_multiple_of(days * QUARTERS)
            && recency.len() == days;
        require(whole, "a value for each day of the history")?;
        let pack = |flags: &[bool]| flags.iter().rfold(0, |set, &flag| set << 1 | Days::from(flag));
        let history = Self {
            stays,
            weekdays: dates.iter().map(|&date| weekday(date)).collect(),
            recency,
            present: present.chunks(days).map(pack).collect(),
            covered: covered.chunks(days).map(pack).collect(),
        };
        let fits = |stay: &Stay| {
            (stay.channel as usize) < history.channels()
                && (stay.person as usize) < history.people()
                && usize::from(stay.day) < days
                && stay.start < stay.end
                && stay.end <= DAY
        };
        require(history.stays.iter().all(fits), "stays within the history")?;
        let in_order = history.stays.is_sorted_by_key(|stay| (stay.channel, stay.person));
        require(in_order, "stays in order of channel and person")?;
        Ok(history)
    }

    pub fn people(&self) -> usize {
        self.present.len()
    }

    pub fn channels(&self) -> usize {
        self.covered.len() / QUARTERS
    }

    pub(super) fn check(&self, mut slots: impl Iterator<Item = Slot>) -> Result<(), InvalidInput> {
        let fits = |slot: Slot| slot.channel < self.channels() && slot.second < DAY;
        require(slots.all(fits), "slots on known channels and within a day")
    }
}
