//! The measures by which one plan is picked from many. Every list is by brand.

/// Objectives closer than this, in points, differ through rounding alone.
const NO_LOSS_SLACK: f64 = 1e-6;

pub fn weighted(objectives: &[f64], weights: &[f64]) -> f64 {
    objectives.iter().zip(weights).map(|(objective, weight)| objective * weight).sum()
}

/// The smallest ratio of a brand's objective to its `reference`. Nobody falls below nothing.
pub fn fairness(objectives: &[f64], reference: &[f64]) -> f64 {
    let comparable = objectives.iter().zip(reference).filter(|&(_, &before)| before > 0.0);
    comparable.map(|(now, before)| now / before).fold(f64::INFINITY, f64::min)
}

pub fn harms_nobody(objectives: &[f64], reference: &[f64]) -> bool {
    objectives.iter().zip(reference).all(|(now, before)| now + NO_LOSS_SLACK >= *before)
}
