"""A column of dates, times or both, split into day, clock and offset."""

import polars as pl

from reachfront.formats.cell_errors import describe_error, is_error
from reachfront.formats.clocks import respell_clocks
from reachfront.formats.faults import UnreadableError
from reachfront.formats.spelling import with_plain_digits
from reachfront.formats.times import split_moments
from reachfront.tables.settings import Settings
from reachfront.tables.swapped_dates import unswapped
from reachfront.tables.table import Table

_WHOLE_SERIAL = r"^[0-9]{5}(?:\.0)?$"


def split_column(table: Table, name: str, settings: Settings) -> pl.DataFrame:
    """The parts of each cell, all null if the column is missing or cannot be read."""
    if name in table.headers:
        try:
            return _split(table, name, settings)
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
    if name in ("start", "end"):
        text = _with_clocks(table, name, text)
    parts = split_moments(text, settings.date_order)
    if name == "start" and text.str.contains(_WHOLE_SERIAL).all():
        parts = parts.with_columns(clock=pl.lit(None, pl.Int64))  # Dates, and not all midnight.
    return parts.with_columns(day=unswapped(table, name, text, parts["day"]))


def _with_clocks(table: Table, name: str, text: pl.Series) -> pl.Series:
    clocks = respell_clocks(
        text, is_beside_date=bool({"date", f"{name}_date"} & table.headers.keys())
    )
    if clocks.doubt is not None:
        cell, meaning = clocks.doubt
        table.warn(text == cell, name, f"is read as {meaning}. If not, write the times like 20:15.")
    return clocks.text
