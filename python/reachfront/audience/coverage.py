"""Tells where viewing has no data from where nobody watched.

A *gap* is a run of quarter hours in which next to nobody tunes in, although so many do at those
times on other days that chance cannot explain it. The measure is the run's *surprise*: minus the
logarithm of the binomial probability that all of those tune-ins miss it.
"""

from dataclasses import dataclass

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers, records_in_core
from reachfront.audience.stays import QUARTER, QUARTERS, Stays, weekday_of
from reachfront.basics.native import _core
from reachfront.basics.seconds import DAY

_STRAY = 0.1  # of the usual tune-ins: what a few stray records come to
_STILL_WATCHING = 0.5  # of the usual audience: with more, the quarter has data, tune-ins or not
_HANDFUL = 0.02  # of the channel's largest audience: less is no sign of data
_CERTAIN = 20.0  # a surprise that no small channel meets by chance in a year
_LIKELY = 3.9  # one time in fifty
SHORTEST_GAP = 3 * 3600
"""Seconds. Anything shorter may be one unloved programme."""
# Where no other day shows a time of day, it is taken to have this share of the mean tune-ins.
_QUIETEST = 0.1
_TOO_FEW_DAYS = 2  # to show that a channel is always empty at some time of day
_DAYS_TO_SPARE_ONE = 3  # with so many others, the busiest day is no evidence: it may be an event


@dataclass(frozen=True)
class Coverage:
    """Its arrays of three dimensions are channels by `dates` by quarters of an hour."""

    dates: Integers
    """The broadcast days on which some record starts, since 1970 and ascending."""
    begin: int
    end: int
    """Of all the records, in broadcast seconds since 1970."""
    off_the_end: Flags
    """Dates by quarters: a gap of all channels, after which the data does not resume."""
    gaps: Flags
    """Certainly without data."""
    suspect: Flags
    """These, and a silence of a day or more that a channel's data likely starts or ends with."""
    known: Flags
    """Between the first record and the last, on a channel that has any, and not suspect."""


def find_coverage(stays: Stays, channels: int) -> Coverage:
    records = records_in_core(stays.channel, stays.start, stays.end)
    dates, tune_ins, watching = _core.head_counts(records, channels)
    begin, end = int(stays.start.min()), int(stays.end.max())
    quarter_start = dates[:, None] * DAY + np.arange(0, DAY, QUARTER)
    spanned = (quarter_start + QUARTER > begin) & (quarter_start < end)

    # An outage of all channels shows even where each alone is too small to tell.
    everything = tune_ins.sum(axis=0)[None], watching.sum(axis=0)[None]
    overall = _Silences(*everything, spanned, dates, weekly=False)
    off_the_end = overall.where((overall.surprise >= _CERTAIN) & overall.is_last)[0]
    outage, likely_outage = overall.certain() | off_the_end, overall.likely()
    own = _Silences(tune_ins, watching, spanned & ~(outage | likely_outage)[0], dates, weekly=True)
    gaps = own.certain() | outage
    suspect = gaps | own.likely() | likely_outage
    known = spanned & ~suspect & tune_ins.any(axis=(1, 2), keepdims=True)
    return Coverage(dates, begin, end, off_the_end, gaps, suspect, known)


