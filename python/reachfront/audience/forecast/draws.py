"""Turns chances into viewing by copies of each person.

A person with `n` copies and a chance `p` of seeing a break sees it in `n * p` copies, rounded up
or down at random, so a sample is far steadier than independent draws. The copies stand in a ring,
and those that see the break are neighbours. Where that run starts is what links breaks:

- it stays put for the length of a typical stay, so one sitting sees several breaks in a row;
- it falls more often on one side of the ring, for each person and channel, so some copies like
  the channel more than others. This is the doubt that the history leaves about their taste.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from reachfront.audience.exposures import Exposures, Floats, Integers, pack, ranges
from reachfront.audience.forecast.history import Slots

_POOL = 2**20
_SITTING_TOGETHER = 16  # people whose stays begin and end at the same moments


class Copies:
    def __init__(self, counts: Integers, stay_lengths: Floats, doubt: Floats, seed: int) -> None:
        """`doubt` is channels by people: the variance of their taste, relative to its square."""
        rng = np.random.default_rng(seed)
        self.counts = counts
        self._first = np.cumsum(counts) - counts
        self._stay_lengths = stay_lengths
        self._groups = -(-len(counts) // _SITTING_TOGETHER)
        self._salt = rng.integers(2**63, size=self._groups, dtype=np.uint64)
        self._rounding = rng.random(_POOL + _SITTING_TOGETHER, np.float32)
        self._scatter = rng.standard_exponential(_POOL + _SITTING_TOGETHER, np.float32)
        self._side = rng.random(doubt.shape, np.float32)
        # An exponential of this mean, wound round the ring, has very nearly the wanted variance.
        self._reach = 1 / np.sqrt(12 * doubt + 4 * doubt**2 + 1e-4, dtype=np.float32)

    def see(self, slots: Slots, chances: Floats) -> Exposures:
        """Pairs of a row of `slots` and a copy, in no particular order."""
        people = len(self.counts)
        sitting = self._sittings(slots)
        rounding = sliding_window_view(self._rounding, _SITTING_TOGETHER)[sitting]
        due = chances * self.counts.astype(np.float32)
        due -= rounding.reshape(len(slots), -1)[:, :people]
        found = np.flatnonzero(due > 0)
        slot, person = np.divmod(found, people)
        viewers = np.ceil(due.ravel()[found]).astype(np.int64)

        group, seat = np.divmod(person, _SITTING_TOGETHER)
        taste = slots.channel[slot] * people + person
        turn = self._scatter[sitting[slot, group] + seat] * self._reach.take(taste)
        turn += self._side.take(taste)
        ring = self.counts[person]
        start = ((turn - np.floor(turn)) * ring).astype(np.int64)
        place = ranges(start, viewers) % np.repeat(ring, viewers)
        return np.repeat(pack(slot, self._first[person]), viewers) + place

    def _sittings(self, slots: Slots) -> Integers:
        """Slots by groups: a place in the pools of random numbers, the same throughout a stay."""
        days, day = np.unique(slots.channel << 32 | slots.day & 0xFFFFFFFF, return_inverse=True)
        luck = _scramble(_scramble(days.astype(np.uint64))[:, None] + self._salt)
        length = self._stay_lengths[(luck >> 40) % len(self._stay_lengths)]
        phase = (luck & 0xFFFF) / 0x10000
        stay = (slots.second[:, None] / length[day] + phase[day]).astype(np.uint64)
        return (_scramble(luck[day] + stay) % _POOL).astype(np.int64)


def _scramble(numbers: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """The finaliser of SplitMix64: random numbers that can be looked up in any order."""
    numbers = (numbers ^ (numbers >> 30)) * 0xBF58476D1CE4E5B9
    numbers = (numbers ^ (numbers >> 27)) * 0x94D049BB133111EB
    return np.asarray(numbers ^ (numbers >> 31), np.uint64)
