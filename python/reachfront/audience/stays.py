"""Viewing on the broadcast clock, on which every day has 24 hours and begins at `day_start`."""

from datetime import timedelta
from typing import NamedTuple, Self

import numpy as np
import polars as pl

from reachfront.audience.exposures import Floats, Integers
from reachfront.basics.seconds import DAY
from reachfront.tables.validated import Tables

QUARTER = 900
"""A quarter of an hour, in seconds."""
QUARTERS = DAY // QUARTER
IS_WEEKEND = np.array([0, 0, 0, 0, 0, 1, 1])

# Viewing in each hour of an ordinary day, from midnight.
_USUAL_DAY = (8, 4, 2, 1, 1, 1, 3, 5, 6, 6, 6, 7, 9, 10, 10, 11, 13, 17, 23, 30, 36, 36, 28, 16)


class Stays(NamedTuple):
    """Each a person on a channel, from `start` until `end`, in broadcast seconds since 1970."""

    channel: Integers
    person: Integers
    start: Integers
    end: Integers

    @classmethod
    def as_recorded(cls, tables: Tables) -> Self:
        assert tables.viewing is not None
        viewing = tables.viewing
        start = _broadcast_seconds(viewing["start"], tables)
        end = viewing["end_time"].to_numpy() - viewing["start_time"].to_numpy()
        np.minimum(end, DAY, out=end)
        end += start
        channel, person = viewing["channel_index"].to_numpy(), viewing["person_index"].to_numpy()
        return cls(channel, person, start, end)

    def joined(self) -> Self:
        """With records that overlap or touch made one, by channel, person and time."""
        people, origin = int(self.person.max()) + 1, self.start.min()
        # Each pair of channel and person gets its own stretch of one long time line.
        stretch = self.end.max() - origin + 1
        shift = (self.channel.astype(np.int64) * people + self.person) * stretch - origin
        start, end = np.sort(self.start + shift), np.sort(self.end + shift)
        begins = np.append(True, start[1:] > end[:-1])
        start, end = start[begins], end[np.roll(begins, -1)]
        pair, elapsed = np.divmod(start, stretch)
        channel, person = np.divmod(pair, people)
        return type(self)(channel, person, origin + elapsed, origin + elapsed + end - start)


def break_times(tables: Tables) -> Integers:
    """Broadcast seconds since 1970."""
    return _broadcast_seconds(tables.breaks["start"], tables)


def _broadcast_seconds(moments: pl.Series, tables: Tables) -> Integers:
    """NumPy divides by a constant several times as fast as Polars."""
    microsecond = timedelta(microseconds=1)
    seconds: Integers = moments.to_physical().to_numpy() - tables.day_start // microsecond
    seconds //= timedelta(seconds=1) // microsecond
    return seconds


def weekday_of(date: Integers) -> Integers:
    """Of days since 1970. Monday is 0."""
    return (date + 3) % 7


def usual_day(step: int, day_start: timedelta = timedelta(0)) -> Floats:
    """Viewing in each `step` of seconds of an ordinary day, against the day's mean."""
    hour = (np.arange(step / 2, DAY, step) + day_start.total_seconds()) / 3600
    curve = np.interp(hour, np.arange(24) + 0.5, _USUAL_DAY, period=24)
    return np.asarray(curve / curve.mean())
