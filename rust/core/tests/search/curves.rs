//! Curves on pools that are too large for brute force, so that rises go through a shortlist.

use reachfront_core::problem::{Problem, Spot};
use reachfront_core::schedule::Schedule;
use reachfront_core::search::curves::{Brief, Point, curves};
use reachfront_core::search::{Monitor, Params};

use crate::pools::{self, Pool};

const SHARES: [f64; 5] = [0.3, 0.8, 1.0, 1.2, 1.6];

fn curve(problem: &Problem, brand: usize) -> Vec<Point> {
    let brief = Brief {
        problem,
        scoring: problem,
        brands: &[brand],
        shares: &SHARES,
        flights: &vec![vec![true; problem.breaks.len()]; problem.brands.len()],
        follows_budget: &[],
        seed: 0,
        params: &Params { point_work: 1e4, fewest_offers: 20.0, ..Params::DEFAULT },
        monitor: &Monitor::start(None),
    };
    curves(&brief).points.remove(0).unwrap()
}

fn plan_of<'a>(problem: &'a Problem, brand: u16, point: &Point) -> Schedule<'a> {
    let mut spots = problem.baseline.clone().unwrap();
    for lot in &point.changes {
        let spot = |brand| Spot { at: lot.at, brand, length: lot.length };
        spots.retain(|&booked| Some(booked) != lot.owner.map(spot));
        spots.extend((lot.owner != Some(brand)).then(|| spot(brand)));
    }
    spots.sort_unstable();
    let mut plan = Schedule::new(problem);
    spots.iter().for_each(|&spot| plan.book(problem.booking(spot).unwrap()));
    plan
}

#[test]
fn a_curve_rises_within_its_shares_and_has_the_figures_of_its_plans() {
    let problem = pools::campaign(Pool::Large);
    let booked = pools::baseline(&problem).totals().reach.clone();
    for brand in 0..problem.brands.len() {
        let points = curve(&problem, brand);
        assert!(points.is_sorted_by_key(|point| point.reach));
        // The last brand is already in every show as often as it may be.
        assert_eq!(points[2].reach < points[4].reach, brand < 3);
        for (point, share) in points.iter().zip(SHARES) {
            assert!(point.spend <= share * points[2].spend + 1e-6);
            let reach = plan_of(&problem, brand as u16, point).totals().reach.clone();
            let mut expected: Vec<_> =
                booked.iter().zip(&point.others_lose).map(|(had, lost)| had - lost).collect();
            expected[brand] = point.reach;
            assert!(reach.iter().zip(expected).all(|(one, other)| (one - other).abs() < 1e-4));
        }
    }
}
