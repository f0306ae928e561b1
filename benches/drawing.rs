//! The throughput of drawing an audience, on one thread, in breaks a second. The sizes are those of
//! one Canadian channel: 10,000 panellists, four weeks of history, and 1,250 breaks to come.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use divan::Bencher;
use divan::counter::ItemsCount;
use rand::RngExt;
use reachfront_core::drawing::{
    Chances, Copies, Habits, History, PREDICTORS, Population, RatedBreak, Slot, Stay, Upcoming,
    draw_forecast,
};
use reachfront_core::random::stream;

const PEOPLE: usize = 10_000;
const DAYS: usize = 28;
const BREAKS: usize = 1_250;
const STAYS_EACH: usize = 2;
const STAY: u32 = 1_800;
const RATING: f32 = 0.0015;

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("it is the first pool");
    divan::main();
}

/// With no copies, this is the time that the chances take.
#[divan::bench(args = [0, 7, 28], sample_count = 20)]
fn forecast(bencher: Bencher, copies: u32) {
    let (chances, observed) = (chances(), vec![Vec::new(); BREAKS]);
    let upcoming = |at| {
        let slot = Slot { channel: 0, date: (DAYS + at % DAYS) as i64, second: second_of(at) };
        Upcoming { at, slot, rating: None }
    };
    let upcoming: Vec<_> = (0..BREAKS).map(upcoming).collect();
    let sample = Copies::new(&[copies; PEOPLE], &[STAY as f32], 0).unwrap();
    let (samples, stop) = (Vec::from_iter((copies > 0).then_some(sample)), AtomicBool::new(false));
    bencher
        .counter(ItemsCount::new(BREAKS))
        .bench_local(|| draw_forecast(&chances, &upcoming, &observed, &samples, &stop).unwrap());
}

#[divan::bench(args = [10_000, 50_000], sample_count = 20)]
fn ratings(bencher: Bencher, people: usize) {
    let mut random = stream(0, 0);
    let mut habits = |count| (0..count).map(|_| random.random()).collect();
    let population = Population { people, tastes: habits(people), hours: habits(24 * people) };
    let viewers = (RATING * people as f32) as usize;
    let rated = |at| RatedBreak { channel: 0, hour: at / 2 % 24, viewers, staying: 0.4 };
    let (breaks, stop) = (Vec::from_iter((0..BREAKS).map(rated)), AtomicBool::new(false));
    bencher
        .counter(ItemsCount::new(BREAKS))
        .bench_local(|| population.draw(&breaks, 0, &stop).unwrap());
}

fn second_of(at: usize) -> u32 {
    (at * 86_400 / BREAKS) as u32
}

fn chances() -> Chances {
    let mut random = stream(0, 0);
    let stay = |number: usize| {
        let (person, start) = ((number / STAYS_EACH) as u32, random.random_range(0..86_400 - STAY));
        let day = random.random_range(0..DAYS as u8);
        Stay { channel: 0, person, start, end: start + STAY, day, punctual: false }
    };
    let stays = (0..PEOPLE * STAYS_EACH).map(stay).collect();
    let dates: Vec<_> = (0..DAYS as i64).collect();
    let (present, covered) = (vec![true; PEOPLE * DAYS], [true; 96 * DAYS]);
    let history = History::new(stays, &dates, vec![1.0; DAYS], &present, &covered).unwrap();
    let habits = Habits {
        taste: vec![0.0; PEOPLE],
        hour: vec![0.0; 2 * 96 * PEOPLE],
        pull: vec![RATING.ln(); 7 * 288],
        staying: vec![0.0; PEOPLE],
    };
    let mut coefficients = [0.0; PREDICTORS];
    coefficients[1..3].fill(0.5);
    let shares = vec![1.0 / PEOPLE as f32; PEOPLE];
    Chances::new(Arc::new(history), habits, coefficients, shares).unwrap()
}
