//! What no plan can exceed, even if a brand had the pool to itself. Each figure is a proof.

use super::Scorer;
use crate::problem::{Booking, Measure, Problem, SLACK, Spot};

#[derive(Debug)]
pub struct Ceilings {
    /// By brand.
    pub reach: Vec<f64>,
    /// By brand.
    pub grp: Vec<f64>,
    /// By commercial: the breaks that are open to it and long enough.
    pub fitting: Vec<usize>,
    /// By commercial: those of them that its budget could buy.
    pub affordable: Vec<usize>,
    /// By commercial: its locked spots and all affordable breaks, budget aside.
    pub spend: Vec<f64>,
    /// By cell of the limits.
    pub cells: Vec<f64>,
}

pub fn ceilings(problem: &Problem) -> Ceilings {
    let locked = Scorer::new(problem).score(&problem.locked);
    let locked_totals = super::Totals::of(problem, &problem.locked);
    let mut found = Ceilings {
        reach: Vec::new(),
        grp: Vec::new(),
        fitting: vec![0; problem.commercials.len()],
        affordable: vec![0; problem.commercials.len()],
        spend: vec![0.0; problem.commercials.len()],
        cells: locked_totals.cells,
    };
    for booking in problem.locked.iter().filter_map(|&spot| problem.booking(spot)) {
        found.spend[booking.commercial] += problem.cost(booking);
    }
    for (brand, terms) in problem.brands.iter().enumerate() {
        let open = found.survey(problem, brand);
        let ratings = open.iter().map(|&at| (at, problem.rating(brand, at)));
        let grp = locked.grp[brand] + problem.most_affordable(brand, ratings);
        let by_contacts = grp / f64::from(terms.frequency);
        found.reach.push(reach_of_all(problem, brand, &open).min(by_contacts));
        found.grp.push(grp);
    }
    found
}

impl Ceilings {
    /// Tallies what the brand could book, and returns the breaks.
    fn survey(&mut self, problem: &Problem, brand: usize) -> Vec<usize> {
        let terms = &problem.brands[brand];
        let mut open = Vec::new();
        for at in 0..problem.breaks.len() {
            let mut dearest = None;
            for commercial in terms.commercials.clone() {
                let booking = Booking { at, commercial };
                self.fitting[commercial] += usize::from(problem.admits(booking));
                if problem.admits(booking) && problem.share(booking) <= 1.0 + SLACK {
                    self.affordable[commercial] += 1;
                    self.spend[commercial] += problem.cost(booking);
                    dearest = Some(problem.cost(booking).max(dearest.unwrap_or(0.0)));
                }
            }
            let Some(cost) = dearest else { continue };
            open.push(at);
            for limit in terms.limits.iter().map(|&index| &problem.limits[index]) {
                if let Some(cell) = limit.cell(at) {
                    self.cells[cell] += problem.amount(limit, at, cost);
                }
            }
        }
        for limit in terms.limits.iter().map(|&index| &problem.limits[index]) {
            let has_locked = || problem.locked.iter().any(|spot| usize::from(spot.brand) == brand);
            if limit.measure == Measure::Spend && !has_locked() {
                let budget = problem.budgets[brand];
                self.cells[limit.cells.clone()]
                    .iter_mut()
                    .for_each(|most| *most = most.min(budget));
            }
        }
        open
    }
}

/// The reach of a spot in each of the breaks, beside the locked ones.
fn reach_of_all(problem: &Problem, brand: usize, breaks: &[usize]) -> f64 {
    let own = |spot: &&Spot| usize::from(spot.brand) == brand;
    let locked = problem.locked.iter().filter(own).map(|spot| spot.at as usize);
    let mut contacts = vec![0; problem.audience.people()];
    let others = locked.filter(|at| breaks.binary_search(at).is_err());
    for at in breaks.iter().copied().chain(others) {
        problem.audience.viewers(at).iter().for_each(|&person| contacts[person as usize] += 1);
    }
    super::scorer::reach(problem, brand, &contacts)
}
