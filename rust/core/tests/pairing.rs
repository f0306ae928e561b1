//! The assignment of times, against brute force.

use rand::RngExt;
use reachfront_core::pairing::pair_up;
use reachfront_core::random::stream;

/// The most pairs, and the negative of their least sum of squared shifts.
fn by_brute_force(one: &[i64], other: &[i64], drift: i64) -> (usize, i64) {
    let Some((time, rest)) = one.split_first() else { return (0, 0) };
    let with = |place: usize| {
        let others = [&other[..place], &other[place + 1..]].concat();
        let (pairs, worth) = by_brute_force(rest, &others, drift);
        (pairs + 1, worth - (other[place] - time).pow(2))
    };
    let near = (0..other.len()).filter(|&place| (other[place] - time).abs() <= drift);
    near.map(with).fold(by_brute_force(rest, other, drift), Ord::max)
}

#[test]
fn no_assignment_has_more_pairs_or_smaller_shifts() {
    let mut random = stream(0, 0);
    for _ in 0..2_000 {
        let mut times = || {
            let count = random.random_range(0..6);
            let mut times: Vec<i64> = (0..count).map(|_| random.random_range(0..40)).collect();
            times.sort_unstable();
            times
        };
        let (one, other, drift) = (times(), times(), random.random_range(0..12));
        let partners = pair_up(&one, &other, drift).unwrap();
        assert!(partners.iter().flatten().is_sorted_by(|a, b| a < b));
        let shifts = one.iter().zip(&partners).filter_map(|(at, &to)| Some(other[to?] - at));
        let found = (shifts.clone().count(), -shifts.map(|shift| shift * shift).sum::<i64>());
        assert_eq!(found, by_brute_force(&one, &other, drift), "{one:?} {other:?} {drift}");
    }
}

#[test]
fn a_crowd_at_one_time_is_paired_in_full() {
    let partners = pair_up(&[5; 3_000], &[7; 3_000], 10).unwrap();
    assert!(partners.into_iter().eq((0..3_000).map(Some)));
}
