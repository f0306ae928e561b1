"""How far whole weeks, whole days and single programmes were up or down in a history.

The campaign's breaks are replayed in each week, and each audience is held against the mean of its
other weeks. What is left beyond the panel's own luck is split into three nested components of
variance, by the method of moments: any two breaks of a week share the first, and two of one day
also the second. A prior stands in for what a short history cannot show.
"""

from dataclasses import dataclass

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.forecast.replay import replay
from reachfront.audience.stays import IS_WEEKEND, weekday_of
from reachfront.basics.seconds import DAY

_PROGRAMME = 3600  # seconds within which the breaks of a channel rise and fall together

# `benches/audiences.py ranges live` checks these. The prior variances of a week, a day and a
# programme are multiples of that from day to day, which even one week shows.
_PRIOR_SWINGS = np.array([0.5, 1, 2])
_LEAST_SWINGS = np.array([0.02, 0, 0])  # weather and holidays, which a calm month may lack
_PRIOR_WEEKS = 2  # what the prior is worth
# An unusual day or programme brings light viewers, who add more reach than its usual ones.
_EFFECT_ON_REACH = np.array([1, 1.25, 1.25])
_STAYS_TOGETHER = 3  # the variance of a day's count of stays, over that count: people zap
_USUAL_TREND = 0.04  # a week: the prior's standard deviation
_TREND_WEEKS = 4  # the longest that a trend is taken to go on


@dataclass(frozen=True)
class Swings:
    """Standard deviations, as shares of the audience."""

    week: float
    day: float
    programme: float
    trend: float
    """The change from week to week, as far as it is steady."""
    last_week: float
    """Its audience, over what that trend gives for it."""

    def of(self, slots: Slots, history: History, is_rated: Flags) -> list[tuple[Integers, Floats]]:
        """The group and the size of each kind of swing that these slots are open to.

        Each counts twice. The coming weeks have their own, and those of the history are an error
        of the forecast, which is the same each week: a series that recurs does not even out.
        """
        week = (slots.day - slots.day.min()) // 7
        hour = slots.channel * DAY + slots.second // _PROGRAMME
        # The forecast follows the trend for one week, and no further.
        beyond = ((slots.day - history.dates[-1] - 1) // 7).clip(0, _TREND_WEEKS) * self.trend
        own, past = np.ones(len(slots)), ~is_rated / np.sqrt(max(len(history.dates) / 7, 1))
        return [
            (week, self.week * own),
            (slots.day, self.day * own),
            (hour * DAY + slots.day, self.programme * own),
            (np.zeros_like(week), np.hypot(self.week * past, beyond * ~is_rated)),
            (slots.weekday, self.day * past),
            (hour * 7 + slots.weekday, self.programme * past),
        ]


def measure_swings(history: History, slots: Slots) -> Swings:
    """Of the channels and times of these slots."""
    programme = (slots.channel * 7 + slots.weekday) * DAY + slots.second // _PROGRAMME
    slots = slots[np.unique(programme, return_index=True)[1]]
    has_data, in_a_gap, seen = replay(history, slots)
    # A panel that has failed before may do so again, and will then measure nobody.
    sizes = _sizes(seen, has_data | in_a_gap, slots.weekday, _volatility(history))
    usual = _usual(seen, has_data)
    level = np.log((seen * (usual > 0)).sum(axis=0) + 1) - np.log(usual.sum(axis=0) + 1)
    week, day, hour = (sizes * _EFFECT_ON_REACH).tolist()
    return Swings(week, day, hour, *_trend(level[usual.any(axis=0)]))


def _usual(seen: Floats, counts: Flags) -> Floats:
    """Slots by weeks: the slot's mean, where that week `counts` and another one too."""
    weeks = counts.sum(axis=1, keepdims=True)
    return np.asarray((counts & (weeks > 1)) * seen.sum(axis=1, keepdims=True) / weeks.clip(min=1))


def _sizes(seen: Floats, counts: Flags, weekday: Integers, volatility: float) -> Floats:
    """Of the swings of a week, a day and a programme."""
    weeks, usual = counts.sum(axis=1, keepdims=True), _usual(seen, counts)
    seen = seen * (usual > 0)
    # A week is part of its own mean, which hides this much of how far it is off.
    off = (seen - usual) * np.sqrt(weeks / (weeks - 1).clip(min=1))

    def squares(values: Floats) -> Floats:
        by_day = np.eye(7)[weekday].T @ values
        return np.array([(each**2).sum() for each in (values.sum(axis=0), by_day, values)])

    # Less the next finer sums, these are over pairs of different days, pairs of different
    # programmes, and single programmes. Their luck is Poisson, with the variance `seen`.
    shared = -np.diff(squares(off), append=seen.sum())
    possible = -np.diff(squares(usual), append=0)
    prior = _LEAST_SWINGS**2 + _PRIOR_SWINGS * volatility**2
    nested = np.divide(shared, possible, out=np.cumsum(prior), where=possible >= 1)
    found = np.diff(np.maximum.accumulate(nested.clip(min=0)), prepend=0)
    evidence = max(int(usual.any(axis=0).sum()) - 1, 0) * np.array([1, 7, 7])
    variances = (evidence * found + _PRIOR_WEEKS * prior) / (evidence + _PRIOR_WEEKS)
    # They are themselves estimates, so the swing to come has the variance of Student's t.
    return np.asarray(np.sqrt(variances * (1 + 2 / (evidence + _PRIOR_WEEKS))))


def _trend(level: Floats) -> tuple[float, float]:
    """Of the logarithms of the weeks' audiences: `trend` and `last_week`, by a Bayesian line."""
    if len(level) < 3:
        return 0.0, 1.0
    week, level = np.arange(len(level)) - (len(level) - 1) / 2, level - level.mean()
    slope = week @ level / (week @ week)
    doubt = ((level - slope * week) ** 2).sum() / (len(level) - 2) / (week @ week)
    slope *= _USUAL_TREND**2 / (_USUAL_TREND**2 + doubt)
    return float(slope), float(np.exp(level[-1] - slope * week[-1]))


def _volatility(history: History) -> float:
    """How much viewing changes from day to day, as a share, beyond weekends and sampling noise."""
    whole = history.covered.mean(axis=(0, 2)) >= history.covered.mean(axis=(0, 2)).max()
    stays = np.bincount(history.day, minlength=len(whole))[whole] + 1.0
    level = np.log(stays / (history.present.sum(axis=0)[whole] + 1))
    day_type = IS_WEEKEND[weekday_of(history.dates[whole])]
    usual = np.bincount(day_type, level) / np.bincount(day_type).clip(min=1)
    freedom = len(level) - len(set(day_type))
    variance = ((level - usual[day_type]) ** 2).sum() / max(freedom, 1)
    return float(np.sqrt(max(variance - (_STAYS_TOGETHER / stays).mean(), 0)))
