//! The default search.

use super::Request;
use crate::operators::greedy;
use crate::random::stream;
use crate::schedule::Schedule;
use crate::selection::{Archive, Entry};

pub fn run(request: &Request, _effort: f64, start: Schedule, baseline: Option<&Entry>) -> Archive {
    let mut archive = request.archive(request.max_plans, baseline);
    let mut schedule = Schedule::new(start.problem());
    greedy(&mut schedule, None, &mut stream(request.seed, 0), &|| request.monitor.is_overdue());
    archive.offer_schedule(&schedule);
    archive
}
