//! `propose`.

use pyo3::prelude::*;
use reachfront_core::search::Monitor;
use reachfront_core::search::trades::{
    self as core, Brief, HalfMade, Listed, Origin, Replies, Swap,
};

use crate::input::{Object, field, invalid, vector};
use crate::output::{Record, record};
use crate::problem::Problem;
use crate::threads::watched;

type Swaps = Vec<(usize, usize)>;

#[pyfunction]
#[pyo3(signature = (
    problem, *, scoring, weights, tolerance, max_spots, groups, replies, seed, threads, time_limit,
    on_progress
))]
#[expect(clippy::too_many_arguments, reason = "they are Python keywords")]
pub fn propose<'py>(
    problem: &Problem,
    scoring: &Problem,
    weights: Vec<f64>,
    tolerance: f64,
    max_spots: usize,
    groups: &Object,
    replies: &Object,
    seed: u64,
    threads: Option<usize>,
    time_limit: Option<f64>,
    on_progress: &Object<'py>,
) -> PyResult<Record<'py>> {
    let (py, problem, scoring) = (on_progress.py(), &problem.0, &scoring.0);
    let (groups, weights) = (&vector(groups)?[..], &weights[..]);
    let (spots, brands) = (scoring.baseline.as_ref().map_or(0, Vec::len), scoring.brands.len());
    if weights.len() != brands || groups.len() != spots {
        return Err(invalid("the core needs a weight for each brand, and a group for each spot"));
    }
    let (replies, monitor) = (&known_replies(replies, spots, brands)?, &Monitor::start(time_limit));
    let params = core::Params::default();
    let brief = Brief {
        problem,
        scoring,
        weights,
        tolerance,
        max_spots,
        groups,
        replies,
        seed,
        monitor,
        params,
    };
    let (listed, error) = watched(monitor, threads, on_progress, || core::propose(&brief))?;
    record!(py, {
        "trades": listed.iter().map(|each| trade(py, each)).collect::<PyResult<Vec<_>>>()?,
        "error": error.map(|error| error.into_value(py)),
    })
}

fn known_replies(record: &Object, spots: usize, brands: usize) -> PyResult<Replies> {
    let unknown = || invalid("the core needs replies about known spots and brands");
    let swap = |(spot, brand)| (spot < spots && brand < brands).then_some(Swap { spot, brand });
    let swaps =
        |all: Swaps| all.into_iter().map(swap).collect::<Option<Vec<_>>>().ok_or_else(unknown);
    let half = |(made, open)| Ok(HalfMade { made: swaps(made)?, open: swaps(open)? });
    let frozen: Vec<usize> = field(record, "frozen")?;
    Ok(Replies {
        made: swaps(field(record, "made")?)?,
        half_made: field::<Vec<_>>(record, "half_made")?
            .into_iter()
            .map(half)
            .collect::<PyResult<_>>()?,
        open: field::<Vec<_>>(record, "open")?.into_iter().map(swaps).collect::<PyResult<_>>()?,
        vetoed: swaps(field(record, "vetoed")?)?,
        frozen: frozen.iter().all(|&spot| spot < spots).then_some(frozen).ok_or_else(unknown)?,
    })
}

fn trade<'py>(py: Python<'py>, listed: &Listed) -> PyResult<Record<'py>> {
    let (origin, place) = match listed.origin {
        Origin::New => ("new", 0),
        Origin::Open(place) => ("open", place),
        Origin::Mends(place) => ("mends", place),
    };
    let effects = listed.effects.iter().map(|each| (each.brand, each.reach, each.grp, each.spend));
    record!(py, {
        "origin": origin,
        "place": place,
        "swaps": listed.swaps.iter().map(|swap| (swap.spot, swap.brand)).collect::<Swaps>(),
        "effects": effects.collect::<Vec<_>>(),
    })
}
