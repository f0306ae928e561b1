//! The sums of a plan that its rules and goals are about.

use crate::problem::{Booking, POINTS, Problem, Spot, differences};

#[derive(Clone, Debug, PartialEq)]
pub struct Totals {
    /// By brand. It is not a sum over spots, so whoever counts contacts sets it.
    pub reach: Vec<f64>,
    /// By brand.
    pub grp: Vec<f64>,
    /// By commercial: the share of its budget that is spent.
    pub spent: Vec<f64>,
    /// By cell of the limits.
    pub cells: Vec<f64>,
    /// Spots added and removed against the baseline, if there is one.
    pub changes: u32,
    pub spots: u32,
}

impl Totals {
    pub fn new(problem: &Problem) -> Self {
        Self {
            reach: vec![0.0; problem.brands.len()],
            grp: vec![0.0; problem.brands.len()],
            spent: vec![0.0; problem.commercials.len()],
            cells: vec![0.0; problem.limit_cells()],
            changes: problem.baseline.as_ref().map_or(0, |baseline| baseline.len() as u32),
            spots: 0,
        }
    }

    /// The totals of anybody's sorted spots, with no reach yet.
    pub fn of(problem: &Problem, spots: &[Spot]) -> Self {
        let mut totals = Self::new(problem);
        for &spot in spots {
            match problem.booking(spot) {
                Some(booking) => totals.count(problem, booking, 1.0),
                None => {
                    let cost = || problem.cost_of_spot(spot);
                    totals.count_for_brand(problem, spot.brand.into(), spot.at as usize, cost, 1.0);
                }
            }
        }
        // Anybody's plan may hold a spot twice, which counting one by one would not see.
        let baseline = problem.baseline.as_deref();
        totals.changes = baseline.map_or(0, |booked| differences(booked, spots).count() as u32);
        totals
    }

    /// Adds a spot if `sign` is 1, and takes it away if it is -1.
    #[inline]
    pub fn count(&mut self, problem: &Problem, booking: Booking, sign: f64) {
        self.spent[booking.commercial] += sign * problem.share(booking);
        self.changes = self.changes.wrapping_add_signed(sign as i32 * problem.change_of(booking));
        let brand = problem.brand_of(booking.commercial);
        self.count_for_brand(problem, brand, booking.at, || problem.cost(booking), sign);
    }

    #[inline]
    fn count_for_brand(
        &mut self,
        problem: &Problem,
        brand: usize,
        at: usize,
        cost: impl Fn() -> f64,
        sign: f64,
    ) {
        self.spots = self.spots.wrapping_add_signed(sign as i32);
        self.grp[brand] += sign * POINTS.snap(problem.rating(brand, at));
        for limit in problem.brands[brand].limits.iter().map(|&index| &problem.limits[index]) {
            if let Some(cell) = limit.cell(at) {
                self.cells[cell] += sign * problem.amount(limit, at, cost());
            }
        }
    }

    #[inline]
    pub fn objective(&self, problem: &Problem, brand: usize) -> f64 {
        problem.objective(brand, self.reach[brand], self.grp[brand])
    }
}
