"""Columns of numbers: their values, their bounds, and what a spreadsheet does to them."""

from dataclasses import replace

import polars as pl

from reachfront.basics.wording import flag
from reachfront.formats.faults import UnreadableError
from reachfront.formats.values.numbers import DecimalMark, parse_numbers, shown_mark
from reachfront.tables.layout.rating_headers import people_per_unit
from reachfront.tables.parse.table import Table, as_text
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import Column
from reachfront.tables.settings import Settings

# A length that is computed from two times is off by up to a microsecond.
_ROUNDING_ERROR = 1e-5
_WITHOUT_SECONDS = r"^[0-9]{1,2}:[0-5][0-9]:00$"
# No spot and hardly any break lasts ten minutes.
_IMPLAUSIBLE_SECONDS = 600


def read_numbers(
    table: Table, column: Column, cells: pl.Series, schema: TableSchema, mark: DecimalMark | None
) -> pl.Series:
    """Floats, null where a cell is empty or was rejected."""
    try:
        values = _floats(table, column, cells, schema, mark)
    except UnreadableError as problem:
        table.reject_row(problem.index, column.name, str(problem))
        return cells.clear(len(cells)).cast(pl.Float64)
    if column.kind == "whole" and not cells.dtype.is_integer():
        nearest = values.round()
        values = nearest.zip_with(((values - nearest).abs() < _ROUNDING_ERROR), values)
    if column.name == "length" and cells.dtype == pl.String:
        values = _as_minutes_and_seconds(table, cells, values)
    if column.unit == "money":
        _reject_merged(table, column.name)
    is_sound = values.is_finite() & (values >= column.least) & (values <= column.most)
    if column.kind == "whole" and not cells.dtype.is_integer():
        is_sound &= values == values.round()
    if is_sound.sum() == cells.count():
        return values
    is_flawed = ~is_sound.fill_null(False)
    table.reject(
        is_flawed & cells.is_not_null(), column.name, lambda row: _flaw(values[row], column)
    )
    return values.set(is_flawed, None)


def read_ratings(
    table: Table, column: Column, cells: pl.Series, schema: TableSchema, settings: Settings
) -> pl.Series:
    """In percent. With `universe`, so is a number of people."""
    size, universe = people_per_unit(cells.name), settings.universe
    if size == 1:  # Under a bare `Audience`, small numbers are in percent.
        size = int(
            universe is not None and (parse_numbers(as_text(cells), "money", ".") > 100).any()
        )
    if not size:
        return read_numbers(table, column, cells, schema, settings.decimal)
    if universe is None:
        problem = f"is a number of people. Add {flag('--setting', 'universe', 'PEOPLE')}."
        table.reject_row(0, column.name, problem)
        return cells.clear(len(cells)).cast(pl.Float64)
    people = replace(column, unit="count", most=universe / size)
    counts = read_numbers(table, people, cells, schema, settings.decimal)
    return (counts * size * 100 / universe).round_sig_figs(12)


def _floats(
    table: Table, column: Column, cells: pl.Series, schema: TableSchema, mark: DecimalMark | None
) -> pl.Series:
    if cells.dtype in (pl.Duration, pl.Time) and column.unit in ("seconds", "minutes"):
        # Polars multiplies by the reciprocal, which makes 30 s a hair longer.
        microseconds = cells.cast(pl.Duration("us")).to_physical().to_numpy()
        size = 60e6 if column.unit == "minutes" else 1e6
        return pl.Series(microseconds / size, nan_to_null=True)
    if cells.dtype == pl.Float32:
        return cells.cast(pl.String).cast(pl.Float64)
    if cells.dtype.is_numeric():
        return cells.cast(pl.Float64)
    text = as_text(cells)
    try:
        return parse_numbers(text, column.unit, mark)
    except UnreadableError:
        others = (c for c in schema.columns if c.kind == "number" and c.name in table.headers)
        shown = {shown_mark(as_text(table.given(c.name)), c.unit) for c in others} - {None}
        if len(shown) != 1:
            raise
        return parse_numbers(text, column.unit, shown.pop())


def _as_minutes_and_seconds(table: Table, cells: pl.Series, seconds: pl.Series) -> pl.Series:
    """A spreadsheet stores a typed `0:30` as thirty minutes, and exports it as `00:30:00`."""
    if not (seconds >= _IMPLAUSIBLE_SECONDS).any():
        return seconds
    is_round = cells.str.contains(_WITHOUT_SECONDS).fill_null(False)
    is_odd = is_round & (seconds >= _IMPLAUSIBLE_SECONDS)
    if not is_odd.any():
        return seconds
    is_clock = cells.str.contains(":", literal=True)
    if is_round.sum() < is_clock.sum() or 2 * is_odd.sum() < is_round.sum():
        table.warn(
            is_odd,
            "length",
            lambda row: f"is read as {seconds[row] / 60:g} minutes. For seconds, write the number.",
        )
        return seconds
    table.warn(
        is_round,
        "length",
        lambda row: (
            f"is read as {seconds[row] / 60:g} seconds, since a spreadsheet takes minutes and "
            f"seconds for hours and minutes. If it is that long, write {seconds[row]:g}."
        ),
    )
    return (seconds // 60).zip_with(is_round, seconds)


def _reject_merged(table: Table, name: str) -> None:
    if merged := table.sheet.merged_rows.get(table.headers[name]):
        table.reject(
            pl.Series(table.sheet.row_numbers()).is_in(merged),
            name,
            "is merged with the cell above, so it could be each row's or their total. Unmerge "
            "them, and give each row its own.",
        )


def _flaw(value: float | None, column: Column) -> str:
    if value is None or value - value != 0:
        return "is not a number." if value is None else "is not a finite number."
    if value < column.least:
        return (
            "must not be negative."
            if value < 0 == column.least
            else f"must be at least {column.least:g}."
        )
    if value > column.most and column.unit == "fraction":
        return f"is more than the whole. Write {value:g}% or {value / 100:g}."
    if value > column.most:
        return f"is beyond the limit of {column.most:,.0f}."
    return "must be a whole number."
