"""Viewing records that give a duration instead of an end."""

import re
from dataclasses import replace

import polars as pl

from reachfront.formats.faults import quoted
from reachfront.formats.values.numbers import MINUTES, SECONDS, Unit
from reachfront.formats.values.times import split_moments
from reachfront.tables import schema
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.schema.columns import DURATION, Column
from reachfront.tables.settings import Settings

_UNIT_IN_HEADER: dict[Unit, str] = {
    "seconds": r"(?<![a-z])(?:s|ss|secs?|seconds?|sek|sekunden)(?![a-z])",
    "minutes": r"(?<![a-z])(?:m|mins?|minutes?|minuten)(?![a-z])",
}
_SECONDS_IN_OTHER_UNITS = {
    r"(?<![a-z])(?:h|hrs?|hours?)(?![a-z:])": 3600,
    r"(?<![a-z])(?:ms|milliseconds?)(?![a-z])": 0.001,
}
_UNIT_IN_CELLS: dict[Unit, str] = {
    "seconds": rf"(?i)\d\s*{SECONDS}$|\d:\d\d:\d\d(?:[.,]\d+)?$",
    "minutes": rf"(?i)\d\s*{MINUTES}$",
}
_LONGEST_RECORD_SECONDS = 7 * 86_400
# Few records pass midnight, and hardly any lasts half a day. Durations read as ends do both.
_MOST_OVERNIGHT = 0.5
_HALF_A_DAY_SECONDS = 12 * 3600


def typed_viewing(table: Table, settings: Settings) -> Table:
    end = table.headers.get("end")
    if end is not None and header_rank(end, DURATION) is not None:
        table.headers["duration"] = table.headers.pop("end")
    if "end" in table.headers or "duration" not in table.headers:
        typed(table, schema.VIEWING.without("duration"), settings)
        _refuse_durations_as_ends(table)
        return table
    typed(table, schema.VIEWING.without("duration", "end"), settings)
    seconds = _seconds(table, settings).round().cast(pl.Int64)
    table.columns["end_time"] = table["start_time"] + seconds
    table.columns["end"] = table["start"] + (seconds * 1_000_000).cast(pl.Duration("us"))
    return table


def _seconds(table: Table, settings: Settings) -> pl.Series:
    _spell_out_hours(table)
    unit: Unit | None = "count"
    if (size := _size_of_other_unit(table)) is None:
        unit = _unit(table)
        size = 60 if unit == "minutes" else 1
    if unit is None:
        return pl.repeat(None, len(table), dtype=pl.Float64, eager=True)
    column = Column("duration", "number", True, unit=unit, most=_LONGEST_RECORD_SECONDS / size)
    return typed(table, replace(schema.VIEWING, columns=(column,)), settings)["duration"] * size


def _spell_out_hours(table: Table) -> None:
    """Under `hh:mm`, 0:05 is five minutes; anywhere else it would be five seconds."""
    cells = table.given("duration")
    if cells.dtype == pl.String and "h:mm" in cells.name.casefold():
        whole = cells.str.replace(r"^(\d+:\d\d)$", "${1}:00")
        table.sheet = replace(table.sheet, cells=table.sheet.cells.with_columns(whole))


def _size_of_other_unit(table: Table) -> float | None:
    """The seconds in the header's unit, if that is hours or milliseconds above plain numbers."""
    cells = table.given("duration")
    if cells.dtype.is_temporal() or (cells.dtype == pl.String and cells.str.contains(":").any()):
        return None
    words = _words(cells.name)
    return next(
        (size for unit, size in _SECONDS_IN_OTHER_UNITS.items() if re.search(unit, words)), None
    )


def _words(header: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold()


def _unit(table: Table) -> Unit | None:
    """`5` and `05:00` could be in either, so then the user is asked."""
    cells, header = table.given("duration"), table.headers["duration"]
    if cells.dtype in (pl.Duration, pl.Time) or not cells.count():
        return "seconds"
    for unit, pattern in _UNIT_IN_HEADER.items():
        if re.search(pattern, _words(header)):
            return unit
    is_open = cells.is_not_null()
    if cells.dtype == pl.String:
        for unit, pattern in _UNIT_IN_CELLS.items():
            is_spelt = cells.str.strip_chars().str.contains(pattern)
            if is_spelt.all():
                return unit
            if is_spelt.any():
                is_open = ~is_spelt
    table.reject_row(
        int(is_open.arg_true()[0]),
        "duration",
        f"could be in seconds or in minutes. Rename {quoted(header)} to `duration (s)` or "
        "`duration (min)`, or write it like 00:05:00.",
    )
    return None


def _are_whole_moments(cells: pl.Series) -> bool:
    """A spreadsheet stores a duration as a moment of 1899 or 1900."""
    return cells.dtype == pl.Datetime and (cells.to_physical() > 0).all()


def _refuse_durations_as_ends(table: Table) -> None:
    if table.faulty or not len(table) or _are_whole_moments(table.given("end")):
        return
    is_long = table["end_time"] - table["start_time"] > _HALF_A_DAY_SECONDS
    if not is_long.any() or "end_date" in table.headers:
        return
    row = int(is_long.arg_true()[0])
    if split_moments(table.given("end").slice(row, 1), "dmy")["day"].count():
        return
    is_overnight = table["end"].dt.date() > table["start"].dt.date()
    if is_overnight.sum() > _MOST_OVERNIGHT * len(table):
        table.reject_row(
            row,
            "end",
            "would end on the next day, as would most records. If it is how long they last, name "
            "the column `duration`. If not, give the ends their dates.",
        )
