"""Which day a spot of the night is on: the setting `dates`, or else the order of the rows."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.seconds import DAY, HOUR
from reachfront.tables.parse.moment_parts import LATEST_SECOND
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_Seconds = NDArray[np.float64]
_Flags = NDArray[np.bool_]
_END_OF_NIGHT = LATEST_SECOND - DAY
# A list in order of time may go back where an order line or a film ends.
_IN_ORDER = 0.9
_SAME_NIGHT = 2 * HOUR
_TO_SETTLE = "To say which, add --setting dates=broadcast or --setting dates=calendar."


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


def days_off(table: Table, day: pl.Series, clock: pl.Series, settings: Settings) -> pl.Series:
    """The days to add to each start, where times run backwards within a date and nothing says why.

    The dates are then broadcast days, or 24:10 stands beside a date that has already turned.
    """
    days, clocks = (each.cast(pl.Float64).to_numpy() for each in (day, clock))
    shift = _nights_after(table, days, clocks, settings.day_start.total_seconds()).astype(np.int64)
    return pl.Series(shift - _turned_twice(table, days, clocks))


def _nights_after(table: Table, days: _Seconds, clocks: _Seconds, day_start: float) -> _Flags:
    is_early, is_beside_date = clocks < _END_OF_NIGHT, "date" in table.headers
    none = np.zeros(len(days), np.bool_)
    for is_run in _runs(table, days[1:] == days[:-1]) if is_early.any() else ():
        before, after = clocks[:-1][is_run], clocks[1:][is_run]
        wraps = (after < _END_OF_NIGHT) & (before > after + DAY / 4) & (before < DAY)
        # An export is nearly always sorted, so there even one shows something.
        if wraps.sum() < 2 and not (table.readings and (after[wraps] < day_start).any()):
            break
        # The station's day may start before `day_start`, as its first spots then show.
        mornings = before[(before < _END_OF_NIGHT) & (after >= _END_OF_NIGHT)]
        turn = min(max(day_start, after[wraps].max() + 1), mornings.min(initial=DAY))
        is_forward = (after - turn) % DAY >= (before - turn) % DAY
        if is_forward.mean() < _IN_ORDER:
            continue
        is_night = clocks < turn
        if is_sure := is_beside_date and wraps.sum() > 1 and (is_forward & ~wraps).sum() > 1:
            outcome = "and is read as the night after its date, since `dates` seem to be"
        else:
            outcome = "and is read as early on its date. It is a day later if `dates` are"
        _warn(table, is_night, f"follows the evening, {outcome} broadcast days. {_TO_SETTLE}")
        return is_night & is_sure
    header = table.headers.get("date", "").casefold()
    if any(word in header for word in ("broadcast", "tv day", "sendetag")):
        problem = "is taken to be early on the calendar day beside it. If that is a broadcast day"
        _warn(table, clocks < day_start, f"{problem}, set `dates` to broadcast. {_TO_SETTLE}")
    return none


def _turned_twice(table: Table, days: _Seconds, clocks: _Seconds) -> _Flags:
    is_late, step = clocks >= DAY, np.diff(days)
    none = np.zeros(len(days), np.bool_)
    if is_late.all() and (table.sheet.is_workbook or clocks.max() >= DAY + DAY / 4):
        problem = (
            "is read as the day after its date, as is every time here. If not, subtract 24:00."
        )
        _warn(table, is_late, problem)
    begins = is_late[1:] & ~is_late[:-1]
    for is_run in _runs(table, step == 0) if begins.any() else ():
        if (is_run & begins).any():
            continue
        follows = begins & (step == 1) & (clocks[1:] - clocks[:-1] < _SAME_NIGHT)
        precedes = is_run & is_late[:-1] & ~is_late[1:]
        if not (follows | precedes).any():
            break
        is_sure = is_late.sum() > 1 and (begins & (step == 1)).any()
        outcome = (
            "is read as early on its own date, which seems to have turned at midnight. If it is the"
            " night after, add --setting dates=broadcast."
            if is_sure
            else "is read as the night after its date. If the date has already turned, subtract 24:00."
        )
        _warn(table, is_late, outcome)
        return is_late if is_sure else none
    return none


def _warn(table: Table, is_odd: _Flags, problem: str) -> None:
    table.warn(pl.Series(is_odd), "start", problem)


def _runs(table: Table, is_same_day: _Flags) -> Iterator[_Flags]:
    """Which rows go on from the one above, under each way in which the list may be sorted."""
    yield is_same_day
    channel, brand = (
        (cells == cells.shift()).fill_null(True).to_numpy()[1:] if cells is not None else True
        for cells in map(table.columns.get, ("channel", "brand"))
    )
    yield from (is_same_day & channel, is_same_day & brand, is_same_day & channel & brand)
