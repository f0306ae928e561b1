//! What agencies do today, and the same spirit where the plan must stay close to another.

use super::finish::{Found, finish, score_alone};
use super::repair::Mender;
use super::request::{Candidates, Request};
use crate::halting::NEVER_HALTED;
use crate::operators::{fill_at_random, fill_booked_airtime, greedy};
use crate::random::stream;
use crate::schedule::Schedule;
use crate::selection::Entry;

pub fn run(request: &Request, round_share: Option<f64>) -> Found {
    let random = &mut stream(request.seed, 0);
    if !request.problem.stays_close() && request.start.is_none() {
        let mut plan = Schedule::new(request.problem);
        greedy(&mut plan, round_share, random, &|| request.monitor.is_overdue());
        let is_cut_short = request.monitor.is_overdue();
        if is_cut_short {
            fill_at_random(&mut plan, random, NEVER_HALTED);
        }
        if request.problem.fills_booked_airtime {
            fill_booked_airtime(&mut plan);
        }
        return score_alone(request, &Entry::of(&plan), is_cut_short);
    }
    // Building from nothing would change every spot, so it takes the swaps that gain instead.
    let request = Request { max_plans: 1, ..*request };
    let (baseline, start) = (request.adopted_baseline(), request.adopted_start());
    let from = start.iter().chain(&baseline).next().expect("a baseline or a start");
    let plan = match Mender::new(&request, from) {
        Some(mender) => Entry::of(&mender.descend(from.clone(), random.clone())),
        None => Entry::of(from),
    };
    let pinned = [plan].into_iter().chain(start.iter().chain(&baseline).map(Entry::of)).collect();
    finish(&request, Candidates { pinned, ..Candidates::default() })
}
