//! Finds the held spots that could be in the way of another.

use crate::problem::{Grouped, Problem, Spot};

/// Each spot is its place among the held ones.
pub struct Neighbours {
    pub by_pod: Grouped<u32>,
    /// By brand, in order of time.
    pub by_time: Grouped<u32>,
    /// By brand, in order of airing. Only of the brands that have a `max_per_show`.
    pub by_airing: Grouped<(u32, u32)>,
}

impl Neighbours {
    pub fn new(problem: &Problem, held: &[Spot]) -> Self {
        let places = || held.iter().zip(0..).map(|(s, n)| (&problem.breaks[s.at as usize], s, n));
        let brands = problem.brands.len();
        let mut airings: Vec<(usize, (u32, u32))> = places()
            .map(|(place, spot, number)| (spot.brand.into(), (place.airing, number)))
            .filter(|&(brand, _): &(usize, _)| problem.brands[brand].spacing.max_per_show.is_some())
            .collect();
        airings.sort_unstable();
        Self {
            by_pod: Grouped::new(
                problem.breaks.len(),
                places().map(|(b, _, n)| (b.pod as usize, n)),
            ),
            by_time: Grouped::new(brands, places().map(|(_, spot, n)| (spot.brand.into(), n))),
            by_airing: Grouped::new(brands, airings.into_iter()),
        }
    }
}
