"""Which day a spot of the night is on: the setting `dates`, or else the order of the rows."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.seconds import DAY, HOUR
from reachfront.basics.wording import counted
from reachfront.tables.parse.moment_parts import LATEST_SECOND
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_Flags = NDArray[np.bool_]
_END_OF_NIGHT = LATEST_SECOND - DAY
# A list in order of time may go back where an order line or a film ends.
_IN_ORDER = 0.9
_EVENING = 18 * HOUR
# Of the rows, those that share their date with the one before: three spots a day.
_DENSE = 2 / 3
# Fewer nights follow their evenings by chance in about one made-up list of a thousand.
_NIGHTS_IF_DENSE, _NIGHTS_IF_THIN = 3, 10
_LONG_NIGHT = 6 * HOUR
_NIGHT_AFTER = (
    "follows the evening of its date, so `dates` are taken for broadcast days, and this for the "
    "night after. If they are not, add --setting dates=calendar."
)
_MAY_BE_NIGHT_AFTER = (
    "is taken to be early on the calendar day beside it. If that is a broadcast day, and this the "
    "night after it, set `dates` to broadcast: add --setting dates=broadcast."
)
_HAS_TURNED = (
    "is read as early on its own date, which seems to have turned at midnight. If it is the night "
    "after, add --setting dates=broadcast."
)
_MAY_HAVE_TURNED = "is read as the night after its date. If it is on that date, take off 24 hours."


def with_scope_of_dates(settings: Settings, timed: Iterable[Table]) -> Settings:
    """Beside a log with a column of dates, a date and time in one cell is a timestamp."""
    has_column_of_dates = any("date" in table.headers for table in timed)
    return replace(
        settings, has_broadcast_moments=settings.dates == "broadcast" and not has_column_of_dates
    )


def is_night_after(table: Table, name: str, parts: pl.DataFrame, settings: Settings) -> pl.Series:
    """Which times the setting puts on the calendar day after the date that they were given with."""
    is_early = (parts["clock"] < settings.day_start.total_seconds()) & parts["offset"].is_null()
    is_beside_date = parts["is_bare"] & bool({"date", f"{name}_date"} & table.headers.keys())
    is_shifted = is_beside_date & (settings.dates == "broadcast")
    is_shifted |= ~parts["is_bare"] & settings.has_broadcast_moments
    return (is_early & is_shifted).fill_null(False)


def days_off(
    table: Table, name: str, day: pl.Series, clock: pl.Series, settings: Settings
) -> pl.Series:
    """The days to add to each start, where times run backwards within a date and nothing says why.

    The dates are then broadcast days, or 24:10 stands beside a date that has already turned.
    """
    rows = _Rows(table, name, day, clock)
    nights = _nights_after(rows, settings.day_start.total_seconds())
    return pl.Series(nights.astype(np.int64) - _turned_twice(rows))[rows.order]


class _Rows:
    """The oldest first, also of a list that has the newest first."""

    def __init__(self, table: Table, name: str, day: pl.Series, clock: pl.Series) -> None:
        steps = day.diff()
        self.table, self.name = table, name
        self.order = slice(None, None, -1 if (steps < 0).sum() > (steps > 0).sum() else 1)
        self.clocks = clock.cast(pl.Float64).to_numpy()[self.order]
        self.days_on = np.diff(day.cast(pl.Float64).to_numpy()[self.order])
        self.is_dense = (self.days_on == 0).sum() >= _DENSE * len(self.days_on)
        self.none = np.zeros(len(day), np.bool_)

    def runs(self) -> Iterator[_Flags]:
        """Which rows go on from the one before, in each way that a day's rows are grouped."""
        is_same_day = self.days_on == 0
        yield is_same_day
        names = [name for name in ("channel", "brand") if name in self.table.columns]
        days = pl.DataFrame({"day": np.cumsum(np.append(False, ~is_same_day))})
        rows = days.with_columns(self.table[name][self.order].alias(name) for name in names)
        for keys in (*([name] for name in names), names):
            groups = rows.select("day", *keys)
            runs = groups.to_struct().rle_id()
            if groups.n_unique() >= _IN_ORDER * runs.n_unique():
                yield np.diff(runs) == 0

    def warn(self, is_odd: _Flags, problem: str) -> None:
        self.table.warn(pl.Series(is_odd[self.order]), self.name, problem)


def _nights_after(rows: _Rows, day_start: float) -> _Flags:
    table, clocks = rows.table, rows.clocks
    header = table.headers.get("date", "").casefold()
    is_named = any(word in header for word in ("broadcast", "tv day", "sendetag"))
    doubted = (clocks < day_start) & is_named
    for is_run in rows.runs() if (clocks < _END_OF_NIGHT).any() else ():
        before, after = clocks[:-1][is_run], clocks[1:][is_run]
        wraps = (after < _END_OF_NIGHT) & (before > after + _LONG_NIGHT) & (before < DAY)
        # An export is nearly always sorted, so there even one shows something.
        is_export = bool(table.readings) or rows.name == "from"
        if wraps.sum() < 2 and not (is_export and (after[wraps] < day_start).any()):
            break
        # The station's day may start before `day_start`, as its first spots then show.
        mornings = before[(before < _END_OF_NIGHT) & (after >= _END_OF_NIGHT)]
        turn = min(max(day_start, after[wraps].max() + 1), mornings.min(initial=DAY))
        is_forward = (after - turn) % DAY >= (before - turn) % DAY
        # Times also go back where the next channel or order begins, whenever the day turns.
        steps_back, by_the_calendar = (~is_forward).sum(), (after < before).sum()
        is_in_order = min(is_forward.mean(), is_forward[wraps].mean()) >= _IN_ORDER
        if is_in_order and steps_back < by_the_calendar:
            doubted = clocks < turn
            fewest = _NIGHTS_IF_DENSE if rows.is_dense else _NIGHTS_IF_THIN
            is_sure = (after[wraps] < day_start).sum() >= fewest and (is_forward & ~wraps).sum() > 1
            if is_sure and "date" in table.headers and 2 * steps_back < by_the_calendar:
                rows.warn(doubted, _NIGHT_AFTER)
                return doubted
    rows.warn(doubted, _MAY_BE_NIGHT_AFTER)
    nights = int((clocks < day_start).sum())
    if nights and header and table.readings and not doubted.any():
        table.faults.notes.append(
            f"{table.place}: dates are taken as the calendar's for {counted(nights, 'spot')} after "
            "midnight. If they are broadcast days, add --setting dates=broadcast."
        )
    return rows.none


def _turned_twice(rows: _Rows) -> _Flags:
    is_late = rows.clocks >= DAY
    if is_late.all() and (rows.table.sheet.is_workbook or rows.clocks.max() >= DAY + _LONG_NIGHT):
        rows.warn(is_late, _MAY_HAVE_TURNED)
    begins = is_late[1:] & ~is_late[:-1]
    turns = begins & (rows.days_on == 1)
    for is_run in rows.runs() if begins.any() else ():
        if (is_run & begins).any():
            continue
        precede_their_day = (is_run & is_late[:-1] & ~is_late[1:]).sum()
        if not precede_their_day and not (turns & (rows.clocks[:-1] >= _EVENING)).any():
            break
        # In a thin list, a day may well have one spot, late at night.
        is_sure = is_late.sum() > 1 and 2 * turns.sum() > begins.sum()
        is_sure &= precede_their_day > 1 or (rows.is_dense and not is_late[0])
        rows.warn(is_late, _HAS_TURNED if is_sure else _MAY_HAVE_TURNED)
        return is_late if is_sure else rows.none
    return rows.none
