//! The most valuable commercials that go together in some seconds, by branch and bound.

use crate::problem::Problem;

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub commercial: u16,
    pub length: u32,
    pub value: f32,
    pub per_second: f32,
    pub is_booked: bool,
}

/// A mask of the `items` that together are worth most, if that is more than `to_beat`.
///
/// There are about a dozen at most, each of some value, and the most per second comes first.
pub fn best_fill(problem: &Problem, items: &[Item], seconds: u32, to_beat: f32) -> Option<u32> {
    let mut search = Search { problem, items, best: to_beat, best_mask: None };
    search.extend(0, 0, seconds, 0.0);
    search.best_mask
}

struct Search<'a> {
    problem: &'a Problem,
    items: &'a [Item],
    best: f32,
    best_mask: Option<u32>,
}

impl Search<'_> {
    fn extend(&mut self, from: usize, mask: u32, seconds: u32, value: f32) {
        if value > self.best {
            (self.best, self.best_mask) = (value, Some(mask));
        }
        for (place, item) in self.items.iter().enumerate().skip(from) {
            if value + item.per_second * seconds as f32 <= self.best {
                return;
            }
            let goes_with = |other: usize| {
                let other = self.items[other].commercial;
                self.problem.can_share_break(item.commercial.into(), other.into())
            };
            if item.length <= seconds && crate::bits::ones(mask.into()).all(goes_with) {
                self.extend(
                    place + 1,
                    mask | 1 << place,
                    seconds - item.length,
                    value + item.value,
                );
            }
        }
    }
}
