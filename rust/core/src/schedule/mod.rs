//! One plan under search. Booking, removing or pricing a spot costs time in proportion to the
//! viewers of its break.

mod batch;
mod bundle;
mod change;
mod contacts;
mod feasibility;
pub mod kernels;
mod obstacles;
mod places;

pub use batch::Batch;
pub use bundle::Bundle;
pub use change::Change;
pub use contacts::Contacts;
pub use obstacles::{Hindrances, hindrances};
use places::{Filling, Presence, Step};

use crate::problem::{Booking, GOAL_SLACK, Problem, SLACK, Spot, differences};
use crate::scoring::{Standing, Totals};

/// It always holds the locked spots. It books whatever it is told to: ask [`Self::can_book`] first.
#[derive(Clone)]
pub struct Schedule<'p> {
    problem: &'p Problem,
    fillings: Vec<Filling>,
    /// By break: the seconds left; negative if locked spots overfill it.
    free: Vec<i32>,
    /// By brand.
    presence: Vec<Presence>,
    contacts: Contacts,
    totals: Totals,
    /// By commercial: the share of its budget that locked spots take.
    locked_spend: Vec<f64>,
    /// By cell of the limits: what locked spots add to it.
    locked_cells: Vec<f64>,
}

impl<'p> Schedule<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let mut schedule = Self {
            problem,
            fillings: vec![Filling::default(); problem.breaks.len()],
            free: problem.breaks.iter().map(|each| each.length.min(1 << 30) as i32).collect(),
            presence: problem.brands.iter().map(|brand| Presence::none(problem, brand)).collect(),
            contacts: Contacts::new(problem),
            totals: Totals::new(problem),
            locked_spend: Vec::new(),
            locked_cells: Vec::new(),
        };
        for booking in problem.locked.iter().filter_map(|&spot| problem.booking(spot)) {
            schedule.book(booking);
            schedule.fillings[booking.at].locked += 1;
        }
        schedule.locked_spend.clone_from(&schedule.totals.spent);
        schedule.locked_cells.clone_from(&schedule.totals.cells);
        schedule
    }

    #[inline]
    pub fn problem(&self) -> &'p Problem {
        self.problem
    }

    #[inline]
    pub fn totals(&self) -> &Totals {
        &self.totals
    }

    #[inline]
    pub fn contacts(&self) -> &Contacts {
        &self.contacts
    }

    pub fn standing(&self) -> Standing {
        self.totals.standing(self.problem)
    }

    #[inline]
    pub fn book(&mut self, booking: Booking) {
        let step = self.place(booking, true);
        self.count_contacts(step);
    }

    /// # Panics
    /// If the spot is locked or not booked.
    #[inline]
    pub fn remove(&mut self, booking: Booking) {
        let step = self.place(booking, false);
        self.count_contacts(step);
    }

    /// Books or removes a spot, but leaves its contacts to be counted.
    #[inline]
    fn place(&mut self, booking: Booking, is_added: bool) -> Step {
        let (problem, step) = (self.problem, Step::new(self.problem, booking, is_added));
        self.fillings[booking.at].take(step);
        step.take_seconds(problem, &mut self.free[booking.at]);
        self.presence[step.brand()].take(problem, step);
        self.totals.count(problem, booking, step.sign().into());
        step
    }

    #[inline]
    fn count_contacts(&mut self, step: Step) {
        self.contacts.count(&self.problem.audience, step);
        self.update_reach(step.brand());
    }

    #[inline]
    fn update_reach(&mut self, brand: usize) {
        let reached = f64::from(self.contacts.reached(brand));
        self.totals.reach[brand] = reached * self.problem.target(brand).points_per_unit;
    }

    /// Whether the running totals of a brand are what counting its spots from scratch gives.
    pub fn matches_recount(&self, brand: usize) -> bool {
        let (problem, own) = (self.problem, self.problem.brands[brand].commercials.clone());
        let breaks: Vec<usize> = self.presence[brand].breaks.ones().collect();
        let figures = problem.figures_of(brand, &breaks);
        let spent = |commercial: usize| -> f64 {
            let holding =
                breaks.iter().filter(|&&at| self.filling(at).contains(&(commercial as u16)));
            holding.map(|&at| problem.share(Booking { at, commercial })).sum()
        };
        (self.totals.reach[brand] - figures.rounded_reach).abs() < SLACK
            && (self.totals.grp[brand] - figures.grp).abs() < GOAL_SLACK
            && own.into_iter().all(|each| (self.totals.spent[each] - spent(each)).abs() < SLACK)
    }

    /// The commercials in a break.
    #[inline]
    pub fn filling(&self, at: usize) -> &[u16] {
        &self.fillings[at].commercials
    }

    #[inline]
    pub fn locked(&self, at: usize) -> &[u16] {
        &self.filling(at)[..self.fillings[at].locked as usize]
    }

    #[inline]
    pub fn movable(&self, at: usize) -> &[u16] {
        &self.filling(at)[self.fillings[at].locked as usize..]
    }

    #[inline]
    pub fn holds_movable(&self, booking: Booking) -> bool {
        self.movable(booking.at).contains(&(booking.commercial as u16))
    }

    /// Whether a break holds anything else than in the baseline.
    pub fn is_changed(&self, at: usize) -> bool {
        !self.holds_just(at, self.problem.booked(at))
    }

    fn holds_just(&self, at: usize, commercials: &[u16]) -> bool {
        let filling = self.filling(at);
        filling.len() == commercials.len() && filling.iter().all(|each| commercials.contains(each))
    }

    #[inline]
    pub fn free_seconds(&self, at: usize) -> i32 {
        self.free[at]
    }

    /// How many more seconds the baseline fills in a break.
    pub fn seconds_left_empty(&self, at: usize) -> i32 {
        let seconds = |commercials: &[u16]| -> i32 {
            commercials.iter().map(|&each| self.problem.length_of(each.into()) as i32).sum()
        };
        seconds(self.problem.booked(at)) - seconds(self.filling(at))
    }

    /// The share of the pool's seconds that the plan fills.
    pub fn share_in_use(&self) -> f64 {
        let breaks = &self.problem.breaks;
        let free: f64 = (0..breaks.len()).map(|at| f64::from(self.free_seconds(at))).sum();
        1.0 - free / breaks.iter().map(|each| f64::from(each.length)).sum::<f64>()
    }

    pub fn breaks_with_room(&self) -> Vec<u32> {
        (0..).zip(&self.free).filter(|&(_, &free)| free > 0).map(|(at, _)| at).collect()
    }

    #[inline]
    pub fn has_spot(&self, brand: usize, at: usize) -> bool {
        self.presence[brand].breaks.contains(at)
    }

    /// A brand's spots that are not locked, in order of time.
    pub fn movable_of(&self, brand: usize) -> impl Iterator<Item = Booking> + '_ {
        self.presence[brand].breaks.ones().filter_map(move |at| self.movable_in(brand, at))
    }

    #[inline]
    pub fn movable_in(&self, brand: usize, at: usize) -> Option<Booking> {
        let own = &self.problem.brands[brand].commercials;
        let mut commercials = self.movable(at).iter().map(|&each| usize::from(each));
        commercials.find(|each| own.contains(each)).map(|commercial| Booking { at, commercial })
    }

    /// The plan, sorted.
    pub fn spots(&self) -> Vec<Spot> {
        let count = self.fillings.iter().map(|filling| filling.commercials.len()).sum();
        let mut spots = Vec::with_capacity(count);
        for (at, filling) in self.fillings.iter().enumerate() {
            let start = spots.len();
            let spot = |&each: &u16| self.problem.spot(Booking { at, commercial: each.into() });
            spots.extend(filling.commercials.iter().map(spot));
            spots[start..].sort_unstable();
        }
        spots
    }

    /// Becomes `plan`, a sorted plan that came from a schedule of this problem.
    pub fn load(&mut self, plan: &[Spot]) {
        let (problem, current) = (self.problem, self.spots());
        let mut batch = self.batch();
        for adding in [false, true] {
            let changes = differences(&current, plan).filter(|&(_, added)| added == adding);
            for booking in changes.filter_map(|(spot, _)| problem.booking(spot)) {
                if adding { batch.book(booking) } else { batch.remove(booking) }
            }
        }
        drop(batch);
        // What follows must not depend on the plan that was here before.
        for filling in &mut self.fillings {
            filling.commercials[filling.locked as usize..].sort_unstable();
        }
    }

    /// The weight of the viewers of a break, each times the `credit` for the contacts they lack.
    #[inline]
    pub fn weigh(&self, brand: usize, at: usize, credit: impl Fn(i16) -> u32) -> u64 {
        let audience = &self.problem.audience;
        self.contacts.weigh(brand, audience.viewers(at), audience.units(), credit)
    }

    /// The reach that a new spot would add.
    #[inline]
    pub fn gain(&self, brand: usize, at: usize) -> f64 {
        let weight = self.weigh(brand, at, |lacking| u32::from(lacking == 1));
        weight as f64 * self.problem.target(brand).points_per_unit
    }

    /// The reach that removing a spot would lose.
    #[inline]
    pub fn loss(&self, brand: usize, at: usize) -> f64 {
        let weight = self.weigh(brand, at, |lacking| u32::from(lacking == 0));
        weight as f64 * self.problem.target(brand).points_per_unit
    }
}
