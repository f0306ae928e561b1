//! The `Audience` and `Problem` classes.

use std::sync::Arc;

use numpy::{PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use reachfront_core::problem::{self as core, Input, Spot};
use reachfront_core::search::giving_way;
use reachfront_core::{schedule, scoring};

use crate::input::{self, Object, invalid, vector};
use crate::output::{self, Array, Record};
use crate::threads::pool;

/// Scoring a plan then takes some 10 ms, a hundred times as long as starting threads.
const EXPOSURES_WORTH_THREADS: usize = 2_000_000;

#[pyclass(frozen, module = "reachfront._core")]
pub struct Audience(Arc<core::Audience>);

#[pymethods]
impl Audience {
    #[new]
    fn new(
        offsets: &Object,
        viewers: &Object,
        weights: &Object,
        members: PyReadonlyArray2<bool>,
        ratings: Option<PyReadonlyArray2<f64>>,
    ) -> PyResult<Self> {
        let py = offsets.py();
        let (offsets, viewers, weights) = (vector(offsets)?, vector(viewers)?, vector(weights)?);
        let members = input::rows(members);
        let ratings: Option<Vec<f64>> = ratings.map(|all| all.as_array().iter().copied().collect());
        let build =
            || core::Audience::new(&offsets, viewers, &weights, &members, ratings.as_deref());
        Ok(Self(Arc::new(py.detach(build).map_err(invalid)?)))
    }

    fn ratings<'py>(&self, py: Python<'py>, target: usize) -> PyResult<Array<'py, f64>> {
        if target >= self.0.targets().len() {
            return Err(invalid("the core needs a known target"));
        }
        Ok(PyArray1::from_iter(py, (0..self.0.breaks()).map(|at| self.0.rating(at, target))))
    }
}

#[pyclass(frozen, module = "reachfront._core")]
pub struct Problem(pub core::Problem);

#[pymethods]
impl Problem {
    #[new]
    #[pyo3(signature = (
        *, breaks, brands, commercials, limits, groupings, locked, baseline, excuses_booked_doubles,
        audience
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python keywords")]
    fn new(
        breaks: &Object,
        brands: Vec<Object>,
        commercials: Vec<Object>,
        limits: Vec<Object>,
        groupings: Vec<Object>,
        locked: &Object,
        baseline: Option<&Object>,
        excuses_booked_doubles: bool,
        audience: &Audience,
    ) -> PyResult<Self> {
        let input = Input {
            breaks: input::breaks(breaks)?,
            brands: brands.iter().map(input::brand).collect::<PyResult<_>>()?,
            commercials: commercials.iter().map(input::commercial).collect::<PyResult<_>>()?,
            limits: limits.iter().map(input::limit).collect::<PyResult<_>>()?,
            groupings: groupings.iter().map(vector).collect::<PyResult<_>>()?,
            locked: input::spots(locked)?,
            baseline: baseline.map(input::spots).transpose()?,
            excuses_booked_doubles,
        };
        let built = breaks.py().detach(|| core::Problem::new(input, Arc::clone(&audience.0)));
        built.map(Self).map_err(invalid)
    }

    fn with_audience(&self, py: Python, audience: &Audience) -> PyResult<Self> {
        py.detach(|| self.0.with_audience(Arc::clone(&audience.0))).map(Self).map_err(invalid)
    }

    fn thinned(&self, py: Python, exposures: f64) -> Option<Self> {
        py.detach(|| self.0.thinned(exposures)).map(Self)
    }

    fn staying_close(&self, closeness: &Object) -> PyResult<Self> {
        let given = input::closeness(closeness)?;
        closeness.py().detach(|| self.0.staying_close(&given)).map(Self).map_err(invalid)
    }

    fn with_leeway(&self, leeway: &Object) -> PyResult<Self> {
        let given = input::leeway(leeway)?;
        leeway.py().detach(|| self.0.with_leeway(&given)).map(Self).map_err(invalid)
    }

    fn waiving_min_spend(&self, brands: Vec<usize>) -> PyResult<Self> {
        if brands.iter().any(|&brand| brand >= self.0.brands.len()) {
            return Err(invalid("the core needs known brands"));
        }
        Ok(Self(self.0.waiving_min_spend(&brands)))
    }

    fn min_spend_giving_way(&self, py: Python) -> PyResult<Vec<usize>> {
        let pool = pool(Some(1))?;
        Ok(py.detach(|| pool.install(|| giving_way(&self.0))))
    }

    fn changes(&self, spots: &Object) -> PyResult<usize> {
        self.on(spots, |problem, spots| {
            problem.baseline.as_ref().map_or(0, |booked| core::differences(booked, spots).count())
        })
    }

