//! Which plans of a front are most worth keeping.

use std::cmp::Ordering;

use super::compare_by;
use super::merit::{fairness, harms_nobody, weighted};
use crate::scoring::Standing;

#[derive(Clone, Debug, Default)]
pub struct Preferences {
    /// By brand.
    pub weights: Vec<f64>,
    /// The objectives against which fairness and loss are judged.
    pub reference: Option<Vec<f64>>,
    /// Whether a lone plan must be as good as the reference for every brand.
    pub protects_reference: bool,
}

impl Preferences {
    /// `Less` if `one` is the better under the weights.
    pub fn compare(&self, one: &Standing, other: &Standing) -> Ordering {
        compare_by(one, other, |plan| weighted(&plan.objectives, &self.weights))
    }

    pub fn fairness(&self, plan: &Standing) -> f64 {
        self.reference.as_ref().map_or(0.0, |reference| fairness(&plan.objectives, reference))
    }

    pub fn harms_nobody(&self, plan: &Standing) -> bool {
        self.reference.as_ref().is_none_or(|reference| harms_nobody(&plan.objectives, reference))
    }

    /// The places of at most `count` plans: the best, the best that harms nobody, the fairest,
    /// each brand's best, and then always the plan that those chosen stand in for worst.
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
        let places = || 0..front.len();
        let by_weights = move |&a: &usize, &b: &usize| self.compare(front[a], front[b]);
        let best_by = move |merit: &dyn Fn(&Standing) -> f64| {
            places().min_by(|&a, &b| compare_by(front[a], front[b], merit))
        };
        let harmless = places().filter(|&place| self.harms_nobody(front[place])).min_by(by_weights);
        let best = harmless.filter(|_| count == 1 && self.protects_reference);
        let best = best.or_else(|| places().min_by(by_weights));
        let fairest = self.reference.as_ref().and_then(|_| best_by(&|plan| self.fairness(plan)));
        let mut brands: Vec<usize> = (0..self.weights.len()).collect();
        brands.sort_by(|&a, &b| self.weights[b].total_cmp(&self.weights[a]));
        let favourites = brands.into_iter().map(move |b| best_by(&|plan| plan.objectives[b]));
        [best, harmless, fairest].into_iter().chain(favourites).flatten()
    }
}

fn first_best(count: usize, merit: impl Fn(usize) -> f64) -> usize {
    (0..count).rev().max_by(|&a, &b| merit(a).total_cmp(&merit(b))).unwrap_or(0)
}
