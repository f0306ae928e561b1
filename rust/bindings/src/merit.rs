//! The measures by which plans are picked, for each row of a table of plans by brands.

use numpy::{PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use reachfront_core::selection::merit;

use crate::output::Array;

#[pyfunction]
pub fn weighted<'py>(objectives: PyReadonlyArray2<'py, f64>, weights: Vec<f64>) -> Array<'py, f64> {
    by_plan(objectives, |plan| merit::weighted(plan, &weights))
}

#[pyfunction]
pub fn fairness<'py>(
    objectives: PyReadonlyArray2<'py, f64>,
    reference: Vec<f64>,
) -> Array<'py, f64> {
    by_plan(objectives, |plan| merit::fairness(plan, &reference))
}

#[pyfunction]
pub fn harms_nobody<'py>(
    objectives: PyReadonlyArray2<'py, f64>,
    reference: Vec<f64>,
) -> Array<'py, bool> {
    by_plan(objectives, |plan| merit::harms_nobody(plan, &reference))
}

fn by_plan<'py, T: numpy::Element>(
    objectives: PyReadonlyArray2<'py, f64>,
    of: impl Fn(&[f64]) -> T,
) -> Array<'py, T> {
    let plans = objectives.as_array();
    PyArray1::from_iter(objectives.py(), plans.outer_iter().map(|plan| of(&plan.to_vec())))
}
