"""What every kind of audience comes down to: weighted people and the breaks that they see."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

AudienceKind = Literal["observed", "forecast", "mixed", "ratings"]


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
        seen = np.flatnonzero(np.diff(self.offsets))
        ratings = np.zeros((len(self.members), len(self.offsets) - 1))
        for row, members in zip(ratings, self.members, strict=True):
            points = 100 * self.weights * members / self.weights[members].sum()
            row[seen] = np.add.reduceat(points[self.viewers], self.offsets[seen])
        return ratings


@dataclass(frozen=True)
class Uncertainty:
    """How far the reach that will be measured may be from the reach that is expected."""

    panel_sizes: NDArray[np.float64]
    """By target: the number of equally weighted people who would measure it as steadily."""
    errors: NDArray[np.float64]
    """By break: the model's standard error in the log-odds of the reach of such breaks."""


@dataclass(frozen=True)
class Audience:
    """A campaign's audience. It follows from the tables alone, never from a search's seed."""

    kind: AudienceKind
    aired: NDArray[np.bool_]
    """The breaks whose audience was observed."""
    search: Sample
    scoring: Sample
    """The source of every reported figure. It is `search` itself only when observed."""
    control: Sample | None
    """Further draws on which the search measures its own optimism about `min_reach` goals."""
    caveat: str
    """What kind of figure this reach is, in a sentence or two for a planner."""
    uncertainty: Uncertainty | None = None
    """`None` where every break was observed."""
    warnings: tuple[str, ...] = ()
    """What is missing from the data, for `check` and `optimize` to pass on."""
