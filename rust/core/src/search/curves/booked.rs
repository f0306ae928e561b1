//! The plan that stands, on one audience: what a brand could give up or take, and what that does.

use super::Point;
use crate::problem::{Booking, Grouped, Problem, Spot, differences, for_each_brand};

/// A spot that the brand of a curve has, or could have.
#[derive(Clone, Copy, Debug)]
pub struct Lot {
    pub at: u32,
    pub length: u16,
    /// The brand that has booked it. `None` is free airtime.
    pub owner: Option<u16>,
    /// To the brand of the curve.
    pub(super) cost: f64,
    /// The points that another owner would lose by this spot alone.
    pub(super) loss: f32,
    pub(super) hold: Hold,
}

/// Whether the brand of the curve has a lot, and whether a step may change that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hold {
    Fixed,
    Held,
    Open,
    Barred,
}

impl Lot {
    pub(super) fn is_held(&self) -> bool {
        matches!(self.hold, Hold::Fixed | Hold::Held)
    }

    pub(super) fn is_in_play(&self) -> bool {
        matches!(self.hold, Hold::Held | Hold::Open)
    }

    /// For a step that may only add spots, or else only drop them.
    pub(super) fn nested(self, only_adds: bool) -> Self {
        let hold = match (self.hold, only_adds) {
            (Hold::Held, true) => Hold::Fixed,
            (Hold::Open, false) => Hold::Barred,
            (hold, _) => hold,
        };
        Self { hold, ..self }
    }
}

pub(super) fn standing_plan(problem: &Problem) -> Vec<Spot> {
    let baseline = problem.baseline.as_deref().unwrap_or_default();
    let lacking = differences(baseline, &problem.locked).filter(|&(_, is_locked)| is_locked);
    let mut spots: Vec<_> = baseline.iter().copied().chain(lacking.map(|(spot, _)| spot)).collect();
    spots.sort_unstable();
    spots
}

pub(super) struct Booked<'a> {
    pub problem: &'a Problem,
    /// Brands by people.
    pub contacts: Vec<Vec<u32>>,
    spots: &'a [Spot],
    /// By brand.
    reach: Vec<f64>,
    /// By spot: the reach that hangs on it, or `None` if it must stay.
    losses: Vec<Option<f32>>,
    /// Places in `spots`.
    by_pod: Grouped<u32>,
}

impl<'a> Booked<'a> {
    pub fn new(problem: &'a Problem, spots: &'a [Spot]) -> Self {
        let (audience, mut breaks) = (&problem.audience, problem.breaks_by_brand(spots));
        let contacts = for_each_brand(&mut breaks, |_, own| problem.contacts(own.iter().copied()));
        let mut locked = problem.locked.iter().peekable();
        let loss = |spot: &Spot| {
            let (brand, at) = (usize::from(spot.brand), spot.at as usize);
            let (target, frequency) = (problem.target(brand), problem.brands[brand].frequency);
            let hangs = |&p: &usize| contacts[brand][p] == frequency.into() && target.members[p];
            let people = audience.viewers(at).iter().map(|&person| person as usize).filter(hangs);
            let loss = target.percent(people.map(|person| audience.weights()[person]).sum());
            (locked.next_if_eq(&spot).is_none() && problem.breaks[at].open).then_some(loss as f32)
        };
        let pods =
            spots.iter().zip(0..).map(|(s, n)| (problem.breaks[s.at as usize].pod as usize, n));
        Self {
            reach: contacts.iter().enumerate().map(|(b, own)| problem.reach(b, own)).collect(),
            losses: spots.iter().map(loss).collect(),
            by_pod: Grouped::new(problem.breaks.len(), pods),
            problem,
            contacts,
            spots,
        }
    }

    pub fn own_lots(&self, brand: usize) -> Vec<Lot> {
        let all = self.spots.iter().zip(&self.losses);
        let lot = |(&spot, loss): (&Spot, &Option<f32>)| Lot {
            at: spot.at,
            length: spot.length,
            owner: Some(spot.brand),
            cost: self.problem.cost_of_spot(spot),
            loss: 0.0,
            hold: if loss.is_some() { Hold::Held } else { Hold::Fixed },
        };
        all.filter(|(spot, _)| usize::from(spot.brand) == brand).map(lot).collect()
    }