class _Silences:
    """The runs of quarter hours with next to no tune-ins. Its arrays have a value for each."""

    def __init__(
        self, tune_ins: Integers, watching: Integers, judged: Flags, dates: Integers, weekly: bool
    ) -> None:
        """Only `judged` quarters are evidence. A `weekly` silence may be a channel's schedule."""
        self._tune_ins, self._judged = tune_ins, judged
        peak = watching.max(axis=(1, 2), keepdims=True)
        self._deserted = watching <= np.maximum(_STILL_WATCHING * _usual(watching), _HANDFUL * peak)
        # In a quiet quarter one stray is a large share, so its whole hour may speak for it.
        hourly = tune_ins.reshape(*tune_ins.shape[:2], 24, -1).sum(axis=3)
        self._silent = np.repeat(hourly <= _STRAY * _usual(hourly), QUARTERS // 24, axis=2)
        self._silent |= tune_ins <= _STRAY * _usual(tune_ins)
        in_a_row = self._silent.reshape(len(tune_ins), -1)
        begins = in_a_row & ~np.pad(in_a_row, ((0, 0), (1, 0)))[:, :-1]
        self._run = np.cumsum(begins).reshape(tune_ins.shape) * self._silent

        runs = int(begins.sum()) + 1
        self._cells = np.nonzero(self._silent & judged)
        self._run_of_cell = self._run[self._cells]
        self.seconds = QUARTER * np.bincount(self._run_of_cell, minlength=runs)
        self.is_last = np.isin(np.arange(runs), self._run[:, -1, -1])
        firsts, lasts = np.diff(dates, prepend=-np.inf) > 1, np.diff(dates, append=np.inf) > 1
        edges = np.append(self._run[:, firsts, 0], self._run[:, lasts, -1])
        self.at_an_edge = np.isin(np.arange(runs), edges)

        daily = self._surprises(np.zeros_like(dates))
        daily = np.where(np.isnan(daily), self._guesses(), daily)
        # That nobody tunes in says nothing while people are still watching.
        counts = self._deserted[self._cells]
        self.surprise = np.bincount(self._run_of_cell, daily * counts, runs)
        if weekly and len(dates) > 7:
            same_weekday = self._surprises(weekday_of(dates))
            same_weekday = np.where(np.isnan(same_weekday), daily, same_weekday)
            by_weekday = np.bincount(self._run_of_cell, same_weekday * counts, runs)
            self.surprise = np.minimum(self.surprise, by_weekday)

    def certain(self) -> Flags:
        return self.where((self.surprise >= _CERTAIN) & (self.seconds >= SHORTEST_GAP))

    def likely(self) -> Flags:
        return self.where((self.surprise >= _LIKELY) & (self.seconds >= DAY) & self.at_an_edge)

    def where(self, runs: Flags) -> Flags:
        """The quarters of these runs, but for those in which people are still watching."""
        return np.asarray(runs[self._run] & self._silent & self._deserted & self._judged)

    def _surprises(self, kind: Integers) -> Floats:
        """Each silent quarter's part in its run's surprise, against the days of the same `kind`.

        NaN where those days say nothing.
        """
        channel, day, quarter = self._cells
        of_kind = [kind == each for each in range(kind.max() + 1)]
        counted = self._tune_ins * self._judged
        total = np.array([counted[:, days].sum(axis=1) for days in of_kind])
        most = np.array([counted[:, days].max(axis=1, initial=0) for days in of_kind])
        total, most = total[kind[day], channel, quarter], most[kind[day], channel, quarter]
        days = np.array([self._judged[days].sum(axis=0) for days in of_kind])[kind[day], quarter]

        key = (self._run_of_cell * len(of_kind) + kind[day]) * QUARTERS + quarter
        _, alike, counts = np.unique(key, return_inverse=True, return_counts=True)
        silent_days = counts[alike]
        other_days = days - silent_days
        evidence = total - most * (other_days >= _DAYS_TO_SPARE_ONE)
        surprise = evidence * np.log(days / other_days.clip(min=1)) / silent_days
        says_nothing = (other_days == 0) | ((total == 0) & (days <= _TOO_FEW_DAYS) & ~kind.any())
        return np.where(says_nothing, np.nan, surprise)

    def _guesses(self) -> Floats:
        """For times that no other day shows, in a long silence that a channel's data ends with."""
        mean = self._tune_ins.sum(axis=(1, 2)) / max(self._judged.sum(), 1)
        cut_short = self.at_an_edge & (self.seconds >= 2 * SHORTEST_GAP)
        return np.asarray(_QUIETEST * mean[self._cells[0]] * cut_short[self._run_of_cell])


def _usual(counts: Integers) -> Floats:
    """For each channel and time of day, the mean over the days on which there is anybody."""
    days = (counts > 0).sum(axis=1, keepdims=True)
    return np.asarray(counts.sum(axis=1, keepdims=True) / days.clip(min=1))
