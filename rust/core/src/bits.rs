//! Walks over set bits that `fixedbitset` does not offer.

use std::ops::Range;

use fixedbitset::{Block, FixedBitSet};

const WORD: usize = Block::BITS as usize;

/// The lowest member in `range` that `matches`.
#[inline]
pub fn find_in(
    set: &FixedBitSet,
    range: Range<usize>,
    matches: impl Fn(usize) -> bool,
) -> Option<usize> {
    let (words, mut from) = (set.as_slice(), range.start);
    while from < range.end {
        let count = (WORD - from % WORD).min(range.end - from);
        let word = words[from / WORD] >> (from % WORD) & Block::MAX >> (WORD - count);
        if let Some(member) = ones(word as u64).map(|bit| from + bit).find(|&each| matches(each)) {
            return Some(member);
        }
        from += count;
    }
    None
}

/// The positions of the set bits, lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_exactly_the_members_in_a_range() {
        let members = [0, 63, 64, 130, 299];
        let mut set = FixedBitSet::with_capacity(300);
        set.extend(members);
        for (from, count) in (0..300).flat_map(|c| [0, 1, 64, 70, 200].map(|n| (c, n))) {
            for member in members {
                let range = from..(from + count).min(300);
                let found = find_in(&set, range.clone(), |index| index == member);
                assert_eq!(found, range.contains(&member).then_some(member));
            }
        }
    }
}
