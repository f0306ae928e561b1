//! Which plans of a front are most worth keeping.

use super::covers;
use crate::scoring::Standing;

#[derive(Clone, Debug)]
pub struct Taste {
    /// By brand.
    pub weights: Vec<f64>,
    /// The plan against which fairness is judged.
    pub reference: Option<Standing>,
}

impl Taste {
    /// The smallest ratio of a brand's objective to that in the reference.
    pub fn fairness(&self, plan: &Standing) -> f64 {
        let before = self.reference.iter().flat_map(|reference| &reference.objectives);
        let ratios = plan.objectives.iter().zip(before).filter(|&(_, &before)| before > 0.0);
        ratios.map(|(now, before)| now / before).fold(f64::INFINITY, f64::min)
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
        let harms_nobody = |plan: &Standing| {
            self.reference.as_ref().is_none_or(|base| !base.meets_goals() || covers(plan, base))
        };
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
