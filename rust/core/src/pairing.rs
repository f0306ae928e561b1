//! Pairs the times at which spots were booked with those at which they aired.
//!
//! This is an assignment: as many pairs as can be, and of those the least sum of squared shifts. On
//! a line, some best assignment has no two pairs that cross. So it is found like the alignment of
//! two texts, by dynamic programming, here within a band.

use std::ops::Range;

use crate::problem::{InvalidInput, require};

/// Seconds. A further pair outweighs the shifts of a hundred others, even of a whole day.
const WIDEST_DRIFT: i64 = 86_400;
const WORTH_OF_A_PAIR: i64 = 1 << 40;
/// Candidates for one time, which bounds the memory. No channel airs so many spots in an hour.
const WIDEST_BAND: usize = 256;

#[derive(Clone, Copy)]
enum Step {
    Pair,
    SkipOne,
    SkipOther,
}

/// For each of `one`, its partner in `other`, if any, at most `drift` away. Both must be sorted.
pub fn pair_up(one: &[i64], other: &[i64], drift: i64) -> Result<Vec<Option<usize>>, InvalidInput> {
    require(one.is_sorted() && other.is_sorted(), "times in order")?;
    require((0..=WIDEST_DRIFT).contains(&drift), "a drift of at most a day")?;
    let bands = bands(one, other, drift);
    // By the number of `other` that may be used: the worth of the best pairs so far.
    let (mut best, mut steps) = (vec![0_i128], Vec::new());
    for (time, band) in one.iter().zip(&bands) {
        best.resize(band.end + 1, best[best.len() - 1]);
        let mut without_both = best[band.start];
        for place in band.clone() {
            let paired = without_both + i128::from(WORTH_OF_A_PAIR - (other[place] - time).pow(2));
            let (skip_one, skip_other) = (best[place + 1], best[place]);
            let ways =
                [(paired, Step::Pair), (skip_one, Step::SkipOne), (skip_other, Step::SkipOther)];
            let (worth, step) = ways.into_iter().max_by_key(|way| way.0).expect("there are three");
            (without_both, best[place + 1]) = (skip_one, worth);
            steps.push(step);
        }
    }

    let (mut partners, mut usable) = (vec![None; one.len()], other.len());
    for (partner, band) in partners.iter_mut().zip(bands).rev() {
        let own = steps.split_off(steps.len() - band.len());
        usable = usable.min(band.end);
        while usable > band.start && partner.is_none() {
            match own[usable - 1 - band.start] {
                Step::Pair => *partner = Some(usable - 1),
                Step::SkipOne => break,
                Step::SkipOther => {}
            }
            usable -= 1;
        }
    }
    Ok(partners)
}

/// The candidates of each time. Neither end of a band lies before that of the band above.
fn bands(one: &[i64], other: &[i64], drift: i64) -> Vec<Range<usize>> {
    let (mut start, mut middle) = (0, 0);
    let band = |&time: &i64| {
        let first = other.partition_point(|&each| each < time.saturating_sub(drift));
        let end = other.partition_point(|&each| each <= time.saturating_add(drift));
        // Equal times move on through a crowd, one by one.
        middle = other.partition_point(|&each| each < time).max(middle + 1);
        let centred = middle.saturating_sub(WIDEST_BAND / 2).min(end.saturating_sub(WIDEST_BAND));
        start = first.max(centred).max(start);
        start..end.min(start + WIDEST_BAND)
    };
    one.iter().map(band).collect()
}
