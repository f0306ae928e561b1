//! The sums of a plan that have a price, and what a change does to them.

use smallvec::SmallVec;

use crate::problem::Problem;
use crate::schedule::Change;
use crate::scoring::Totals;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Total {
    /// Of a commercial.
    Spent(usize),
    /// Of a brand.
    Reach(usize),
    Grp(usize),
    /// Of the limits.
    Cell(usize),
    Changes,
}

impl Total {
    #[inline]
    pub fn of(self, totals: &Totals) -> f64 {
        match self {
            Self::Spent(commercial) => totals.spent[commercial],
            Self::Reach(brand) => totals.reach[brand],
            Self::Grp(brand) => totals.grp[brand],
            Self::Cell(cell) => totals.cells[cell],
            Self::Changes => totals.changes.into(),
        }
    }

    pub fn all(problem: &Problem) -> impl Iterator<Item = Self> + use<> {
        let brands = 0..problem.brands.len();
        (0..problem.commercials.len())
            .map(Self::Spent)
            .chain(brands.clone().map(Self::Reach))
            .chain(brands.map(Self::Grp))
            .chain((0..problem.limit_cells()).map(Self::Cell))
            .chain([Self::Changes])
    }
}

/// By how much a change moves each total that `is_priced`. Reach is left out, as it is no sum.
#[derive(Clone, Debug, Default)]
pub struct Effects(pub SmallVec<[(Total, f64); 6]>);

impl Effects {
    #[inline]
    pub fn of(problem: &Problem, change: &Change, is_priced: impl Fn(Total) -> bool) -> Self {
        let mut effects = Self::default();
        for (spot, is_added) in change.steps() {
            let (brand, sign) =
                (problem.brand_of(spot.commercial), if is_added { 1.0 } else { -1.0 });
            effects.add(Total::Spent(spot.commercial), sign * problem.share(spot));
            if is_priced(Total::Grp(brand)) {
                effects.add(Total::Grp(brand), sign * problem.rating(brand, spot.at));
            }
            if is_priced(Total::Changes) {
                effects.add(Total::Changes, sign * f64::from(problem.change_of(spot)));
            }
            for (_, cell, amount) in problem.cells_of(spot) {
                if is_priced(Total::Cell(cell)) {
                    effects.add(Total::Cell(cell), sign * amount);
                }
            }
        }
        effects
    }

    #[inline]
    fn add(&mut self, total: Total, amount: f64) {
        match self.0.iter_mut().find(|(known, _)| *known == total) {
            Some((_, sum)) => *sum += amount,
            None => self.0.push((total, amount)),
        }
    }
}
