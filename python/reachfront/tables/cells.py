"""Gives each column of a sheet its type, its default and its bounds."""

from contextlib import suppress

import polars as pl

from reachfront.formats.faults import Faults, UnreadableError
from reachfront.formats.names import name_key, suggestion
from reachfront.formats.numbers import DecimalMark, parse_numbers, shown_mark
from reachfront.formats.sheet import Sheet, trimmed
from reachfront.formats.sources import Source, Wanted, load
from reachfront.tables.headers import header_rank, match_headers
from reachfront.tables.ids import as_integers
from reachfront.tables.moments import read_moments, split_column
from reachfront.tables.schema import Column, TableSchema
from reachfront.tables.settings import Settings
from reachfront.tables.table import Table
from reachfront.tables.totals_rows import without_totals

_TYPES = {"number": pl.Float64, "whole": pl.Int64, "day": pl.Date}
_NOTHING = ["-", "–", "—", "n/a", "na", "null", "none"]


def read_table(source: Source, schema: TableSchema, settings: Settings, faults: Faults) -> Table:
    """A table that is not given, or cannot be read, has every column and no row."""
    return typed(open_table(source, schema, settings, faults), schema, settings)


def typed(table: Table, schema: TableSchema, settings: Settings) -> Table:
    """Fill in the schema's columns from the cells of an open table."""
    table.faulty |= {c.name for c in schema.columns if c.required and c.name not in table.headers}
    _drop_unusable(table)
    for column in schema.columns:
        if column.kind != "moment":
            table.columns[column.name] = _values(table, column, schema, settings).alias(column.name)
    if moments := [c.name for c in schema.columns if c.kind == "moment" and c.required]:
        if settings.time_zone is None and "start" in table.headers:
            table.time_zone = getattr(table.given("start").dtype, "time_zone", None)
        read_moments(table, moments, settings)
    if schema.other_columns == "kept":
        used = {
            header
            for name, header in table.headers.items()
            if name != "date" or name_key(header) != "day"
        }
        for cells in (cells for cells in table.sheet.cells if cells.name not in used):
            table.extras[cells.name] = _extra(cells, table.sheet.is_text, settings.decimal)
    return table


def open_table(source: Source, schema: TableSchema, settings: Settings, faults: Faults) -> Table:
    """With its cells and headers, and no columns yet."""
    chosen = settings.headers.get(schema.name, {})
    chosen_keys = set(map(name_key, chosen.values()))

    def is_header(cell: str) -> bool:
        known = any(header_rank(cell, column) is not None for column in schema.columns)
        return known or name_key(cell) in chosen_keys

    wanted = Wanted(schema.name, is_header, schema.most_rows, settings.encoding)
    sheet = None if source is None else load(source, wanted, faults)
    if sheet is None or sheet.cells.width == 0:
        table = Table(schema.name, Sheet(pl.DataFrame()), {}, faults)
        table.is_unreadable = source is not None and sheet is None
        return table
    headers = match_headers(sheet.cells.columns, schema, chosen, faults)
    return Table(schema.name, without_totals(sheet, schema, headers, faults), headers, faults)


def _drop_unusable(table: Table) -> None:
    for name, header in list(table.headers.items()):
        dtype = table.sheet.cells[header].dtype
        if dtype.is_nested() or dtype in (pl.Object, pl.Binary):
            table.faults.error(
                f"{table.name}: the column `{name}` holds {dtype}, not plain values."
            )
            table.faulty.add(name)
            del table.headers[name]


def _values(table: Table, column: Column, schema: TableSchema, settings: Settings) -> pl.Series:
    dtype = _TYPES.get(column.kind, pl.String)
    if column.name not in table.headers:
        return pl.Series([column.default], dtype=dtype).new_from_index(0, len(table))
    cells = table.given(column.name)
    if cells.dtype == pl.String and not table.sheet.is_text and column.kind != "id":
        cells = cells.to_frame("cells").select(trimmed(pl.first())).to_series()
    if cells.dtype == pl.String and column.kind in _TYPES and not column.required:
        cells = cells.set(cells.str.to_lowercase().is_in(_NOTHING), None)
    if column.required:
        table.reject(cells.is_null(), column.name, "needs a value.")
    match column.kind:
        case "id":
            values = as_integers(cells) if table.sheet.is_text else _plain_ids(cells)
        case "choice":
            values = _choices(table, column, _as_text(cells))
        case "day":
            values = split_column(table, column.name, settings)["day"]
            if column.name not in table.faulty:
                wrong = values.is_null() & cells.is_not_null()
                table.reject(wrong, column.name, "is not a date. Write it like 2026-09-30.")
        case "number" | "whole":
            values = _numbers(table, column, cells, schema, settings.decimal).cast(dtype)
        case _:
            values = _as_text(cells)
    return values if column.default is None else values.fill_null(column.default)


