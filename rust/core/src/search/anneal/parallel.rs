//! One round of visits on all threads.
//!
//! Moves are worked out in parallel against the plan as it stands. One thread then makes those that
//! still hold, which touches no viewer, while the others count the contacts of those it has made.
//! The outcome does not depend on the number of threads.

use rand::RngExt;
use rayon::prelude::*;

use super::Annealer;
use super::moves::{Context, Move, Proposal, Scratch};
use crate::random::stream;
use crate::search::objective::Effects;

/// Parts of a round: enough to keep 16 cores busy.
const TASKS: usize = 32;
/// Tasks whose moves are made before their contacts are counted: few, so that no thread sleeps.
const TASKS_PER_COUNT: usize = 4;

impl Annealer<'_> {
    pub fn visit_together(&mut self, count: usize) {
        let proposals = self.propose_together(count);
        let has_floors = self.penalties.aim().has_floors_of_reach();
        if has_floors && self.conditions.is_closing() || !self.conditions.may_violate {
            // A bound is only kept for sure if each change is judged by its true effect.
            for (proposal, _) in proposals.iter().flatten() {
                self.commit(proposal);
            }
            return;
        }
        let (mut batch, penalties) = (self.schedule.batch(), &self.penalties);
        for tasks in proposals.chunks(TASKS_PER_COUNT) {
            batch.while_counting(|batch| {
                // Breaks of one round seldom share viewers, but they all share the budgets.
                for (proposal, effects) in tasks.iter().flatten() {
                    let charge = penalties.charge_for(batch.totals(), effects);
                    if proposal.reach_value - charge.all > proposal.threshold {
                        batch.attempt(&proposal.change);
                    }
                }
            });
        }
        drop(batch);
        debug_assert!(proposals.iter().flatten().all(|(each, _)| self.is_in_step(&each.change)));
    }

    fn propose_together(&mut self, count: usize) -> Vec<Vec<(Proposal, Effects)>> {
        let (seed, first) = (self.random.random(), self.position);
        let end = self.sweep.order.len().min(first + count);
        self.position = end % self.sweep.order.len();
        let Self { schedule, penalties, evaluator, sweep, credits, .. } = &*self;
        let temperature = (self.conditions.temperature * penalties.worth) as f32;
        let context = Context { schedule, penalties, evaluator, sweep, credits, temperature };
        let work_out = |scratch: &mut Scratch, (index, task): (usize, &[u32])| {
            let (random, mut found) =
                (&mut stream(seed, index as u64), Vec::with_capacity(task.len()));
            for &at in task {
                if let Some(proposal) = Move::Visit(at as usize).propose(&context, scratch, random)
                {
                    let effects = penalties.effects(&proposal.change);
                    found.push((proposal, effects));
                }
            }
            found
        };
        let tasks = sweep.order[first..end].par_chunks(count.div_ceil(TASKS)).enumerate();
        tasks.map_init(|| self.scratch.clone(), work_out).collect()
    }
}
