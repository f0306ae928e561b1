"""Who sees each break: sessions drawn from people's habits, in the number that its rating says.

Sets of exposures are sorted arrays of keys, `break * people + person`.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.exposures import ranges
from reachfront.audience.ratings.habits import Habits
from reachfront.audience.ratings.pool import Pool

_Integers: TypeAlias = NDArray[np.int64]
_Keys: TypeAlias = NDArray[np.int32]

# Draws may hit people who are watching already, so a break takes a few rounds to fill.
_ROUNDS = 3
_MOST_DRAWS_PER_VIEWER = 8
# Blocks of breaks are small enough for the processor's cache, and for keys of 32 bits.
_BLOCK_EXPOSURES = 60_000


def head_counts(rating: NDArray[np.float64], people: int, rng: np.random.Generator) -> _Integers:
    """The viewers of each break. Rounding errors are carried on, so that they cancel."""
    total = np.floor(np.cumsum(rating * people / 100) + rng.uniform(0.001, 0.999))
    return np.minimum(np.diff(total, prepend=0), people).astype(np.int64)


def draw_viewers(
    pool: Pool, counts: _Integers, people: int, spread: float, rng: np.random.Generator
) -> NDArray[np.uint32]:
    """Exactly `counts[b]` of the people for each break `b` in turn, ascending within the break."""
    habits = Habits(people, pool.channel.max() + 1, spread, rng)
    viewers = np.empty(counts.sum(), np.uint32)
    starts = np.cumsum(counts) - counts
    order = np.argsort(pool.channel, kind="stable")
    block = np.cumsum(counts[order] + 2) // _BLOCK_EXPOSURES
    for rows in np.split(order, np.flatnonzero(np.diff(block)) + 1):
        own = _block_viewers(pool.take(rows), counts[rows], habits, rng)
        viewers[ranges(starts[rows], counts[rows])] = own
    return viewers


def _block_viewers(
    pool: Pool, wanted: _Integers, habits: Habits, rng: np.random.Generator
) -> NDArray[np.int32]:
    """Like `draw_viewers`, for breaks in order of channel and then time."""
    bounds = np.arange(len(pool) + 1, dtype=np.int32) * habits.people
    staying = np.where(np.diff(pool.channel) == 0, habits.staying(np.diff(pool.time)), 0)
    keys = np.empty(0, np.int32)
    seated = np.zeros_like(wanted)
    draws = wanted
    for _ in range(_ROUNDS):
        arrivals = _arrivals(draws, staying)
        sessions = habits.tune_in(pool.channel, pool.hour, arrivals)
        # A break is seen by the latest sessions to have started.
        drawn = sessions.take(ranges(np.cumsum(arrivals) - draws, draws))
        keys = _distinct(np.concatenate((keys, drawn + np.repeat(bounds[:-1], draws))))
        before, seated = seated, np.diff(np.searchsorted(keys, bounds))
        draws_per_viewer = np.minimum((draws + 1) / (seated - before + 1), _MOST_DRAWS_PER_VIEWER)
        draws = (np.maximum(wanted - seated, 0) * draws_per_viewer).astype(np.int64)
        if draws.sum() <= wanted.sum() // 200:
            break
    return _made_exact(keys, seated, wanted, habits.people, rng) - np.repeat(bounds[:-1], wanted)


def _arrivals(watching: _Integers, staying: NDArray[np.float64]) -> _Integers:
    """How many of each break's viewers were not there for the break before."""
    possible = np.minimum(watching[1:], watching[:-1])
    stayed = np.diff(np.cumsum(staying * possible).astype(np.int64), prepend=0)
    return np.asarray(watching - np.insert(np.minimum(stayed, possible), 0, 0))


def _distinct(keys: _Keys) -> _Keys:
    # `np.unique` hashes, which is several times slower here.
    keys.sort()
    first = np.ones(len(keys), np.bool_)
    first[1:] = keys[1:] != keys[:-1]
    return keys[first]


def _made_exact(
    keys: _Keys, seated: _Integers, wanted: _Integers, people: int, rng: np.random.Generator
) -> _Keys:
    """Drop each break's few viewers too many, or add its few too few from among everybody else."""
    keys = np.delete(keys, _pick_evenly(np.maximum(seated - wanted, 0), seated, rng))
    seated = np.minimum(seated, wanted)
    absent = _pick_evenly(wanted - seated, people - seated, rng)
    # The n-th absent key is n plus the number of present keys before it.
    places = np.searchsorted(keys - np.arange(len(keys)), absent, side="right")
    return np.insert(keys, places, absent + places)


def _pick_evenly(counts: _Integers, sizes: _Integers, rng: np.random.Generator) -> _Integers:
    """Distinct positions in groups of `sizes` laid end to end, `counts` of them in each."""
    group = np.repeat(np.arange(len(counts)), counts)
    phase = rng.integers(np.maximum(sizes, 1))
    within = (ranges(np.zeros_like(counts), counts) * sizes[group] + phase[group]) // counts[group]
    return np.asarray((np.cumsum(sizes) - sizes)[group] + within)
