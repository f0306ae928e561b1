//! One round of visits on all threads.
//!
//! Moves are worked out in parallel against the plan as it stands. Meanwhile, whichever thread has
//! just finished a task judges those that are next in order, and bundles the ones that still pay.
//! All threads then make them. The outcome does not depend on the number of threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};

use rand::RngExt;
use rayon::prelude::*;

use super::Annealer;
use super::moves::{Context, Move, Proposal, Scratch};
use crate::random::{Random, stream};
use crate::schedule::Bundle;
use crate::search::objective::{Effects, PenaltyManager};

/// Parts of a round: enough to keep 16 cores busy.
const TASKS: usize = 32;

/// By task, once it is done.
type Proposals = [OnceLock<Vec<(Proposal, Effects)>>];

impl Annealer<'_> {
    pub fn visit_together(&mut self, count: usize) {
        let (seed, first) = (self.random.random(), self.position);
        let end = self.sweep.order.len().min(first + count);
        self.position = end % self.sweep.order.len();
        // A bound is only kept for sure if each change is judged by its true effect.
        let is_strict = !self.conditions.may_violate;

        let Self { schedule, penalties, evaluator, sweep, credits, scratches, bundle, .. } = self;
        let temperature = (self.conditions.temperature * penalties.worth) as f32;
        let context = Context { schedule, penalties, evaluator, sweep, credits, temperature };
        let tasks: Vec<&[u32]> = sweep.order[first..end].chunks(count.div_ceil(TASKS)).collect();
        let proposals = vec![OnceLock::new(); tasks.len()];
        bundle.restart(schedule);
        let judge = Mutex::new(Judge { penalties, bundle, judged: 0 });
        let catch_up = || {
            if !is_strict && let Ok(mut judge) = judge.try_lock() {
                judge.catch_up(&proposals);
            }
        };
        let begun = AtomicUsize::new(0);
        while scratches.len() < rayon::current_num_threads().min(TASKS) {
            scratches.push(scratches[0].clone());
        }
        scratches.par_iter_mut().with_max_len(1).for_each(|scratch| {
            let next = || begun.fetch_add(1, Ordering::Relaxed);
            for index in std::iter::repeat_with(next).take_while(|&index| index < tasks.len()) {
                let random = &mut stream(seed, index as u64);
                proposals[index].get_or_init(|| visit(&context, tasks[index], scratch, random));
                catch_up();
            }
        });
        catch_up();

        if is_strict {
            proposals
                .iter()
                .flat_map(OnceLock::get)
                .flatten()
                .for_each(|(each, _)| _ = self.commit(each));
        } else {
            self.schedule.apply(&self.bundle);
            let mut all = proposals.iter().flat_map(OnceLock::get).flatten();
            debug_assert!(all.all(|(each, _)| self.is_in_step(&each.change)));
        }
    }
}

fn visit(
    context: &Context,
    breaks: &[u32],
    scratch: &mut Scratch,
    random: &mut Random,
) -> Vec<(Proposal, Effects)> {
    context.fetch(breaks);
    let mut found = Vec::with_capacity(breaks.len());
    for &at in breaks {
        if let Some(proposal) = Move::Visit(at as usize).propose(context, scratch, random) {
            let effects = context.penalties.effects(&proposal.change);
            found.push((proposal, effects));
        }
    }
    found
}

struct Judge<'a, 'p> {
    penalties: &'a PenaltyManager<'p>,
    bundle: &'a mut Bundle<'p>,
    /// Tasks so far.
    judged: usize,
}

impl Judge<'_, '_> {
    /// Breaks of one round seldom share viewers, but they all share the budgets.
    fn catch_up(&mut self, proposals: &Proposals) {
        while let Some(task) = proposals.get(self.judged).and_then(OnceLock::get) {
            for (Proposal { change, threshold, reach_value }, effects) in task {
                let charge = self.penalties.charge_for(self.bundle.totals(), effects);
                if reach_value - charge.all > *threshold {
                    self.bundle.admit(change);
                }
            }
            self.judged += 1;
        }
    }
}
