//! The functions that go through viewing records. These are many, so they are not copied: the
//! caller must not write to its arrays meanwhile.

use numpy::{PyArray1, PyArray3, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;
use reachfront_core::drawing::concatenate;
use reachfront_core::viewing::{HeadCounts, QUARTERS, Records, Timetable};

use crate::drawing::{Viewers, viewers};
use crate::input::{Object, invalid, vector};
use crate::output::Array;
use crate::threads::on_threads;

/// The channel, start and end of each record.
type Columns<'py> =
    (PyReadonlyArray1<'py, u32>, PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, i64>);
type Counts<'py> = Bound<'py, PyArray3<i64>>;

#[pyfunction]
#[pyo3(signature = (*, breaks, records, person, wanted, threads))]
pub fn viewers_of_breaks<'py>(
    breaks: (Object<'py>, Object<'py>),
    records: Columns,
    person: PyReadonlyArray1<u32>,
    wanted: &Object<'py>,
    threads: usize,
) -> PyResult<Viewers<'py>> {
    let (py, wanted) = (wanted.py(), vector(wanted)?);
    let (channel, time) = (vector(&breaks.0)?, vector(&breaks.1)?);
    let (records, person) = (borrowed(&records)?, person.as_slice()?);
    let found = on_threads(py, threads, |stop| {
        Timetable::new(&channel, &time)?.viewers(records, person, &wanted, stop).map(concatenate)
    })?;
    Ok(viewers(py, found))
}

#[pyfunction]
pub fn head_counts<'py>(
    py: Python<'py>,
    records: Columns,
    channels: usize,
) -> PyResult<(Array<'py, i64>, Counts<'py>, Counts<'py>)> {
    let records = borrowed(&records)?;
    let counts = py.detach(|| HeadCounts::new(records, channels)).map_err(invalid)?;
    let shape = [channels, counts.dates.len(), QUARTERS];
    let shaped = |counts| PyArray1::from_vec(py, counts).reshape(shape);
    Ok((PyArray1::from_vec(py, counts.dates), shaped(counts.tune_ins)?, shaped(counts.watching)?))
}

fn borrowed<'a>((channel, start, end): &'a Columns) -> PyResult<Records<'a>> {
    Records::new(channel.as_slice()?, start.as_slice()?, end.as_slice()?).map_err(invalid)
}
