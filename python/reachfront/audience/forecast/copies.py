"""The samples of a forecast: weighted copies of the panellists, whose viewing the core draws."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.history import Slots
from reachfront.audience.sample import Sample
from reachfront.audience.threads import thread_count
from reachfront.basics.native import _core

_MOST_PEOPLE = 400_000
_PAIRS_TO_ESTIMATE_FROM = 1_500_000  # of a slot and a person
# As a share of the mean, added to everybody's viewing: those who watch nothing need few copies.
_LEAST_VIEWING = 0.3


@dataclass(frozen=True)
class Forecast:
    """All that it takes to draw samples. It does not refer to the campaign's tables."""

    chances: _core.Chances
    breaks: Integers
    """Those to forecast, as positions among all the breaks."""
    slots: Slots
    ratings: NDArray[np.float32]
    """By slot: the share of the panel that is to see it, or NaN to leave that to the chances."""
    observed: tuple[NDArray[np.int64], NDArray[np.uint32]]
    """The `offsets` and `viewers` of the panel itself, in the breaks that have aired."""
    stay_lengths: NDArray[np.float32]
    weights: Floats
    """Of the panellists; 0 for those in no target."""
    members: Flags

    @cached_property
    def expected_exposures(self) -> Floats:
        """By panellist: how many of the breaks they will see."""
        step = max(len(self.slots) * len(self.weights) // _PAIRS_TO_ESTIMATE_FROM, 1)
        some = self.chances.of(self.slots[::step].columns, self.ratings[::step], thread_count())
        past = np.bincount(self.observed[1], minlength=len(self.weights))
        return np.asarray(len(self.slots) * some.mean(axis=0, dtype=np.float64) + past)

    def copy_counts(self, exposures: float, people: float, each: int) -> Integers:
        """By panellist, for a sample of at most about so many exposures and people, and
        of at most `each` copies of the average person.

        Large weights get more copies, and so do light viewers, on whom reach hangs.
        """
        viewing = self.expected_exposures
        wish = self.weights / np.sqrt(viewing + _LEAST_VIEWING * viewing.mean() + 1e-9)
        people = min(people, each * int(np.count_nonzero(self.weights)), _MOST_PEOPLE)
        scale = min(people / wish.sum(), exposures / max(wish @ viewing, 1e-300))
        return np.where(self.weights > 0, np.round(scale * wish).clip(min=1), 0).astype(np.int64)

    def samples(self, counts: Mapping[int, Integers]) -> dict[int, Sample]:
        """By seed, independent of each other. Every copy has seen what its panellist really saw.

        The chances take as long as a sample, so several are quicker together than one by one.
        """
        drawn = self.chances.draw(
            breaks=self.breaks,
            slots=self.slots.columns,
            ratings=self.ratings,
            observed=self.observed,
            counts=[(seed, own.astype(np.uint32)) for seed, own in counts.items()],
            stay_lengths=self.stay_lengths,
            threads=thread_count(),
        )
        samples = {}
        for (seed, own), viewing in zip(counts.items(), drawn, strict=True):
            person = np.repeat(np.arange(len(own), dtype=np.uint32), own)
            weights, members = self.weights[person] / own[person], self.members[:, person]
            samples[seed] = Sample(*viewing, weights, members, panellist=person)
        return samples
