//! Python's dicts and arrays, copied into the core's types.

use std::collections::HashMap;

use numpy::{Element, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use reachfront_core::problem::{
    BrandTerms, Break, Closeness, CommercialTerms, Keep, Leeway, LimitTerms, Maximize, Measure,
    Spacing, Spot,
};
use reachfront_core::search::{Method, MogaSettings, Params};

pub type Object<'py> = Bound<'py, PyAny>;

pub fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub fn vector<T: Element + Copy>(array: &Object) -> PyResult<Vec<T>> {
    Ok(array.extract::<PyReadonlyArray1<T>>()?.as_array().to_vec())
}

pub fn rows(flags: PyReadonlyArray2<bool>) -> Vec<Vec<bool>> {
    flags.as_array().outer_iter().map(|row| row.to_vec()).collect()
}

pub fn field<'py, T: FromPyObjectOwned<'py>>(record: &Object<'py>, name: &str) -> PyResult<T> {
    record.get_item(name)?.extract().map_err(Into::into)
}

fn column<T: Element + Copy>(
    table: &Object,
    key: impl for<'py> IntoPyObject<'py>,
) -> PyResult<Vec<T>> {
    vector(&table.get_item(key)?)
}

fn same_length(lengths: &[usize]) -> PyResult<usize> {
    let equal = lengths.iter().all(|&length| length == lengths[0]);
    equal.then_some(lengths[0]).ok_or_else(|| invalid("the core needs columns of one length"))
}

/// In the order given.
pub fn spots(columns: &Object) -> PyResult<Vec<Spot>> {
    let (at, brand, length) = (column(columns, 0)?, column(columns, 1)?, column(columns, 2)?);
    let rows = 0..same_length(&[at.len(), brand.len(), length.len()])?;
    Ok(rows.map(|row| Spot { at: at[row], brand: brand[row], length: length[row] }).collect())
}

pub fn breaks(table: &Object) -> PyResult<Vec<Break>> {
    let (time, length) = (column(table, "time")?, column(table, "length")?);
    let (cost, channel) = (column(table, "cost")?, column(table, "channel")?);
    let (airing, open) = (column(table, "airing")?, column(table, "open")?);
    let pod = column(table, "pod")?;
    let lengths =
        [pod.len(), time.len(), length.len(), cost.len(), channel.len(), airing.len(), open.len()];
    let row = |at: usize| Break {
        time: time[at],
        length: length[at],
        cost: cost[at],
        channel: channel[at],
        airing: airing[at],
        pod: pod[at],
        open: open[at],
    };
    Ok((0..same_length(&lengths)?).map(row).collect())
}

pub fn brand(record: &Object) -> PyResult<BrandTerms> {
    let prices = record.get_item("prices")?;
    Ok(BrandTerms {
        target: field(record, "target")?,
        frequency: field(record, "frequency")?,
        maximize: match field::<String>(record, "maximize")?.as_str() {
            "reach" => Maximize::Reach,
            "grp" => Maximize::Grp,
            other => return Err(invalid(format!("the core cannot maximize {other:?}"))),
        },
        priority: field(record, "priority")?,
        min_reach: field(record, "min_reach")?,
        min_grp: field(record, "min_grp")?,
        min_spend: field(record, "min_spend")?,
        spacing: Spacing::read(|column| field(record, column))?,
        allowed: column(record, "allowed")?,
        competitors: field(record, "competitors")?,
        prices: column(&prices, 0)?.into_iter().zip(column(&prices, 1)?).collect(),
    })
}

pub fn commercial(record: &Object) -> PyResult<CommercialTerms> {
    Ok(CommercialTerms {
        brand: field(record, "brand")?,
        length: field(record, "length")?,
        budget: field(record, "budget")?,
        price_factor: field(record, "price_factor")?,
    })
}

pub fn limit(record: &Object) -> PyResult<LimitTerms> {
    Ok(LimitTerms {
        brand: field(record, "brand")?,
        measure: match field::<String>(record, "measure")?.as_str() {
            "spots" => Measure::Spots,
            "grp" => Measure::Grp,
            "spend" => Measure::Spend,
            other => return Err(invalid(format!("the core cannot limit {other:?}"))),
        },
        grouping: field(record, "grouping")?,
        min: field(record, "min")?,
        max: field(record, "max")?,
    })
}

pub fn closeness(record: &Object) -> PyResult<Closeness> {
    let keep = |(cells, share): (Object, f64)| Ok(Keep { cells: vector(&cells)?, share });
    Ok(Closeness {
        max_changes: field(record, "max_changes")?,
        max_loss: field(record, "max_loss")?,
        rebudgeted: field(record, "rebudgeted")?,
        keep: field::<Vec<_>>(record, "keep")?.into_iter().map(keep).collect::<PyResult<_>>()?,
    })
}

pub fn leeway(record: &Object) -> PyResult<Leeway> {
    let flights = field::<Option<PyReadonlyArray2<bool>>>(record, "flights")?;
    Ok(Leeway {
        tolerance: field(record, "tolerance")?,
        flights: flights.map(rows),
        settled: field(record, "settled")?,
    })
}

/// The defaults, but for the numbers that a benchmark varies under the key `params`.
pub fn params(settings: &Object) -> PyResult<Params> {
    let mut params = Params::DEFAULT;
    if settings.contains("params")? {
        let mut varied: HashMap<String, f64> = field(settings, "params")?;
        for (name, value) in params.by_name() {
            *value = varied.remove(name).unwrap_or(*value);
        }
        if let Some(unknown) = varied.keys().next() {
            return Err(invalid(format!("the core has no tuned number {unknown:?}")));
        }
    }
    Ok(params)
}

pub fn method(name: &str, settings: &Object) -> PyResult<Method> {
    Ok(match name {
        "greedy" => Method::Greedy { round_share: field(settings, "round_share")? },
        "hybrid" => Method::Hybrid { effort: field(settings, "effort")? },
        "moga" => Method::Moga(MogaSettings {
            population: field(settings, "population")?,
            generations: field(settings, "generations")?,
            crossover_rate: field(settings, "crossover_rate")?,
            mutation_rate: field(settings, "mutation_rate")?,
            adaptive_rates: field(settings, "adaptive_rates")?,
            gene_mutation_rate: field(settings, "gene_mutation_rate")?,
            mating_similarity: field(settings, "mating_similarity")?,
            unload_share: field(settings, "unload_share")?,
            greediness: field(settings, "greediness")?,
            neighbours: field(settings, "neighbours")?,
            selective_pressure: field(settings, "selective_pressure")?,
        }),
        other => return Err(invalid(format!("the core has no method {other:?}"))),
    })
}
