//! The classes and functions that draw audiences.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use numpy::{Element, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray2, PyReadonlyArrayDyn};
use pyo3::prelude::*;
use rayon::prelude::*;
use reachfront_core::drawing::{
    self as core, Copies, Habits, PREDICTORS, Population, RatedBreak, Slot, Stay, Upcoming,
};

use crate::input::{Object, invalid, vector};
use crate::threads::on_threads;

/// The `offsets` and `viewers` of a sample.
pub type Viewers<'py> = (Bound<'py, PyArray1<i64>>, Bound<'py, PyArray1<u32>>);
type Matrix<'py> = Bound<'py, PyArray2<f32>>;

#[pyclass(frozen, module = "reachfront._core")]
pub struct History(Arc<core::History>);

#[pymethods]
impl History {
    #[new]
    fn new(
        stays: &Object,
        dates: &Object,
        recency: &Object,
        present: &Object,
        covered: &Object,
    ) -> PyResult<Self> {
        let stay = |[channel, person, day, start, end, punctual]: [i64; 6]| Stay {
            channel: channel as u32,
            person: person as u32,
            start: start as u32,
            end: end as u32,
            day: day as u8,
            punctual: punctual != 0,
        };
        let (stays, dates) = (rows(stays, stay)?, vector(dates)?);
        let (present, covered) = (flat(present)?, flat(covered)?);
        let history = core::History::new(stays, &dates, vector(recency)?, &present, &covered);
        Ok(Self(Arc::new(history.map_err(invalid)?)))
    }

    fn regulars<'py>(&self, slots: &Object<'py>) -> PyResult<Viewers<'py>> {
        let (py, slots) = (slots.py(), rows(slots, slot)?);
        let regulars = py.detach(|| self.0.regular_viewers(&slots)).map_err(invalid)?;
        Ok(viewers(py, core::concatenate(regulars)))
    }
}

#[pyclass(frozen, module = "reachfront._core")]
pub struct Chances(core::Chances);

#[pymethods]
impl Chances {
    #[new]
    fn new(
        history: &History,
        taste: &Object,
        hour: &Object,
        pull: &Object,
        staying: &Object,
        coefficients: [f32; PREDICTORS],
        shares: &Object,
    ) -> PyResult<Self> {
        let (taste, hour, pull) = (flat(taste)?, flat(hour)?, flat(pull)?);
        let habits = Habits { taste, hour, pull, staying: flat(staying)? };
        let chances =
            core::Chances::new(Arc::clone(&history.0), habits, coefficients, vector(shares)?);
        chances.map(Self).map_err(invalid)
    }

    fn of<'py>(
        &self,
        slots: &Object<'py>,
        ratings: &Object,
        threads: usize,
    ) -> PyResult<Matrix<'py>> {
        let (py, slots) = (slots.py(), rated(slots, ratings)?);
        let chances = on_threads(py, threads, |_| self.0.of(&slots))?;
        PyArray1::from_vec(py, chances.concat()).reshape([slots.len(), self.0.history().people()])
    }

    fn predictors<'py>(
        &self,
        slots: &Object<'py>,
        wanted: PyReadonlyArray2<bool>,
    ) -> PyResult<Matrix<'py>> {
        let (py, slots, wanted) = (slots.py(), rows(slots, slot)?, wanted.as_array());
        let is_wanted = |row, person| wanted.get((row, person)) == Some(&true);
        let predictors = py.detach(|| self.0.predictors_of(&slots, is_wanted)).map_err(invalid)?;
        let shape = [predictors.len(), PREDICTORS];
        PyArray1::from_vec(py, predictors.into_flattened()).reshape(shape)
    }

    #[pyo3(signature = (*, breaks, slots, ratings, observed, counts, stay_lengths, threads))]
    #[expect(clippy::too_many_arguments, reason = "they are Python keywords")]
    fn draw<'py>(
        &self,
        breaks: &Object<'py>,
        slots: &Object,
        ratings: &Object,
        observed: (Object, Object),
        counts: Vec<(u64, Object)>,
        stay_lengths: &Object,
        threads: usize,
    ) -> PyResult<Vec<Viewers<'py>>> {
        let upcoming = vector::<i64>(breaks)?.into_iter().zip(rated(slots, ratings)?);
        let upcoming: Vec<_> = upcoming
            .map(|(at, (slot, rating))| Upcoming { at: at as usize, slot, rating })
            .collect();
        let observed = by_break(&vector(&observed.0)?, &vector(&observed.1)?)?;
        let counts = counts.iter().map(|(seed, counts)| Ok((*seed, vector(counts)?)));
        let (counts, stay_lengths) = (counts.collect::<PyResult<Vec<_>>>()?, vector(stay_lengths)?);
        let drawn = on_threads(breaks.py(), threads, |stop| {
            let copies =
                counts.iter().map(|(seed, counts)| Copies::new(counts, &stay_lengths, *seed));
            let copies = copies.collect::<Result<Vec<_>, _>>()?;
            let drawn = core::draw_forecast(&self.0, &upcoming, &observed, &copies, stop)?;
            Ok(drawn.into_par_iter().map(core::concatenate).collect::<Vec<_>>())
        })?;
        Ok(drawn.into_iter().map(|sample| viewers(breaks.py(), sample)).collect())
    }
}

