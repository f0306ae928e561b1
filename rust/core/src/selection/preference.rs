//! Preference with goals and priorities (Fonseca and Fleming, 1998), rank and fitness.

use std::cmp::Ordering;

use crate::scoring::Standing;

/// Figures closer than this differ through rounding alone.
const TIE: f64 = 1e-9;

/// `Less` if `one` comes closer to the goals, the first priority first.
pub fn compare_goals(one: &Standing, other: &Standing) -> Ordering {
    let mut pairs = one.shortfalls.iter().zip(&other.shortfalls);
    let differing = pairs.find(|&(&a, &b)| (a - b).abs() > TIE || (a == 0.0) != (b == 0.0));
    differing.map_or(Ordering::Equal, |(a, b)| a.total_cmp(b))
}

/// `Less` if `one` is the better plan: by its goals, then by `merit`, then by the tie-break.
pub fn compare_by(one: &Standing, other: &Standing, merit: impl Fn(&Standing) -> f64) -> Ordering {
    compare_goals(one, other).then_with(|| match (merit(one), merit(other)) {
        (own, theirs) if (own - theirs).abs() > TIE => theirs.total_cmp(&own),
        _ => break_tie(one, other),
    })
}

/// Of plans with equal reach the one with fewer changes is better, and then the one with more GRP.
fn break_tie(one: &Standing, other: &Standing) -> Ordering {
    one.changes.cmp(&other.changes).then(other.grp.total_cmp(&one.grp))
}

/// Whether `one` is preferred to `other`, or just as good.
pub fn covers(one: &Standing, other: &Standing) -> bool {
    let matches = |a: &Standing, b: &Standing| {
        a.objectives.iter().zip(&b.objectives).all(|(a, b)| a + TIE >= *b)
    };
    match compare_goals(one, other) {
        Ordering::Equal => {
            matches(one, other) && (break_tie(one, other).is_le() || !matches(other, one))
        }
        order => order == Ordering::Less,
    }
}

/// Whether `one` comes closer to the goals, or is as close and dominates.
pub fn is_preferred(one: &Standing, other: &Standing) -> bool {
    covers(one, other) && !covers(other, one)
}

/// For each plan, 1 plus the number of plans preferred to it.
pub fn ranks(plans: &[&Standing]) -> Vec<usize> {
    let rank = |plan| 1 + plans.iter().filter(|other| is_preferred(other, plan)).count();
    plans.iter().copied().map(rank).collect()
}

/// Falls exponentially along the order by rank, from `pressure` times the mean. Equal ranks share
/// their mean.
pub fn fitness(ranks: &[usize], pressure: f64) -> Vec<f64> {
    let ratio = decay(ranks.len(), pressure);
    let mut sorted = ranks.to_vec();
    sorted.sort_unstable();
    let of = |&rank: &usize| {
        let places = sorted.partition_point(|&r| r < rank)..sorted.partition_point(|&r| r <= rank);
        let total: f64 = places.clone().map(|place| pressure * ratio.powi(place as i32)).sum();
        (total / places.len() as f64).max(f64::MIN_POSITIVE)
    };
    ranks.iter().map(of).collect()
}

/// The ratio for which `pressure * ratio^place` has mean 1 over `count` places.
fn decay(count: usize, pressure: f64) -> f64 {
    let total = |ratio: f64| pressure * (0..count).fold(0.0, |sum, _| sum * ratio + 1.0);
    bisect(0.0, 1.0, |ratio| total(ratio) > count as f64)
}

/// The point between `low` and `high` from which `is_above` holds.
pub(super) fn bisect(mut low: f64, mut high: f64, is_above: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = low.midpoint(high);
        *(if is_above(middle) { &mut high } else { &mut low }) = middle;
    }
    low.midpoint(high)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(shortfalls: [f64; 2], objectives: [f64; 2]) -> Standing {
        Standing {
            shortfalls: shortfalls.into(),
            objectives: objectives.into(),
            ..Standing::default()
        }
    }

    #[test]
    fn goals_come_before_reach_and_priorities_in_order() {
        let plans = [
            plan([0.0, 0.0], [5.0, 1.0]),
            plan([0.0, 0.0], [1.0, 5.0]),
            plan([0.0, 0.0], [1.0, 4.0]),
            plan([0.0, 0.9], [9.0, 9.0]),
            plan([0.1, 0.0], [9.0, 9.0]),
        ];
        assert_eq!(ranks(&plans.iter().collect::<Vec<_>>()), [1, 1, 2, 4, 5]);
    }

    #[test]
    fn equal_reach_goes_to_fewer_changes_and_then_to_more_grp() {
        let with = |changes, grp| Standing { changes, grp, ..plan([0.0; 2], [5.0, 5.0]) };
        let plans = [with(4, 90.0), with(2, 10.0), with(2, 20.0)];
        assert_eq!(ranks(&plans.iter().collect::<Vec<_>>()), [3, 2, 1]);
    }

    #[test]
    fn fitness_has_mean_one_and_falls_by_a_constant_ratio() {
        let values = fitness(&[3, 1, 2, 4, 5, 6], 2.0);
        assert!((values.iter().sum::<f64>() - 6.0).abs() < 1e-9);
        assert!((values[1] - 2.0).abs() < 1e-9);
        assert!((values[2] / values[1] - values[0] / values[2]).abs() < 1e-9);
        assert!(fitness(&[1, 1, 1], 2.0).iter().all(|value| (value - 1.0).abs() < 1e-9));
    }
}
