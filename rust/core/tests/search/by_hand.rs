//! Campaigns on ten people of equal weight, so that each viewer is ten points.
//!
//! Each brand has one commercial, which has the brand's number. A spot is `(break, brand)`.

use std::sync::Arc;

use reachfront_core::problem::*;
use reachfront_core::random::stream;
use reachfront_core::schedule::Schedule;
use reachfront_core::search::anneal::{Annealer, Conditions, Sweep};
use reachfront_core::search::objective::Aim;
use reachfront_core::search::{Found, Method, Monitor, Params, Request, search};

use crate::simulated;

const PEOPLE: usize = 10;
pub const HOUR: f64 = 3600.0;

pub struct Campaign {
    pub input: Input,
    audience: Arc<Audience>,
}

impl Campaign {
    /// The breaks are an hour apart, last 30 seconds and cost 30. Commercials last 30 seconds too.
    pub fn new(viewers: &[&[u32]], budgets: &[f64]) -> Self {
        let one_break = |at: u32| Break {
            time: i64::from(at) * HOUR as i64,
            length: 30,
            cost: 30.0,
            channel: 0,
            airing: at,
            pod: at,
            open: true,
        };
        let commercial =
            |(brand, &budget)| CommercialTerms { brand, length: 30, budget, price_factor: 1.0 };
        let input = Input {
            breaks: (0..viewers.len() as u32).map(one_break).collect(),
            brands: vec![simulated::brand(viewers.len()); budgets.len()],
            commercials: budgets.iter().enumerate().map(commercial).collect(),
            ..Input::default()
        };
        let offsets: Vec<_> =
            (0..=viewers.len()).map(|at| viewers[..at].concat().len() as i64).collect();
        let audience =
            Audience::new(&offsets, viewers.concat(), &[1.0; PEOPLE], &[vec![true; PEOPLE]], None);
        Self { input, audience: Arc::new(audience.unwrap()) }
    }

    pub fn with_baseline(mut self, baseline: &[(u32, u16)]) -> Self {
        self.input.baseline = Some(spots(baseline));
        self
    }

    pub fn problem(&self) -> Problem {
        Problem::new(self.input.clone(), Arc::clone(&self.audience)).unwrap()
    }

    pub fn capped_at(&self, changes: u32) -> Problem {
        let closeness = Closeness { max_changes: Some(changes), ..Closeness::default() };
        self.problem().staying_close(&closeness).unwrap()
    }
}

/// Of 30 seconds each.
pub fn spots(pairs: &[(u32, u16)]) -> Vec<Spot> {
    pairs.iter().map(|&(at, brand)| Spot { at, brand, length: 30 }).collect()
}

pub fn pairs(spots: &[Spot]) -> Vec<(u32, u16)> {
    spots.iter().map(|spot| (spot.at, spot.brand)).collect()
}

pub fn schedule<'p>(problem: &'p Problem, plan: &[(u32, u16)]) -> Schedule<'p> {
    let mut schedule = Schedule::new(problem);
    for &(at, brand) in plan {
        schedule.book(Booking { at: at as usize, commercial: brand.into() });
    }
    schedule
}

/// It has no noise, and so takes only what gains.
pub fn annealer<'p>(plan: Schedule<'p>, weights: &[f64]) -> Annealer<'p> {
    let aim = Aim::new(plan.problem(), weights);
    let sweep = Arc::new(Sweep::new(&plan, aim.max_changes, &Params::DEFAULT, &mut stream(0, 0)));
    let mut annealer = Annealer::new(plan, &aim, &sweep, &Params::DEFAULT, stream(0, 1));
    annealer.adapt(Conditions::RIGID);
    annealer
}

pub fn searched(problem: &Problem, method: &Method, monitor: &Monitor) -> Found {
    let request = Request {
        problem,
        scoring: problem,
        weights: &vec![1.0; problem.brands.len()],
        start: None,
        seed: 1,
        max_plans: 10,
        params: &Params::DEFAULT,
        monitor,
    };
    search(&request, method)
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-5);
    assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}
