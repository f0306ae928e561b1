//! After any sequence of operators a plan is valid, and its counters equal a recount.

mod simulated;

use std::sync::Arc;

use rand::RngExt;
use reachfront_core::encoding::Encoding;
use reachfront_core::halting::NEVER_HALTED;
use reachfront_core::operators::*;
use reachfront_core::problem::{Booking, Problem};
use reachfront_core::random::{Random, stream};
use reachfront_core::schedule::Schedule;
use reachfront_core::scoring::{Scorer, broken_rules};
use reachfront_core::search::anneal::{Annealer, Conditions, Sweep};
use reachfront_core::search::objective::Aim;
use reachfront_core::search::repair::repair;
use reachfront_core::search::tabu::Tabu;
use reachfront_core::search::{Budget, Monitor, Params};
use simulated::Size;

fn small_problem(seed: u64) -> Problem {
    let brands = [1, 2, 5, 20, 200][seed as usize % 5];
    let lengths = if brands > 5 { [90, 600] } else { [15, 45] };
    let further_rules = seed.is_multiple_of(2);
    simulated::problem(
        Size { breaks: 40, brands, people: 30, viewers: 5, lengths, further_rules },
        seed,
    )
}

fn assert_sound(schedule: &Schedule) {
    let (problem, spots) = (schedule.problem(), schedule.spots());
    assert_eq!(broken_rules(problem, &spots), []);
    let (kept, recount) = (schedule.totals(), Scorer::new(problem).totals(&spots));
    assert_eq!(
        (&kept.grp, &kept.spent, &kept.cells),
        (&recount.grp, &recount.spent, &recount.cells)
    );
    assert!(kept.reach.iter().zip(&recount.reach).all(|(a, b)| (a - b).abs() < 1e-6));
    let mut afresh = Schedule::new(problem);
    afresh.load(&spots);
    assert!(afresh.contacts() == schedule.contacts());
}

fn anneal<'p>(schedule: &Schedule<'p>, random: &mut Random) -> Schedule<'p> {
    let aim = Aim::new(schedule.problem(), &vec![1.0; schedule.problem().brands.len()]);
    let sweep = Arc::new(Sweep::new(schedule, None, &Params::DEFAULT, random));
    let mut annealer =
        Annealer::new(schedule.clone(), &aim, &sweep, &Params::DEFAULT, stream(random.random(), 0));
    for linear in [0.0, 1.0] {
        let (temperature, quadratic, smoothing, learning) = (1.0, 0.1, 0.3, 0.2);
        annealer.adapt(Conditions {
            temperature,
            quadratic,
            linear,
            smoothing,
            spare: 0.5,
            learning,
            may_violate: true,
        });
        annealer.visit(100, |_| {});
        annealer.visit_together(40);
    }
    let monitor = &Monitor::start(None);
    repair(&mut annealer, &mut Budget::of_work(5_000.0, monitor).meter(), monitor);
    shed_overspend(&mut annealer.schedule);
    annealer.schedule
}

#[test]
fn any_sequence_of_operators_keeps_a_plan_sound() {
    for seed in 0..30 {
        let (problem, random) = (small_problem(seed), &mut stream(seed, 1));
        let encoding = Encoding::new(&problem, NEVER_HALTED);
        let mut schedule = Schedule::new(&problem);
        let (mut earlier, mut earlier_genes) = (schedule.spots(), encoding.encode(&schedule));
        for _ in 0..25 {
            let (spots, genes) = (schedule.spots(), encoding.encode(&schedule));
            match random.random_range(0..8) {
                0 => greedy(
                    &mut schedule,
                    random.random::<bool>().then_some(0.05),
                    random,
                    NEVER_HALTED,
                ),
                1 => budget_fix(&mut schedule, random, NEVER_HALTED),
                2 => mutate(&mut schedule, &encoding, 0.5, random, NEVER_HALTED),
                3 => crossover(&mut schedule, [&genes, &earlier_genes], random, NEVER_HALTED),
                4 => Neighbourhood::new(&mut schedule, 0.3, 2.0).draw(
                    &mut schedule,
                    random,
                    NEVER_HALTED,
                ),
                5 => restore_baseline(&mut schedule, &earlier, NEVER_HALTED),
                6 => schedule = anneal(&schedule, random),
                _ => {
                    let commercial = random.random_range(0..problem.commercials.len());
                    Tabu::new(&mut schedule, commercial, random).run(20, random, |_| {});
                }
            }
            assert_sound(&schedule);
            (earlier, earlier_genes) = (spots, genes);
        }
    }
}

#[test]
fn a_spot_can_be_booked_exactly_if_the_plan_with_it_breaks_no_rule() {
    for seed in (0..40).filter(|seed| seed % 5 < 3) {
        let (problem, random) = (small_problem(seed), &mut stream(seed, 1));
        let mut schedule = Schedule::new(&problem);
        for _ in 0..300 {
            let commercial = random.random_range(0..problem.commercials.len());
            let booking = Booking { at: random.random_range(0..problem.breaks.len()), commercial };
            let mut spots = schedule.spots();
            spots.push(problem.spot(booking));
            spots.sort_unstable();
            let is_valid = broken_rules(&problem, &spots).is_empty();
            assert_eq!(schedule.can_book(booking), is_valid);
            assert_eq!(schedule.obstacle(booking).is_none(), is_valid);
            if is_valid {
                let brand = problem.brand_of(commercial);
                let expected = schedule.totals().reach[brand] + schedule.gain(brand, booking.at);
                schedule.book(booking);
                assert!((schedule.totals().reach[brand] - expected).abs() < 1e-9);
            }
        }
    }
}

#[test]
fn greedy_and_budget_fix_leave_nothing_to_book() {
    for seed in 0..20 {
        let (problem, random) = (small_problem(seed), &mut stream(seed, 1));
        let mut schedule = Schedule::new(&problem);
        if seed % 4 < 2 {
            greedy(&mut schedule, None, random, NEVER_HALTED);
        } else {
            budget_fix(&mut schedule, random, NEVER_HALTED);
        }
        for (at, commercial) in
            (0..40).flat_map(|at| (0..problem.commercials.len()).map(move |c| (at, c)))
        {
            assert!(!schedule.can_book(Booking { at, commercial }), "seed {seed}");
        }
    }
}

#[test]
fn restoring_the_baseline_costs_no_brand_anything() {
    for seed in 0..20 {
        let (problem, random) = (small_problem(seed), &mut stream(seed, 1));
        let mut plans = [Schedule::new(&problem), Schedule::new(&problem)];
        plans.iter_mut().for_each(|plan| budget_fix(plan, random, NEVER_HALTED));
        let (baseline, before) = (plans[0].spots(), plans[1].standing());
        restore_baseline(&mut plans[1], &baseline, NEVER_HALTED);
        let after = plans[1].standing();
        assert!(after.objectives.iter().zip(&before.objectives).all(|(a, b)| a + 1e-6 >= *b));
        assert!(after.shortfalls.iter().zip(&before.shortfalls).all(|(a, b)| *a <= b + 1e-9));
    }
}
