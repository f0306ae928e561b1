//! Which spots are booked, and the rules that no move may break. Budgets are not among them.

use crate::campaign::{Campaign, Spot};

pub struct Bookings<'a> {
    campaign: &'a Campaign,
    /// The commercials in each break.
    pub in_break: Vec<Vec<usize>>,
    pub free_seconds: Vec<u32>,
    /// By brand and break.
    is_in: Vec<Vec<bool>>,
    /// By brand and airing.
    in_airing: Vec<Vec<u32>>,
}

impl<'a> Bookings<'a> {
    pub fn empty(campaign: &'a Campaign) -> Self {
        let (breaks, brands) = (&campaign.breaks, campaign.brands.len());
        let airings = breaks.iter().map(|slot| slot.airing + 1).max().unwrap_or(0);
        Self {
            campaign,
            in_break: vec![Vec::new(); breaks.len()],
            free_seconds: breaks.iter().map(|slot| slot.length).collect(),
            is_in: vec![vec![false; breaks.len()]; brands],
            in_airing: vec![vec![0; airings]; brands],
        }
    }

    pub fn spots(&self) -> Vec<Spot> {
        let each = self.in_break.iter().enumerate();
        each.flat_map(|(at, own)| own.iter().map(move |&commercial| Spot { at, commercial }))
            .collect()
    }

    /// Whether two commercials may not share a break.
    pub fn clash(&self, one: usize, other: usize) -> bool {
        let [one, other] = [one, other].map(|each| self.campaign.commercials[each].brand);
        one == other || self.campaign.brands[one].competes[other]
    }

    pub fn admits(&self, Spot { at, commercial }: Spot) -> bool {
        let (breaks, film) = (&self.campaign.breaks, &self.campaign.commercials[commercial]);
        let (brand, is_in) = (&self.campaign.brands[film.brand], &self.is_in[film.brand]);
        let is_near =
            |&other: &usize| (breaks[other].time.abs_diff(breaks[at].time) as f64) < brand.min_gap;
        film.length <= self.free_seconds[at]
            && brand.allowed[at]
            && self.in_airing[film.brand][breaks[at].airing] < brand.max_per_show
            && !self.in_break[at].iter().any(|&other| self.clash(commercial, other))
            && !(0..at).rev().take_while(is_near).any(|other| is_in[other])
            && !(at + 1..breaks.len()).take_while(is_near).any(|other| is_in[other])
    }

    pub fn add(&mut self, Spot { at, commercial }: Spot) {
        let film = &self.campaign.commercials[commercial];
        self.in_break[at].push(commercial);
        self.free_seconds[at] -= film.length;
        self.is_in[film.brand][at] = true;
        self.in_airing[film.brand][self.campaign.breaks[at].airing] += 1;
    }

    pub fn remove(&mut self, Spot { at, commercial }: Spot) {
        let film = &self.campaign.commercials[commercial];
        self.in_break[at].retain(|&other| other != commercial);
        self.free_seconds[at] += film.length;
        self.is_in[film.brand][at] = false;
        self.in_airing[film.brand][self.campaign.breaks[at].airing] -= 1;
    }
}