    /// The free airtime and the others' spots that a brand may have, as far as their pod goes.
    pub fn offers(&self, brand: usize, in_flight: &[bool]) -> Vec<Lot> {
        let (problem, terms, mut offers) = (self.problem, &self.problem.brands[brand], Vec::new());
        // A commercial with no share of the budget is to get no more spots.
        let mut films: Vec<_> = terms.commercials.clone().collect();
        films.retain(|&commercial| problem.commercials[commercial].budget > 0.0);
        for at in (0..problem.breaks.len()).filter(|&at| in_flight[at]) {
            let pod = self.by_pod.get(problem.breaks[at].pod as usize).iter().map(|&n| n as usize);
            let is_in_the_way = |&place: &usize| {
                let other = usize::from(self.spots[place].brand);
                other == brand || terms.competes_with(other)
            };
            let is_clear = |leaving| pod.clone().filter(is_in_the_way).all(|n| Some(n) == leaving);
            let here = pod.clone().filter(|&place| self.spots[place].at as usize == at);
            let spots = films.iter().map(|&commercial| Booking { at, commercial });
            let spots = spots.filter(|&spot| problem.admits(spot));
            let lot = |spot: Booking, owner, loss| {
                let (Spot { at, length, .. }, cost) = (problem.spot(spot), problem.cost(spot));
                Lot { at, length, owner, cost, loss, hold: Hold::Open }
            };
            // Every length reaches the same people, so only the cheapest that fits is worth having.
            let used: u32 = here.clone().map(|place| u32::from(self.spots[place].length)).sum();
            let room = problem.breaks[at].length.saturating_sub(used);
            let fitting = spots.clone().filter(|spot| problem.length_of(spot.commercial) <= room);
            let cheapest = fitting.min_by(|&a, &b| problem.cost(a).total_cmp(&problem.cost(b)));
            offers.extend(cheapest.filter(|_| is_clear(None)).map(|spot| lot(spot, None, 0.0)));
            for place in here.filter(|&place| usize::from(self.spots[place].brand) != brand) {
                let Spot { brand: owner, length, .. } = self.spots[place];
                let alike = spots.clone().find(|&spot| problem.spot(spot).length == length);
                if let (Some(spot), Some(loss)) = (alike, self.losses[place])
                    && is_clear(Some(place))
                {
                    offers.push(lot(spot, Some(owner), loss));
                }
            }
        }
        offers
    }

    /// The figures if the brand has just the lots that it holds. All its own must be listed.
    pub fn point(&self, brand: usize, lots: &[Lot]) -> Point {
        let (problem, held) = (self.problem, || lots.iter().filter(|lot| lot.is_held()));
        let is_own = |lot: &Lot| lot.owner == Some(brand as u16);
        let changes: Vec<_> = lots.iter().filter(|&l| l.is_held() != is_own(l)).copied().collect();
        let loss = |other: usize| {
            let taken = changes.iter().filter(|lot| lot.owner == Some(other as u16));
            let mut taken =
                taken.flat_map(|lot| problem.audience.viewers(lot.at as usize)).peekable();
            if other == brand || taken.peek().is_none() {
                return 0.0;
            }
            let mut left = self.contacts[other].clone();
            taken.for_each(|&person| left[person as usize] -= 1);
            self.reach[other] - problem.reach(other, &left)
        };
        Point {
            spend: held().fold(0.0, |sum, lot| sum + lot.cost),
            reach: problem.reach(brand, &problem.contacts(held().map(|lot| lot.at as usize))),
            grp: held().fold(0.0, |sum, lot| sum + problem.rating(brand, lot.at as usize)),
            others_lose: (0..problem.brands.len()).map(loss).collect(),
            is_last: false,
            changes,
        }
    }
}
