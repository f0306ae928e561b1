//! Drawing audiences, against chances that can be worked out by hand.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use reachfront_core::drawing::{
    Chances, Copies, Habits, History, PREDICTORS, Population, RatedBreak, Slot, Stay, Upcoming,
    draw_forecast,
};

const EVENING: u32 = 14 * 3600;
const HOUR: u32 = 3600;
const DAYS: usize = 4;
/// With these, a regular's odds are the share of the days on which they watched.
const LOG_SHARE: usize = 2;

fn stay(person: u32, day: u8) -> Stay {
    Stay { channel: 0, person, start: EVENING, end: EVENING + HOUR, day, punctual: false }
}

fn slot(date: i64, second: u32) -> Slot {
    Slot { channel: 0, date, second }
}

/// One channel, on which each person's casual chance is their `taste`.
fn chances_with(tastes: &[f32], stays: Vec<Stay>, present: &[bool], covered: [bool; 4]) -> Chances {
    let people = tastes.len();
    let history = History::new(stays, &[0, 1, 2, 3], vec![1.0; DAYS], present, &covered.repeat(96));
    let habits = Habits {
        taste: tastes.iter().map(|taste| taste.ln()).collect(),
        hour: vec![0.0; 2 * 96 * people],
        pull: vec![0.0; 7 * 288],
        staying: vec![0.0; people],
    };
    let mut coefficients = [0.0; PREDICTORS];
    coefficients[LOG_SHARE] = 1.0;
    let shares = vec![1.0 / people as f32; people];
    Chances::new(Arc::new(history.unwrap()), habits, coefficients, shares).unwrap()
}

fn chances(tastes: &[f32], stays: Vec<Stay>) -> Chances {
    chances_with(tastes, stays, &vec![true; DAYS * tastes.len()], [true; DAYS])
}

fn assert_near(found: &[f32], expected: &[f32], tolerance: f32) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near && found.len() == expected.len(), "{found:?} against {expected:?}");
}

fn draw(chances: &Chances, slots: &[Slot], counts: &[u32], seed: u64) -> Vec<Vec<u32>> {
    let upcoming = |(at, &slot)| Upcoming { at, slot, rating: None };
    let upcoming: Vec<_> = slots.iter().enumerate().map(upcoming).collect();
    let copies = [Copies::new(counts, &[HOUR as f32], seed).unwrap()];
    let (observed, stop) = (vec![Vec::new(); slots.len()], AtomicBool::new(false));
    draw_forecast(chances, &upcoming, &observed, &copies, &stop).unwrap().remove(0)
}

