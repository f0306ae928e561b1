//! Moves a spot to another break, or swaps spots between the two.
//!
//! A refill cannot do this when the breaks share their viewers or lie within a brand's gap, or
//! when the budget has no room for the step in between.

use std::cell::RefCell;

use rand::RngExt;
use smallvec::SmallVec;

use super::{Context, MOST_RELEASED, Proposal, Scratch};
use crate::problem::Booking;
use crate::random::Random;
use crate::schedule::Change;
use crate::search::objective::Total;

/// A spot, and the value of moving it to the other break.
#[derive(Clone, Copy)]
struct Relocation {
    spot: Booking,
    length: i32,
    gain: f64,
    /// The part of the gain that is reach.
    reach_value: f64,
}

type Relocations = SmallVec<[Relocation; MOST_RELEASED]>;

#[inline(always)]
pub fn exchange(
    context: &Context,
    breaks: [usize; 2],
    scratch: &mut Scratch,
    random: &mut Random,
) -> Option<Proposal> {
    let (schedule, audience) = (context.schedule, &context.schedule.problem().audience);
    if breaks[0] == breaks[1] {
        return None;
    }
    // Those who see both breaks are not affected.
    let viewers = split_apart(breaks.map(|at| audience.viewers(at)), &mut scratch.viewers);
    for side in 0..2 {
        context.marginal_reach(
            breaks[side],
            viewers[side],
            &mut scratch.offsets,
            &mut scratch.sums[side],
        );
    }
    let sides =
        [relocations(context, breaks, 0, scratch), relocations(context, breaks, 1, scratch)];
    let free = breaks.map(|at| schedule.free_seconds(at));
    let is_like_for_like = schedule.problem().is_like_for_like();
    let threshold = f64::from(
        context.temperature_at(breaks[0]).midpoint(context.temperature_at(breaks[1]))
            * random.random::<f32>().ln(),
    );

    let (mut best, mut best_gain) = (None, threshold);
    let mut consider = |going: &[Relocation], coming: &[Relocation]| {
        let length = |party: &[Relocation]| party.iter().map(|each| each.length).sum::<i32>();
        let gain: f64 = going.iter().chain(coming).map(|each| each.gain).sum();
        let growth = length(going) - length(coming);
        let fits = match is_like_for_like {
            true => growth == 0 && going.len() == coming.len(),
            false => growth <= free[1] && -growth <= free[0],
        };
        if gain > best_gain && fits {
            let change = as_change(breaks, going.iter().chain(coming));
            if keeps_rules(context, &change) {
                let reach_value = going.iter().chain(coming).map(|each| each.reach_value).sum();
                (best, best_gain) = (Some(Proposal { change, threshold, reach_value }), gain);
            }
        }
    };
    sides[1].chunks(1).for_each(|coming| consider(&[], coming));
    for going in sides[0].chunks(1) {
        consider(going, &[]);
        sides[1].chunks(1).for_each(|coming| consider(going, coming));
        sides[1].windows(2).for_each(|coming| consider(going, coming));
    }
    for going in sides[0].windows(2) {
        sides[1].chunks(1).for_each(|coming| consider(going, coming));
    }
    best
}

#[inline(always)]
fn relocations(
    context: &Context,
    breaks: [usize; 2],
    side: usize,
    scratch: &Scratch,
) -> Relocations {
    let (schedule, problem) = (context.schedule, context.schedule.problem());
    let (from, to) = (breaks[side], breaks[1 - side]);
    let mut found = Relocations::new();
    for &commercial in schedule.movable(from).iter().take(MOST_RELEASED) {
        let (commercial, brand) = (commercial.into(), problem.brand_of(commercial.into()));
        if schedule.has_spot(brand, to) {
            continue;
        }
        let (spot, moved) = (Booking { at: from, commercial }, Booking { at: to, commercial });
        let [lost, won] = [side, 1 - side].map(|side| scratch.sums[side].as_flattened()[brand]);
        let reach_value =
            (f64::from(won) - f64::from(lost)) * f64::from(context.evaluator.unit_value(brand));
        let rated = match context.evaluator.grp_value[brand] {
            0.0 => 0.0,
            value => f64::from(value) * (problem.rating(brand, to) - problem.rating(brand, from)),
        };
        let gain = reach_value + rated - charge(context, spot, moved);
        let length = problem.length_of(commercial) as i32;
        found.push(Relocation { spot, length, gain, reach_value });
    }
    found
}

