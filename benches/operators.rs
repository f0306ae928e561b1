//! The throughput of every kernel, operator and move, at the German and Canadian sizes.

#[path = "../rust/core/tests/simulated/mod.rs"]
mod simulated;

use std::sync::{Arc, LazyLock};

use divan::Bencher;
use divan::counter::ItemsCount;
use rand::RngExt;
use reachfront_core::encoding::Encoding;
use reachfront_core::halting::NEVER_HALTED;
use reachfront_core::operators::{self, Neighbourhood};
use reachfront_core::problem::{Booking, Problem};
use reachfront_core::random::{Random, stream};
use reachfront_core::schedule::Schedule;
use reachfront_core::schedule::kernels::{Block, Kernel, LANES, Query};
use reachfront_core::scoring::Scorer;
use reachfront_core::search::Params;
use reachfront_core::search::anneal::moves::{self, Move};
use reachfront_core::search::anneal::{Annealer, Conditions, Sweep};
use reachfront_core::search::objective::Aim;
use reachfront_core::search::tabu::Tabu;
use simulated::Size;

const MARKETS: [&str; 2] = ["germany", "canada"];
const GERMANY: Size = Size {
    breaks: 1_500,
    brands: 30,
    people: 10_000,
    viewers: 156,
    lengths: [90, 105],
    further_rules: false,
};
const CANADA: Size =
    Size { breaks: 125_000, brands: 75, viewers: 15, lengths: [15, 30], ..GERMANY };

static PROBLEMS: [LazyLock<Problem>; 2] = [
    LazyLock::new(|| simulated::problem(GERMANY, 0)),
    LazyLock::new(|| simulated::problem(CANADA, 0)),
];
static PLANS: [LazyLock<Schedule>; 2] = [
    LazyLock::new(|| greedy_plan(&PROBLEMS[0], 0)),
    LazyLock::new(|| greedy_plan(&PROBLEMS[1], 0)),
];

fn main() {
    divan::main();
}

fn plan(market: &str) -> &'static Schedule<'static> {
    &PLANS[usize::from(market == "canada")]
}

fn greedy_plan(problem: &Problem, seed: u64) -> Schedule<'_> {
    let mut schedule = Schedule::new(problem);
    operators::greedy(&mut schedule, None, &mut stream(seed, 0), NEVER_HALTED);
    schedule
}

/// Times `work` on one random break after another.
fn per_break<T>(bencher: Bencher, problem: &Problem, mut work: impl FnMut(usize) -> T) {
    let mut random = stream(0, 0);
    bencher
        .counter(ItemsCount::new(1u32))
        .bench_local(|| work(random.random_range(0..problem.breaks.len())));
}

