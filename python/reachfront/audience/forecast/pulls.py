"""How the audience of television, and of each channel, rises and falls through the week.

Each step multiplies an estimate by the smoothed ratio of the viewing that was seen to the viewing
that it expected: a gamma-Poisson shrinkage estimate, from coarse to fine. Only times with data are
expected to show any.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Floats
from reachfront.audience.forecast.history import History
from reachfront.audience.forecast.smoothing import occupancy, smoother
from reachfront.audience.stays import IS_WEEKEND, QUARTER, usual_day, weekday_of

PULL_STEP = 300
"""Seconds. The core takes pulls at this resolution."""

_ANY_DAY = np.ones((7, 7))
_SAME_TYPE = (IS_WEEKEND[:, None] == IS_WEEKEND).astype(np.float64)
_SAME_DAY = np.eye(7)


class _Step(NamedTuple):
    pooled: Floats
    """Weekdays by weekdays: which are taken together."""
    width: int
    """Of the smoothing, in seconds."""
    strength: float
    """Of the prior that nothing changes, in viewers."""


_DAILY_CURVE = _Step(_ANY_DAY, 600, 2)
_OF_TELEVISION = _Step(_SAME_TYPE, 1800, 20), _Step(_SAME_DAY, 1800, 20)
_OF_A_CHANNEL = (
    _Step(_ANY_DAY, 3600, 10),
    _Step(_ANY_DAY, 900, 10),
    _Step(_ANY_DAY, 100, 10),
    _Step(_SAME_TYPE, 1800, 10),
    _Step(_SAME_TYPE, 200, 10),
    _Step(_SAME_DAY, 1800, 10),
    _Step(_SAME_DAY, 200, 10),
)
# Those of the steps that a few days of history can bear.
_STEADY_OF_TELEVISION, _STEADY_OF_A_CHANNEL = _OF_TELEVISION[:1], _OF_A_CHANNEL[:4]
_FITTING_ROUNDS = 5


class Pulls:
    """Its arrays end in weekdays by steps of the day."""

    def __init__(self, history: History, weights: Floats) -> None:
        """`weights` are the people's, with a mean of 1."""
        days = len(history.dates)
        covered = np.repeat(history.covered, QUARTER // PULL_STEP, axis=2)
        row = history.channel * days + history.day
        seen = occupancy(history, row, history.channels * days, PULL_STEP, weights[history.person])
        by_weekday = np.eye(7)[weekday_of(history.dates)].T
        self._seen = by_weekday @ (seen.reshape(covered.shape) * covered)
        self._person_days = (by_weekday * (weights @ history.present)) @ covered
        self.shares, self.curve = self._shares_and_curve(usual_day(PULL_STEP, history.day_start))
        """Each channel's part of all viewing; and the share of people who watch, by time."""

    def lifts(self) -> tuple[list[Floats], list[Floats]]:
        """Factors on the curve: those for all of television, and those for each channel."""
        return self._lifts(_OF_TELEVISION, _OF_A_CHANNEL)

    def ratings(self) -> Floats:
        """The share of people who watch each channel."""
        ratings = self.shares[:, None, None] * self.curve
        for lifts in self._lifts(_STEADY_OF_TELEVISION, _STEADY_OF_A_CHANNEL):
            for lift in lifts:
                ratings = ratings * lift
        return np.asarray(ratings.clip(max=1))

    def _shares_and_curve(self, usual: Floats) -> tuple[Floats, Floats]:
        """By iterative proportional fitting, since channels may have data for different hours."""
        curve = np.tile(usual, (7, 1))
        for _ in range(_FITTING_ROUNDS):
            possible = (self._person_days * curve).sum(axis=(1, 2))
            levels = self._seen.sum(axis=(1, 2)) / possible.clip(min=1e-9)
            expected = np.tensordot(levels, self._person_days, 1) * usual
            curve = usual * _ratio(self._seen.sum(axis=0), expected, _DAILY_CURVE)
        overall = max(levels.sum(), 1e-12)
        return levels / overall, overall * curve

    def _lifts(
        self, of_television: Sequence[_Step], of_a_channel: Sequence[_Step]
    ) -> tuple[list[Floats], list[Floats]]:
        expected = self.shares[:, None, None] * self.curve * self._person_days
        overall, own = [], []
        for step in of_television:
            overall.append(_ratio(self._seen.sum(axis=0), expected.sum(axis=0), step))
            expected *= overall[-1]
        for step in of_a_channel:
            own.append(_ratio(self._seen, expected, step))
            expected *= own[-1]
        return overall, own


def _ratio(seen: Floats, expected: Floats, step: _Step) -> Floats:
    smooth = smoother(step.width, PULL_STEP).T
    seen, expected = step.pooled @ seen @ smooth, step.pooled @ expected @ smooth
    return (seen + step.strength) / (expected + step.strength)
