"""Rows of totals, which a spreadsheet has under or among its data."""

import math
from collections.abc import Mapping

import polars as pl

from reachfront.formats.faults import Faults
from reachfront.formats.numbers import parse_numbers
from reachfront.formats.sheet import Sheet
from reachfront.tables.schema import TableSchema

_LABEL = (
    r"(?i)^(?:(?:grand|sub)[ -]?)?(?:totals?|totale|totaal|sum|summe|gesamt\w*|celkem|razem|suma)\b"
    r"|\btotal:?$"
)


def without_totals(
    sheet: Sheet, schema: TableSchema, headers: Mapping[str, str], faults: Faults
) -> Sheet:
    """A row that merely starts with `Total` may be a brand, so it must also fail as data."""
    required = [headers[c.name] for c in schema.columns if c.required and c.name in headers]
    if not sheet.is_text or sheet.cells.height < 2 or not required:
        return sheet
    cells = sheet.cells
    is_labelled = pl.coalesce(pl.all()).str.contains(_LABEL).fill_null(False)
    is_incomplete = pl.any_horizontal(cells[header].is_null() for header in required)
    is_total = pl.repeat(False, cells.height, eager=True)
    if any(cells[header].has_nulls() for header in required):
        is_total = cells.select(is_labelled & is_incomplete).to_series()
    has_no_name = all(
        cells[headers[column.name]][-1] is None
        for column in schema.columns
        if column.name in headers and column.kind in ("id", "text", "moment")
    )
    # Below a single row, a total cannot be told from an equal value.
    if has_no_name or (cells.height > 2 and cells.tail(1).select(is_labelled).item()):
        is_total[-1] = is_total[-1] or _adds_up(cells, schema, headers)
    if not is_total.any():
        return sheet
    rows = ", ".join(str(sheet.row_number(index)) for index in is_total.arg_true().head(10))
    faults.warn(f"{schema.name} ({sheet.origin}), row {rows}: skipped as a row of totals.")
    return sheet.without(is_total)


def _adds_up(cells: pl.DataFrame, schema: TableSchema, headers: Mapping[str, str]) -> bool:
    """Whether some number in the last row is the sum of its column."""
    for column in schema.columns:
        if column.kind == "number" and column.name in headers:
            values = parse_numbers(cells[headers[column.name]], column.unit, ".")
            if values[-1] and math.isclose(values[-1], values.head(-1).sum(), rel_tol=1e-3):
                return True
    return False
