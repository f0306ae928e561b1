//! One step of a curve as a campaign of two brands, like for like.
//!
//! Each lot is a break of one second, at what it costs the brand. The second brand, "the rest",
//! has every lot that the first has not, for nothing. The sum of their reach is then the brand's
//! gain less the others' loss, and the brand's own rules hold as in any campaign.

use std::collections::HashMap;
use std::sync::Arc;

use super::Brief;
use super::booked::{Booked, Hold, Lot};
use super::stakes::Stakes;
use crate::operators::repair;
use crate::problem::{
    Booking, BrandTerms, Break, CommercialTerms, GOAL_SLACK, Input, Leeway, LimitTerms, Maximize,
    Problem, Spacing, Spot,
};
use crate::random::Random;
use crate::schedule::{Change, Schedule};
use crate::search::anneal::{Cooling, Sweep};
use crate::search::objective::Aim;
use crate::search::solver::{Solution, Solver};
use crate::search::{Budget, Params, Request};

/// The two brands, and their commercials.
const BRAND: usize = 0;
const REST: usize = 1;

pub(super) struct Contest<'a> {
    pub brief: &'a Brief<'a>,
    pub brand: usize,
    pub share: f64,
    pub budget: f64,
}

impl Contest<'_> {
    /// Dropping spots breaks no rule, so the faults of a booked plan do not bind a cut.
    pub fn is_cut(&self) -> bool {
        self.share < 1.0
    }

    /// Sets who holds the `lots`. Returns whether any is left that more money should buy.
    pub fn decide(&self, booked: &Booked, lots: &mut [Lot], random: &mut Random) -> bool {
        if !lots.iter().any(Lot::is_in_play) {
            return false;
        }
        let problem = &self.campaign(lots, &Stakes::new(booked, self.brand, lots));
        let mut plan = as_held(problem, lots);
        repair(&mut plan);
        for at in 0..lots.len() {
            if plan.filling(at).is_empty() {
                plan.book(Booking { at, commercial: REST });
            }
        }
        let mut plan = self.solve(plan, random);
        let has_more = self.settle(&mut plan, lots);
        for (at, lot) in lots.iter_mut().enumerate().filter(|(_, lot)| lot.is_in_play()) {
            lot.hold = if plan.has_spot(BRAND, at) { Hold::Held } else { Hold::Open };
        }
        has_more
    }

    /// By lot: whether the brand's rules allow it beside those that it holds, money aside.
    pub fn allowed(&self, lots: &[Lot]) -> Vec<bool> {
        let problem = &self.campaign(lots, &Stakes::of_nobody(lots));
        let plan = as_held(problem, lots);
        (0..lots.len()).map(|at| may_take(&plan, at)).collect()
    }

    fn solve<'p>(&'p self, start: Schedule<'p>, random: &mut Random) -> Schedule<'p> {
        let (Brief { params, monitor, seed, .. }, problem) = (*self.brief, start.problem());
        let (scoring, weights) = (problem, &[1.0; 2]);
        let request =
            Request { problem, scoring, weights, start: None, seed, max_plans: 1, params, monitor };
        // Money is all that lots compete for, so cheap ones must stay as warm as dear ones. Otherwise
        // the worst cut is twice as far from its optimum.
        let alike = Params { size_exponent: 0.0, large_size_exponent: 0.0, ..params.clone() };
        let sweep = Arc::new(Sweep::new(&start, None, &alike, random));
        let is_sampled = !self.brief.problem.has_audience_of(self.brief.scoring);
        let most = if is_sampled { params.most_sweeps_on_a_sample } else { params.most_sweeps };
        let work = (params.point_work / self.brief.scoring.brands.len() as f64)
            .clamp(params.fewest_sweeps * sweep.work(), most * sweep.work());
        let solver = Solver { request, aim: Aim::new(problem, weights), sweep };
        let (from, cooling) = (Solution::cold(start), Cooling::from(params.point_heat, params));
        let found = solver.solve(from.clone(), cooling, Budget::of_work(work, monitor), random);
        solver.better(from, found).plan
    }

    /// Moves the money of the spots that gain nothing to those that gain most for it. A cut then
    /// keeps what it can still pay for. Returns whether only money keeps out a spot that gains.
    fn settle(&self, plan: &mut Schedule, lots: &[Lot]) -> bool {
        let mut places: Vec<_> = (0..lots.len()).filter(|&at| lots[at].is_in_play()).collect();
        places.sort_by(|&a, &b| lots[a].cost.total_cmp(&lots[b].cost));
        let gains = |plan: &Schedule, at| worth(plan, at) > GOAL_SLACK;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &at in places.iter().rev() {
                has_changed |= plan.has_spot(BRAND, at) && !gains(plan, at) && give_back(plan, at);
            }
            let wanted = places.iter().filter(|&&at| may_take(plan, at) && gains(plan, at));
            let mut wanted: Vec<_> =
                wanted.map(|&at| (worth(plan, at) / lots[at].cost, at)).collect();
            wanted.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (_, at) in wanted {
                has_changed |= gains(plan, at) && take(plan, at);
            }
        }
        for &at in places.iter().filter(|_| self.is_cut()) {
            take(plan, at);
        }
        places.iter().any(|&at| may_take(plan, at) && gains(plan, at))
    }

    fn campaign(&self, lots: &[Lot], stakes: &Stakes) -> Problem {
        let (whole, frequency) = (self.brief.scoring, stakes.frequency());
        let mut breaks = self.breaks(lots);
        // The breaks that give people their head start, after every gap has run out.
        let further = lots.len() as u32..lots.len() as u32 + frequency - 1;
        breaks.extend(further.clone().map(|at| {
            let (time, channel) = (i64::MAX, 0);
            Break { time, channel, length: 2, cost: 0.0, airing: at, pod: at, open: false }
        }));
        let spot = |at: u32, brand: usize| Spot { at, brand: brand as u16, length: 1 };
        let places = |is_fixed: bool| {
            (0..)
                .zip(lots)
                .filter(move |(_, lot)| (lot.hold == Hold::Fixed) == is_fixed)
                .map(|(at, _)| at)
        };
        let head_starts = further.flat_map(|at| [spot(at, BRAND), spot(at, REST)]);
        let spacing =
            if self.is_cut() { Spacing::default() } else { whole.brands[self.brand].spacing };
        let brand = |target: usize, spacing: Spacing| BrandTerms {
            target,
            spacing,
            frequency: frequency as u16,
            maximize: Maximize::Reach,
            priority: 0,
            min_reach: 0.0,
            min_grp: 0.0,
            min_spend: Some(0.0),
            allowed: vec![true; breaks.len()],
            competitors: Vec::new(),
            prices: Vec::new(),
        };
        let (limits, groupings) = self.limits(lots, breaks.len());
        let leeway =
            Leeway { flights: Some(vec![vec![true; breaks.len()]; 2]), ..Leeway::default() };
        let input = Input {
            brands: vec![brand(BRAND, spacing), brand(REST, Spacing::default())],
            commercials: vec![
                CommercialTerms { brand: BRAND, length: 1, budget: self.budget, price_factor: 1.0 },
                CommercialTerms { brand: REST, length: 1, budget: 0.0, price_factor: 0.0 },
            ],
            locked: places(true).map(|at| spot(at, BRAND)).chain(head_starts).collect(),
            // So the rest may have every lot of a pod, where the brand may have one.
            baseline: Some(places(false).map(|at| spot(at, REST)).collect()),
            excuses_booked_doubles: true,
            breaks,
            limits,
            groupings,
        };
        let audience =
            stakes.audience(lots.iter().map(|l| whole.rating(self.brand, l.at as usize)));
        let built = Problem::new(input, Arc::new(audience)).and_then(|p| p.with_leeway(&leeway));
        built.expect("a part of a valid campaign is valid")
    }

    /// A pod or an airing is numbered by its first lot.
    fn breaks(&self, lots: &[Lot]) -> Vec<Break> {
        let scoring = self.brief.scoring;
        let (mut pods, mut airings) =
            (vec![None; scoring.breaks.len()], vec![None; scoring.airings]);
        let of_lot = |(lot, place): (&Lot, u32)| {
            let whole = &scoring.breaks[lot.at as usize];
            Break {
                length: 1,
                cost: lot.cost,
                airing: *airings[whole.airing as usize].get_or_insert(place),
                pod: if self.is_cut() {
                    place
                } else {
                    *pods[whole.pod as usize].get_or_insert(place)
                },
                open: lot.is_in_play(),
                ..*whole
            }
        };
        lots.iter().zip(0..).map(of_lot).collect()
    }

    /// The brand's upper limits, each with its grouping of so many `breaks`.
    fn limits(&self, lots: &[Lot], breaks: usize) -> (Vec<LimitTerms>, Vec<Vec<i32>>) {
        let whole = self.brief.scoring;
        let bounded = whole.brands[self.brand].limits.iter().filter_map(|&index| {
            let (limit, follows) = (&whole.limits[index], self.brief.follows_budget[index]);
            let most =
                limit.max(limit.cells.clone().next()?) * if follows { self.share } else { 1.0 };
            (most.is_finite() && (follows || !self.is_cut())).then_some((limit, most))
        });
        let narrowed = bounded.enumerate().map(|(grouping, (limit, most))| {
            let (mut numbers, mut cells) = (HashMap::new(), vec![-1; breaks]);
            for (lot, place) in lots.iter().zip(0..) {
                if let Some(cell) = limit.cell(lot.at as usize) {
                    cells[place as usize] = *numbers.entry(cell).or_insert(place);
                }
            }
            let (measure, max) = (limit.measure, Some(most));
            (LimitTerms { brand: BRAND, measure, grouping, min: None, max }, cells)
        });
        narrowed.unzip()
    }
}

