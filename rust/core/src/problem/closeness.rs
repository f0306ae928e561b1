//! How close a plan must stay to the baseline.

use super::input::{InvalidInput, is_amount, require};
use super::limit::Limit;
use super::terms::Terms;

#[derive(Clone, Debug, Default)]
pub struct Closeness {
    /// Spots added plus spots removed.
    pub max_changes: Option<u32>,
    /// Points of reach, or for a brand that maximises GRP a percentage of that.
    pub max_loss: Option<f64>,
    pub keep: Vec<Keep>,
    /// Brands with another budget than the baseline was made for, and the new one's share of that.
    /// `keep` gives way by as much, and a brand that is cut may lose any reach.
    pub rebudgeted: Vec<(usize, f64)>,
}

/// In each cell, each brand's spend stays within `share` of the baseline's.
#[derive(Clone, Debug)]
pub struct Keep {
    /// By break.
    pub cells: Vec<i32>,
    pub share: f64,
}

impl Terms {
    /// The limits for `keep` follow the campaign's own: for each column, one for each brand.
    pub(super) fn staying_close(&self, closeness: &Closeness) -> Result<Self, InvalidInput> {
        let Closeness { max_changes, max_loss, ref keep, ref rebudgeted } = *closeness;
        let Some(baseline) = &self.baseline else { return Err(InvalidInput("a baseline")) };
        require(max_loss.is_none_or(is_amount), "a finite max_loss")?;
        let cut = rebudgeted.iter().filter(|each| each.1 < 1.0).map(|each| each.0).collect();
        let mut terms = Self { max_changes, max_loss, cut, ..self.clone() };
        let mut booked = vec![Vec::new(); self.brands.len()];
        for &spot in baseline {
            booked[usize::from(spot.brand)].push((spot.at as usize, self.cost_of_spot(spot)));
        }
        for Keep { cells, share } in keep {
            let is_sound = Limit::are_cells(cells, self.breaks.len()) && is_amount(*share);
            require(is_sound, "a share to keep, and a cell for each break")?;
            let cells = cells[..].into();
            for (brand, booked) in booked.iter().enumerate() {
                let (first_cell, budget) = (terms.limit_cells(), self.budgets[brand]);
                let scale =
                    rebudgeted.iter().find(|each| each.0 == brand).map_or(1.0, |each| each.1);
                let shares =
                    [(1.0 - share).max(0.0) * scale.min(1.0), (1.0 + share) * scale.max(1.0)];
                terms.brands[brand].limits.push(terms.limits.len());
                terms
                    .limits
                    .push(Limit::keeping(brand, &cells, first_cell, budget, booked, shares));
            }
        }
        Ok(terms)
    }
}
