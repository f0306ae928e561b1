"""Reports that are made to be printed say a thing once, above or beside the rows that it is for."""

import re
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import zip_longest
from operator import and_

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.sheet import Sheet
from reachfront.tables.layout.totals_rows import LABEL_OF_TOTALS

_LABELLED = r"^([^0-9:：=^]{1,30}?) ?[:：=] ?(\S.*)$"
# A spot has a time, a length and at least two things more.
_FEWEST_CELLS = 4
HEADINGS = ("heading", "outer heading")
"""The columns that rows without a label give. An outer heading stands right above another."""


def labels_in(title: Sequence[Sequence[str]]) -> dict[str, str]:
    """`Station: One`, in one cell or two. Of a label that comes twice, the lower one."""
    labels = {}
    for row in title:
        for cell, following in zip_longest(row, row[1:]):
            if found := re.match(_LABELLED, cell):
                labels[found[1]] = found[2]
            elif following and (cell.endswith((":", "：")) or len(row) == 2):
                labels[cell.rstrip(":： ")] = following
    return labels


def with_headings_as_columns(sheet: Sheet, table: str, faults: Faults) -> Sheet:
    """A row such as `Station: One` gives the rows under it a column `Station`."""
    if not sheet.is_text or sheet.cells.width < _FEWEST_CELLS:
        return sheet
    cells = _without_spread_cells(sheet.cells) if sheet.is_workbook else sheet.cells
    if sum(not each.has_nulls() for each in cells) >= _FEWEST_CELLS - 1:
        return sheet
    filled = cells.select(pl.sum_horizontal(pl.all().is_not_null())).to_series()
    is_data = filled >= _FEWEST_CELLS
    if not is_data.any():
        return sheet
    is_above_data = is_data.cum_sum(reverse=True) > 0
    unused = [each.name for each in cells.filter(is_data) if not each.count()]
    headings = _headings(cells.with_row_index("\0").filter(~is_data & is_above_data), unused)
    if headings.is_empty():
        return sheet
    first_spot, above = is_data.arg_true()[0], labels_in(sheet.title)
    is_used = pl.repeat(False, cells.height, eager=True)
    for (label,), own in headings.group_by("label", maintain_order=True):
        header = str(label)
        if own["row"][0] > first_spot and header not in above:
            continue
        is_used.scatter(own["row"], True)
        values = pl.repeat(None, cells.height, dtype=pl.String, eager=True).alias(header)
        values = values.scatter(own["row"], own["value"]).forward_fill()
        values = values.fill_null(above[header]) if header in above else values
        if header in cells.columns:
            values = cells[header].set(~is_data, None).fill_null(values)
        sheet = sheet.with_columns(values.set(~is_data, None))
        faults.notes.append(
            f"{table} ({sheet.origin}): rows such as {sheet.row_number(own['row'][0])} head a "
            f"group of spots, and give the column {quoted(header)}."
        )
    return sheet.without(is_used)


def _without_spread_cells(cells: pl.DataFrame) -> pl.DataFrame:
    """A date that is merged across a row stands in each of its cells."""
    first, *rest = cells
    is_spread = reduce(and_, (each.eq_missing(first) for each in rest[: _FEWEST_CELLS - 1]))
    is_spread &= first.is_not_null()
    return pl.DataFrame([first, *(each.set(is_spread, None) for each in rest)])


def _headings(rows: pl.DataFrame, unused: list[str]) -> pl.DataFrame:
    """row, label and value. One with no label goes by its header, if no spot has a cell there."""
    index, cells = rows.to_series(), rows.drop("\0")
    texts = cells.select(
        row=index,
        text=pl.concat_str(pl.all(), separator="\t", ignore_nulls=True),
        header=pl.coalesce(pl.when(each.is_not_null()).then(pl.lit(each.name)) for each in cells),
    ).filter(~pl.col("text").str.contains(LABEL_OF_TOTALS))
    text = pl.col("text").str.replace(r"^([^0-9:：\t]+)[:：]?\t([^\t]+)$", "${1}: ${2}")
    label, value = (text.str.extract(_LABELLED, group) for group in (1, 2))
    named = [header for header in unused if not header.startswith("(column ")]
    is_outer = (pl.col("row").shift(-1) == pl.col("row") + 1) & label.shift(-1).is_null()
    heading = pl.when(is_outer).then(pl.lit(HEADINGS[1])).otherwise(pl.lit(HEADINGS[0]))
    own_header = pl.when(pl.col("header").is_in(named)).then("header").otherwise(heading)
    return texts.filter(~text.str.contains("\t")).select(
        "row", label=pl.coalesce(label, own_header), value=pl.coalesce(value, text)
    )


def with_dittos_filled(sheet: Sheet, headers: Iterable[str], table: str, faults: Faults) -> Sheet:
    """An outline has a name or a date only where it changes. One empty cell is still a gap."""
    for cells in sheet.cells.select(headers):
        repeats = (cells == cells.shift()).sum()
        is_outline = cells.null_count() > max(1, len(cells) / 3) and repeats == 0
        if is_outline and cells[0] is not None:
            faults.warn(
                f"{table} ({sheet.origin}): an empty cell of {quoted(cells.name)} is read as the "
                "one above it."
            )
            sheet = sheet.with_columns(cells.forward_fill())
    return sheet
