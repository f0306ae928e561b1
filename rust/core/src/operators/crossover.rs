//! Crossover, and the restriction on who mates.

use rand::seq::IndexedRandom;

use super::budget_fix;
use crate::encoding::Chromosome;
use crate::halting::Halted;
use crate::random::Random;
use crate::schedule::Schedule;

/// Turns one parent, which is in `schedule`, into the child: the genes on which both parents agree
/// stay, and BudgetFix fills the other breaks.
pub fn crossover(
    schedule: &mut Schedule,
    parents: [&Chromosome; 2],
    random: &mut Random,
    halted: Halted,
) {
    parents[0].disagreements(parents[1]).for_each(|at| schedule.clear(at));
    budget_fix(schedule, random, halted);
}

/// A random one of the `others` that agree with `parent` on more than `similarity` of their genes,
/// or else the most similar. A twin breeds a copy, which the local search may still improve.
pub fn choose_mate<'a>(
    parent: &'a Chromosome,
    others: impl Iterator<Item = &'a Chromosome>,
    similarity: f64,
    random: &mut Random,
) -> &'a Chromosome {
    let rated: Vec<_> = others.map(|other| (parent.similarity(other), other)).collect();
    let qualified: Vec<_> = rated.iter().filter(|(agreeing, _)| *agreeing > similarity).collect();
    let most_similar = || rated.iter().max_by(|a, b| a.0.total_cmp(&b.0));
    qualified.choose(random).copied().or_else(most_similar).map_or(parent, |&(_, mate)| mate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::stream;

    #[test]
    fn a_twin_qualifies_and_otherwise_the_most_similar_mates() {
        let [parent, twin, near, far] =
            [[1, 1, 1], [1, 1, 1], [1, 1, 0], [1, 0, 0]].map(|genes| Chromosome(genes.to_vec()));
        let mate = |others: &[&Chromosome]| {
            choose_mate(&parent, others.iter().copied(), 0.9, &mut stream(0, 0)).0.clone()
        };
        assert_eq!(mate(&[&far, &near, &twin]), twin.0);
        assert_eq!(mate(&[&near, &far]), near.0);
    }
}
