"""A column of dates, times or both, split into day, clock and offset."""

from datetime import date

import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.formats.faults import UnreadableError
from reachfront.formats.spelling import with_plain_digits
from reachfront.formats.values.cell_errors import describe_error, is_error
from reachfront.formats.values.clocks import respell_clocks
from reachfront.formats.values.times import split_moments
from reachfront.tables.parse.swapped_dates import unswapped
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.settings import Settings

_TIMED = ("start", "end", "from", "to")
# No broadcast day runs on beyond 08:00.
LATEST_SECOND = 32 * 3600
_DAYS_FROM_EPOCHS = {date(year, 1, 1 + days): days for year in (1904, 1970) for days in (0, 1)}
_WHOLE_SERIAL = r"^[0-9]{5}(?:\.0)?$"


def split_column(table: Table, name: str, settings: Settings) -> pl.DataFrame:
    """The parts of each cell, all null if the column is missing or cannot be read."""
    if name in table.headers:
        try:
            parts = _split(table, name, settings)
            return _as_times_of_day(table, name, parts) if name in _TIMED else parts
        except UnreadableError as problem:
            table.reject_row(problem.index, name, str(problem))
    return split_moments(pl.repeat(None, len(table), dtype=pl.Date, eager=True), None)


def _split(table: Table, name: str, settings: Settings) -> pl.DataFrame:
    cells = table.given(name)
    if cells.dtype.is_temporal():
        return split_moments(cells, None)
    text = with_plain_digits(cells.cast(pl.String)).str.strip_chars()
    if name not in table.faulty:
        table.reject(is_error(text), name, lambda row: describe_error(text[row]))
    if name in _TIMED:
        text = _with_clocks(table, name, text)
    parts = split_moments(text, settings.date_order)
    if name == "start" and text.str.contains(_WHOLE_SERIAL).all():
        parts = parts.with_columns(clock=pl.lit(None, pl.Int64))  # Dates, and not all midnight.
    return parts.with_columns(day=unswapped(table, name, text, parts["day"]))


def date_column(table: Table, name: str) -> str | None:
    """The column that gives the times of `name` their day."""
    return next((each for each in (f"{name}_date", "date") if each in table.headers), None)


def _as_times_of_day(table: Table, name: str, parts: pl.DataFrame) -> pl.DataFrame:
    """A program without a type for times puts them on the day that it counts from."""
    if date_column(table, name) is not None and parts["day"].count():
        days = parts["day"].replace_strict(_DAYS_FROM_EPOCHS, default=None, return_dtype=pl.Int64)
        parts = parts.with_columns(
            day=parts["day"].set(days.is_not_null(), None),
            clock=parts["clock"] + DAY * days.fill_null(0),
        )
    # 1 January 1900 is the second day to Excel, but the first to pandas and SQL Server.
    if name == "start" or as_text(table.given(name).head(1)).str.contains(r"\b1900\b").any():
        is_late = parts["clock"] >= DAY
        if is_late.all() and (parts["clock"] >= LATEST_SECOND).any():
            return parts.with_columns(pl.col("clock") - DAY)
    return parts


def _with_clocks(table: Table, name: str, text: pl.Series) -> pl.Series:
    is_time_of_day = name in ("from", "to") or date_column(table, name) is not None
    clocks = respell_clocks(text, is_beside_date=is_time_of_day)
    if clocks.doubt is not None:
        cell, meaning = clocks.doubt
        table.warn(text == cell, name, f"is read as {meaning}. If not, write the times like 20:15.")
    return clocks.text
