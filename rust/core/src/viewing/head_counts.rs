//! How many tune in, and how many are watching, in each quarter of an hour.

use super::{FURTHEST, Records};
use crate::problem::{InvalidInput, require};

const DAY: i64 = 86_400;
const QUARTER: i64 = 900;
/// In a day.
pub const QUARTERS: usize = (DAY / QUARTER) as usize;

/// The counts are channels by `dates` by quarters of an hour.
#[derive(Debug)]
pub struct HeadCounts {
    /// The days since 1970 on which some record starts, ascending.
    pub dates: Vec<i64>,
    pub tune_ins: Vec<i64>,
    /// A record counts for a day at most. Past midnight it runs into the next of the `dates`.
    pub watching: Vec<i64>,
}

impl HeadCounts {
    pub fn new(records: Records, channels: usize) -> Result<Self, InvalidInput> {
        let widen = |(least, most): (i64, i64), &time: &i64| (least.min(time), most.max(time));
        let (earliest, latest) = records.start.iter().fold((i64::MAX, i64::MIN), widen);
        require(-FURTHEST < earliest && earliest <= latest && latest < FURTHEST, "real times")?;
        let last_channel = records.channel.iter().max();
        require(last_channel.is_some_and(|&last| (last as usize) < channels), "known channels")?;
        let first_date = earliest.div_euclid(DAY);
        let elapsed = |start: i64| (start - first_date * DAY) as usize;

        let mut has_records = vec![false; elapsed(latest) / DAY as usize + 1];
        records.start.iter().for_each(|&start| has_records[elapsed(start) / DAY as usize] = true);
        let (mut dates, mut dates_before) = (Vec::new(), Vec::new());
        for (date, has_records) in (first_date..).zip(has_records) {
            dates_before.push(dates.len() as u32);
            dates.extend(has_records.then_some(date));
        }

        let width = dates.len() * QUARTERS;
        let (mut tune_ins, mut leaving) = (vec![0; channels * width], vec![0; channels * width]);
        for ((&channel, &start), &end) in records.channel.iter().zip(records.start).zip(records.end)
        {
            let (day, second) = (elapsed(start) / DAY as usize, elapsed(start) % DAY as usize);
            let length = end.saturating_sub(start).clamp(0, 2 * DAY) as usize;
            let first = second / QUARTER as usize;
            let until = (second + length).div_ceil(QUARTER as usize).min(first + QUARTERS + 1);
            let (row, midnight) = (channel as usize * width, dates_before[day] as usize * QUARTERS);
            tune_ins[row + midnight + first] += 1;
            if midnight + until < width {
                leaving[row + midnight + until] += 1;
            }
        }
        let mut watching = Vec::with_capacity(tune_ins.len());
        for (tune_ins, leaving) in tune_ins.chunks(width).zip(leaving.chunks(width)) {
            watching.extend(tune_ins.iter().zip(leaving).scan(0, |present, (come, go)| {
                *present += come - go;
                Some(*present)
            }));
        }
        Ok(Self { dates, tune_ins, watching })
    }
}
