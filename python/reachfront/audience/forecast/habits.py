"""What a history says about channels and hours, measured at several degrees of smoothing.

Each measure is a logarithm. A regression on held-out days then decides how to blend them, so the
widths and strengths here are only a choice to pick from.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.forecast.pulls import PULL_STEP, Pulls
from reachfront.audience.forecast.smoothing import occupancy, smoother
from reachfront.audience.stays import IS_WEEKEND, QUARTER, QUARTERS, weekday_of

_PEER_WIDTH = 3600  # seconds over which the hours of people in the same targets are smoothed
_HANDFUL = 10  # of visits: everybody with more counts about the same, however heavy a viewer
_PEER_RIDGE = 20  # people's worth of belief that a target is like everybody
_LEAST_PEER_SHARE = 0.2  # of everybody's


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
    staying: Floats
    """By person: the chance that they have not stopped watching. It is also one of the tastes."""

    def defaults(self) -> Floats:
        return np.array([measure.default for measure in self.tastes + self.hours + self.pulls])

    def at(self, slots: Slots, person: Integers) -> Floats:
        """Measures by pairs of a slot and a person."""
        weekday = slots.weekday
        taste = slots.channel, person
        hour = IS_WEEKEND[weekday], slots.second // QUARTER, person
        pull = slots.channel, weekday, slots.second // PULL_STEP
        kinds = (self.tastes, taste), (self.hours, hour), (self.pulls, pull)
        return np.array([measure.values[at] for kind, at in kinds for measure in kind])

    def blend(self, weights: Floats) -> tuple[Floats, Floats, Floats]:
        """One logarithm of each kind."""
        remaining = iter(weights.tolist())

        def blended(kind: list[Measure]) -> Floats:
            total = np.zeros(kind[0].values.shape, np.float32)
            for measure in kind:
                total += next(remaining) * measure.values
            return total

        return blended(self.tastes), blended(self.hours), blended(self.pulls)


def measure_habits(history: History, members: Flags, repeats: Integers) -> Habits:
    traits = np.vstack([np.ones(members.shape[1]), members])
    # Watching one programme every day says little about what a person does at other times.
    casual = 1 / repeats
    pulls = Pulls(history, np.ones(members.shape[1]))
    staying, of_each = _log(history.staying), (history.channels, members.shape[1])
    tastes = [
        *_tastes(history, traits, casual, pulls),
        Measure(np.broadcast_to(staying, of_each), default=1),
        Measure(np.broadcast_to((history.days_active() == 0).astype(np.float32), of_each)),
    ]
    hours = _hours(history, traits, casual)
    return Habits(tastes, hours, _pulls(pulls, history.channels), staying)


def _tastes(history: History, traits: Floats, casual: Floats, pulls: Pulls) -> list[Measure]:
    """How much people watch, and how they share it out. Each `strength` is a prior's, in stays."""
    # Channels by days: the share of the viewing that there is data for.
    by_quarter = pulls.curve[0].reshape(QUARTERS, -1).sum(axis=1)
    recorded = history.covered @ (by_quarter / by_quarter.sum())
    day_size = pulls.shares @ recorded
    # Inverse probability weighting makes up for a channel's gaps.
    made_up = day_size.sum() / recorded.sum(axis=1, keepdims=True).clip(min=1e-9)

    people = len(history.present)
    cell = history.channel * people + history.person
    length = (history.end - history.start).astype(np.float64)
    length /= length.mean()
    visit = np.sqrt(length)

    def total(weights: Floats) -> Floats:
        sums = np.bincount(cell, weights, history.channels * people)
        return np.asarray(sums.reshape(-1, people) * made_up)

    def rate(amounts: Floats, days: Floats, strength: float) -> Floats:
        usual = amounts.sum() / max(days.sum(), 1e-9)
        own = _log((amounts.sum(axis=0) + strength) / (days * usual + strength))
        return np.broadcast_to(own, amounts.shape)

    def share(amounts: Floats, strength: float) -> Floats:
        return _log((amounts + strength * peers) / (amounts.sum(axis=0) + strength))

    day_weight = history.recency()
    days, recent_days = history.present @ day_size, history.present @ (day_size * day_weight)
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
    """Each person's viewing at each time, over what it would be if they watched like everybody."""
    people = len(history.present)
    weekend = IS_WEEKEND[weekday_of(history.dates)][history.day]
    length = history.end - history.start
    weights = casual / np.sqrt(length)
    weights *= casual.sum() * QUARTER / (weights * length).sum()  # in units of a visit
    seen = occupancy(history, weekend * people + history.person, 2 * people, QUARTER, weights)
    seen = np.ascontiguousarray(seen.reshape(2, people, -1).transpose(0, 2, 1), np.float32)
    overall = seen.sum(axis=0)
    everybody = (overall.sum(axis=1, keepdims=True) + 1) / (overall.sum() + len(overall))
    peers = _shares_among_peers(overall, traits, smoother(_PEER_WIDTH, QUARTER)) / (
        smoother(_PEER_WIDTH, QUARTER) @ everybody
    )
    peers = peers.astype(np.float32)
    usual = seen.sum(axis=2, keepdims=True)
    expected = usual / usual.sum() * overall.sum(axis=0)

    def lifts(width: int, strength: float, split_strength: float) -> list[Measure]:
        smooth = smoother(width, QUARTER).astype(np.float32)
        smooth /= smooth.max()
        own, due = smooth @ seen, smooth @ expected
        prior = strength * (smooth @ everybody)
        any_day = (own.sum(axis=0) + prior * peers) / (due.sum(axis=0) + prior)
        prior = split_strength * (smooth @ everybody)
        split = (own + prior * any_day) / (due + prior)
        return [Measure(np.broadcast_to(_log(any_day), seen.shape)), Measure(_log(split))]

    narrow, medium, wide = lifts(1200, 40, 40), lifts(2700, 8, 12), lifts(6000, 4, 4)
    return [*narrow, medium[0], medium[1]._replace(default=1), *wide]


def _pulls(pulls: Pulls, channels: int) -> list[Measure]:
    def of_all_channels(factor: Floats) -> Floats:
        return np.broadcast_to(_log(factor), (channels, *factor.shape))

    of_television, of_channels = pulls.lifts()
    return [
        Measure(of_all_channels(pulls.curve), default=1),
        *(Measure(of_all_channels(lift), default=0.7) for lift in of_television),
        *(Measure(_log(lift), default=0.5) for lift in of_channels),
    ]


def _shares_among_peers(amounts: Floats, traits: Floats, smooth: Floats | None = None) -> Floats:
    """How people in the same targets split their viewing over the rows of `amounts`.

    It is a ridge regression of each person's shares on their targets.
    """
    totals = amounts.sum(axis=0)
    if smooth is not None:
        amounts = smooth @ amounts
    trust = totals / (totals + _HANDFUL)
    shares = amounts / (totals + _HANDFUL)
    mean = (shares.sum(axis=1, keepdims=True) + 1e-3) / (trust.sum() + 1e-3 * len(shares))
    moments = (traits * trust) @ traits.T + _PEER_RIDGE * np.eye(len(traits))
    effects = np.linalg.solve(moments, traits @ (shares - mean * trust).T)
    peers: Floats = np.maximum(mean + effects.T @ traits, _LEAST_PEER_SHARE * mean)
    return np.asarray(peers / peers.sum(axis=0))


def _log(values: Floats) -> Floats:
    return np.log(values, dtype=np.float32)
