//! Ways to build and change a schedule. Unless it says otherwise, each leaves a valid one valid.

mod adopt;
mod budget_fix;
mod crossover;
mod fill;
mod greedy;
mod lazy_greedy;
mod local_search;
mod mutation;
mod repair;
mod restore;
mod tidy;

pub use adopt::adopt;
pub use budget_fix::{budget_fix, fill_booked_airtime};
pub use crossover::{choose_mate, crossover};
pub use fill::fill_at_random;
pub use greedy::greedy;
pub use local_search::Neighbourhood;
pub use mutation::mutate;
pub use repair::{repair, shed_overspend};
pub use restore::restore_baseline;
pub use tidy::Tidier;

use rand::seq::SliceRandom;

use crate::problem::Problem;
use crate::random::Random;

fn shuffled_brands(problem: &Problem, random: &mut Random) -> Vec<usize> {
    let mut brands: Vec<usize> = (0..problem.brands.len()).collect();
    brands.shuffle(random);
    brands
}