def _plain_ids(cells: pl.Series) -> pl.Series:
    """pandas turns whole numbers into floats when one is missing."""
    if (
        cells.dtype.is_float()
        and (cells == cells.cast(pl.Int64, strict=False)).fill_null(False).all()
    ):
        return cells.cast(pl.Int64)
    return cells if cells.dtype.is_integer() else _as_text(cells)


def _as_text(cells: pl.Series) -> pl.Series:
    return cells.dt.to_string("polars") if cells.dtype == pl.Duration else cells.cast(pl.String)


def _choices(table: Table, column: Column, text: pl.Series) -> pl.Series:
    by_key = {name_key(choice): choice for choice in column.choices}
    meant = {given: by_key.get(name_key(given)) for given in text.drop_nulls().unique()}
    values = text.replace_strict(meant, default=None, return_dtype=pl.String)
    table.reject(
        values.is_null() & text.is_not_null(),
        column.name,
        lambda row: (
            f"is not one of {', '.join(column.choices)}.{suggestion(text[row], column.choices)}"
        ),
    )
    return values


def _numbers(
    table: Table, column: Column, cells: pl.Series, schema: TableSchema, mark: DecimalMark | None
) -> pl.Series:
    try:
        values = _floats(table, column, cells, schema, mark)
    except UnreadableError as problem:
        table.reject_row(problem.index, column.name, str(problem))
        return cells.clear(len(cells)).cast(pl.Float64)
    is_sound = values.is_finite() & values.is_between(column.least, column.most)
    if column.kind == "whole":
        is_sound &= values == values.round()
    is_sound = is_sound.fill_null(False)
    table.reject(
        ~is_sound & cells.is_not_null(), column.name, lambda row: _flaw(values[row], column)
    )
    return values if is_sound.all() else values.set(~is_sound, None)


def _floats(
    table: Table, column: Column, cells: pl.Series, schema: TableSchema, mark: DecimalMark | None
) -> pl.Series:
    if cells.dtype in (pl.Duration, pl.Time) and column.unit in ("seconds", "minutes"):
        seconds = cells.cast(pl.Duration("ns")).to_physical() / 1e9
        return seconds / (60 if column.unit == "minutes" else 1)
    if cells.dtype == pl.Float32:
        return cells.cast(pl.String).cast(pl.Float64)
    if cells.dtype.is_numeric():
        return cells.cast(pl.Float64)
    try:
        return parse_numbers(_as_text(cells), column.unit, mark)
    except UnreadableError:
        others = (c for c in schema.columns if c.kind == "number" and c.name in table.headers)
        shown = {shown_mark(_as_text(table.given(c.name)), c.unit) for c in others} - {None}
        if len(shown) != 1:
            raise
        return parse_numbers(_as_text(cells), column.unit, shown.pop())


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


def _extra(cells: pl.Series, is_text: bool, mark: DecimalMark | None) -> pl.Series:
    """A column of a file holds numbers or truth values if all its cells do. `007` is a code."""
    if cells.dtype.base_type() in (pl.Categorical, pl.Enum, pl.Null):
        return cells.cast(pl.String)
    if not is_text or (whole := as_integers(cells)).dtype != pl.String:
        return whole if is_text else cells
    sample = cells.drop_nulls().head(1).str.to_lowercase()
    if sample.is_in(["true", "false"]).any() and cells.str.contains("(?i)^(true|false)$").all():
        return cells.str.to_lowercase() == "true"
    if sample.str.contains("^[-+]?[0-9.,]+").any() and not cells.str.contains("^0[0-9]").any():
        with suppress(UnreadableError):
            known = cells.set(cells.str.to_lowercase().is_in(_NOTHING), None)
            numbers = parse_numbers(known, "money", mark)
            if numbers.null_count() == known.null_count():
                return numbers
    return cells
