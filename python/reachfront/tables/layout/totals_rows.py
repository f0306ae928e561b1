"""Rows of totals, which a spreadsheet has under or among its data."""

import math
import re
from collections.abc import Mapping
from functools import reduce
from operator import add

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.sheet import Sheet
from reachfront.formats.values.numbers import parse_numbers
from reachfront.tables.schema import TableSchema

_WORD = (
    r"(?:(?:grand|sub)[ -]?)?(?:totals?|totale|totaal|sum|summary|summe|gesamt\w*|celkem|razem|suma"
    r"|average|avg|łącznie|toplam|итого|всего|合計|小計|計|zwischensumme|totais|sous-total)"
)
LABEL_OF_TOTALS = rf"(?i)^{_WORD}\b|\btotal:?$"
_BARE_LABEL = rf"(?i)^{_WORD}:?$"
# Totals are often rounded.
_TOLERANCE = 1e-3


def without_totals(
    sheet: Sheet, schema: TableSchema, headers: Mapping[str, str], faults: Faults
) -> Sheet:
    """A row that merely starts with `Total` may be a brand, so it must also fail as data."""
    required = [headers[c.name] for c in schema.columns if c.required and c.name in headers]
    if not sheet.is_text or sheet.cells.height < 2 or not required:
        return sheet
    cells = sheet.cells
    names = [
        headers[column.name]
        for column in schema.columns
        if column.name in headers and column.kind in ("id", "text", "moment")
    ]
    if _is_plainly_data(cells, required, names):
        return sheet
    gaps = reduce(add, (cells[header].is_null().cast(pl.UInt8) for header in required))
    for column in (c for c in schema.columns if c.kind == "moment" and c.name in headers):
        gaps += cells[headers[column.name]].str.contains(_BARE_LABEL).fill_null(False)
    starts_with_label = pl.coalesce(pl.all()).str.contains(LABEL_OF_TOTALS).fill_null(False)
    is_total = pl.Series([False]).new_from_index(0, cells.height)
    if (gaps > 0).any():
        has_label = pl.any_horizontal(pl.all().str.contains(_BARE_LABEL)).fill_null(False)
        is_total = cells.select(
            (starts_with_label & (gaps > 0)) | (has_label & (gaps > 1))
        ).to_series()
    for index in (cells.height - 1, 0):
        row = cells.slice(index, 1)
        is_no_data = gaps[index] > 1 or all(row[header][0] is None for header in names)
        is_suspect = index > 0 and (gaps[index] > 0 or row.select(starts_with_label).item())
        # Below a single row, a total cannot be told from an equal value.
        if not is_total[index] and (is_no_data or (is_suspect and cells.height > 2)):
            others = cells.filter(~is_total & (pl.int_range(pl.len()) != index))
            is_total[index] = _adds_up(row, others, schema, headers, with_lengths=is_no_data)
    if not is_total.any():
        return sheet
    rows = ", ".join(str(sheet.row_number(index)) for index in is_total.arg_true().head(10))
    faults.warn(f"{schema.name} ({sheet.origin}), row {rows}: skipped as a row of totals.")
    return sheet.without(is_total)


def _is_plainly_data(cells: pl.DataFrame, required: list[str], names: list[str]) -> bool:
    """As most tables are: without gaps, with a name in each row, and no label in the last."""
    whole = {column.name for column in cells if not column.has_nulls()}
    if not whole.issuperset(required) or whole.isdisjoint(names):
        return False
    return not re.search(LABEL_OF_TOTALS, next(filter(None, cells.row(-1))))


def _adds_up(
    row: pl.DataFrame,
    others: pl.DataFrame,
    schema: TableSchema,
    headers: Mapping[str, str],
    with_lengths: bool,
) -> bool:
    """Whether some number in the row is the sum of its column. A length often is by chance."""
    for column in schema.columns:
        if column.name in headers and (
            column.kind == "number" or (with_lengths and column.name == "length")
        ):
            cells = pl.concat([row[headers[column.name]], others[headers[column.name]]])
            for values in (parse_numbers(cells, column.unit, mark) for mark in (".", ",")):
                if values[0] and math.isclose(values[0], values[1:].sum(), rel_tol=_TOLERANCE):
                    return True
    return False
