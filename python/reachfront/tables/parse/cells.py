"""Gives each column of a sheet its type, its default and its bounds."""

from functools import cache

import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.formats.faults import Faults
from reachfront.formats.names import name_key, suggestion
from reachfront.formats.sheet import IsHeader, Sheet
from reachfront.formats.sources import Source, Wanted, load
from reachfront.formats.spelling import tidied
from reachfront.formats.values.cell_errors import describe_error, is_error
from reachfront.formats.values.numbers import without_placeholders
from reachfront.tables.layout.headers import header_rank, match_headers
from reachfront.tables.layout.heading_rows import without_headings
from reachfront.tables.layout.totals_rows import without_totals
from reachfront.tables.parse.extras import read_extras
from reachfront.tables.parse.ids import as_integers, without_decimals
from reachfront.tables.parse.moments import read_days, read_moments
from reachfront.tables.parse.numeric import read_numbers, read_ratings
from reachfront.tables.parse.table import Table, as_text, is_plain
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import Column
from reachfront.tables.settings import Settings

_TYPES = {"number": pl.Float64, "whole": pl.Int64, "day": pl.Date}


def read_table(source: Source, schema: TableSchema, settings: Settings, faults: Faults) -> Table:
    """A table that is not given, or cannot be read, has every column and no row."""
    return typed(open_table(source, schema, settings, faults), schema, settings)


def typed(table: Table, schema: TableSchema, settings: Settings) -> Table:
    """Fill in the schema's columns from the cells of an open table."""
    try:
        return _typed(table, schema, settings)
    except pl.exceptions.PanicException as panic:  # Not an `Exception`, so no caller expects it.
        raise CampaignError(
            f"{table.name}: a value is beyond what can be read ({panic})."
        ) from None


def _typed(table: Table, schema: TableSchema, settings: Settings) -> Table:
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
        table.extras |= read_extras(table, settings.decimal)
    return table


def open_table(source: Source, schema: TableSchema, settings: Settings, faults: Faults) -> Table:
    """With its cells and headers, and no columns yet."""
    chosen = settings.headers.get(schema.name, {})
    chosen_keys = set(map(name_key, chosen.values()))

    @cache
    def is_header(cell: str) -> bool:
        known = any(header_rank(cell, column) is not None for column in schema.columns)
        return known or name_key(cell) in chosen_keys

    table = load_table(source, schema, is_header, settings, faults)
    if table.is_given:
        table.headers = match_headers(table.sheet.cells.columns, schema, chosen, faults)
        without_layout_rows(table, schema)
    return table


def load_table(
    source: Source, schema: TableSchema, is_header: IsHeader, settings: Settings, faults: Faults
) -> Table:
    """With its cells alone."""
    wanted = Wanted(schema.name, is_header, schema.most_rows, settings.encoding)
    sheet = None if source is None else load(source, wanted, faults)
    if sheet is None or sheet.cells.width == 0:
        is_unreadable = source is not None and sheet is None
        return Table(schema.name, Sheet(pl.DataFrame()), {}, faults, is_unreadable=is_unreadable)
    return Table(schema.name, sheet, {}, faults, loaded=sheet)


def without_layout_rows(table: Table, schema: TableSchema) -> None:
    for without in (without_totals, without_headings):
        table.sheet = without(table.sheet, schema, table.headers, table.faults)


def _drop_unusable(table: Table) -> None:
    for name, header in list(table.headers.items()):
        if not is_plain(cells := table.sheet.cells[header]):
            table.faults.error(
                f"{table.name}: the column `{name}` holds {cells.dtype}, not plain values."
            )
            table.faulty.add(name)
            del table.headers[name]


def _values(table: Table, column: Column, schema: TableSchema, settings: Settings) -> pl.Series:
    dtype = _TYPES.get(column.kind, pl.String)
    if column.name not in table.headers:
        return pl.Series([column.default], dtype=dtype).new_from_index(0, len(table))
    cells = _cells(table, column)
    match column.kind:
        case "id" if table.sheet.is_text:
            defines_ids = schema.other_columns == "kept"
            values = as_integers(without_decimals(cells) if defines_ids else cells)
        case "id":
            values = _plain_ids(cells)
        case "choice":
            values = _choices(table, column, as_text(cells))
        case "day":
            values = read_days(table, column.name, cells.is_not_null(), settings)
        case "number" if column.name == "rating":
            values = read_ratings(table, column, cells, schema, settings)
        case "number" | "whole":
            values = read_numbers(table, column, cells, schema, settings.decimal).cast(dtype)
        case _:
            values = as_text(cells)
    lacks_default = column.default is not None and values.has_nulls()
    return values.fill_null(column.default) if lacks_default else values


def _cells(table: Table, column: Column) -> pl.Series:
    """Null where there is no value, which is reported where that is a fault."""
    cells = table.given(column.name)
    suspects = _suspects(cells, column, table.sheet.is_text)
    if len(suspects) and not table.sheet.is_text:
        cells = cells if tidied(suspects).equals(suspects) else tidied(cells)
    if len(suspects) and column.kind in _TYPES and not column.required:
        cells = without_placeholders(cells)
    if column.required and cells.has_nulls():
        table.reject(cells.is_null(), column.name, "needs a value.")
    if len(suspects) and is_error(suspects).any():
        failed = is_error(cells)
        table.reject(failed, column.name, lambda row: describe_error(cells[row]))
        return cells.set(failed.fill_null(False), None)
    return cells


def _suspects(cells: pl.Series, column: Column, is_text: bool) -> pl.Series:
    """The cells that may be padded, placeholders or errors. Most columns have few or none."""
    if cells.dtype != pl.String or (column.kind == "id" and not is_text):
        return cells.clear()
    if column.kind in _TYPES:
        numbers = cells.cast(pl.Float64, strict=False)
        if numbers.null_count() == cells.null_count():
            return cells.clear()
        return cells.filter(numbers.is_null()).drop_nulls()
    return cells if column.kind == "id" else cells.unique(maintain_order=True)


def _plain_ids(cells: pl.Series) -> pl.Series:
    """pandas turns whole numbers into floats when one is missing."""
    if (
        cells.dtype.is_float()
        and (cells == cells.cast(pl.Int64, strict=False)).fill_null(False).all()
    ):
        return cells.cast(pl.Int64)
    return cells if cells.dtype.is_integer() else as_text(cells)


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
