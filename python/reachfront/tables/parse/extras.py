"""The user's own columns of `breaks` and `panel`, which conditions and limits can name."""

from contextlib import suppress

import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.names import name_key
from reachfront.formats.values.cell_errors import is_error
from reachfront.formats.values.numbers import DecimalMark, parse_numbers, without_placeholders
from reachfront.tables.parse.ids import as_integers
from reachfront.tables.parse.table import Table


def read_extras(table: Table, mark: DecimalMark | None) -> dict[str, pl.Series]:
    used = {
        header
        for name, header in table.headers.items()
        if name != "date" or name_key(header) != "day"
    }
    own = (cells for cells in table.sheet.cells if cells.name not in used)
    return {cells.name: _extra(table, cells, mark) for cells in own}


def _extra(table: Table, cells: pl.Series, mark: DecimalMark | None) -> pl.Series:
    """A column of a file holds numbers or truth values if all its cells do. `007` is a code."""
    if cells.dtype.base_type() in (pl.Categorical, pl.Enum, pl.Null):
        return cells.cast(pl.String)
    if cells.dtype == pl.Object:
        return pl.Series(cells.name, [None if c is None else str(c) for c in cells], pl.String)
    if not table.sheet.is_text:
        return cells
    if (whole := as_integers(cells)).dtype != pl.String:
        return whole
    table.warn(is_error(cells), cells.name, "is no value, and a condition takes it for text.")
    sample = cells.drop_nulls().head(1).str.to_lowercase()
    if sample.is_in(["true", "false"]).any() and cells.str.contains("(?i)^(true|false)$").all():
        return cells.str.to_lowercase() == "true"
    if (
        sample.str.contains("^(?:[-+]?[0-9.,]+|nan$|-?inf$)").any()
        and not cells.str.contains("^0[0-9]").any()
    ):
        with suppress(UnreadableError):
            known = without_placeholders(cells)
            # To a workbook, a cell that shows 5% is the number 0.05.
            numbers = parse_numbers(known, "amount" if table.sheet.is_workbook else "money", mark)
            if numbers.null_count() == known.null_count():
                return numbers
    return cells
