//! A set of small numbers that can be walked outwards from any point.

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bits {
    words: Vec<u64>,
}

impl Bits {
    pub fn empty(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)] }
    }

    pub fn from_flags(flags: &[bool]) -> Self {
        let pack = |chunk: &[bool]| chunk.iter().rfold(0, |word, &set| word << 1 | u64::from(set));
        Self { words: flags.chunks(64).map(pack).collect() }
    }

    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, index: usize) {
        self.words[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    pub fn remove(&mut self, index: usize) {
        self.words[index / 64] &= !(1 << (index % 64));
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |i| at * 64 + i))
    }

    /// A member that `matches`, among those in the unbroken run of `near` numbers around `centre`.
    ///
    /// `near` is only asked about numbers below the capacity.
    #[inline]
    pub fn find_around(
        &self,
        centre: usize,
        near: impl Fn(usize) -> bool,
        matches: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let (home, below) = (centre / 64, (1 << (centre % 64)) - 1);
        let (mut at, mut word) = (home, self.words[home] & !below);
        'upwards: loop {
            for index in ones(word).map(|bit| at * 64 + bit) {
                if !near(index) {
                    break 'upwards;
                } else if matches(index) {
                    return Some(index);
                }
            }
            at += 1;
            if at == self.words.len() || !near(at * 64) {
                break;
            }
            word = self.words[at];
        }
        (at, word) = (home, self.words[home] & below);
        loop {
            while word != 0 {
                let bit = word.ilog2() as usize;
                if !near(at * 64 + bit) {
                    return None;
                } else if matches(at * 64 + bit) {
                    return Some(at * 64 + bit);
                }
                word ^= 1 << bit;
            }
            if at == 0 || !near(at * 64 - 1) {
                return None;
            }
            at -= 1;
            word = self.words[at];
        }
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
        let flags: Vec<bool> = (0..300).map(|index| members.contains(&index)).collect();
        let bits = Bits::from_flags(&flags);
        assert_eq!(bits.iter().collect::<Vec<_>>(), members);
        for (centre, radius) in (0..300).flat_map(|c| [0, 1, 70, 200].map(|r| (c, r))) {
            for member in members {
                let near = |index: usize| index.abs_diff(centre) <= radius;
                let found = bits.find_around(centre, near, |index| index == member);
                assert_eq!(found, near(member).then_some(member));
            }
        }
    }
}
