"""Who sees which break, as the lists of viewers that a sample holds."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.threads import thread_count
from reachfront.basics.native import _core

Flags: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.floating]
Integers: TypeAlias = NDArray[np.integer]


def viewer_lists(
    at: Integers, person: Integers, breaks: int
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """The `offsets` and `viewers` of a sample, from distinct pairs of a break and a person."""
    pairs = at.astype(np.int64)  # Packed into one integer, they sort fast.
    pairs <<= 32
    pairs |= person
    pairs.sort()
    offsets = np.searchsorted(pairs, np.arange(breaks + 1, dtype=np.int64) << 32)
    return offsets.astype(np.int64), pairs.astype(np.uint32)


def ranges(first: Integers, count: Integers) -> NDArray[np.int64]:
    """`count[0]` numbers from `first[0]` on, then `count[1]` from `first[1]` on, and so on."""
    before = np.cumsum(count, dtype=np.int64) - count
    numbers = np.repeat(first - before, count)
    numbers += np.arange(len(numbers))
    return numbers


def viewers_of_breaks(
    breaks: tuple[Integers, Integers],
    records: tuple[Integers, Integers, Integers],
    person: Integers,
    wanted: Flags,
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """The `offsets` and `viewers` of a sample of the `wanted` people, who are numbered afresh.

    A break is a channel and a time. A record is a channel, a start and an end, and shows its
    `person` the breaks with `start <= time < end`.
    """
    channel, time = breaks
    return _core.viewers_of_breaks(
        breaks=(np.asarray(channel, np.uint32), np.asarray(time, np.int64)),
        records=records_in_core(*records),
        person=np.ascontiguousarray(person, np.uint32),
        wanted=wanted,
        threads=thread_count(),
    )


def records_in_core(channel: Integers, start: Integers, end: Integers) -> "_core._Records":
    return (
        np.ascontiguousarray(channel, np.uint32),
        np.ascontiguousarray(start, np.int64),
        np.ascontiguousarray(end, np.int64),
    )


def break_of_each(offsets: Integers) -> NDArray[np.int64]:
    """For each of a sample's `viewers`."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
