//! The function that runs a search.

use pyo3::prelude::*;
use reachfront_core::search::{self as core, Monitor, Request, ScoredPlan};

use crate::input::{self, Object, invalid};
use crate::output::{self, Record, record};
use crate::problem::Problem;
use crate::threads::watched;

#[pyfunction]
#[pyo3(signature = (
    problem, *, scoring, start, method, settings, weights, seed, threads, max_plans, time_limit,
    on_progress
))]
#[expect(clippy::too_many_arguments, reason = "they are Python keywords")]
pub fn search<'py>(
    problem: &Problem,
    scoring: &Problem,
    start: Option<&Object>,
    method: &str,
    settings: &Object,
    weights: Vec<f64>,
    seed: u64,
    threads: Option<usize>,
    max_plans: usize,
    time_limit: Option<f64>,
    on_progress: &Object<'py>,
) -> PyResult<Record<'py>> {
    let (py, method) = (on_progress.py(), input::method(method, settings)?);
    if weights.len() != problem.0.brands.len() || max_plans == 0 {
        return Err(invalid("the core needs a weight for each brand, and room for a plan"));
    }
    let params = &input::params(settings)?;
    let monitor = &Monitor::start(time_limit);
    let mut start = start.map(|spots| problem.known(spots)).transpose()?;
    start.iter_mut().for_each(|spots| spots.sort_unstable());
    let (problem, scoring, start) = (&problem.0, &scoring.0, start.as_deref());
    let request =
        Request { problem, scoring, start, weights: &weights, seed, max_plans, params, monitor };
    let (found, error) =
        watched(monitor, threads, on_progress, || core::search(&request, &method))?;

    // Each plan is freed as soon as it is copied.
    let copied = |plans: Vec<ScoredPlan>| {
        let copy = |plan: ScoredPlan| {
            Ok((output::spots(py, &plan.spots), output::score(py, &plan.score)?))
        };
        plans.into_iter().map(copy).collect::<PyResult<Vec<_>>>()
    };
    record!(py, {
        "plans": copied(found.plans)?,
        "steps": found.steps.map(copied).transpose()?,
        "is_exhaustive": found.is_exhaustive,
        "is_cut_short": found.is_cut_short,
        "history": found.history,
        "error": error.map(|error| error.into_value(py)),
    })
}

/// Of a search with no time limit, on two cores, for so many `pairs` of break and brand.
#[pyfunction]
pub fn usual_seconds(pairs: usize) -> f64 {
    core::usual_seconds(pairs) / 2.0
}