/// With the brand's spots alone.
fn as_held<'p>(problem: &'p Problem, lots: &[Lot]) -> Schedule<'p> {
    let mut plan = Schedule::new(problem);
    let held = (0..lots.len()).filter(|&at| lots[at].hold == Hold::Held);
    held.for_each(|at| plan.book(Booking { at, commercial: BRAND }));
    plan
}

/// The brand's gain by a lot less the others' loss, whoever holds it.
fn worth(plan: &Schedule, at: usize) -> f64 {
    match plan.has_spot(BRAND, at) {
        true => plan.loss(BRAND, at) - plan.gain(REST, at),
        false => plan.gain(BRAND, at) - plan.loss(REST, at),
    }
}

/// Money aside.
fn may_take(plan: &Schedule, at: usize) -> bool {
    !plan.has_spot(BRAND, at) && plan.suits_brand(Booking { at, commercial: BRAND }, None)
}

fn take(plan: &mut Schedule, at: usize) -> bool {
    let [ours, theirs] = [BRAND, REST].map(|commercial| Booking { at, commercial });
    plan.fits_budget(ours) && plan.attempt(&Change::of(&[theirs], &[ours]), |_| true)
}

fn give_back(plan: &mut Schedule, at: usize) -> bool {
    let [ours, theirs] = [BRAND, REST].map(|commercial| Booking { at, commercial });
    plan.attempt(&Change::of(&[ours], &[theirs]), |_| true)
}
