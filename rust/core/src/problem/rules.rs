//! The name of every rule and goal, and the rules that keep a brand's spots apart.

use std::ops::Range;
use std::sync::Arc;

use super::input::Break;

/// The rules that can keep a spot out of a break come first, in the order in which they are asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Closed,
    Allowed,
    OnePerBreak,
    BreakLength,
    Competitors,
    MinGap,
    MinChannelGap,
    MaxPerShow,
    LimitMax,
    KeepMax,
    Budget,
    MaxChanges,
    Commercial,
    Locked,
    ChangesFrom,
    LikeForLike,
    MaxLoss,
    MinReach,
    MinGrp,
    MinSpend,
    LimitMin,
    KeepMin,
}

impl Rule {
    /// As users see it. Released names never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::Closed => "closed",
            Self::Allowed => "allowed",
            Self::OnePerBreak => "one_per_break",
            Self::BreakLength => "break_length",
            Self::Competitors => "competitors",
            Self::MinGap => "min_gap",
            Self::MinChannelGap => "min_channel_gap",
            Self::MaxPerShow => "max_per_show",
            Self::LimitMax => "limit_max",
            Self::KeepMax => "keep_max",
            Self::Budget => "budget",
            Self::MaxChanges => "max_changes",
            Self::Commercial => "commercial",
            Self::Locked => "locked",
            Self::ChangesFrom => "changes_from",
            Self::LikeForLike => "like_for_like",
            Self::MaxLoss => "max_loss",
            Self::MinReach => "min_reach",
            Self::MinGrp => "min_grp",
            Self::MinSpend => "min_spend",
            Self::LimitMin => "limit_min",
            Self::KeepMin => "keep_min",
        }
    }

    /// A plan that misses a goal is still valid.
    pub fn is_goal(self) -> bool {
        use Rule::*;
        matches!(self, MaxLoss | MinReach | MinGrp | MinSpend | LimitMin | KeepMin)
    }
}

/// How far apart one brand's spots must be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spacing {
    /// Seconds.
    pub min_gap: f64,
    /// Seconds.
    pub min_channel_gap: f64,
    pub max_per_show: Option<u32>,
}

impl Spacing {
    /// From a row of the `brands` table, whose `cell` in a column may be empty.
    pub fn read<E>(cell: impl Fn(&str) -> Result<Option<f64>, E>) -> Result<Self, E> {
        let seconds = |column| Ok(60.0 * cell(column)?.unwrap_or(0.0));
        Ok(Self {
            min_gap: seconds("min_gap")?,
            min_channel_gap: seconds("min_channel_gap")?,
            max_per_show: cell("max_per_show")?.map(|most| most as u32),
        })
    }

    #[inline]
    pub fn breaks_gap(&self, one: &Break, other: &Break) -> bool {
        closer_than(self.min_gap, one, other)
    }

    #[inline]
    pub fn breaks_channel_gap(&self, one: &Break, other: &Break) -> bool {
        one.channel == other.channel && closer_than(self.min_channel_gap, one, other)
    }

    #[inline]
    pub fn breaks_either_gap(&self, one: &Break, other: &Break) -> bool {
        self.breaks_gap(one, other) || self.breaks_channel_gap(one, other)
    }

    /// Whether either gap rule could apply to breaks so far apart.
    #[inline]
    pub fn is_near(&self, one: &Break, other: &Break) -> bool {
        closer_than(self.widest_gap(), one, other)
    }

    /// By break: the breaks that are near it, itself among them.
    pub(super) fn neighbourhoods(&self, breaks: &[Break]) -> Arc<[Range<u32>]> {
        let (mut first, mut end) = (0, 0);
        let around = |(at, here): (usize, &Break)| {
            first += breaks[first..at].iter().take_while(|far| !self.is_near(here, far)).count();
            end = end.max(at + 1);
            end += breaks[end..].iter().take_while(|near| self.is_near(here, near)).count();
            first as u32..end as u32
        };
        breaks.iter().enumerate().map(around).collect()
    }

    /// Seconds beyond which neither gap rule applies.
    #[inline]
    pub(super) fn widest_gap(&self) -> f64 {
        self.min_gap.max(self.min_channel_gap)
    }

    #[inline]
    pub fn fits_airing(&self, spots: u32) -> bool {
        self.max_per_show.is_none_or(|most| spots <= most)
    }
}

#[inline]
fn closer_than(gap: f64, one: &Break, other: &Break) -> bool {
    // A gap given in minutes may come to a hair over its whole number of seconds.
    (one.time.abs_diff(other.time) as f64) < gap - 1e-6
}
