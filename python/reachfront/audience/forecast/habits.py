"""What a history says about channels and hours, measured at several degrees of smoothing.

Each measure is a logarithm. A regression on held-out days then decides how to blend them, so the
widths and strengths here are only a choice to pick from.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.history import DAY, History, Slots, weekday_of

HOUR_STEP = 900  # seconds; the resolution of a person's hours
PULL_STEP = 300  # and that of a channel's programmes
IS_WEEKEND = np.array([0, 0, 0, 0, 0, 1, 1])
_RECENT_HALF_LIFE = 7  # days


class Measure(NamedTuple):
    values: Floats
    default: float = 0.0
    """Its weight in the blend where the history is too thin to tell."""


@dataclass(frozen=True)
class Habits:
    """The chance of seeing a break is the product of one factor of each kind."""

    tastes: list[Measure]
    """Channels by people: how much each person watches each channel."""
    hours: list[Measure]
    """Working days and weekend, by time of day, by people: when, compared with everybody."""
    pulls: list[Measure]
    """Channels by weekdays by time of day: how a channel's audience rises and falls."""

    def defaults(self) -> Floats:
        return np.array([measure.default for measure in self.tastes + self.hours + self.pulls])

    def at(self, slots: Slots, person: Integers) -> Floats:
        """Measures by pairs of a slot and a person."""
        weekday = slots.weekday
        taste = slots.channel, person
        hour = IS_WEEKEND[weekday], slots.second // HOUR_STEP, person
        pull = slots.channel, weekday, slots.second // PULL_STEP
        kinds = (self.tastes, taste), (self.hours, hour), (self.pulls, pull)
        return np.array([measure.values[at] for kind, at in kinds for measure in kind])

    def blend(self, weights: Floats) -> tuple[Floats, Floats, Floats]:
        """One logarithm of each kind."""
        remaining = iter(weights.tolist())
        taste, hour, pull = (
            np.sum([next(remaining) * measure.values for measure in kind], axis=0)
            for kind in (self.tastes, self.hours, self.pulls)
        )
        return taste, hour, pull


def measure_habits(history: History, members: Flags, repeats: Integers) -> Habits:
    traits = np.vstack([np.ones(members.shape[1]), members])
    # Watching one programme every day says little about what a person does at other times.
    casual = 1 / repeats
    return Habits(
        _tastes(history, traits, casual), _hours(history, traits, casual), _pulls(history)
    )


def recency(history: History) -> Floats:
    """A weight for each day."""
    return np.asarray(0.5 ** ((history.dates[-1] - history.dates) / _RECENT_HALF_LIFE))


def _tastes(history: History, traits: Floats, casual: Floats) -> list[Measure]:
    people = len(history.present)
    cell = history.channel * people + history.person
    length = (history.end - history.start).astype(np.float64)
    length /= length.mean()
    visit = np.sqrt(length)

    def total(weights: Floats) -> Floats:
        sums = np.bincount(cell, weights, history.channels * people)
        return sums.astype(np.float64, copy=False).reshape(-1, people)

    def rate(amounts: Floats, days: Floats, strength: float) -> Floats:
        usual = amounts.sum() / max(days.sum(), 1e-9)
        own = _log((amounts.sum(axis=0) + strength) / (days * usual + strength))
        return np.broadcast_to(own, amounts.shape)

    def share(amounts: Floats, strength: float) -> Floats:
        return _log((amounts + strength * peers) / (amounts.sum(axis=0) + strength))

    day_weight = recency(history)
    days, recent_days = history.present.sum(axis=1), history.present @ day_weight
    time, visits = total(length), total(visit)
    casual_visits, recent_visits = total(visit * casual), total(visit * day_weight[history.day])
    peers = _shares_among_peers(visits, traits)
    return [
        Measure(rate(time, days, 1), default=1),
        Measure(rate(casual_visits, days, 1)),
        Measure(rate(casual_visits, days, 8)),
        Measure(rate(recent_visits, recent_days, 2)),
        Measure(share(time, 4), default=1),
        Measure(share(casual_visits, 1)),
        Measure(share(casual_visits, 5)),
        Measure(share(casual_visits, 25)),
        Measure(share(recent_visits, 4)),
        Measure(_log(peers)),
    ]