/// What moving a spot costs in its budget, its brand's limits and changes.
#[inline(always)]
fn charge(context: &Context, spot: Booking, moved: Booking) -> f64 {
    let (problem, totals) = (context.schedule.problem(), context.schedule.totals());
    let rise = |total: Total, amount| context.penalties[total].rise(total.of(totals), amount).all;
    let mut charge =
        rise(Total::Spent(spot.commercial), problem.share(moved) - problem.share(spot));
    if context.evaluator.change_price != 0.0 {
        let changes = problem.change_of(moved) - problem.change_of(spot);
        charge += f64::from(context.evaluator.change_price) * f64::from(changes);
    }
    for &index in &problem.brands[problem.brand_of(spot.commercial)].limits {
        let limit = &problem.limits[index];
        let amount = |spot: Booking| problem.amount(limit, spot.at, problem.cost(spot));
        charge += match (limit.cell(spot.at), limit.cell(moved.at)) {
            (Some(from), Some(to)) if from == to => {
                rise(Total::Cell(to), amount(moved) - amount(spot))
            }
            (from, to) => {
                from.map_or(0.0, |cell| rise(Total::Cell(cell), -amount(spot)))
                    + to.map_or(0.0, |cell| rise(Total::Cell(cell), amount(moved)))
            }
        };
    }
    charge
}

fn as_change<'a>(breaks: [usize; 2], party: impl Iterator<Item = &'a Relocation>) -> Change {
    let mut change = Change::default();
    for &Relocation { spot, .. } in party {
        change.removed.push(spot);
        change.added.push(Booking { at: breaks[usize::from(spot.at == breaks[0])], ..spot });
    }
    change
}

fn keeps_rules(context: &Context, change: &Change) -> bool {
    let schedule = context.schedule;
    change.added.iter().zip(&change.removed).all(|(&spot, &left)| {
        let is_leaving =
            |other: u16| change.removed.contains(&Booking { commercial: other.into(), ..spot });
        schedule.has_no_rival(spot, is_leaving) && schedule.suits_brand(spot, Some(left))
    })
}

/// Each of two sorted lists without what they have in common.
///
/// Marking is several times as fast as merging, in which each step waits for the one before.
#[inline(always)]
fn split_apart<'a>([one, other]: [&[u32]; 2], out: &'a mut [Vec<u32>; 2]) -> [&'a [u32]; 2] {
    thread_local! {
        /// By person. All are false between calls.
        static MARKS: RefCell<Vec<bool>> = const { RefCell::new(Vec::new()) };
    }
    let [only_one, only_other] = out;
    MARKS.with_borrow_mut(|marks| {
        let people = one.last().max(other.last()).map_or(0, |&last| last as usize + 1);
        marks.resize(marks.len().max(people), false);
        one.iter().for_each(|&person| marks[person as usize] = true);
        let only_other = unmark(other, marks, false, only_other);
        [unmark(one, marks, true, only_one), only_other]
    })
}

/// Clears the marks of `people`, and returns those whose mark was `wanted`.
#[inline(always)]
fn unmark<'a>(
    people: &[u32],
    marks: &mut [bool],
    wanted: bool,
    out: &'a mut Vec<u32>,
) -> &'a [u32] {
    out.resize(out.len().max(people.len()), 0);
    let (out, mut kept) = (&mut out[..], 0);
    for &person in people {
        out[kept] = person;
        kept += usize::from(std::mem::take(&mut marks[person as usize]) == wanted);
    }
    &out[..kept]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splitting_drops_the_common_viewers_and_leaves_no_mark() {
        let out = &mut Default::default();
        assert_eq!(split_apart([&[1, 4, 6], &[0, 4, 9]], out), [[1, 6], [0, 9]]);
        assert_eq!(split_apart([&[], &[1, 4, 6]], out), [&[][..], &[1, 4, 6]]);
    }
}
