//! What the settings `tolerance`, `swaps` and `changes_from` make of a campaign's terms.

use std::sync::Arc;

use super::grouped::Grouped;
use super::input::{InvalidInput, is_amount, require};
use super::limit::Limit;
use super::spots::differences;
use super::{Problem, Spot, Terms};

#[derive(Clone, Debug, Default)]
pub struct Leeway {
    /// The share by which a brand may pass its budget.
    pub tolerance: f64,
    /// Brands by breaks. If they are given, swaps are like for like, and stay within them.
    pub flights: Option<Vec<Vec<bool>>>,
    /// How many breaks lie before `changes_from`.
    pub settled: usize,
}

impl Problem {
    /// The limits on whole budgets follow all others.
    pub fn with_leeway(&self, leeway: &Leeway) -> Result<Self, InvalidInput> {
        let Leeway { tolerance, ref flights, settled } = *leeway;
        require(is_amount(tolerance), "a finite tolerance")?;
        let (mut terms, mut min_shares) = (Terms::clone(self), self.min_shares.clone());
        terms.settle(settled)?;
        if let Some(flights) = flights {
            terms.fix_lengths(flights)?;
        }
        terms.fills_booked_airtime = tolerance > 0.0 || flights.is_some();

        let booked = self.spend_by_commercial(self.baseline.as_deref().unwrap_or_default());
        let whole_pool = Arc::from(vec![0; self.breaks.len()]);
        for (index, brand) in self.brands.iter().enumerate() {
            let budget = self.budgets[index];
            // A budget that was cut takes the place of the booked spend.
            let held = booked[brand.commercials.clone()].iter().sum::<f64>().min(budget);
            let floor = |spend: f64| if flights.is_some() { spend - tolerance * held } else { 0.0 };
            for commercial in brand.commercials.clone() {
                let own = self.commercials[commercial].budget;
                // A commercial with no share of the budget is to get no more spots.
                if own > 0.0 {
                    let gives_way = flights.is_some() && brand.min_spend.is_none();
                    let asked = if gives_way { 0.0 } else { min_shares[commercial] * own };
                    let most = own + tolerance * budget;
                    min_shares[commercial] = asked.max(floor(booked[commercial].min(own))) / most;
                    terms.commercials[commercial] = self.commercials[commercial].with_budget(most);
                }
            }
            if flights.is_some() {
                terms.brands[index].min_spend.get_or_insert(0.0);
            }
            terms.budgets[index] = budget * (1.0 + tolerance);
            if tolerance > 0.0 && brand.commercials.len() > 1 {
                let bounds = [floor(held).max(0.0), terms.budgets[index]];
                terms.brands[index].whole_budget = Some(terms.limits.len());
                terms.brands[index].limits.push(terms.limits.len());
                terms.limits.push(Limit::budgeting(
                    index,
                    &whole_pool,
                    terms.limit_cells(),
                    bounds,
                ));
            }
        }
        Ok(Self { terms: Arc::new(terms), min_shares, ..self.clone() })
    }

    pub fn spend_by_commercial(&self, spots: &[Spot]) -> Vec<f64> {
        let mut spend = vec![0.0; self.commercials.len()];
        for spot in spots.iter().filter_map(|&spot| self.booking(spot)) {
            spend[spot.commercial] += self.cost(spot);
        }
        spend
    }
}

impl Terms {
    /// Closes the first breaks, and locks what is booked in them.
    fn settle(&mut self, breaks: usize) -> Result<(), InvalidInput> {
        require(breaks <= self.breaks.len(), "no more settled breaks than there are")?;
        self.settled = breaks;
        self.breaks[..breaks].iter_mut().for_each(|each| each.open = false);
        let loose = differences(&self.locked, self.baseline.as_deref().unwrap_or_default());
        let past = loose.filter(|&(spot, is_booked)| is_booked && (spot.at as usize) < breaks);
        let past: Vec<_> = past.map(|(spot, _)| spot).collect();
        let known = past.iter().all(|&spot| self.booking(spot).is_some());
        require(known, "a commercial for each settled spot")?;
        self.locked.extend(past);
        self.locked.sort_unstable();
        Ok(())
    }

    /// From now on each break holds spots of just the lengths that are booked or locked in it.
    fn fix_lengths(&mut self, flights: &[Vec<bool>]) -> Result<(), InvalidInput> {
        let Some(baseline) = &self.baseline else { return Err(InvalidInput("a baseline")) };
        let is_whole = flights.len() == self.brands.len()
            && flights.iter().all(|flags| flags.len() == self.breaks.len());
        require(is_whole, "a flight flag for each brand and break")?;
        self.brands.iter_mut().zip(flights).for_each(|(brand, flags)| brand.confine_to(flags));
        let [booked, locked] = [baseline, &self.locked].map(|spots| {
            let mut lengths = spots.clone();
            lengths.iter_mut().for_each(|spot| spot.brand = 0);
            lengths.sort_unstable();
            lengths
        });
        let further = differences(&booked, &locked).filter(|&(_, is_locked)| is_locked);
        let further: Vec<_> = further.map(|(spot, _)| spot).collect();
        let all = booked.iter().chain(&further);
        let lengths = all.map(|spot| (spot.at as usize, spot.length));
        self.fixed_lengths = Some(Grouped::new(self.breaks.len(), lengths));
        Ok(())
    }
}
