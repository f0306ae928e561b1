//! The verdict on the default `min_spend`: the brands for which it gives way.
//!
//! It follows from the campaign alone, by trials of a fixed size and seed. Every method and every
//! evaluation then takes it as given.

use super::hybrid;
use super::repair::{Mender, Repair};
use super::{Monitor, Params, Request};
use crate::halting::NEVER_HALTED;
use crate::operators::fill_at_random;
use crate::problem::{Booking, Commercial, Problem, SLACK, Spot};
use crate::random::stream;
use crate::schedule::Schedule;
use crate::scoring::Totals;
use crate::selection::Entry;

/// The share of a brand's objective that the default may cost it.
const MOST_COST: f64 = 0.05;
/// Breaks times brands up to which that cost is tried. In a larger pool a brand has so many spots to
/// choose from that spending its money does not lose it reach.
const LARGEST_TRIAL: usize = 1_000;
/// A trial takes about 20 ms with this effort, on an audience thinned to so many people.
const TRIAL_EFFORT: f64 = 0.01;
const TRIAL_PEOPLE: usize = 2_000;
/// So brief a search may miss by luck what can be met, so the best of so many counts.
const TRIALS: u64 = 3;

/// The brands whose default cannot be met, or would cost them too much. Ascending.
pub fn giving_way(problem: &Problem) -> Vec<usize> {
    let (brands, monitor) = (problem.brands.len(), &Monitor::start(None));
    let mut giving_way = out_of_reach(problem);
    let rest = problem.waiving_min_spend(&giving_way);
    let in_question: Vec<usize> = (0..brands).filter(|&b| rest.has_default_min_spend(b)).collect();
    if in_question.is_empty() {
        return giving_way;
    }
    let is_small = problem.breaks.len() * brands <= LARGEST_TRIAL;
    let tried = if is_small { rest.on_about(TRIAL_PEOPLE) } else { rest.without_viewers() };
    let request = Request {
        problem: &tried,
        scoring: &tried,
        weights: &vec![1.0; brands],
        start: None,
        seed: 0,
        max_plans: 2,
        params: &Params::DEFAULT,
        monitor,
    };
    giving_way.extend(if is_small { too_dear(request, &in_question) } else { not_met(request) });
    giving_way.sort_unstable();
    giving_way
}

/// The brands whose default is more than the breaks open to them cost, or all with a default if
/// the brands together are to spend more than the pool costs.
fn out_of_reach(problem: &Problem) -> Vec<usize> {
    let (breaks, commercials) = (0..problem.breaks.len(), 0..problem.commercials.len());
    let can_be_spent = |commercial: usize| {
        let locked = problem.locked.iter().filter_map(|&spot| problem.booking(spot));
        let open = breaks
            .clone()
            .map(|at| Booking { at, commercial })
            .filter(|&spot| problem.admits(spot));
        let shares = locked
            .filter(|spot| spot.commercial == commercial)
            .chain(open)
            .map(|spot| problem.share(spot));
        let mut left = problem.min_share(commercial) - SLACK;
        left <= 0.0
            || shares.filter(|&share| Commercial::fits_budget(share)).any(|share| {
                left -= share;
                left <= 0.0
            })
    };
    let wanted: f64 =
        commercials.map(|c| problem.min_share(c) * problem.commercials[c].budget).sum();
    let price_factor = |each: &Commercial| each.paid_seconds / f64::from(each.length);
    let most = problem.breaks.iter().map(|each| each.cost).sum::<f64>()
        * problem.commercials.iter().map(price_factor).fold(0.0, f64::max);
    let is_pool_too_small =
        wanted > most * (1.0 + SLACK) && !problem.brands.iter().any(|brand| brand.has_own_prices());
    let is_out_of_reach = |&brand: &usize| {
        problem.has_default_min_spend(brand)
            && (is_pool_too_small || !problem.brands[brand].commercials.clone().all(can_be_spent))
    };
    (0..problem.brands.len()).filter(is_out_of_reach).collect()
}

/// The brands that stay short however the booked plan is filled up and repaired.
fn not_met(request: Request) -> Vec<usize> {
    let (problem, mut random) = (request.problem, stream(0, 0));
    let mut plan = request.adopted_baseline().unwrap_or_else(|| Schedule::new(problem));
    if short_of_default(problem, plan.totals()).is_empty() {
        return Vec::new();
    }
    fill_at_random(&mut plan, &mut random, NEVER_HALTED);
    let (plan, outcome) = match Mender::new(&request, &plan) {
        Some(mender) => mender.mend_spend(plan, random),
        None => (plan, Repair::Stalled),
    };
    // A repair that was still getting closer has shown nothing.
    if outcome == Repair::Stalled { short_of_default(problem, plan.totals()) } else { Vec::new() }
}

/// Searches without the default of the brands `in_question`, and if that leaves one short, with it.
fn too_dear(request: Request, in_question: &[usize]) -> Vec<usize> {
    let (problem, relaxed) = (request.problem, &request.problem.waiving_min_spend(in_question));
    let short_in = |spots: &[Spot]| short_of_default(problem, &Totals::of(problem, spots));
    let best = |request: Request| -> Entry { hybrid::best_plan(&request, TRIAL_EFFORT) };
    let free = best(Request { problem: relaxed, scoring: relaxed, ..request });
    let mut giving_way = short_in(&free.spots);
    let (short, before) = (giving_way.clone(), &free.standing.objectives);
    for seed in 0..TRIALS {
        if giving_way.is_empty() {
            break;
        }
        let strict = best(Request { start: Some(&free.spots), seed, ..request });
        let after = &strict.standing.objectives;
        // What one brand loses and another gains is a trade between them, and no cost of the default.
        let all_lost = before.iter().sum::<f64>() - after.iter().sum::<f64>();
        let mut brands = short_in(&strict.spots);
        brands.extend(
            short.iter().filter(|&&b| (before[b] - after[b]).min(all_lost) > MOST_COST * before[b]),
        );
        brands.sort_unstable();
        brands.dedup();
        if seed == 0 || brands.len() < giving_way.len() {
            giving_way = brands;
        }
    }
    giving_way
}

fn short_of_default(problem: &Problem, totals: &Totals) -> Vec<usize> {
    let is_short =
        |commercial: usize| totals.spent[commercial] < problem.min_share(commercial) - SLACK;
    let brands = (0..problem.brands.len()).filter(|&brand| problem.has_default_min_spend(brand));
    brands.filter(|&brand| problem.brands[brand].commercials.clone().any(is_short)).collect()
}
