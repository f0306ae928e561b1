"""The chance that each person sees each slot, given a history and what was learnt from it.

The model has two parts, and the core works out both, in `drawing/chances.rs`:

- A *casual* viewer has never watched the channel at that time of day. Their chance is log-linear:
  taste for the channel, times liking for the hour, times the pull of the channel at that time.
- A *regular* has. Their chance is a logistic regression on the casual one, and on how often, how
  lately and how punctually they came.
"""

from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats
from reachfront.audience.forecast.habits import measure_habits
from reachfront.audience.forecast.history import History, Slots
from reachfront.basics.native import _core


class Coefficients(NamedTuple):
    casual: Floats
    """Of a constant, and then of each measure of `Habits`."""
    regular: Floats
    """Of the core's predictors."""


class Predictors:
    """Everything that a history says about its people."""

    def __init__(self, history: History, members: Flags) -> None:
        repeats = history.repeats()
        self.habits = measure_habits(history, members, repeats)
        self.people = len(history.present)
        punctual = (repeats > 1).astype(np.int64)
        self._history = _core.History(
            (history.channel, history.person, history.day, history.start, history.end, punctual),
            history.dates,
            history.recency().astype(np.float32),
            history.present,
            history.covered.transpose(0, 2, 1),
        )

    def regulars(self, slots: Slots) -> Flags:
        """Slots by people: who has watched that channel at that time of day."""
        offsets, people = self._history.regulars(slots.columns)
        regular = np.zeros((len(slots), self.people), np.bool_)
        regular[np.repeat(np.arange(len(slots)), np.diff(offsets)), people] = True
        return regular

    def chances(self, coefficients: Coefficients, weights: Floats | None = None) -> _core.Chances:
        """The panel's `weights` serve to scale a slot to its rating."""
        constant, of_habits = float(coefficients.casual[0]), coefficients.casual[1:]
        taste, hour, pull = self.habits.blend(of_habits)
        weights = np.ones(self.people) if weights is None else weights
        shares = (weights / weights.sum()).astype(np.float32)
        regular, staying = coefficients.regular.tolist(), self.habits.staying
        return _core.Chances(self._history, taste, hour, pull + constant, staying, regular, shares)
