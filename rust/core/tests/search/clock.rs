//! Every method keeps its time limit, on a clock that moves on whenever it is read.

use std::sync::atomic::{AtomicU32, Ordering};

use reachfront_core::problem::{Closeness, Problem};
use reachfront_core::scoring::broken_rules;
use reachfront_core::search::{Found, Method, MogaSettings, Monitor};

use crate::by_hand::searched;
use crate::pools::{self, Pool};

const LIMIT: f64 = 5.0;
/// Seconds by which a limit may be passed.
const OVERRUN: f64 = 1.0;
const POOLS: [Pool; 4] = [Pool::Sparse, Pool::Small, Pool::Large, Pool::Shared];

const GREEDY: Method = Method::Greedy { round_share: None };
/// Without a limit, neither of these would end.
const HYBRID: Method = Method::Hybrid { effort: 1e9 };
const MOGA: Method = Method::Moga(MogaSettings {
    population: 6,
    generations: u64::MAX,
    crossover_rate: 0.8,
    mutation_rate: 0.1,
    adaptive_rates: false,
    gene_mutation_rate: 0.2,
    mating_similarity: 0.9,
    unload_share: 0.05,
    greediness: 2.0,
    neighbours: 1,
    selective_pressure: 2.7,
});

/// The greater the `tick`, the slower the machine seems.
fn ticking(limit: Option<f64>, tick: f64) -> Monitor {
    let looks = AtomicU32::new(0);
    Monitor::on_clock(limit, move || tick * f64::from(looks.fetch_add(1, Ordering::Relaxed)))
}

fn valid(problem: &Problem, method: &Method, monitor: &Monitor) -> Found {
    let two_threads = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let found = two_threads.install(|| searched(problem, method, monitor));
    assert!(found.plans.iter().all(|plan| broken_rules(problem, &plan.spots).is_empty()));
    found
}

#[test]
fn a_search_uses_its_time_and_no_more() {
    for (pool, method) in POOLS.into_iter().flat_map(|pool| [(pool, HYBRID), (pool, MOGA)]) {
        for tick in [1e-3, 5e-3] {
            let monitor = ticking(Some(LIMIT), tick);
            valid(&pools::campaign(pool), &method, &monitor);
            let seconds = monitor.seconds();
            assert!(
                (0.9 * LIMIT..LIMIT + OVERRUN).contains(&seconds),
                "{pool:?} {method:?} {seconds}"
            );
        }
    }
}

#[test]
fn goals_out_of_reach_do_not_hold_a_search_past_its_limit() {
    let closeness = Closeness { max_changes: Some(1), max_loss: Some(0.0), ..Closeness::default() };
    let problem = pools::campaign(Pool::Large).staying_close(&closeness).unwrap();
    for method in [HYBRID, MOGA, GREEDY] {
        let monitor = ticking(Some(LIMIT), 5e-3);
        assert!(!valid(&problem, &method, &monitor).plans[0].score.standing.meets_goals());
        assert!(monitor.seconds() < LIMIT + OVERRUN, "{method:?} {}", monitor.seconds());
    }
}

#[test]
fn a_search_that_is_stopped_ends_at_once() {
    for method in [HYBRID, MOGA, GREEDY] {
        let monitor = ticking(None, 5e-3);
        monitor.stop();
        valid(&pools::campaign(Pool::Large), &method, &monitor);
        assert!(monitor.seconds() < OVERRUN, "{method:?} {}", monitor.seconds());
    }
}

#[test]
fn a_greedy_plan_that_is_cut_short_says_so_and_is_filled_up() {
    let problem = pools::campaign(Pool::Large);
    let [whole, cut] =
        [None, Some(0.1)].map(|limit| valid(&problem, &GREEDY, &ticking(limit, 5e-3)));
    assert!(cut.is_cut_short && !whole.is_cut_short);
    let spend = |found: &Found| found.plans[0].score.spend.iter().sum::<f64>();
    assert!(spend(&cut) > 0.9 * spend(&whole));
}