def _hours(history: History, traits: Floats, casual: Floats) -> list[Measure]:
    people = len(history.present)
    weekend = IS_WEEKEND[weekday_of(history.dates)][history.day]
    length = history.end - history.start
    weights = casual / np.sqrt(length)
    weights *= casual.sum() * HOUR_STEP / (weights * length).sum()  # in units of a visit
    seen = _occupancy(history, weekend * people + history.person, 2 * people, HOUR_STEP, weights)
    seen = np.ascontiguousarray(seen.reshape(2, people, -1).transpose(0, 2, 1), np.float32)
    overall = seen.sum(axis=0)
    everybody = (overall.sum(axis=1, keepdims=True) + 1) / (overall.sum() + len(overall))
    peers = _shares_among_peers(overall, traits, _smoother(3600, HOUR_STEP)) / (
        _smoother(3600, HOUR_STEP) @ everybody
    )
    peers = peers.astype(np.float32)
    usual = seen.sum(axis=2, keepdims=True)
    expected = usual / usual.sum() * overall.sum(axis=0)

    def lifts(width: int, strength: float, split_strength: float) -> list[Measure]:
        smooth = _smoother(width, HOUR_STEP).astype(np.float32)
        smooth /= smooth.max()
        own, due = smooth @ seen, smooth @ expected
        prior = strength * (smooth @ everybody)
        any_day = (own.sum(axis=0) + prior * peers) / (due.sum(axis=0) + prior)
        prior = split_strength * (smooth @ everybody)
        split = (own + prior * any_day) / (due + prior)
        return [Measure(np.broadcast_to(_log(any_day), seen.shape)), Measure(_log(split))]

    narrow, medium, wide = lifts(1200, 40, 40), lifts(2700, 8, 12), lifts(6000, 4, 4)
    return [*narrow, medium[0], medium[1]._replace(default=1), *wide]


def _pulls(history: History) -> list[Measure]:
    weekday = weekday_of(history.dates)[history.day]
    cell = history.channel * 7 + weekday
    seen = _occupancy(history, cell, history.channels * 7, PULL_STEP, np.ones(len(cell)))
    seen = seen.reshape(history.channels, 7, -1)
    days = history.days_present().sum(axis=0)[:, None]
    same_type = (IS_WEEKEND[:, None] == IS_WEEKEND).astype(np.float64)
    any_day, same_day = np.ones((7, 7)), np.eye(7)

    def refine(seen: Floats, expected: Floats, pooled: Floats, width: int, strength: int) -> Floats:
        smooth = _smoother(width, PULL_STEP).T
        return (pooled @ seen @ smooth + strength) / (pooled @ expected @ smooth + strength)

    television = seen.sum(axis=0)
    curve = np.full(television.shape, television.mean() / days.mean())
    curve *= refine(television, curve * days, any_day, 600, 2)
    steps = [Measure(np.broadcast_to(_log(curve), seen.shape), default=1)]
    for pooled in (same_type, same_day):
        lift = refine(television, curve * days, pooled, 1800, 20)
        steps.append(Measure(np.broadcast_to(_log(lift), seen.shape), default=0.7))
        curve *= lift

    expected = seen.sum(axis=(1, 2), keepdims=True) / seen.sum() * curve * days
    for pooled, width in [
        (any_day, 3600),
        (any_day, 900),
        (any_day, 100),
        (same_type, 1800),
        (same_type, 200),
        (same_day, 1800),
        (same_day, 200),
    ]:
        lift = refine(seen, expected, pooled, width, 10)
        steps.append(Measure(_log(lift), default=0.5))
        expected *= lift
    return steps


def _shares_among_peers(amounts: Floats, traits: Floats, smooth: Floats | None = None) -> Floats:
    """How people in the same targets split their viewing over the rows of `amounts`."""
    totals = amounts.sum(axis=0)
    if smooth is not None:
        amounts = smooth @ amounts
    # Everybody with a handful of visits counts about the same, however heavy a viewer.
    trust = totals / (totals + 10)
    shares = amounts / (totals + 10)
    mean = (shares.sum(axis=1, keepdims=True) + 1e-3) / (trust.sum() + 1e-3 * len(shares))
    moments = (traits * trust) @ traits.T + 20 * np.eye(len(traits))
    effects = np.linalg.solve(moments, traits @ (shares - mean * trust).T)
    peers: Floats = np.maximum(mean + effects.T @ traits, 0.2 * mean)
    return np.asarray(peers / peers.sum(axis=0))


def _occupancy(history: History, row: Integers, rows: int, step: int, weights: Floats) -> Floats:
    """For each row and step of the day, the weighted share of the step that its stays cover."""
    width = DAY // step + 2
    change = np.zeros(rows * width)
    for edge, signed in ((history.start, weights), (history.end, -weights)):
        whole, part = np.divmod(edge, step)
        whole += row * width
        late = signed * part / step
        change += np.bincount(whole, signed - late, len(change))
        change += np.bincount(whole + 1, late, len(change))
    return change.reshape(rows, width).cumsum(axis=1)[:, :-2].clip(min=0)


def _smoother(width: int, step: int) -> Floats:
    """A matrix that blurs the times of a day by a bell curve, wrapping around at its ends."""
    time = np.arange(0, DAY, step)
    apart = np.abs(time[:, None] - time)
    distance = np.minimum(apart, DAY - apart) / width
    bell = np.where(distance < 4, np.exp(-0.5 * np.minimum(distance, 4) ** 2), 0)
    return np.asarray(bell / bell[0].sum())


def _log(values: Floats) -> Floats:
    return np.log(values, dtype=np.float32)
