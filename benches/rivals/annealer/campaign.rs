//! The campaign, as `rivals/annealing.py` dumps it: plain numbers, each list after its length.

use std::str::{FromStr, SplitAsciiWhitespace};

pub struct Break {
    /// Seconds. Breaks are in order of time.
    pub time: i64,
    pub length: u32,
    pub cost: f64,
    pub airing: usize,
}

pub struct Brand {
    pub target: usize,
    pub frequency: u16,
    pub min_reach: f64,
    pub min_grp: f64,
    /// Seconds.
    pub min_gap: f64,
    pub max_per_show: u32,
    /// By break.
    pub allowed: Vec<bool>,
    /// By brand.
    pub competes: Vec<bool>,
}

pub struct Commercial {
    pub brand: usize,
    pub length: u32,
    pub budget: f64,
    pub least_spend: f64,
}

pub struct Target {
    /// Each member's share of the target, in percent.
    pub points: Vec<f32>,
    /// The members who see each break.
    pub viewers: Vec<Vec<u32>>,
}

#[derive(Clone, Copy)]
pub struct Spot {
    pub at: usize,
    pub commercial: usize,
}

pub struct Campaign {
    pub breaks: Vec<Break>,
    pub brands: Vec<Brand>,
    pub commercials: Vec<Commercial>,
    pub targets: Vec<Target>,
    pub baseline: Vec<Spot>,
}

impl Campaign {
    pub fn parse(text: &str) -> Self {
        let mut words = Words(text.split_ascii_whitespace());
        Self {
            breaks: words.list(|words| Break {
                time: words.number(),
                length: words.number(),
                cost: words.number(),
                airing: words.number(),
            }),
            brands: words.list(|words| Brand {
                target: words.number(),
                frequency: words.number(),
                min_reach: words.number(),
                min_grp: words.number(),
                min_gap: words.number(),
                max_per_show: words.number(),
                allowed: words.list(Words::flag),
                competes: words.list(Words::flag),
            }),
            commercials: words.list(|words| Commercial {
                brand: words.number(),
                length: words.number(),
                budget: words.number(),
                least_spend: words.number(),
            }),
            targets: words.list(|words| Target {
                points: words.list(Words::number),
                viewers: words.list(|words| words.list(Words::number)),
            }),
            baseline: words.list(|words| Spot { at: words.number(), commercial: words.number() }),
        }
    }

    pub fn cost(&self, spot: Spot) -> f64 {
        let slot = &self.breaks[spot.at];
        slot.cost * f64::from(self.commercials[spot.commercial].length) / f64::from(slot.length)
    }
}

struct Words<'a>(SplitAsciiWhitespace<'a>);

impl Words<'_> {
    fn number<T: FromStr>(&mut self) -> T {
        let word = self.0.next().expect("the dump ends early");
        word.parse().unwrap_or_else(|_| panic!("the dump has {word:?} out of place"))
    }

    fn flag(&mut self) -> bool {
        self.number::<u8>() == 1
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.number::<usize>()).map(|_| item(self)).collect()
    }
}
