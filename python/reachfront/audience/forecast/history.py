"""Past viewing, cut into broadcast days, and the days on which each person was on the panel."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.exposures import Flags, Integers, ranges
from reachfront.tables.validated import Tables

DAY = 86_400
MAX_DAYS = 91
_SAME_TIME = 120  # seconds within which two starts count as tuning in for the same programme
_SHORTEST_ABSENCE = 4  # days
_UNLIKELY = 0.002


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
    present: Flags
    """People by days."""
    channels: int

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
            present=self.present[:, days],
        )

    def repeats(self) -> NDArray[np.int64]:
        """For each stay, how often its person tuned in to its channel at that time of day."""
        pair = self.channel * len(self.present) + self.person
        keys = pair * (2 * DAY) + self.start
        order = np.argsort(keys, kind="stable")
        run = np.cumsum(np.diff(keys[order], prepend=-DAY) > _SAME_TIME)
        repeats = np.empty(len(keys), np.int64)
        repeats[order] = np.bincount(run)[run]
        return repeats

    def days_present(self) -> NDArray[np.float64]:
        """People by weekdays."""
        return self.present @ np.eye(7)[weekday_of(self.dates)]


def weekday_of(day: Integers) -> Integers:
    """Monday is 0."""
    return (day + 3) % 7


def read_history(tables: Tables, dates: Integers) -> History:
    """The viewing of these broadcast days."""
    assert tables.viewing is not None
    assert tables.panel is not None
    start = (pl.col("start") - tables.day_start).dt.epoch("s")
    length = (pl.col("end_time") - pl.col("start_time")).clip(upper_bound=DAY)
    records = tables.viewing.select(
        channel=pl.col("channel_index").cast(pl.Int64),
        person=pl.col("person_index").cast(pl.Int64),
        start=start,
        end=start + length,
    ).filter(pl.col("end") > dates[0] * DAY, pl.col("start") < (dates[-1] + 1) * DAY)
    channel, person, date, begin, end = _stays(records, len(tables.panel))
    day = np.searchsorted(dates, date).clip(max=len(dates) - 1)
    kept = dates[day] == date
    active = np.zeros((len(tables.panel), len(dates)), np.bool_)
    active[person[kept], day[kept]] = True
    columns = person[kept], channel[kept], day[kept], begin[kept], end[kept]
    return History(*columns, dates, _on_the_panel(active), len(tables.channels))


def _stays(records: pl.DataFrame, people: int) -> tuple[Integers, ...]:
    """Joins records that overlap or touch, and splits those that run into the next day."""
    pair = (records["channel"] * people + records["person"]).to_numpy()
    start, end = records["start"].to_numpy(), records["end"].to_numpy()
    first_date = start.min(initial=np.iinfo(np.int32).max * DAY) // DAY
    # Each pair of channel and person gets its own stretch of one long time line.
    stretch = (end.max(initial=first_date * DAY) // DAY - first_date + 2) * DAY
    shift = pair * stretch - first_date * DAY
    start, end = np.sort(start + shift), np.sort(end + shift)
    begins = np.ones(len(start), np.bool_)
    begins[1:] = start[1:] > end[:-1]
    start, end = start[begins], end[np.roll(begins, -1)]

    days = np.where(end > start, (end - 1) // DAY - start // DAY + 1, 0)
    morning = ranges(start // DAY, days) * DAY
    start = (np.repeat(start, days) - morning).clip(min=0)
    end = (np.repeat(end, days) - morning).clip(max=DAY)
    pair, elapsed = np.divmod(morning, stretch)
    return *np.divmod(pair, people), first_date + elapsed // DAY, start, end


def _on_the_panel(active: Flags) -> Flags:
    """A silence before a person's first or after their last record is absence from the panel
    if it is too long to be chance for somebody who otherwise watches that often."""
    days = active.shape[1]
    before, after = active.argmax(axis=1), active[:, ::-1].argmax(axis=1)
    span = days - before - after
    misses = span - active.sum(axis=1)
    log_factorial = np.append(0, np.log(np.arange(1, 2 * days + 2)).cumsum())

    def absence(silence: Integers) -> Integers:
        # Laplace's rule of succession, applied to each silent day in turn.
        log_chance = log_factorial[misses + silence] - log_factorial[misses]
        log_chance -= log_factorial[span + silence + 1] - log_factorial[span + 1]
        absent = (silence >= _SHORTEST_ABSENCE) & (log_chance < np.log(_UNLIKELY))
        return np.where(absent, silence, 0)

    day = np.arange(days)
    return np.asarray((day >= absence(before)[:, None]) & (day < days - absence(after)[:, None]))
