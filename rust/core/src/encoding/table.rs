//! All valid fillings of one break, counted and indexed without being listed.
//!
//! The table is a decision diagram. Each node decides one commercial, given the seconds left and
//! the commercials that earlier choices rule out, and knows how many states lie below it.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use rand::RngExt;
use rand::seq::SliceRandom;
use smallvec::SmallVec;

use crate::problem::Problem;
use crate::random::Random;

/// The commercials in a break.
pub type State = SmallVec<[u16; 8]>;

pub struct StateTable<'p> {
    problem: &'p Problem,
    seconds: u32,
    /// Those that exclude each other stand together, which keeps the diagram narrow.
    commercials: Vec<usize>,
    /// Root first; `None` if the states are too many to count.
    diagram: Option<Vec<Node>>,
}

#[derive(Clone, Copy)]
struct Node {
    commercial: u16,
    without: u32,
    with: u32,
    states: u64,
}

/// Stands for the node below which nothing more fits.
const END: u32 = u32::MAX;

/// The seconds left, and the positions of the commercials to come that are ruled out.
type Situation = (u32, SmallVec<[u16; 8]>);

impl<'p> StateTable<'p> {
    pub fn new(problem: &'p Problem, seconds: u32, possible: Vec<usize>, max_nodes: usize) -> Self {
        let commercials = grouped_by_conflict(problem, possible);
        let mut table = Self { problem, seconds, commercials, diagram: None };
        table.diagram = table.link(max_nodes).and_then(count_states);
        table
    }

    /// `None` if they were too many to count.
    pub fn states(&self) -> Option<u64> {
        self.diagram.as_deref().map(|nodes| states_below(nodes, 0))
    }

    pub fn nodes(&self) -> Option<usize> {
        self.diagram.as_ref().map(Vec::len)
    }

    /// The index of a valid state; 0 is the empty break. An uncounted table gives a hash instead,
    /// which tells states apart but cannot be decoded.
    pub fn encode(&self, state: &[u16]) -> u64 {
        let Some(nodes) = &self.diagram else { return hash(state) };
        let (mut at, mut index, mut left) = (0, 0, state.len());
        while let Some(node) = nodes.get(at as usize).filter(|_| left > 0) {
            at = node.without;
            if state.contains(&node.commercial) {
                index += states_below(nodes, node.without);
                (at, left) = (node.with, left - 1);
            }
        }
        index
    }

    pub fn decode(&self, mut index: u64) -> Option<State> {
        let nodes = self.diagram.as_deref().filter(|nodes| index < states_below(nodes, 0))?;
        let (mut at, mut state) = (0, State::new());
        while let Some(node) = nodes.get(at as usize).filter(|_| index > 0) {
            at = node.without;
            if let Some(rest) = index.checked_sub(states_below(nodes, node.without)) {
                state.push(node.commercial);
                (at, index) = (node.with, rest);
            }
        }
        Some(state)
    }

    /// Uniform if the table is counted. If not, commercials are added in random order while they
    /// fit, which favours full breaks, as most states of so large a table are.
    pub fn sample(&self, random: &mut Random) -> State {
        if let Some(state) = self.states().and_then(|n| self.decode(random.random_range(0..n))) {
            return state;
        }
        let (mut order, mut left, mut state) =
            (self.commercials.clone(), self.seconds, State::new());
        order.shuffle(random);
        for commercial in order {
            let tolerates = |&other: &u16| self.problem.can_share_break(commercial, other.into());
            if self.problem.length_of(commercial) <= left && state.iter().all(tolerates) {
                left -= self.problem.length_of(commercial);
                state.push(commercial as u16);
            }
        }
        state
    }

    /// Builds the nodes level by level, so that each comes before those below it.
    fn link(&self, max_nodes: usize) -> Option<Vec<Node>> {
        let mut nodes: Vec<Node> = Vec::new();
        // By position: the situations that arise there, and the edges that lead to each.
        let mut levels: Vec<HashMap<Situation, Vec<(u32, bool)>>> =
            vec![HashMap::new(); self.commercials.len()];
        if let Some((position, situation)) = self.advance(0, (self.seconds, SmallVec::new())) {
            levels[position].insert(situation, Vec::new());
        }
        for (position, &commercial) in self.commercials.iter().enumerate() {
            let mut level: Vec<_> = std::mem::take(&mut levels[position]).into_iter().collect();
            level.sort_unstable();
            for (situation, edges) in level {
                let here = (nodes.len() < max_nodes).then_some(nodes.len() as u32)?;
                nodes.push(Node {
                    commercial: commercial as u16,
                    without: END,
                    with: END,
                    states: 0,
                });
                for (parent, taken) in edges {
                    let parent = &mut nodes[parent as usize];
                    *(if taken { &mut parent.with } else { &mut parent.without }) = here;
                }
                for (next, taken) in [(self.take(position, &situation), true), (situation, false)] {
                    if let Some((position, situation)) = self.advance(position + 1, next) {
                        levels[position].entry(situation).or_default().push((here, taken));
                    }
                }
            }
        }
        Some(nodes)
    }

    fn take(&self, position: usize, (seconds, ruled_out): &Situation) -> Situation {
        let commercial = self.commercials[position];
        let later = (position + 1..self.commercials.len()).map(|later| later as u16);
        let ruled_out = later.filter(|later| {
            let other = self.commercials[usize::from(*later)];
            ruled_out.contains(later) || !self.problem.can_share_break(commercial, other)
        });
        (seconds - self.problem.length_of(commercial), ruled_out.collect())
    }

    /// Skips to the next commercial that can be taken.
    fn advance(&self, from: usize, (seconds, mut out): Situation) -> Option<(usize, Situation)> {
        let position = (from..self.commercials.len()).find(|&position| {
            self.problem.length_of(self.commercials[position]) <= seconds
                && !out.contains(&(position as u16))
        })?;
        out.retain(|later| usize::from(*later) > position);
        Some((position, (seconds, out)))
    }
}

fn count_states(mut nodes: Vec<Node>) -> Option<Vec<Node>> {
    for at in (0..nodes.len()).rev() {
        let [without, with] = [nodes[at].without, nodes[at].with].map(|n| states_below(&nodes, n));
        nodes[at].states = without.checked_add(with)?;
    }
    Some(nodes)
}

fn states_below(nodes: &[Node], node: u32) -> u64 {
    nodes.get(node as usize).map_or(1, |node| node.states)
}

fn grouped_by_conflict(problem: &Problem, mut left: Vec<usize>) -> Vec<usize> {
    let mut ordered = Vec::with_capacity(left.len());
    for next in 0..left.len() {
        if next == ordered.len() {
            ordered.push(left.remove(0));
        }
        let commercial = ordered[next];
        ordered.extend(left.extract_if(.., |other| !problem.can_share_break(commercial, *other)));
    }
    ordered
}

fn hash(state: &[u16]) -> u64 {
    let (mut sorted, mut hasher) = (State::from_slice(state), DefaultHasher::new());
    sorted.sort_unstable();
    sorted.hash(&mut hasher);
    hasher.finish()
}
