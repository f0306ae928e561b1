//! The published encoding: a plan is one gene for each break, an index into its state table.

mod table;

use std::collections::HashMap;

pub use table::{State, StateTable};

use fixedbitset::FixedBitSet;

use crate::halting::Halted;
use crate::problem::{Booking, Problem};
use crate::schedule::Schedule;

/// The nodes that counting may use, in one table and in all: about 100 MB.
const NODES_PER_TABLE: usize = 200_000;
const NODES: usize = 3_000_000;

/// Breaks with the same free length and the same possible commercials share one table.
pub struct Encoding<'p> {
    tables: Vec<StateTable<'p>>,
    table_of_break: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chromosome(pub Vec<u64>);

impl<'p> Encoding<'p> {
    /// Once `halted`, the remaining tables are not counted.
    pub fn new(problem: &'p Problem, halted: Halted) -> Self {
        let locked_only = Schedule::new(problem);
        let (mut tables, mut known, mut nodes_left) = (Vec::new(), HashMap::new(), NODES);
        let table_of = |at: usize| {
            let seconds = locked_only.free_seconds(at).max(0) as u32;
            let mut possible = FixedBitSet::with_capacity(problem.commercials.len());
            for commercial in 0..problem.commercials.len() {
                let booking = Booking { at, commercial };
                if problem.admits(booking) && locked_only.fits_break(booking) {
                    possible.insert(commercial);
                }
            }
            *known.entry((seconds, possible)).or_insert_with_key(|(_, possible)| {
                let most = if halted() { 0 } else { NODES_PER_TABLE.min(nodes_left) };
                let table = StateTable::new(problem, seconds, possible.ones().collect(), most);
                nodes_left -= table.nodes().map_or(most, |nodes| nodes.min(most));
                tables.push(table);
                tables.len() as u32 - 1
            })
        };
        let table_of_break = (0..problem.breaks.len()).map(table_of).collect();
        Self { tables, table_of_break }
    }

    pub fn table(&self, at: usize) -> &StateTable<'p> {
        &self.tables[self.table_of_break[at] as usize]
    }

    pub fn encode(&self, schedule: &Schedule) -> Chromosome {
        let gene = |at: usize| self.table(at).encode(schedule.movable(at));
        Chromosome((0..self.table_of_break.len()).map(gene).collect())
    }

    /// The spots that are not locked, or `None` if a gene is no index of a counted table.
    pub fn decode(&self, chromosome: &Chromosome) -> Option<Vec<Booking>> {
        let mut spots = Vec::new();
        for (at, &gene) in chromosome.0.iter().enumerate() {
            let state = self.table(at).decode(gene)?;
            spots.extend(state.iter().map(|&each| Booking { at, commercial: each.into() }));
        }
        Some(spots)
    }
}

impl Chromosome {
    /// The breaks whose genes differ.
    pub fn disagreements<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> + 'a {
        self.0.iter().zip(&other.0).enumerate().filter(|(_, (a, b))| a != b).map(|(at, _)| at)
    }

    /// The share of genes that agree.
    pub fn similarity(&self, other: &Self) -> f64 {
        1.0 - self.disagreements(other).count() as f64 / self.0.len() as f64
    }
}
