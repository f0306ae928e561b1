//! Spots, and lists of them. Every list of spots is sorted.

use std::cmp::Ordering;

/// One commercial in one break. The order is by break, then brand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spot {
    pub at: u32,
    pub brand: u16,
    pub length: u16,
}

/// A spot of one of the campaign's own commercials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Booking {
    pub at: usize,
    pub commercial: usize,
}

/// The spots in only one of two sorted lists, each with whether that is `after`.
pub fn differences<'a>(
    mut before: &'a [Spot],
    mut after: &'a [Spot],
) -> impl Iterator<Item = (Spot, bool)> + 'a {
    std::iter::from_fn(move || {
        loop {
            let order = match (before.first(), after.first()) {
                (Some(old), Some(new)) => old.cmp(new),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            match order {
                Ordering::Less => return before.split_off_first().map(|&spot| (spot, false)),
                Ordering::Greater => return after.split_off_first().map(|&spot| (spot, true)),
                Ordering::Equal => (before, after) = (&before[1..], &after[1..]),
            }
        }
    })
}
