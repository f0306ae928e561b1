//! Walks over set bits that `fixedbitset` does not offer.

use fixedbitset::{Block, FixedBitSet};

const WORD: usize = Block::BITS as usize;

/// A member that `matches`, among those in the unbroken run of `near` numbers around `centre`.
///
/// `near` is only asked about numbers below the capacity.
#[inline]
pub fn find_around(
    set: &FixedBitSet,
    centre: usize,
    near: impl Fn(usize) -> bool,
    matches: impl Fn(usize) -> bool,
) -> Option<usize> {
    let words = set.as_slice();
    let (home, below) = (centre / WORD, (1 << (centre % WORD)) - 1);
    let (mut at, mut word) = (home, words[home] & !below);
    'upwards: loop {
        for index in ones(word as u64).map(|bit| at * WORD + bit) {
            if !near(index) {
                break 'upwards;
            } else if matches(index) {
                return Some(index);
            }
        }
        at += 1;
        if at == words.len() || !near(at * WORD) {
            break;
        }
        word = words[at];
    }
    (at, word) = (home, words[home] & below);
    loop {
        while word != 0 {
            let bit = word.ilog2() as usize;
            if !near(at * WORD + bit) {
                return None;
            } else if matches(at * WORD + bit) {
                return Some(at * WORD + bit);
            }
            word ^= 1 << bit;
        }
        if at == 0 || !near(at * WORD - 1) {
            return None;
        }
        at -= 1;
        word = words[at];
    }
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
    fn finds_exactly_the_members_within_reach() {
        let members = [0, 63, 64, 130, 299];
        let mut set = FixedBitSet::with_capacity(300);
        set.extend(members);
        for (centre, radius) in (0..300).flat_map(|c| [0, 1, 70, 200].map(|r| (c, r))) {
            for member in members {
                let near = |index: usize| index.abs_diff(centre) <= radius;
                let found = find_around(&set, centre, near, |index| index == member);
                assert_eq!(found, near(member).then_some(member));
            }
        }
    }
}
