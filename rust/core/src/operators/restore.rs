//! Undoes the swaps and moves against the baseline that gain nothing.

use smallvec::SmallVec;

use crate::halting::Halted;
use crate::problem::{Booking, GOAL_SLACK, Problem, Spot, differences};
use crate::schedule::{Change, Schedule};
use crate::scoring::Totals;

/// Bounds the pairs of an added and a dropped spot tried in one pass, times their viewers.
const PAIR_WORK: usize = 1_000_000;

/// No brand's objective falls, no goal gets further away, and the changes do not rise.
pub fn restore_baseline(schedule: &mut Schedule, baseline: &[Spot], halted: Halted) {
    let problem = schedule.problem();
    let mut departures = usize::MAX;
    while !halted() {
        let spots = schedule.spots();
        let changes = differences(baseline, &spots);
        let changes = changes.filter_map(|(spot, added)| Some((problem.booking(spot)?, added)));
        let changes: Vec<_> = changes.collect();
        // Another pass pays only if the last one undid a fair share.
        if changes.len() >= departures - departures / 20 {
            return;
        }
        departures = changes.len();
        let mut restorer = Restorer { before: schedule.totals().clone(), schedule, baseline };
        changes
            .chunk_by(|a, b| a.0.at == b.0.at)
            .take_while(|_| !halted())
            .for_each(|own| restorer.restore_break(own));
        restorer.restore_pairs(&changes, halted);
    }
}

struct Restorer<'a, 'p> {
    schedule: &'a mut Schedule<'p>,
    baseline: &'a [Spot],
    before: Totals,
}

impl Restorer<'_, '_> {
    fn restore_break(&mut self, changes: &[(Booking, bool)]) {
        let side = |wanted| changes.iter().filter(move |c| c.1 == wanted).map(|c| c.0).collect();
        let whole = Change { removed: side(true), added: side(false) };
        if !whole.added.is_empty() && !self.attempt(&whole) {
            for &home in &whole.added {
                let evicts = |&guest: &Booking| self.attempt(&Change::of(&[guest], &[home]));
                if !whole.removed.iter().any(evicts) {
                    self.attempt(&Change::of(&[], &[home]));
                }
            }
        }
    }

    /// Moves spots back to breaks that their brand has left, trading places with a spot there.
    fn restore_pairs(&mut self, changes: &[(Booking, bool)], halted: Halted) {
        let problem = self.schedule.problem();
        let mut left = vec![Vec::new(); problem.brands.len()];
        for &(spot, _) in changes.iter().filter(|&&(_, added)| !added) {
            left[problem.brand_of(spot.commercial)].push(spot);
        }
        let viewers = problem.audience.exposures() / problem.breaks.len();
        let tries = PAIR_WORK / (viewers + 15) / changes.len().max(1);
        for &(spot, _) in changes.iter().filter(|&&(_, added)| added).take_while(|_| !halted()) {
            let homes = &left[problem.brand_of(spot.commercial)];
            let nearest = homes.partition_point(|home| home.at < spot.at).saturating_sub(tries / 2);
            homes[nearest..].iter().take(tries).any(|&home| self.move_home(spot, home));
        }
    }

    fn move_home(&mut self, spot: Booking, home: Booking) -> bool {
        let (problem, baseline) = (self.schedule.problem(), self.baseline);
        let there = self.schedule.movable(home.at).iter();
        let guests: SmallVec<[Booking; 8]> = there
            .map(|&commercial| Booking { commercial: commercial.into(), ..home })
            .filter(|&guest| baseline.binary_search(&problem.spot(guest)).is_err())
            .collect();
        self.attempt(&Change::of(&[spot], &[home]))
            || guests.iter().any(|&guest| {
                self.attempt(&Change::of(&[spot, guest], &[home, Booking { at: spot.at, ..guest }]))
            })
    }

    fn attempt(&mut self, change: &Change) -> bool {
        let problem = self.schedule.problem();
        let before = &self.before;
        self.schedule.attempt(change, |schedule| {
            schedule.totals().vacancies(problem) <= before.vacancies(problem)
                && change.added.iter().all(|spot| !schedule.is_overspent(spot.commercial))
                && change.removed.iter().all(|&s| is_as_good(problem, schedule.totals(), before, s))
        })
    }
}

/// Whether all that removing `spot` could have harmed is as good as before, or good enough.
fn is_as_good(problem: &Problem, now: &Totals, before: &Totals, spot: Booking) -> bool {
    let (commercial, brand) = (spot.commercial, problem.brand_of(spot.commercial));
    let terms = &problem.brands[brand];
    let min_share = problem.min_share(commercial);
    now.objective(problem, brand) >= before.objective(problem, brand) - GOAL_SLACK / 10.0
        && now.reach[brand] >= before.reach[brand].min(terms.min_reach)
        && now.grp[brand] >= before.grp[brand].min(terms.min_grp)
        && now.spent[commercial] >= before.spent[commercial].min(min_share)
        && problem
            .cells_of(spot)
            .all(|(limit, cell, _)| now.cells[cell] >= before.cells[cell].min(limit.min(cell)))
}
