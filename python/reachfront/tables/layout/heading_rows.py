"""Rows among the data that belong to the layout: units, a repeated header, a footnote."""

import re
from collections.abc import Mapping
from functools import reduce
from operator import and_

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import listing
from reachfront.formats.sheet import Sheet
from reachfront.formats.values.numbers import CURRENCY, MINUTES, SECONDS
from reachfront.tables.schema import TableSchema
from reachfront.tables.schema.columns import Column

_SIGNS = CURRENCY.replace(r"\p{Sc}", "[$€£¥₹₪₽]")
_PATTERN_OF_A_MOMENT = r"[dmyhs]{1,4}(?:\W[dmyhs]+)+"
_UNIT = re.compile(
    rf"[(\[].*[)\]]|(?:in )?(?:{_SIGNS}|{SECONDS}|{MINUTES}|%|pct|percent|-|{_PATTERN_OF_A_MOMENT})"
)
_SCALED = rf"000|\b(?:[kmt]\s?{_SIGNS}|k|mn|mio|tsd|thousands?|millions?)(?!\w)"
_LONGER = r"\b(?:h|hrs?|hours?|days?)\b(?!:)"
_OTHER_UNITS = {
    "money": _SCALED,
    "seconds": rf"\b(?:min|mins|minutes?|ms|frames)\b|{_LONGER}",
    "minutes": rf"\b(?:s|secs?|seconds?)\b|{_LONGER}",
    "percent": r"000|\bthousands?\b",
}
_FOOTNOTE = r"\p{L}: |\S+ \S+ \S|^[*©#]"
# With fewer, a row that has only a name may be data with a gap.
_LEAST_REQUIRED_FOR_FOOTNOTES = 3


def without_headings(
    sheet: Sheet, schema: TableSchema, headers: Mapping[str, str], faults: Faults
) -> Sheet:
    columns = {headers[c.name]: c for c in schema.columns if c.name in headers}
    required = [header for header, column in columns.items() if column.required]
    if not sheet.is_text or sheet.cells.height < 2 or len(required) < 1:
        return sheet
    place = f"{schema.name} ({sheet.origin}), row"

    def skip(sheet: Sheet, unwanted: pl.Series, what: str) -> Sheet:
        if not unwanted.any():
            return sheet
        rows = listing((sheet.row_number(index) for index in unwanted.arg_true()), 10)
        faults.warn(f"{place} {rows}: skipped as {what}.")
        return sheet.without(unwanted)

    first = {header: cell for header, cell in sheet.cells.row(0, named=True).items() if cell}
    if _holds_units(first, columns):
        for header, column in columns.items():
            if re.search(_OTHER_UNITS.get(column.unit, "(?!)"), first.get(header, "").lower()):
                faults.error(
                    f"{place} {sheet.row_number(0)}, column {column.name}: {quoted(first[header])} "
                    f"is not the unit of `{column.name}`. Convert it to plain {column.unit}."
                )
        is_first = pl.int_range(sheet.cells.height, eager=True) == 0
        sheet = skip(sheet, is_first, f"a row of units ({listing(first.values())})")
    if len(required) > 1 and (sheet.cells[required[0]] == required[0]).any():
        is_header = reduce(and_, (sheet.cells[header].eq_missing(header) for header in required))
        sheet = skip(sheet, is_header, "a header")
    if len(required) >= _LEAST_REQUIRED_FOR_FOOTNOTES:
        sheet = skip(sheet, _is_footnote(sheet.cells), "a note under the table")
    return sheet


def _holds_units(row: Mapping[str, str], columns: Mapping[str, Column]) -> bool:
    """It has words where numbers belong, and no name where data has one."""
    own = {header: cell for header, cell in row.items() if header in columns and cell != header}
    names = [
        h for h, column in columns.items() if column.required and column.kind in ("id", "text")
    ]
    if not own or any(re.search("[1-9]", cell) for cell in own.values()):
        return False
    if all(columns[header].kind in ("id", "text") for header in own):
        return False
    return all(_UNIT.fullmatch(own[header].lower()) for header in names if header in own)


def _is_footnote(cells: pl.DataFrame) -> pl.Series:
    if cells.is_empty() or cells.row(-1).count(None) != cells.width - 1:
        return pl.Series([False])
    is_alone = pl.sum_horizontal(pl.all().is_not_null()) == 1
    is_note = is_alone & pl.coalesce(pl.all()).str.contains(_FOOTNOTE)
    return cells.select(is_note.cum_min(reverse=True)).to_series()
