//! `curves`.

use numpy::{PyArray1, PyReadonlyArray2, ToPyArray};
use pyo3::prelude::*;
use reachfront_core::search::Monitor;
use reachfront_core::search::curves::{self as core, Brief, Point};

use crate::input::{self, Object, invalid};
use crate::output::{self, Record, record};
use crate::problem::Problem;
use crate::threads::watched;

#[pyfunction]
#[pyo3(signature = (
    problem, *, scoring, brands, shares, flights, follows_budget, settings, seed, threads,
    on_progress
))]
#[expect(clippy::too_many_arguments, reason = "they are Python keywords")]
pub fn curves<'py>(
    problem: &Problem,
    scoring: &Problem,
    brands: Vec<usize>,
    shares: Vec<f64>,
    flights: PyReadonlyArray2<bool>,
    follows_budget: Vec<bool>,
    settings: &Object,
    seed: u64,
    threads: Option<usize>,
    on_progress: &Object<'py>,
) -> PyResult<Record<'py>> {
    let (py, problem, scoring) = (on_progress.py(), &problem.0, &scoring.0);
    let is_whole = flights.as_array().dim() == (scoring.brands.len(), scoring.breaks.len())
        && follows_budget.len() == scoring.limits.len()
        && brands.iter().all(|&brand| brand < scoring.brands.len());
    let is_rising = shares.is_sorted_by(|a, b| 0.0 <= *a && a < b && b.is_finite());
    if !(is_whole && is_rising && shares.contains(&1.0)) {
        return Err(invalid(
            "the core needs known brands, their flights, and rising shares with 1",
        ));
    }
    let monitor = &Monitor::start(None);
    let brief = Brief {
        problem,
        scoring,
        brands: &brands,
        shares: &shares,
        flights: &input::rows(flights),
        follows_budget: &follows_budget,
        params: &input::params(settings)?,
        seed,
        monitor,
    };
    let (found, error) = watched(monitor, threads, on_progress, || core::curves(&brief))?;
    let curve = |own: Vec<Point>| own.iter().map(|p| point(py, p)).collect::<PyResult<Vec<_>>>();
    let points = found.points.into_iter().map(|own| own.map(curve).transpose());
    record!(py, {
        "booked": output::spots(py, &found.booked),
        "points": points.collect::<PyResult<Vec<_>>>()?,
        "error": error.map(|error| error.into_value(py)),
    })
}

fn point<'py>(py: Python<'py>, point: &Point) -> PyResult<Record<'py>> {
    let changes = || point.changes.iter();
    record!(py, {
        "changes": (
            PyArray1::from_iter(py, changes().map(|lot| lot.at)),
            PyArray1::from_iter(py, changes().map(|lot| lot.length)),
            PyArray1::from_iter(py, changes().map(|lot| lot.owner.map_or(-1, i32::from))),
        ),
        "spend": point.spend,
        "reach": point.reach,
        "grp": point.grp,
        "others_lose": point.others_lose.to_pyarray(py),
        "is_last": point.is_last,
    })
}
