"""Viewing by the time of day, and its kernel smoothing."""

from functools import cache

import numpy as np

from reachfront.audience.exposures import Floats, Integers
from reachfront.audience.forecast.history import History
from reachfront.basics.seconds import DAY

_TAILS = 4  # standard deviations, beyond which the bell curve is cut off


def occupancy(history: History, row: Integers, rows: int, step: int, weights: Floats) -> Floats:
    """For each row and step of the day, the weighted share of the step that its stays cover."""
    width = DAY // step + 2
    change = np.zeros(rows * width)
    for edge, signed in ((history.start, weights), (history.end, -weights)):
        whole = edge // step
        late = signed * (edge / step - whole)
        whole += row * width
        change += np.bincount(whole, signed - late, len(change))
        change[1:] += np.bincount(whole, late, len(change) - 1)
    return change.reshape(rows, width).cumsum(axis=1)[:, :-2].clip(min=0)


@cache
def smoother(width: int, step: int) -> Floats:
    """A matrix that blurs the times of a day by a bell curve, wrapping around at its ends."""
    time = np.arange(0, DAY, step)
    apart = np.abs(time[:, None] - time)
    distance = np.minimum(apart, DAY - apart) / width
    bell = np.where(distance < _TAILS, np.exp(-0.5 * np.minimum(distance, _TAILS) ** 2), 0)
    return np.asarray(bell / bell[0].sum())
