"""The chance that each person sees each slot, given a history and what was learnt from it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats
from reachfront.audience.forecast.habits import HOUR_STEP, IS_WEEKEND, PULL_STEP, measure_habits
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.forecast.regression import logistic
from reachfront.audience.forecast.regulars import Evidence, Regulars

_PAIRS_AT_ONCE = 1_000_000
_MOST_CASUAL_CHANCE = 0.9


class Signs:
    """Everything that a history says about its people."""

    def __init__(self, history: History, members: Flags) -> None:
        repeats = history.repeats()
        self.habits = measure_habits(history, members, repeats)
        self.regulars = Regulars(history, repeats)
        self.people = len(history.present)


class Blend(NamedTuple):
    """How much each sign counts."""

    casual: Floats
    """For somebody who has never watched the channel at that time: a constant, then the habits."""
    regular: Floats
    """For somebody who has: the measures of `Chances.about`."""


class Chances:
    def __init__(self, signs: Signs, blend: Blend) -> None:
        self.signs = signs
        self._regular = blend.regular
        self._taste, self._hour, self._pull = signs.habits.blend(blend.casual[1:])
        self._pull += blend.casual[0]
        # Only the sum of the three is fixed; centring gives each a meaning of its own.
        self._heaviness = np.log(np.exp(self._taste).sum(axis=0))
        self._taste_factor, self._hour_factor = np.exp(self._taste), np.exp(self._hour)

    def of(self, slots: Slots) -> Floats:
        """Slots by people."""
        weekday = slots.weekday
        chances: Floats = self._hour_factor[IS_WEEKEND[weekday], slots.second // HOUR_STEP]
        chances *= self._taste_factor[slots.channel]
        chances *= np.exp(self._pull[slots.channel, weekday, slots.second // PULL_STEP])[:, None]
        np.minimum(chances, _MOST_CASUAL_CHANCE, out=chances)
        evidence = self.signs.regulars.evidence(slots)
        score = np.zeros(len(evidence.slot), np.float32)
        for weight, measure in zip(
            self._regular.tolist(), self.about(slots, evidence), strict=True
        ):
            score += weight * measure
        chances[evidence.slot, evidence.person] = logistic(score)
        return chances

    def about(self, slots: Slots, evidence: Evidence) -> list[Floats]:
        """A constant, the casual chance, and what else bears on a regular's chance."""
        slot, person = evidence.slot, evidence.person
        weekday = slots.weekday
        pull = self._pull[slots.channel, weekday, slots.second // PULL_STEP][slot]
        hour = self._hour[IS_WEEKEND[weekday][slot], (slots.second // HOUR_STEP)[slot], person]
        taste = self._taste[slots.channel[slot], person]
        casual = taste + hour + pull
        # Having been there is stronger evidence of a habit the less likely it was by chance.
        surprise = evidence.measures[0] - casual
        return [
            np.ones(len(slot), np.float32),
            casual,
            *evidence.measures,
            hour,
            taste,
            self._heaviness[person],
            *(surprise * evidence.measures[index] for index in (2, 7, 10, 12)),
        ]


def batches(slots: Slots, people: int) -> Iterator[slice]:
    """Runs of slots small enough to work on in the processor's cache, and between Ctrl-Cs."""
    size = max(_PAIRS_AT_ONCE // people, 1)
    for first in range(0, len(slots), size):
        yield slice(first, first + size)