fn shared(one: &[u32], other: &[u32]) -> f32 {
    one.iter().filter(|person| other.binary_search(person).is_ok()).count() as f32
        / one.len() as f32
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn a_regular_is_somebody_who_watched_at_that_very_time() {
    let chances = chances(&[0.1, 0.2, 5.0], vec![stay(0, 0), stay(0, 2)]);
    let times = [EVENING - 1, EVENING, EVENING + HOUR - 1, EVENING + HOUR];
    let found = chances.of(&times.map(|second| (slot(7, second), None))).unwrap();
    // Two days of four are odds of 1 to 2. No casual chance is above 0.9.
    let (casual, regular) = ([0.1, 0.2, 0.9], [1.0 / 3.0, 0.2, 0.9]);
    assert_near(&found.concat(), &[casual, regular, regular, casual].concat(), 1e-6);
}

#[test]
fn days_without_data_or_off_the_panel_are_not_days_missed() {
    let present = [[true; 4], [true, true, false, false]].concat();
    let stays = vec![stay(0, 0), stay(1, 0)];
    let chances = chances_with(&[0.1; 2], stays, &present, [true, false, true, true]);
    // One day of three, and one of one.
    assert_near(&chances.of(&[(slot(7, EVENING), None)]).unwrap()[0], &[0.25, 0.5], 1e-6);
}

#[test]
fn chances_are_scaled_to_a_rating_and_stay_below_one() {
    let chances = chances(&[0.1, 0.3], Vec::new());
    let found = chances.of(&[0.1, 0.75, 0.0].map(|rating| (slot(7, 0), Some(rating)))).unwrap();
    assert_near(&found.concat(), &[0.05, 0.15, 0.5, 1.0, 0.0, 0.0], 0.01);
}

#[test]
fn each_persons_copies_see_a_break_as_often_as_their_chance_says() {
    let tastes: Vec<_> = (0..70).map(|person| 0.002 + 0.012 * person as f32).collect();
    let slots: Vec<_> = (0..2_000).map(|date| slot(date, EVENING)).collect();
    let mut seen = vec![0.0; tastes.len()];
    for viewers in draw(&chances(&tastes, Vec::new()), &slots, &[10; 70], 0) {
        assert!(viewers.is_sorted_by(|a, b| a < b));
        for (person, (seen, taste)) in seen.iter_mut().zip(&tastes).enumerate() {
            let copies = viewers.iter().filter(|&&copy| copy as usize / 10 == person).count();
            assert!((copies as f32 - 10.0 * taste).abs() < 1.0);
            *seen += copies as f32 / 20_000.0;
        }
    }
    assert_near(&seen, &tastes, 0.004);
}

#[test]
fn one_sitting_sees_several_breaks() {
    let slots = [0, HOUR / 4, HOUR / 2, 2 * HOUR].map(|later| slot(7, EVENING + later));
    let seen = draw(&chances(&[0.02; 20_000], Vec::new()), &slots, &[5; 20_000], 0);
    let still_there = [1, 2, 3].map(|later| shared(&seen[0], &seen[later]));
    assert_near(&still_there, &[0.76, 0.52, 0.04], 0.06);
}

#[test]
fn the_shorter_the_history_the_more_a_persons_copies_differ_in_taste() {
    let slots: Vec<_> = (0..3_000).map(|date| slot(date, 0)).collect();
    let stays = (0..20).map(|_| stay(1, 0)).collect();
    let mut seen = [[0.0_f32; 50]; 2];
    for copy in draw(&chances(&[0.02; 2], stays), &slots, &[50; 2], 0).concat() {
        seen[copy as usize / 50][copy as usize % 50] += 1.0 / 60.0;
    }
    let variance = seen.map(|own| own.iter().map(|each| (each - 1.0).powi(2)).sum::<f32>() / 50.0);
    // After k stays a Poisson rate has a relative variance of 1 / (k + 1/2). Luck adds 1 / 60.
    assert_near(&variance[..1], &[2.0], 0.3);
    assert_near(&variance[1..], &[1.0 / 20.5 + 1.0 / 60.0], 0.03);
}

#[test]
fn every_copy_has_seen_what_its_panellist_saw() {
    let copies = [Copies::new(&[2, 0, 3], &[60.0], 0).unwrap()];
    let (chances, stop) = (chances(&[0.5; 3], Vec::new()), AtomicBool::new(false));
    let drawn = draw_forecast(&chances, &[], &[vec![0], vec![1, 2]], &copies, &stop).unwrap();
    assert_eq!(drawn, [[vec![0, 1], vec![2, 3, 4]]]);
}

#[test]
fn a_seed_gives_one_forecast_on_any_number_of_threads() {
    let chances = chances(&[0.05; 100], vec![stay(3, 1)]);
    let slots: Vec<_> = (0..500).map(|number| slot(number % 7, 170 * number as u32)).collect();
    let drawn = |threads, seed| on_threads(threads, || draw(&chances, &slots, &[4; 100], seed));
    assert_eq!(drawn(1, 0), drawn(5, 0));
    assert_ne!(drawn(1, 0), drawn(1, 1));
}

fn sessions(tastes: Vec<f32>, people: usize, breaks: &[RatedBreak], seed: u64) -> Vec<Vec<u32>> {
    let population = Population { people, tastes, hours: vec![1.0; people] };
    population.draw(breaks, seed, &AtomicBool::new(false)).unwrap()
}

fn rated(channel: usize, viewers: usize, staying: f32) -> RatedBreak {
    RatedBreak { channel, hour: 0, viewers, staying }
}

#[test]
fn a_rated_break_has_exactly_its_viewers_even_if_too_few_like_the_channel() {
    let breaks = [0, 3, 10, 1].map(|viewers| rated(0, viewers, 0.5));
    let seen = sessions([[1.0; 5], [0.0; 5]].concat(), 10, &breaks, 0);
    assert_eq!(seen.iter().map(Vec::len).collect::<Vec<_>>(), [0, 3, 10, 1]);
    assert!(seen.iter().all(|viewers| viewers.is_sorted_by(|a, b| a < b)));
    assert!(seen[1].iter().all(|&person| person < 5));
}

#[test]
fn viewers_tune_in_by_their_taste_and_stay_on_their_own_channel() {
    let one = [[3.0; 20_000], [1.0; 20_000]].concat();
    let breaks = [rated(0, 800, 0.0), rated(1, 800, 1.0), rated(0, 800, 0.6)];
    let seen = sessions(one.repeat(2), 40_000, &breaks, 0);
    let keen = seen[0].partition_point(|&person| person < 20_000) as f32 / 800.0;
    let found = [keen, shared(&seen[0], &seen[1]), shared(&seen[0], &seen[2])];
    assert_near(&found, &[0.75, 0.025, 0.6], 0.04);
}

#[test]
fn a_seed_gives_one_rated_audience_on_any_number_of_threads() {
    let breaks: Vec<_> = (0..200).map(|at| rated(at % 8, at % 20, 0.5)).collect();
    let drawn =
        |threads, seed| on_threads(threads, || sessions(vec![1.0; 800], 100, &breaks, seed));
    assert_eq!(drawn(1, 0), drawn(5, 0));
    assert_ne!(drawn(1, 0), drawn(1, 1));
}
