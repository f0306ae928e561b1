"""Time to match: the least time limit at which `optimize` reaches a figure with every goal met."""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from builds import Build, Run, in_turns

# The limits tried are a ladder of rungs 12% apart, from 10 ms up.
SHORTEST_LIMIT = 0.01
RUNGS_PER_DOUBLING = 6
FIRST_LIMIT = 0.2
# Two scores of one plan may differ by rounding.
TOLERANCE = 1e-6


@dataclass
class Ladder:
    """One build on one campaign. Each limit is run once for each seed, whatever the figure."""

    build: Build
    folder: Path
    runs: dict[tuple[int, int], Run] = field(default_factory=dict)
    """By seed and rung."""

    def matches(self, figure: float, seed: int, rung: int) -> bool:
        if (seed, rung) not in self.runs:
            limit = SHORTEST_LIMIT * 2 ** (rung / RUNGS_PER_DOUBLING)
            self.runs[seed, rung] = self.build.optimize(self.folder, time_limit=limit, seed=seed)
        run = self.runs[seed, rung]
        return run.goals_met and run.mean_reach >= figure - TOLERANCE

    def seconds(self, seed: int, rung: int | None) -> float:
        """The limit, or the call's own time if it overran, as when reading alone takes longer."""
        if rung is None:
            return math.inf
        return max(SHORTEST_LIMIT * 2 ** (rung / RUNGS_PER_DOUBLING), self.runs[seed, rung].seconds)


def times_to_match(
    ladders: Sequence[Ladder], figure: float, seeds: int, longest: float
) -> list[list[float]]:
    """For each ladder, each seed's seconds: infinite if `longest` is not enough."""
    by_build = {ladder.build.name: ladder for ladder in ladders}
    rungs: dict[str, list[int | None]] = {name: [] for name in by_build}
    top = _rung_of(longest)
    for build, seed in in_turns([ladder.build for ladder in ladders], seeds):
        # Seeds differ little, so later ones start where the earlier ones ended.
        earlier = [top if rung is None else rung for rung in rungs[build.name]]
        first = statistics.median_low(earlier) if earlier else min(_rung_of(FIRST_LIMIT), top)
        matches = partial(by_build[build.name].matches, figure, seed)
        rungs[build.name].append(_lowest(matches, first, 1 if earlier else RUNGS_PER_DOUBLING, top))
    return [
        [ladder.seconds(seed, rung) for seed, rung in enumerate(rungs[name])]
        for name, ladder in by_build.items()
    ]


def _lowest(matches: Callable[[int], bool], rung: int, stride: int, top: int) -> int | None:
    """A rung that matches just above one that does not: strides out from `rung`, then bisects."""
    failing, passing = -1, top + 1
    while passing - failing > 1:
        if matches(rung):
            passing, rung = rung, max(rung - stride, 0)
        else:
            failing, rung = rung, min(rung + stride, top)
        if failing >= 0 and passing <= top:
            rung = (failing + passing) // 2
        stride = min(2 * stride, RUNGS_PER_DOUBLING)
    return passing if passing <= top else None


def _rung_of(seconds: float) -> int:
    return max(math.floor(RUNGS_PER_DOUBLING * math.log2(seconds / SHORTEST_LIMIT)), 0)