/// Times `work` on a fresh copy of a full plan. The items are its breaks.
fn per_plan<T>(
    bencher: Bencher,
    market: &str,
    mut work: impl FnMut(&mut Schedule<'static>, &mut Random) -> T,
) {
    let (full, mut random) = (plan(market), stream(0, 0));
    let bencher = bencher.counter(ItemsCount::new(full.problem().breaks.len()));
    bencher.with_inputs(|| full.clone()).bench_local_refs(|schedule| work(schedule, &mut random));
}

#[divan::bench_group(sample_size = 2_000, sample_count = 20)]
mod one_break {
    use super::*;

    fn kernels() -> Vec<String> {
        let names = Kernel::available().into_iter().map(|kernel| kernel.to_string());
        let names: Vec<_> = names.chain(["Naive".into()]).collect();
        MARKETS
            .iter()
            .flat_map(|market| names.iter().map(move |name| format!("{market} {name}")))
            .collect()
    }

    #[divan::bench(args = kernels())]
    fn kernel_for_all_brands(bencher: Bencher, case: &str) {
        let (market, name) = case.split_once(' ').unwrap();
        let kernel = Kernel::available().into_iter().find(|kernel| kernel.to_string() == name);
        let (problem, contacts) = (plan(market).problem(), plan(market).contacts());
        let (table, credits) =
            (contacts.table(problem.audience.float_units()), &moves::credits(0.3, 0.45));
        let (offsets, mut sums) =
            (vec![Block([2; LANES]); table.width], vec![[0.0; LANES]; table.width]);
        per_break(bencher, problem, |at| {
            let query = Query { viewers: problem.audience.viewers(at), offsets: &offsets, credits };
            match kernel {
                Some(kernel) => kernel.sum_credits(table, query, divan::black_box(&mut sums)),
                None => table.sum_credits_naively(query, divan::black_box(&mut sums)),
            }
        });
    }

    #[divan::bench(args = MARKETS)]
    fn gain_for_one_brand(bencher: Bencher, market: &str) {
        let schedule = plan(market);
        per_break(bencher, schedule.problem(), |at| schedule.gain(at % 30, at));
    }

    #[divan::bench(args = MARKETS)]
    fn remove_check_and_book(bencher: Bencher, market: &str) {
        let mut schedule = plan(market).clone();
        per_break(bencher, schedule.problem(), |at| {
            let spot = Booking { at, commercial: (*schedule.movable(at).first()?).into() };
            schedule.remove(spot);
            schedule.can_book(spot).then(|| schedule.book(spot))
        });
    }

    #[divan::bench(args = MARKETS)]
    fn sample_and_encode_a_state(bencher: Bencher, market: &str) {
        let (problem, mut random) = (plan(market).problem(), stream(0, 1));
        let encoding = Encoding::new(problem, NEVER_HALTED);
        per_break(bencher, problem, |at| {
            encoding.table(at).encode(&encoding.table(at).sample(&mut random))
        });
    }

    fn with_annealer(
        bencher: Bencher,
        market: &str,
        choose: impl Fn(&Sweep, usize, &mut Random) -> Move,
    ) {
        let (problem, mut random) = (plan(market).problem(), stream(0, 1));
        let sweep = Arc::new(Sweep::new(plan(market), None, &Params::DEFAULT, &mut random));
        let aim = Aim::new(problem, &vec![1.0; problem.brands.len()]);
        let mut annealer =
            Annealer::new(plan(market).clone(), &aim, &sweep, &Params::DEFAULT, stream(0, 2));
        let (temperature, quadratic, linear, smoothing, learning) = (0.1, 0.01, 0.0, 0.2, 0.0);
        annealer.adapt(Conditions {
            spare: 0.45,
            temperature,
            quadratic,
            linear,
            smoothing,
            learning,
            may_violate: true,
        });
        per_break(bencher, problem, |at| annealer.attempt(choose(&sweep, at, &mut random)));
    }

    #[divan::bench(args = MARKETS)]
    fn refill(bencher: Bencher, market: &str) {
        with_annealer(bencher, market, |_, at, _| Move::Refill(at));
    }

    #[divan::bench(args = MARKETS)]
    fn exchange(bencher: Bencher, market: &str) {
        with_annealer(bencher, market, |sweep, at, random| {
            Move::Exchange([at, sweep.priced_like(at, 30, random)])
        });
    }
}

#[divan::bench_group(sample_size = 1, sample_count = 3)]
mod whole_plan {
    use super::*;

    #[divan::bench(args = MARKETS)]
    fn greedy(bencher: Bencher, market: &str) {
        per_plan(bencher, market, |schedule, random| {
            greedy_plan(schedule.problem(), random.random())
        });
    }

    #[divan::bench(args = MARKETS)]
    fn budget_fix_of_a_tenth(bencher: Bencher, market: &str) {
        per_plan(bencher, market, |schedule, random| {
            (0..schedule.problem().breaks.len()).step_by(10).for_each(|at| schedule.clear(at));
            operators::budget_fix(schedule, random, NEVER_HALTED);
        });
    }

    #[divan::bench(args = MARKETS)]
    fn repair_of_a_tenth(bencher: Bencher, market: &str) {
        let encoding = Encoding::new(plan(market).problem(), NEVER_HALTED);
        per_plan(bencher, market, |schedule, random| {
            for at in (0..schedule.problem().breaks.len()).step_by(10) {
                schedule.clear(at);
                let state = encoding.table(at).sample(random);
                state
                    .iter()
                    .for_each(|&each| schedule.book(Booking { at, commercial: each.into() }));
            }
            operators::repair(schedule);
        });
    }

    #[divan::bench(args = MARKETS)]
    fn mutation(bencher: Bencher, market: &str) {
        let encoding = Encoding::new(plan(market).problem(), NEVER_HALTED);
        per_plan(bencher, market, |plan, random| {
            operators::mutate(plan, &encoding, 0.2, random, NEVER_HALTED)
        });
    }

    #[divan::bench(args = MARKETS)]
    fn crossover(bencher: Bencher, market: &str) {
        let problem = plan(market).problem();
        let encoding = Encoding::new(problem, NEVER_HALTED);
        let genes = [encoding.encode(plan(market)), encoding.encode(&greedy_plan(problem, 1))];
        per_plan(bencher, market, |plan, random| {
            operators::crossover(plan, genes.each_ref(), random, NEVER_HALTED)
        });
    }

    #[divan::bench(args = MARKETS)]
    fn local_search(bencher: Bencher, market: &str) {
        per_plan(bencher, market, |plan, random| {
            Neighbourhood::new(plan, 0.05, 2.0).draw(plan, random, NEVER_HALTED)
        });
    }

    #[divan::bench(args = MARKETS)]
    fn restore_baseline(bencher: Bencher, market: &str) {
        let baseline = greedy_plan(plan(market).problem(), 1).spots();
        per_plan(bencher, market, |plan, _| {
            operators::restore_baseline(plan, &baseline, NEVER_HALTED)
        });
    }

    #[divan::bench(args = MARKETS)]
    fn score(bencher: Bencher, market: &str) {
        per_plan(bencher, market, |plan, _| Scorer::new(plan.problem()).score(&plan.spots()));
    }
}

/// One commercial with about 15 spots in 1,000 breaks: the best of all swaps, from cached gains or
/// by asking the schedule about each. The items are steps.
#[divan::bench_group(sample_size = 1, sample_count = 10)]
mod best_swap {
    use super::*;

    fn few_spots() -> Problem {
        let size = Size {
            breaks: 1_000,
            brands: 66,
            people: 1_000,
            viewers: 70,
            lengths: [15, 15],
            further_rules: false,
        };
        simulated::problem(size, 0)
    }

    #[divan::bench]
    fn cached(bencher: Bencher) {
        let (problem, random) = (few_spots(), &mut stream(0, 0));
        let mut schedule = Schedule::new(&problem);
        operators::greedy(&mut schedule, None, random, NEVER_HALTED);
        let others = (0..problem.breaks.len()).filter(|&at| !schedule.has_spot(0, at));
        others.collect::<Vec<_>>().into_iter().for_each(|at| schedule.clear(at));
        let mut tabu = Tabu::new(&mut schedule, 0, random);
        bencher.counter(ItemsCount::new(200u32)).bench_local(|| tabu.run(200, random, |_| {}));
    }

    #[divan::bench]
    fn recomputed(bencher: Bencher) {
        let problem = few_spots();
        let mut schedule = greedy_plan(&problem, 0);
        let own: Vec<_> = schedule.movable_of(0).collect();
        bencher.counter(ItemsCount::new(1u32)).bench_local(|| {
            for &spot in &own {
                schedule.remove(spot);
                divan::black_box(
                    (0..15 * own.len()).map(|at| schedule.gain(0, at % 1_000)).fold(0.0, f64::max),
                );
                schedule.book(spot);
            }
        });
    }
}
