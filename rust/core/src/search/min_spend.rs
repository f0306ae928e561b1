//! Where the default `min_spend` gives way without a search for reach.

use super::hybrid::waivable_min_spend;
use super::request::Request;
use crate::problem::{Booking, Commercial, Problem, SLACK, Spot};
use crate::scoring::Totals;

/// The brands for which it gives way in anybody's plan, given as sorted spots.
pub fn gives_way(request: &Request, spots: &[Spot]) -> Vec<usize> {
    let problem = request.problem;
    let short = Totals::of(problem, spots).short_of_default_spend(problem);
    if short.is_empty() {
        return short;
    }
    let mut brands = out_of_reach(problem);
    let rest = problem.waiving_min_spend(&brands);
    let request = Request { problem: &rest, ..*request };
    brands.extend(waivable_min_spend(&request, &request.adopted(spots)));
    brands.retain(|brand| short.contains(brand));
    brands.sort_unstable();
    brands
}

/// The brands whose default is more than the breaks open to them cost, or all with a default if
/// the brands together are to spend more than the pool costs.
pub fn out_of_reach(problem: &Problem) -> Vec<usize> {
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
