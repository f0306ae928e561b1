//! The assignment of aired times to booked ones.

use numpy::PyArray1;
use pyo3::prelude::*;
use reachfront_core::pairing;

use crate::input::{Object, invalid, vector};
use crate::output::Array;

#[pyfunction]
pub fn pair_up<'py>(one: &Object<'py>, other: &Object, drift: i64) -> PyResult<Array<'py, i64>> {
    let (py, one, other) = (one.py(), vector(one)?, vector(other)?);
    let partners = py.detach(|| pairing::pair_up(&one, &other, drift)).map_err(invalid)?;
    Ok(PyArray1::from_iter(py, partners.into_iter().map(|each| each.map_or(-1, |at| at as i64))))
}
