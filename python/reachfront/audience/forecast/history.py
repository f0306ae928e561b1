"""Past viewing, cut into broadcast days, with who was on the panel and what has data."""

from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.coverage import Coverage
from reachfront.audience.exposures import (
    Flags,
    Floats,
    Integers,
    break_of_each,
    ranges,
    viewers_of_breaks,
)
from reachfront.audience.forecast.presence import after_any_absence, chance_of_staying
from reachfront.audience.stays import QUARTER, Stays, weekday_of
from reachfront.basics.seconds import DAY

MAX_DAYS = 91
_RECENT_HALF_LIFE = 7  # days
_SAME_TIME = 120  # seconds within which two starts count as tuning in for the same programme
# A whole panel has people who never watch. With fewer than this share of those who watch on just
# one day, its members were picked for having a record.
_FEWEST_SILENT = 0.05
_PRIOR_RETURNS = 10  # stays of people who came back, assumed before any are counted
# A day or two understate it, since most of those who return do so at other times.
_LEAST_RETENTION = 0.25


@dataclass(frozen=True)
class Slots:
    """Moments on channels whose audience is wanted, in order of channel."""

    channel: Integers
    day: Integers
    """Broadcast days since 1970."""
    second: Integers
    """By the clock, since the start of the broadcast day."""

    def __len__(self) -> int:
        return len(self.channel)

    def __getitem__(self, rows: slice | Integers) -> "Slots":
        return Slots(self.channel[rows], self.day[rows], self.second[rows])

    @property
    def weekday(self) -> Integers:
        return weekday_of(self.day)

    @property
    def columns(self) -> tuple[Integers, ...]:
        """As the core takes them."""
        return tuple(map(np.ascontiguousarray, (self.channel, self.day, self.second)))


@dataclass(frozen=True)
class History:
    """Stays of one person on one channel, by channel, person and time. None spans two days."""

    person: Integers
    channel: Integers
    day: Integers
    """A position in `dates`."""
    start: Integers
    end: Integers
    dates: Integers
    """Broadcast days since 1970, ascending."""
    active: Flags
    """People by days: who has a record."""
    has_joined: Flags
    """People by days: who is on the panel, or has been."""
    covered: Flags
    """Channels by days by quarters of an hour: where there is data."""
    day_start: timedelta

    @property
    def channels(self) -> int:
        return len(self.covered)

    @cached_property
    def present(self) -> Flags:
        """People by days: from when they joined until they left."""
        return np.asarray(self.has_joined & after_any_absence(self.active[:, ::-1])[:, ::-1])

    @cached_property
    def staying(self) -> Floats:
        """By person: the chance that they have not stopped watching."""
        return chance_of_staying(self.active)

    def on(self, days: Flags) -> Self:
        """The history of these days alone."""
        kept = np.flatnonzero(days[self.day])
        return replace(
            self,
            person=self.person[kept],
            channel=self.channel[kept],
            day=(np.cumsum(days) - 1)[self.day[kept]],
            start=self.start[kept],
            end=self.end[kept],
            dates=self.dates[days],
            active=self.active[:, days],
            has_joined=self.has_joined[:, days],
            covered=self.covered[:, days],
        )

    def viewers(self, slots: Slots) -> tuple[Integers, Integers]:
        """Each pair of a slot and a person who saw it."""
        morning = self.dates[self.day] * DAY
        offsets, viewers = viewers_of_breaks(
            (slots.channel, slots.day * DAY + slots.second),
            (self.channel, morning + self.start, morning + self.end),
            self.person,
            np.ones(len(self.active), np.bool_),
        )
        return break_of_each(offsets), viewers

    def repeats(self) -> NDArray[np.int64]:
        """For each stay, how often its person tuned in to its channel at that time of day."""
        pair = self.channel * len(self.present) + self.person
        keys = pair * (2 * DAY) + self.start
        order = np.argsort(keys)
        run = np.cumsum(np.diff(keys[order], prepend=-DAY) > _SAME_TIME)
        repeats = np.empty(len(keys), np.int64)
        repeats[order] = np.bincount(run)[run]
        return repeats

    def recency(self) -> Floats:
        """A weight for each day."""
        return np.asarray(0.5 ** ((self.dates[-1] - self.dates) / _RECENT_HALF_LIFE))

    def stay_lengths(self) -> NDArray[np.float32]:
        """The percentiles of the length of the stay that somebody who is watching is in."""
        seconds = np.bincount(self.end - self.start)
        watched = np.cumsum(seconds * np.arange(len(seconds)))
        percentiles = np.searchsorted(watched, np.arange(1, 100) / 100 * watched[-1])
        return np.asarray(percentiles, np.float32)

    def days_covered(self, slots: Slots) -> Integers:
        """On how many days there is data for each slot's channel and time of day."""
        return np.asarray(self.covered.sum(axis=1)[slots.channel, slots.second // QUARTER])

    def days_active(self) -> Integers:
        """By person: on how many days they watched."""
        return np.asarray(self.active.sum(axis=1))

    def is_self_selected(self) -> bool:
        """Whether people seem to be on the panel only because they have a record."""
        never, once = np.bincount(self.days_active(), minlength=2)[:2]
        return bool(never < _FEWEST_SILENT * once)

    def retention(self) -> float:
        """The share of a new day's viewing that will be by people who are on the panel.

        It is below 1 only for a self-selected panel. The Good-Turing estimate is the share of the
        viewing so far by people who were seen on another day too.
        """
        if not self.is_self_selected():
            return 1.0
        had_a_chance = self.covered.sum(axis=1)[self.channel, self.start // QUARTER] > 1
        returned = self.days_active()[self.person[had_a_chance]] > 1
        share = (returned.sum() + _PRIOR_RETURNS) / (len(returned) + _PRIOR_RETURNS)
        return max(float(share), _LEAST_RETENTION)


def read_history(
    stays: Stays, coverage: Coverage, dates: Integers, people: int, day_start: timedelta
) -> History:
    """The joined `stays` of these broadcast days, but for stray ones where there is no data."""
    days = np.where(stays.end > stays.start, (stays.end - 1) // DAY - stays.start // DAY + 1, 0)
    channel, person, start, end = (np.repeat(column, days) for column in stays)
    date = ranges(stays.start // DAY, days)
    start, end = (start - date * DAY).clip(min=0), (end - date * DAY).clip(max=DAY)

    covered = coverage.known[:, np.isin(coverage.dates, dates)]
    day = np.searchsorted(dates, date).clip(max=len(dates) - 1)
    kept = (dates[day] == date) & covered[channel, day, start // QUARTER]
    person, channel, day, start, end = (each[kept] for each in (person, channel, day, start, end))
    covered &= (np.bincount(channel, minlength=len(covered)) > 0)[:, None, None]
    active = np.zeros((people, len(dates)), np.bool_)
    active[person, day] = True
    has_joined = after_any_absence(active)
    return History(person, channel, day, start, end, dates, active, has_joined, covered, day_start)