#[pyfunction]
#[pyo3(signature = (*, breaks, staying, tastes, hours, seed, threads))]
pub fn draw_sessions<'py>(
    breaks: &Object<'py>,
    staying: &Object,
    tastes: PyReadonlyArray2<f32>,
    hours: &Object,
    seed: u64,
    threads: usize,
) -> PyResult<Viewers<'py>> {
    let (py, people) = (breaks.py(), tastes.as_array().ncols());
    let population = Population { people, tastes: flat(tastes.as_any())?, hours: flat(hours)? };
    let breaks = rows(breaks, |row: [i64; 3]| row.map(|value| value as usize))?;
    let rated = |([channel, hour, viewers], staying): ([usize; 3], f32)| RatedBreak {
        channel,
        hour,
        viewers,
        staying,
    };
    let breaks: Vec<_> = breaks.into_iter().zip(vector(staying)?).map(rated).collect();
    let draw = |stop: &AtomicBool| population.draw(&breaks, seed, stop).map(core::concatenate);
    Ok(viewers(py, on_threads(py, threads, draw)?))
}

/// An array of any shape, in row-major order.
fn flat<T: Element + Copy>(array: &Object) -> PyResult<Vec<T>> {
    let array = array.extract::<PyReadonlyArrayDyn<T>>()?;
    let view = array.as_array();
    Ok(view.as_slice().map_or_else(|| view.iter().copied().collect(), <[T]>::to_vec))
}

/// A table, given as `N` columns of whole numbers.
fn rows<const N: usize, T>(columns: &Object, read: impl Fn([i64; N]) -> T) -> PyResult<Vec<T>> {
    let columns: [PyReadonlyArrayDyn<i64>; N] = columns.extract()?;
    let columns = columns.iter().map(|each| each.as_slice()).collect::<Result<Vec<_>, _>>()?;
    if columns.iter().any(|each| each.len() != columns[0].len()) {
        return Err(invalid("the core needs columns of one length"));
    }
    Ok((0..columns[0].len()).map(|row| read(std::array::from_fn(|n| columns[n][row]))).collect())
}

fn slot([channel, date, second]: [i64; 3]) -> Slot {
    Slot { channel: channel as usize, date, second: second as u32 }
}

/// NaN stands for no rating.
fn rated(slots: &Object, ratings: &Object) -> PyResult<Vec<(Slot, Option<f32>)>> {
    let ratings = vector::<f32>(ratings)?.into_iter().map(|each| (!each.is_nan()).then_some(each));
    Ok(rows(slots, slot)?.into_iter().zip(ratings).collect())
}

fn by_break(offsets: &[i64], viewers: &[u32]) -> PyResult<Vec<Vec<u32>>> {
    let own = |ends: &[i64]| viewers.get(ends[0] as usize..ends[1] as usize).map(<[u32]>::to_vec);
    let lists = offsets.windows(2).map(own).collect::<Option<_>>();
    lists.ok_or_else(|| invalid("the core needs offsets that span the viewers"))
}

pub fn viewers(py: Python, (offsets, viewers): (Vec<i64>, Vec<u32>)) -> Viewers {
    (PyArray1::from_vec(py, offsets), PyArray1::from_vec(py, viewers))
}
