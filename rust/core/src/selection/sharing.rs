//! Adaptive fitness sharing: plans in a crowd share their fitness.

use super::preference::bisect;

/// For each point, the sum over all points of `max(0, 1 - distance / radius)`.
pub fn niche_counts(points: &[&[f64]]) -> Vec<f64> {
    let span = |axis: usize| {
        let values = || points.iter().map(|point| point[axis]);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let spans: Vec<f64> = (0..points.first().map_or(0, |point| point.len())).map(span).collect();
    let radius = niche_radius(&spans, points.len()).max(f64::MIN_POSITIVE);
    let count = |point: &&[f64]| {
        points.iter().map(|other| (1.0 - distance(point, other) / radius).max(0.0)).sum()
    };
    points.iter().map(count).collect()
}

/// The positive root of `N σ^n = Π(r + σ) - Π r`, over the spans `r` that are not zero.
///
/// One span has no such root, and is cut into `N` equal niches instead.
pub fn niche_radius(spans: &[f64], plans: usize) -> f64 {
    let spans: Vec<f64> = spans.iter().copied().filter(|&span| span > 0.0).collect();
    let widest = spans.iter().copied().fold(0.0, f64::max);
    if spans.len() < 2 {
        return widest / plans as f64;
    }
    // Divided by σ^n and in logarithms, since the products overflow with 200 brands.
    let log_niches = |log_radius: f64| {
        let ratios = || spans.iter().map(|span| span / log_radius.exp());
        let outer: f64 = ratios().map(f64::ln_1p).sum();
        let gap: f64 = ratios().map(|ratio| ratio.recip().ln_1p()).sum();
        outer + (-(-gap).exp_m1()).ln()
    };
    let too_wide = |log_radius| log_niches(log_radius) < (plans as f64).ln();
    bisect(widest.ln() - 40.0, widest.ln() + 40.0, too_wide).exp()
}

fn distance(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_spans_give_their_sum_over_one_less_than_the_plans() {
        assert!((niche_radius(&[3.0, 0.0, 7.0], 51) - 0.2).abs() < 1e-9);
    }

    #[test]
    fn many_spans_one_and_none_give_a_radius() {
        let radius = niche_radius(&[90.0; 200], 50);
        assert!(((1.0 + 90.0 / radius).powi(200) - 50.0).abs() < 1e-6);
        assert_eq!(niche_radius(&[5.0], 10), 0.5);
        assert_eq!(niche_counts(&[&[1.0, 2.0], &[1.0, 2.0]]), [2.0, 2.0]);
    }

    #[test]
    fn a_crowd_counts_more_than_a_loner() {
        let counts = niche_counts(&[&[0.0, 9.0], &[0.1, 8.9], &[9.0, 0.0]]);
        assert!(counts[0] > 1.9 && counts[2] == 1.0, "{counts:?}");
    }
}
