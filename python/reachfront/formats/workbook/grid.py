"""A sheet's cells, laid out in rows and columns."""

from collections import defaultdict
from collections.abc import Sequence

import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.workbook.appearance.facts import Range

CELLS = 50_000_000


def as_grid(cells: pl.DataFrame) -> tuple[pl.DataFrame, int]:
    """From the sheet's first row, and from the first column in use, which is also returned.

    Of two texts for one place, the later one counts.
    """
    if cells.is_empty():
        return pl.DataFrame(), 0
    bottom, left, right = cells.select(pl.max("row"), pl.min("column"), r=pl.max("column")).row(0)
    height, width = bottom + 1, right - left + 1
    if height * width > CELLS:
        raise UnreadableError(
            f"spans {height:,} rows and {width:,} columns, beyond the limit of "
            f"{CELLS:,} cells. Delete stray cells far from the table."
        )
    columns = {str(n): pl.repeat(None, height, dtype=pl.String, eager=True) for n in range(width)}
    for (column,), own in cells.partition_by("column", as_dict=True).items():
        columns[str(column - left)].scatter(own["row"], own["text"])
    return pl.DataFrame(columns), left


def spread_merged(
    grid: pl.DataFrame, merged: Sequence[Range], header_row: int, left: int
) -> tuple[pl.DataFrame, dict[int, tuple[int, ...]]]:
    """Give a merged cell's value to each of its rows, and a number or date to each column too.

    A row with no cell of its own only makes the one above it taller, and stays empty.
    Also returns, by column, the numbers of the rows that took their value from a row above.
    """
    if not merged:
        return grid, {}
    has_own = grid.select(pl.any_horizontal(pl.all().is_not_null())).to_series().to_numpy()
    filled: dict[int, dict[int, str]] = defaultdict(dict)
    lower: dict[int, list[int]] = defaultdict(list)
    for (top, first), (bottom, last) in merged:
        first, last = first - left, min(last - left, grid.width - 1)
        if not (header_row < top < grid.height and 0 <= first <= last):
            continue
        if (value := grid.item(top, first)) is not None:
            rows = [row for row in range(top, min(bottom + 1, grid.height)) if has_own[row]]
            for column in range(first, last + 1) if value[:1].isdigit() else [first]:
                filled[column] |= dict.fromkeys(rows, value)
                lower[column] += (row + 1 for row in rows[1:])
    spread = [
        grid.to_series(column).clone().scatter(list(values), list(values.values()))
        for column, values in filled.items()
    ]
    return grid.with_columns(spread), {column: tuple(rows) for column, rows in lower.items()}
