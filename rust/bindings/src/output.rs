//! The core's results as dicts and arrays.

use numpy::{PyArray1, ToPyArray};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use reachfront_core::problem::{Problem, Spot};
use reachfront_core::schedule::Hindrances;
use reachfront_core::scoring::{Ceilings, Score, Violation};

pub type Record<'py> = Bound<'py, PyDict>;
pub type Array<'py, T> = Bound<'py, PyArray1<T>>;

macro_rules! record {
    ($py:expr, { $($key:literal: $value:expr),* $(,)? }) => {{
        let record = pyo3::types::PyDict::new($py);
        $(record.set_item($key, $value)?;)*
        PyResult::Ok(record)
    }};
}
pub(crate) use record;

pub fn spots<'py>(py: Python<'py>, spots: &[Spot]) -> impl IntoPyObject<'py> + use<'py> {
    (
        PyArray1::from_iter(py, spots.iter().map(|spot| spot.at)),
        PyArray1::from_iter(py, spots.iter().map(|spot| spot.brand)),
        PyArray1::from_iter(py, spots.iter().map(|spot| spot.length)),
    )
}

pub fn score<'py>(py: Python<'py>, score: &Score) -> PyResult<Record<'py>> {
    record!(py, {
        "reach": score.reach.to_pyarray(py),
        "grp": score.grp.to_pyarray(py),
        "spend": score.spend.to_pyarray(py),
        "spots": score.spots.to_pyarray(py),
        "goals_met": score.goals_met.to_pyarray(py),
        "objective": score.standing.objectives.to_pyarray(py),
    })
}

pub fn violation<'py>(py: Python<'py>, violation: &Violation) -> PyResult<Record<'py>> {
    record!(py, {
        "kind": if violation.rule.is_goal() { "goal" } else { "rule" },
        "rule": violation.rule.name(),
        "brand": violation.brand,
        "break_index": violation.at,
        "other": violation.other,
        "cell": violation.cell,
        "length": violation.length,
        "value": violation.value,
        "bound": violation.bound,
    })
}

pub fn hindrances<'py>(py: Python<'py>, found: &Hindrances) -> PyResult<Record<'py>> {
    let blocked = PyDict::new(py);
    for &(obstacle, breaks) in &found.blocked {
        blocked.set_item(obstacle.name(), breaks)?;
    }
    record!(py, {
        "blocked": blocked,
        "bookable": found.bookable,
        "cheapest_unaffordable": found.cheapest_unaffordable,
    })
}

pub fn ceilings<'py>(py: Python<'py>, problem: &Problem, found: Ceilings) -> PyResult<Record<'py>> {
    let by_limit = problem.limits.iter().map(|limit| found.cells[limit.cells.clone()].to_vec());
    record!(py, {
        "limits": by_limit.map(|cells| PyArray1::from_vec(py, cells)).collect::<Vec<_>>(),
        "reach": found.reach,
        "grp": found.grp,
        "fitting": found.fitting,
        "affordable": found.affordable,
        "spend": found.spend,
    })
}
