"""Choosing among plans by their figures. `Result.pick` and `export` both choose here."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.native import _core

Floats = NDArray[np.float64]


def best_under(objectives: Floats, weights: Sequence[float]) -> int:
    """The row of `objectives`, plans by brands, with the highest weighted sum."""
    return int(_core.weighted(objectives, weights).argmax())


def losing(figures: Floats, reference: Floats) -> NDArray[np.bool_]:
    """The brands that are below their `reference` by more than the core puts down to rounding."""
    return ~_core.harms_nobody((figures - reference)[:, None], [0.0])


def best_for(objectives: Floats, brand_index: int) -> int:
    return int(objectives[:, brand_index].argmax())


def fairest(objectives: Floats, reference: Floats) -> int:
    """The row with the largest smallest relative gain over `reference`."""
    return int(_core.fairness(objectives, reference.tolist()).argmax())


@dataclass(frozen=True)
class Candidates:
    """The front, the steps and last the baseline, one row each."""

    objectives: Floats
    """Plans by brands."""
    changes: NDArray[np.int64]
    keeps_rules: NDArray[np.bool_]
    meets_goals: NDArray[np.bool_]
    weights: Sequence[float]

    def within(self, max_changes: int) -> int:
        """The best row with at most so many changes."""
        return self._best_of(self.changes <= max_changes)

    def no_loss(self) -> int:
        """The best row in which no brand is below the baseline."""
        return self._best_of(_core.harms_nobody(self.objectives, self.objectives[-1].tolist()))

    def _best_of(self, eligible: NDArray[np.bool_]) -> int:
        """Rules and goals come before reach, and of equal plans the one with fewer changes wins."""
        for wish in (self.keeps_rules, self.meets_goals):
            if (eligible & wish).any():
                eligible = eligible & wish
        rows = np.flatnonzero(eligible)
        rows = rows[np.argsort(self.changes[rows], kind="stable")]
        return int(rows[best_under(self.objectives[rows], self.weights)])