    /// The spots that are removed from the baseline, and those that are added.
    fn differences<'py>(
        &self,
        spots: &Object<'py>,
    ) -> PyResult<[impl IntoPyObject<'py> + use<'py>; 2]> {
        let sides = self.on(spots, |problem, spots| {
            let mut sides = [Vec::new(), Vec::new()];
            let all = core::differences(problem.baseline.as_deref().unwrap_or(spots), spots);
            all.for_each(|(spot, is_added)| sides[usize::from(is_added)].push(spot));
            sides
        })?;
        Ok(sides.map(|side| output::spots(spots.py(), &side)))
    }

    fn too_few_spots(&self) -> Vec<Option<usize>> {
        (0..self.0.brands.len()).map(|brand| scoring::too_few_spots(&self.0, brand)).collect()
    }

    fn score<'py>(&self, spots: &Object<'py>) -> PyResult<Record<'py>> {
        let is_large = self.0.audience.exposures() > EXPOSURES_WORTH_THREADS;
        let pool = is_large.then(|| pool(None)).transpose()?;
        let score = self.on(spots, |problem, spots| {
            let score = || scoring::Scorer::new(problem).score(spots);
            pool.map_or_else(score, |pool| pool.install(score))
        })?;
        output::score(spots.py(), &score)
    }

    fn violations<'py>(&self, spots: &Object<'py>) -> PyResult<Vec<Record<'py>>> {
        let found = self.on(spots, scoring::violations)?;
        found.iter().map(|each| output::violation(spots.py(), each)).collect()
    }

    fn hindrances<'py>(
        &self,
        spots: &Object<'py>,
        commercials: Vec<usize>,
    ) -> PyResult<Vec<Record<'py>>> {
        if commercials.iter().any(|&commercial| commercial >= self.0.commercials.len()) {
            return Err(invalid("the core needs known commercials"));
        }
        let found =
            self.on(spots, |problem, all| schedule::hindrances(problem, all, &commercials))?;
        found.iter().map(|each| output::hindrances(spots.py(), each)).collect()
    }

    fn ceilings<'py>(&self, py: Python<'py>) -> PyResult<Record<'py>> {
        output::ceilings(py, &self.0, py.detach(|| scoring::ceilings(&self.0)))
    }

    fn costs<'py>(&self, spots: &Object<'py>) -> PyResult<Array<'py, f64>> {
        let costs = self.known(spots)?.into_iter().map(|spot| self.0.cost_of_spot(spot));
        Ok(PyArray1::from_iter(spots.py(), costs))
    }

    fn delivery<'py>(
        &self,
        spots: &Object<'py>,
        period_of_break: &Object,
    ) -> PyResult<Vec<[Array<'py, f64>; 2]>> {
        let periods = vector(period_of_break)?;
        if periods.len() != self.0.breaks.len() {
            return Err(invalid("the core needs a period for each break"));
        }
        let found = self.on(spots, |problem, all| scoring::delivery(problem, all, &periods))?;
        let curves = found.into_iter().map(|each| [each.by_contacts, each.by_period]);
        Ok(curves.map(|both| both.map(|curve| PyArray1::from_vec(spots.py(), curve))).collect())
    }

    fn spread<'py>(
        &self,
        spots: &Object<'py>,
        other: &Object,
        swings: Vec<(Object, Object)>,
    ) -> PyResult<(Array<'py, f64>, Array<'py, f64>, f64)> {
        let (py, other, breaks) = (spots.py(), self.known(other)?, self.0.breaks.len());
        let swing = |(group, size): &(Object, Object)| {
            let swing = scoring::Swing { group: vector(group)?, size: vector(size)? };
            let is_whole = swing.group.len() == breaks && swing.size.len() == breaks;
            is_whole
                .then_some(swing)
                .ok_or_else(|| invalid("the core needs a swing for each break"))
        };
        let swings = swings.iter().map(swing).collect::<PyResult<Vec<_>>>()?;
        let found =
            self.on(spots, |problem, all| scoring::spread(problem, [all, &other], &swings))?;
        let [apart, variance] =
            [found.apart, found.variance].map(|each| PyArray1::from_vec(py, each));
        Ok((apart, variance, found.variance_of_sum))
    }
}

impl Problem {
    pub fn known(&self, spots: &Object) -> PyResult<Vec<Spot>> {
        let spots = input::spots(spots)?;
        self.0.check_spots(&spots).map_err(invalid)?;
        Ok(spots)
    }

    /// Runs `work` on the sorted spots, without the GIL.
    fn on<T: Send>(
        &self,
        spots: &Object,
        work: impl FnOnce(&core::Problem, &[Spot]) -> T + Send,
    ) -> PyResult<T> {
        let mut known = self.known(spots)?;
        Ok(spots.py().detach(|| {
            known.sort_unstable();
            work(&self.0, &known)
        }))
    }
}
