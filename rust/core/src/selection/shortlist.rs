//! Which plans of a front are most worth keeping.

use super::covers;
use crate::scoring::Standing;

#[derive(Clone, Debug)]
pub struct Preferences {
    /// By brand.
    pub weights: Vec<f64>,
    /// The plan against which fairness is judged.
    pub reference: Option<Standing>,
    pub is_baseline: bool,
}

impl Preferences {
    /// The baseline, if it meets every goal. Then the front must hold a plan as good for every brand.
    pub fn protected(&self) -> Option<&Standing> {
        self.reference.as_ref().filter(|plan| self.is_baseline && plan.meets_goals())
    }

    /// The smallest ratio of a brand's objective to that in the reference.
    pub fn fairness(&self, plan: &Standing) -> f64 {
        self.ratio(plan, self.poorest(plan))
    }

    /// The brand with that ratio.
    pub fn poorest(&self, plan: &Standing) -> usize {
        first_best(self.weights.len(), |brand| -self.ratio(plan, brand))
    }

    fn ratio(&self, plan: &Standing, brand: usize) -> f64 {
        let before = self.reference.as_ref().map_or(1.0, |reference| reference.objectives[brand]);
        if before > 0.0 { plan.objectives[brand] / before } else { f64::INFINITY }
    }

    /// The places of at most `count` plans: the best, the fairest, each brand's best, and then
    /// always the plan that those chosen stand in for worst.
    pub fn shortlist(&self, front: &[&Standing], count: usize) -> Vec<usize> {
        let mut chosen = Vec::new();
        // By how much each plan beats, for some brand, even the chosen plan that is closest.
        let mut lead = vec![f64::INFINITY; front.len()];
        let mut champions = self.champions(front, count);
        while chosen.len() < count.min(front.len()) {
            let next = champions.find(|place| !chosen.contains(place));
            let next = next.unwrap_or_else(|| first_best(front.len(), |place| lead[place]));
            for (lead, plan) in lead.iter_mut().zip(front) {
                let leads = plan.objectives.iter().zip(&front[next].objectives).map(|(a, b)| a - b);
                *lead = lead.min(leads.fold(0.0, f64::max));
            }
            lead[next] = f64::NEG_INFINITY;
            chosen.push(next);
        }
        chosen
    }

    fn champions(&self, front: &[&Standing], count: usize) -> impl Iterator<Item = usize> {
        let best_by = move |merit: &dyn Fn(&Standing) -> f64| {
            first_best(front.len(), |place| merit(front[place]))
        };
        let harms_nobody =
            |plan: &Standing| self.protected().is_none_or(|baseline| covers(plan, baseline));
        // A lone plan must itself be as good as the baseline for every brand.
        let best = best_by(&|plan| match count > 1 || harms_nobody(plan) {
            true => plan.weighted(&self.weights),
            false => f64::NEG_INFINITY,
        });
        let fairest = self.reference.as_ref().map(|_| best_by(&|plan| self.fairness(plan)));
        let mut brands: Vec<usize> = (0..self.weights.len()).collect();
        brands.sort_by(|&a, &b| self.weights[b].total_cmp(&self.weights[a]));
        let favourites = brands.into_iter().map(move |b| best_by(&|plan| plan.objectives[b]));
        std::iter::once(best).chain(fairest).chain(favourites)
    }
}

fn first_best(count: usize, merit: impl Fn(usize) -> f64) -> usize {
    (0..count).rev().max_by(|&a, &b| merit(a).total_cmp(&merit(b))).unwrap_or(0)
}
