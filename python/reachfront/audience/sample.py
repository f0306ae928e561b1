"""What every kind of audience comes down to: weighted people and the breaks that they see."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.native import _core

AudienceKind = Literal["observed", "forecast", "mixed", "ratings"]

WORTH_DRAWING_AGAIN = 1.5
"""A larger sample for the search has at least so many times the people."""


def most_people(exposures: float, brands: int) -> float:
    """Each plan in a search counts contacts by person and brand. That table should not outgrow
    the sample's exposures."""
    return exposures / brands


@dataclass(frozen=True)
class Sample:
    """Real or simulated people. Break `b` is seen by `viewers[offsets[b]:offsets[b + 1]]`."""

    offsets: NDArray[np.int64]
    viewers: NDArray[np.uint32]
    """Strictly ascending within each break."""
    weights: NDArray[np.float64]
    members: NDArray[np.bool_]
    """Targets by people."""
    ratings: NDArray[np.float64] | None = None
    """Targets by breaks in percent, where they are known better than these people show them."""
    panellist: NDArray[np.uint32] | None = None
    """The row of the panel that each person is, or is a copy of; `None` without a panel."""

    def panel_ratings(self) -> NDArray[np.float64]:
        """Targets by breaks in percent, as these people show them."""
        audience = (self if self.ratings is None else replace(self, ratings=None)).in_core()
        return np.array([audience.ratings(target) for target in range(len(self.members))])

    def self_rated(self) -> Self:
        """With `panel_ratings` as its `ratings`, which to the core is the same audience."""
        rated = replace(self, ratings=self.panel_ratings())
        vars(rated)["_converted"] = self._converted
        return rated

    def in_core(self) -> _core.Audience:
        """Converted once, for the problems of all the campaigns that share this sample."""
        return self._converted

    @cached_property
    def _converted(self) -> _core.Audience:
        return _core.Audience(
            np.ascontiguousarray(self.offsets, np.int64),
            np.ascontiguousarray(self.viewers, np.uint32),
            np.ascontiguousarray(self.weights, np.float64),
            np.ascontiguousarray(self.members, np.bool_),
            None if self.ratings is None else np.ascontiguousarray(self.ratings, np.float64),
        )


class Swing(NamedTuple):
    """One way in which audiences differ from their forecast. Both arrays are by break."""

    group: NDArray[np.uint32]
    """The breaks of a group rise and fall together."""
    size: NDArray[np.float64]
    """The standard deviation, as a share of the audience."""


@dataclass(frozen=True)
class Uncertainty:
    """How far the reach that will be measured may be from the reach that is expected."""

    panel_sizes: NDArray[np.float64]
    """By target: the number of equally weighted people who would measure it as steadily."""
    errors: NDArray[np.float64]
    """By break: the model's standard error in the log-odds of the reach of such breaks."""
    swings: tuple[Swing, ...] = ()


@dataclass(frozen=True)
class Audience:
    """A campaign's audience. It follows from the tables alone, never from a search's seed."""

    kind: AudienceKind
    aired: NDArray[np.bool_]
    """The breaks whose audience was observed."""
    search: Sample
    scoring: Sample
    """The source of every reported figure. It is `search` itself only when observed."""
    caveat: str
    """What kind of figure this reach is, in a sentence or two for a planner."""
    uncertainty: Uncertainty | None = None
    """`None` where every break was observed."""
    warnings: tuple[str, ...] = ()
    """What is missing from the data, for `check` and `optimize` to pass on."""
    larger: Callable[[float], Sample | None] | None = None
    """Draws a sample for the search of up to so many exposures, if that is well above `search`.
    The latest is kept for the next search."""

    def warning_of(self, warnings: Iterable[str]) -> Self:
        return replace(self, warnings=(*self.warnings, *warnings))
