//! State tables, against the published examples and brute force.

mod simulated;

use std::collections::BTreeSet;
use std::sync::Arc;

use reachfront_core::encoding::{Encoding, StateTable};
use reachfront_core::halting::NEVER_HALTED;
use reachfront_core::operators::greedy;
use reachfront_core::problem::*;
use reachfront_core::random::stream;
use reachfront_core::schedule::Schedule;
use simulated::Size;

/// One break of 30 seconds, and brands A, B, ... with these lengths.
fn one_break(lengths: &[&[u16]], a_competes_with_b: bool) -> Problem {
    let only = Break { time: 0, length: 30, cost: 1.0, channel: 0, airing: 0, pod: 0, open: true };
    let mut input = Input { breaks: vec![only], ..Input::default() };
    for (brand, own) in lengths.iter().enumerate() {
        let competitors = (a_competes_with_b && brand < 2).then(|| 1 - brand).into_iter().collect();
        input.brands.push(BrandTerms { competitors, ..simulated::brand(1) });
        let commercial =
            |&length| CommercialTerms { brand, length, budget: 1.0, price_factor: 1.0 };
        input.commercials.extend(own.iter().map(commercial));
    }
    Problem::new(input, Arc::new(Audience::new(&[0, 0], &[], &[1.0], &[vec![true]], None).unwrap()))
        .unwrap()
}

fn named_states(problem: &Problem) -> BTreeSet<String> {
    let encoding = Encoding::new(problem, NEVER_HALTED);
    let (table, mut names) = (encoding.table(0), BTreeSet::new());
    assert!(table.decode(0).unwrap().is_empty());
    for index in 0..table.states().unwrap() {
        let mut state = table.decode(index).unwrap();
        assert_eq!(table.encode(&state), index);
        state.sort_unstable();
        let name = |&each: &u16| {
            let Commercial { brand, length, .. } = problem.commercials[usize::from(each)];
            format!("{}{length}", char::from(b'A' + brand as u8))
        };
        assert!(names.insert(state.iter().map(name).collect::<Vec<_>>().join("+")));
    }
    names
}

#[test]
fn the_published_examples_have_five_and_seven_states() {
    let five = ["", "A15", "A30", "B15", "A15+B15"];
    assert_eq!(named_states(&one_break(&[&[15, 30], &[15]], false)), five.map(String::from).into());
    let seven = ["", "A15", "A30", "B30", "C15", "C30", "A15+C15"];
    let problem = one_break(&[&[15, 30], &[30], &[15, 30]], true);
    assert_eq!(named_states(&problem), seven.map(String::from).into());
}

fn crowded(brands: usize, seconds: u32, seed: u64) -> Problem {
    let size = Size {
        breaks: 20,
        brands,
        people: 10,
        viewers: 3,
        lengths: [seconds; 2],
        further_rules: false,
    };
    simulated::problem(size, seed)
}

#[test]
fn counts_equal_brute_force() {
    for seed in 0..10 {
        let problem = crowded(8, 75, seed);
        let all: Vec<usize> = (0..problem.commercials.len()).collect();
        let is_state = |&mask: &u32| {
            let chosen = || all.iter().copied().filter(|each| mask >> each & 1 == 1);
            chosen().map(|each| problem.length_of(each)).sum::<u32>() <= 75
                && chosen().all(|a| chosen().all(|b| a == b || problem.can_share_break(a, b)))
        };
        let expected = (0..1 << all.len()).filter(is_state).count() as u64;
        assert_eq!(StateTable::new(&problem, 75, all.clone(), 10_000).states(), Some(expected));
    }
}

#[test]
fn sampling_is_uniform() {
    let problem = one_break(&[&[15, 30], &[30], &[15, 30]], true);
    let (encoding, random, mut drawn) =
        (Encoding::new(&problem, NEVER_HALTED), &mut stream(0, 0), [0; 7]);
    for _ in 0..7_000 {
        drawn[encoding.table(0).encode(&encoding.table(0).sample(random)) as usize] += 1;
    }
    assert!(drawn.iter().all(|times| (880..1_120).contains(times)), "{drawn:?}");
}

#[test]
fn a_plan_of_thirty_brands_decodes_to_itself() {
    let problem = crowded(30, 100, 0);
    let (encoding, mut schedule) = (Encoding::new(&problem, NEVER_HALTED), Schedule::new(&problem));
    assert!(encoding.table(0).states().unwrap() > 100_000);
    greedy(&mut schedule, None, &mut stream(0, 0), NEVER_HALTED);
    let decoded = encoding.decode(&encoding.encode(&schedule)).unwrap();
    let mut spots: Vec<_> = decoded.into_iter().map(|booking| problem.spot(booking)).collect();
    spots.sort_unstable();
    assert_eq!(spots, schedule.spots());
}

#[test]
fn a_table_too_large_to_count_is_still_sampled() {
    let problem = crowded(200, 3_000, 0);
    let table = StateTable::new(&problem, 3_000, (0..problem.commercials.len()).collect(), 1_000);
    let state: Vec<usize> =
        table.sample(&mut stream(0, 0)).iter().map(|&each| each.into()).collect();
    assert!(table.states().is_none() && state.len() > 50);
    assert!(state.iter().all(|&a| state.iter().all(|&b| a == b || problem.can_share_break(a, b))));
}
