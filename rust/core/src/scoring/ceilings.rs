//! What no plan can exceed, even if a brand had the pool to itself. Each figure is a proof.

use super::Scorer;
use crate::problem::{Booking, Commercial, Measure, Problem};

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
        let of_all = problem.figures_of(brand, &with_locked(problem, brand, open));
        found.reach.push(of_all.reach.min(by_contacts));
        found.grp.push(grp);
    }
    found
}

/// The most spots that a brand can have, by its budgets and `min_gap`, if they are fewer than its
/// frequency. Then it can reach nobody.
pub fn too_few_spots(problem: &Problem, brand: usize) -> Option<usize> {
    let (terms, breaks) = (&problem.brands[brand], &problem.breaks);
    let locked = problem.locked.iter().filter(|spot| usize::from(spot.brand) == brand).count();
    let wanted = usize::from(terms.frequency).saturating_sub(locked);
    let share = |spot| {
        Some(problem.share(spot)).filter(|&s| problem.admits(spot) && Commercial::fits_budget(s))
    };
    let affordable = |commercial: usize| {
        let shares = || (0..breaks.len()).filter_map(|at| share(Booking { at, commercial }));
        if shares().filter(|share| share * wanted as f64 <= 1.0).take(wanted).count() == wanted {
            return wanted;
        }
        let (mut shares, mut spent) = (shares().collect::<Vec<_>>(), 0.0);
        shares.sort_by(f64::total_cmp);
        let fits = |share: &f64| {
            spent += share;
            Commercial::fits_budget(spent)
        };
        shares.into_iter().take_while(fits).count()
    };
    // Taking the earliest break each time gives the most that keep the gap.
    let mut last: Option<usize> = None;
    let spaced = (0..breaks.len()).filter(|&at| {
        let is_open =
            terms.commercials.clone().any(|commercial| share(Booking { at, commercial }).is_some());
        let is_apart = |last: usize| {
            (breaks[last].pod != breaks[at].pod || problem.excuses_double(brand, [last, at]))
                && !terms.spacing.breaks_gap(&breaks[last], &breaks[at])
        };
        let is_taken = is_open && last.is_none_or(is_apart);
        last = if is_taken { Some(at) } else { last };
        is_taken
    });
    let most = spaced.take(wanted).count().min(terms.commercials.clone().map(affordable).sum());
    (most < wanted).then_some(locked + most)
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
                if problem.admits(booking) && Commercial::fits_budget(problem.share(booking)) {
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

/// Those breaks, and the ones in which the brand has a locked spot.
fn with_locked(problem: &Problem, brand: usize, mut breaks: Vec<usize>) -> Vec<usize> {
    let locked = problem.locked.iter().filter(|spot| usize::from(spot.brand) == brand);
    breaks.extend(locked.map(|spot| spot.at as usize));
    breaks.sort_unstable();
    breaks.dedup();
    breaks
}
