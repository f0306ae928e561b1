//! Each brand's reach at shares of what it books, while the rest of the plan stands. See
//! `docs/search.md`.
//!
//! A curve is walked outwards from the booked point. Each step is a small campaign of its own, a
//! contest for some spots between the brand and everybody else, which the usual solver decides.
//!
//! - `booked`: the plan that stands, the spots that could change hands, and the figures
//! - `stakes`: the people whose reach hangs on the contested spots
//! - `contest`: that campaign, and its solution
//! - `shortlist`: which spots of a large pool are contested

mod booked;
mod contest;
mod shortlist;
mod stakes;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

pub use booked::Lot;
use booked::{Booked, Hold};
use contest::Contest;

use super::{Monitor, Params};
use crate::problem::{Problem, SLACK, Spot};
use crate::random::stream;

/// The two problems differ only in their audience, and have a baseline.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    /// Chooses the spots.
    pub problem: &'a Problem,
    /// Gives every figure.
    pub scoring: &'a Problem,
    pub brands: &'a [usize],
    /// Rising, with 1 among them.
    pub shares: &'a [f64],
    /// Brands by breaks.
    pub flights: &'a [Vec<bool>],
    /// By limit: whether it is a share of the budget, and so shrinks and grows with that.
    pub follows_budget: &'a [bool],
    pub seed: u64,
    pub params: &'a Params,
    pub monitor: &'a Monitor,
}

pub struct Curves {
    /// The baseline, with any locked spots that it lacks.
    pub booked: Vec<Spot>,
    /// For each of the brands, a point for each share. `None` if the search was stopped first.
    pub points: Vec<Option<Vec<Point>>>,
}

#[derive(Clone, Debug)]
pub struct Point {
    /// The brand's own spots that it gives up, or else the spots that it takes.
    pub changes: Vec<Lot>,
    /// It is over the share only if the spots that must stay are.
    pub spend: f64,
    pub reach: f64,
    pub grp: f64,
    /// Points of reach, by brand.
    pub others_lose: Vec<f64>,
    /// Whether more money would buy nothing that gains more than it costs the others.
    pub is_last: bool,
}

/// Runs on the current rayon pool. A brand's curve does not depend on which others are asked for.
pub fn curves(brief: &Brief) -> Curves {
    let spots = booked::standing_plan(brief.scoring);
    let scored = &Booked::new(brief.scoring, &spots);
    let sampled =
        (!brief.problem.has_audience_of(brief.scoring)).then(|| Booked::new(brief.problem, &spots));
    let (seen, done) = (sampled.as_ref().unwrap_or(scored), &AtomicUsize::new(0));
    let curve = |&brand: &usize| Curve { brief, brand, seen, scored, done }.points();
    let points = brief.brands.par_iter().with_max_len(1).map(curve).collect();
    Curves { points, booked: spots }
}

struct Curve<'a> {
    brief: &'a Brief<'a>,
    brand: usize,
    seen: &'a Booked<'a>,
    scored: &'a Booked<'a>,
    /// The steps so far, of all curves.
    done: &'a AtomicUsize,
}

impl Curve<'_> {
    fn points(&self) -> Option<Vec<Point>> {
        let Brief { shares, flights, .. } = *self.brief;
        let own = self.seen.own_lots(self.brand);
        let booked = self.scored.point(self.brand, &own);
        let (cuts, rises) = shares.split_at(shares.partition_point(|&share| share < 1.0));
        let (below, above) = rayon::join(
            || self.walk(own.clone(), &booked, cuts.iter().rev()),
            || {
                let kept = own.iter().map(|&lot| Lot { hold: Hold::Fixed, ..lot });
                let mut lots: Vec<_> = kept.collect();
                lots.extend(self.seen.offers(self.brand, &flights[self.brand]));
                lots.sort_by_key(|lot| lot.at);
                self.walk(lots, &booked, rises[1..].iter())
            },
        );
        Some(below?.into_iter().rev().chain([booked]).chain(above?).collect())
    }

    /// Each point starts from the one before. `lots` are in order of time.
    fn walk<'s>(
        &self,
        mut lots: Vec<Lot>,
        booked: &Point,
        shares: impl Iterator<Item = &'s f64>,
    ) -> Option<Vec<Point>> {
        let Brief { brands, monitor, .. } = *self.brief;
        let mut points: Vec<Point> = Vec::new();
        for &share in shares.take_while(|_| !monitor.is_over()) {
            let (before, budget) = (points.last().unwrap_or(booked), share * booked.spend);
            let mut next = lots.clone();
            let mut point = self.step(&mut next, share, budget);
            // The figures may come from other people than the search saw, and a rise may spare the
            // others at the brand's own cost. Nested plans cannot cross on any audience.
            if (point.reach - before.reach) * (share - 1.0) < 0.0 {
                next = lots.iter().map(|lot| lot.nested(share > 1.0)).collect();
                point = self.step(&mut next, share, budget);
            }
            for (lot, after) in lots.iter_mut().zip(next).filter(|(lot, _)| lot.is_in_play()) {
                lot.hold = if after.is_held() { Hold::Held } else { Hold::Open };
            }
            points.push(point);
            let steps = brands.len() * (self.brief.shares.len() - 1);
            monitor
                .report_work((1 + self.done.fetch_add(1, Ordering::Relaxed)) as f64 / steps as f64);
        }
        (!monitor.is_over()).then_some(points)
    }

    /// Decides who holds the lots that are in play.
    fn step(&self, lots: &mut [Lot], share: f64, budget: f64) -> Point {
        let contest = Contest { brief: self.brief, brand: self.brand, share, budget };
        let places = shortlist::contested(&contest, self.seen, lots);
        let mut contested: Vec<Lot> = places.iter().map(|&place| lots[place]).collect();
        let random = &mut stream(self.brief.seed ^ share.to_bits(), self.brand as u64);
        let has_more = contest.decide(self.seen, &mut contested, random);
        places.into_iter().zip(contested).for_each(|(place, lot)| lots[place] = lot);
        let point = self.scored.point(self.brand, lots);
        Point { is_last: !has_more && point.spend < budget * (1.0 - SLACK), ..point }
    }
}
