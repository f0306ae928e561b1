"""Choose how much people differ, so that the model gives the reach that a planner knows."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.exposures import ranges
from reachfront.audience.ratings.habits import DEFAULT_SPREAD, draw_viewers, head_counts
from reachfront.audience.ratings.pool import Pool
from reachfront.basics.notices import warn

_Rows: TypeAlias = NDArray[np.int64]
_Reach: TypeAlias = NDArray[np.float64]

_SPREADS = (0.05, 0.4, 0.6, 0.8, DEFAULT_SPREAD, 1.25, 1.6, 2.1, 3.0, 4.5)
_RANDOM_SCHEDULES = 8
_SAME_GRP = 0.01
_EXPOSURES = 2_000_000
_FEWEST_PEOPLE, _MOST_PEOPLE = 500, 50_000
_MOST_BREAKS = 200_000
# In squared reach points. It matters only where the known reach hardly depends on the spread.
_PULL_TO_DEFAULT = 3.0
_NOTABLE_MISS = 3.0


@dataclass(frozen=True)
class _Point:
    """A known reach, and schedules that it may have come from."""

    grp: float
    frequency: int
    schedules: list[_Rows]


def fit_spread(
    pool: Pool, known: pl.DataFrame, baseline: Sequence[_Rows], rng: np.random.Generator
) -> float:
    """The spread that comes closest to the `known` reach.

    A row with the GRP of one of the `baseline` schedules describes that schedule. Any other row
    describes a random schedule in the pool.
    """
    if not pool.rating.any():
        return DEFAULT_SPREAD
    stock = _stock(pool, float(known["grp"].to_numpy().max()), rng)
    points = [
        _Point(grp, frequency, _schedules(pool, grp, baseline, stock, rng))
        for grp, frequency in known.select("grp", "frequency").rows()
    ]
    spread, reach = _descend(
        cache(lambda step: _reach(pool, points, _SPREADS[step], rng)), known["reach"].to_numpy()
    )
    _warn_of_misses(known, reach)
    return spread


def _stock(pool: Pool, grp: float, rng: np.random.Generator) -> _Rows:
    """Random breaks for a few schedules of `grp`. A pool too small for one is repeated."""
    laps = np.clip(math.ceil(grp / pool.rating.sum()), 1, max(_MOST_BREAKS // len(pool), 1))
    rating = np.tile(pool.rating, laps)
    order = rng.permutation(np.flatnonzero(rating))
    return order[: np.searchsorted(np.cumsum(rating[order]), 4 * grp) + _RANDOM_SCHEDULES]


def _schedules(
    pool: Pool, grp: float, baseline: Sequence[_Rows], stock: _Rows, rng: np.random.Generator
) -> list[_Rows]:
    described = [rows for rows in baseline if abs(pool.rating[rows].sum() - grp) <= _SAME_GRP * grp]
    return described or [rng.permutation(stock) for _ in range(_RANDOM_SCHEDULES)]


def _reach(pool: Pool, points: list[_Point], spread: float, rng: np.random.Generator) -> _Reach:
    """The mean reach of each point's schedules, cut off at its GRP."""
    used = np.unique(np.concatenate([rows for point in points for rows in point.schedules]))
    part = pool.take(used)
    people = int(np.clip(100 * _EXPOSURES / part.rating.sum(), _FEWEST_PEOPLE, _MOST_PEOPLE))
    counts = head_counts(part.rating, people, rng)
    viewers = draw_viewers(part, counts, people, spread, rng)
    starts = np.cumsum(counts) - counts

    def reach(point: _Point, schedule: _Rows) -> float:
        rows = np.searchsorted(used, schedule)
        contacts = viewers[ranges(starts[rows], counts[rows])[: round(point.grp * people / 100)]]
        return 100 * int((np.bincount(contacts) >= point.frequency).sum()) / people

    return np.array([np.mean([reach(p, schedule) for schedule in p.schedules]) for p in points])


def _descend(reach_at_step: Callable[[int], _Reach], known: _Reach) -> tuple[float, _Reach]:
    """Walk from the default to the nearest best of `_SPREADS`, and interpolate around it."""

    def misfit(spread: float, reach: _Reach) -> float:
        pull = _PULL_TO_DEFAULT * math.log(spread / DEFAULT_SPREAD) ** 2
        return float(((reach - known) ** 2).sum()) + pull

    step, previous = _SPREADS.index(DEFAULT_SPREAD), -1
    while step != previous:
        near = range(max(step - 1, 0), min(step + 2, len(_SPREADS)))
        previous, step = step, min(near, key=lambda s: misfit(_SPREADS[s], reach_at_step(s)))
    tried, reach = _SPREADS[near.start : near.stop], np.array([reach_at_step(s) for s in near])
    between = np.linspace(tried[0], tried[-1], 100)
    curve = np.array([np.interp(between, tried, column) for column in reach.T]).T
    return min(zip(between.tolist(), curve, strict=True), key=lambda fit: misfit(*fit))


def _warn_of_misses(known: pl.DataFrame, modelled: _Reach) -> None:
    rows = known.select("grp", "reach", "frequency").rows()
    for (grp, reach, frequency), closest in zip(rows, modelled, strict=True):
        if abs(closest - reach) > _NOTABLE_MISS:
            warn(
                f"known_reach: the row with grp {grp:g} and frequency {frequency} has reach "
                f"{reach:g}, but the best fit on these breaks gives {closest:.1f}. Check that the "
                "figure is for this target group and for channels and hours like these."
            )
