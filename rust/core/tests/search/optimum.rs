//! The search finds optima that are known by construction, in pools too large to list.

use std::sync::Arc;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand::seq::index::sample;
use reachfront_core::problem::{Audience, Problem};
use reachfront_core::random::stream;
use reachfront_core::search::{Method, Monitor};

use crate::by_hand::{Campaign, pairs, searched};

const BRANDS: usize = 4;
const GREEDY: Method = Method::Greedy { round_share: None };

/// Each break holds one spot, each brand can pay for a quarter of them, and nobody sees two breaks.
/// A brand's viewers in a break are a number for the break plus one for the brand, less a few
/// unless the break is its `home`. Every full plan collects the first two, so only `home` is best.
/// The last brand's homes are the largest breaks, which lures the others there.
///
/// Returns the campaign, and each break's home.
fn hidden_assignment(breaks: usize, viewers: u32) -> (Problem, Vec<(u32, u16)>) {
    let random = &mut stream(7, 0);
    let mut homes: Vec<usize> = (0..breaks).map(|at| at % BRANDS).collect();
    homes.shuffle(random);
    // The brands' targets take turns: person p is in that of brand p % BRANDS.
    let (mut offsets, mut seen, mut next) = (vec![0], Vec::new(), [0; BRANDS]);
    for &home in &homes {
        let size = (1 + home as u32) * viewers + random.random_range(0..viewers / 4);
        for (brand, next) in next.iter_mut().enumerate() {
            let fewer = if brand == home { 0 } else { random.random_range(viewers / 2..viewers) };
            let count = size + brand as u32 * viewers / 2 - fewer;
            seen.extend((*next..*next + count).map(|nth| nth * BRANDS as u32 + brand as u32));
            *next += count;
        }
        seen[offsets[offsets.len() - 1] as usize..].sort_unstable();
        offsets.push(seen.len() as i64);
    }
    let people = BRANDS * next[BRANDS - 1] as usize;
    let members: Vec<Vec<bool>> =
        (0..BRANDS).map(|brand| (0..people).map(|p| p % BRANDS == brand).collect()).collect();
    let audience = Audience::new(&offsets, seen, &vec![1.0; people], &members, None).unwrap();
    let budget = 30.0 * (breaks / BRANDS) as f64;
    let mut input = Campaign::new(&vec![&[][..]; breaks], &[budget; BRANDS]).input;
    input.brands.iter_mut().enumerate().for_each(|(brand, terms)| terms.target = brand);
    let best = (0..).zip(homes).map(|(at, home)| (at, home as u16)).collect();
    (Problem::new(input, Arc::new(audience)).unwrap(), best)
}

/// The share of the breaks that the method's best plan gives to their home.
fn share_at_home(breaks: usize, viewers: u32, method: &Method) -> f64 {
    let (problem, best) = hidden_assignment(breaks, viewers);
    let found = pairs(&searched(&problem, method, &Monitor::start(None)).plans[0].spots);
    found.iter().filter(|spot| best.contains(spot)).count() as f64 / breaks as f64
}

fn assert_finds_homes(breaks: usize, viewers: u32, least_share: f64) {
    assert!(share_at_home(breaks, viewers, &GREEDY) < 0.8, "the pool is too easy");
    let share = share_at_home(breaks, viewers, &Method::Hybrid { effort: 0.1 });
    assert!(share >= least_share, "{share}");
}

#[test]
fn runs_side_by_side_find_it_in_a_small_pool() {
    assert_finds_homes(100, 8, 1.0);
}

#[test]
fn runs_side_by_side_come_close_in_a_large_pool() {
    assert_finds_homes(640, 8, 0.98);
}

#[test]
fn one_run_on_all_threads_comes_close() {
    assert_finds_homes(800, 60, 0.98);
}

#[test]
fn a_few_breaks_that_reach_everybody_are_found_among_larger_ones() {
    const PEOPLE: usize = 240;
    let random = &mut stream(7, 0);
    let decoy = |_| sample(random, PEOPLE, 33).iter().map(|person| person as u32).collect();
    let mut breaks: Vec<Vec<u32>> = (0..60).map(decoy).collect();
    breaks.extend((0..8).map(|block| (30 * block..30 * (block + 1)).collect()));
    breaks.iter_mut().for_each(|viewers| viewers.sort_unstable());
    let offsets: Vec<_> = (0..=breaks.len()).map(|at| breaks[..at].concat().len() as i64).collect();
    let everybody = [vec![true; PEOPLE]];
    let audience = Audience::new(&offsets, breaks.concat(), &[1.0; PEOPLE], &everybody, None);
    let input = Campaign::new(&vec![&[][..]; breaks.len()], &[8.0 * 30.0]).input;
    let problem = Problem::new(input, Arc::new(audience.unwrap())).unwrap();
    let reach = |method| searched(&problem, method, &Monitor::start(None)).plans[0].score.reach[0];
    assert!(reach(&GREEDY) < 90.0, "the pool is too easy");
    assert_eq!(reach(&Method::Hybrid { effort: 0.1 }), 100.0);
}
