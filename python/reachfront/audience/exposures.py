"""Pairs of a break and a person who sees it, each packed in one integer so that they sort fast."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Flags: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.floating]
Integers: TypeAlias = NDArray[np.integer]
Exposures: TypeAlias = NDArray[np.int64]


def pack(breaks: Integers, people: Integers) -> Exposures:
    pairs = breaks.astype(np.int64)
    pairs <<= 32
    pairs |= people
    return pairs


def unpack(pairs: Exposures) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """The break and the person of each pair."""
    return pairs >> 32, pairs.astype(np.uint32)


def distinct(pairs: Exposures) -> Exposures:
    """Each pair once, by break and then by person."""
    pairs = np.sort(pairs)
    is_new = np.ones(len(pairs), np.bool_)
    np.not_equal(pairs[1:], pairs[:-1], out=is_new[1:])
    return pairs[is_new]


def viewer_lists(pairs: Exposures, breaks: int) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """The `offsets` and `viewers` of a sample."""
    pairs = distinct(pairs)
    offsets = np.searchsorted(pairs, np.arange(breaks + 1, dtype=np.int64) << 32)
    return offsets.astype(np.int64), pairs.astype(np.uint32)


def ranges(first: Integers, count: Integers) -> NDArray[np.int64]:
    """`count[0]` numbers from `first[0]` on, then `count[1]` from `first[1]` on, and so on."""
    before = np.cumsum(count, dtype=np.int64) - count
    numbers = np.repeat(first - before, count)
    numbers += np.arange(len(numbers))
    return numbers


class Timetable:
    """Breaks by channel and time, to find those that start while somebody is watching."""

    def __init__(self, channel: Integers, time: Integers) -> None:
        self._origin = int(time.min())
        self._span = int(time.max()) - self._origin + 1
        keys = self._keys(channel, time)
        self._order = np.argsort(keys, kind="stable")
        self._starts = np.append(keys[self._order], np.iinfo(np.int64).max)

    def seen(
        self, person: Integers, channel: Integers, start: Integers, end: Integers
    ) -> Exposures:
        """The breaks with `start <= time < end` on each record's channel. Pairs may repeat."""
        first = np.searchsorted(self._starts, self._keys(channel, start))
        until = self._keys(channel, end)
        hit = np.flatnonzero(self._starts[first] < until)
        first = first[hit]
        count = np.searchsorted(self._starts, until[hit]) - first
        return pack(self._order[ranges(first, count)], np.repeat(person[hit], count))

    def _keys(self, channel: Integers, time: Integers) -> NDArray[np.int64]:
        keys = np.subtract(time, self._origin, dtype=np.int64)
        np.clip(keys, 0, self._span, out=keys)
        keys += np.multiply(channel, self._span + 1, dtype=np.int64)
        return keys
