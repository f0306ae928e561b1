"""One table as the user gave it, before any cell has been interpreted."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.faults import UnreadableError

IsHeader = Callable[[str], bool]
"""Whether a cell names a column of the table that is being looked for."""

Merit = tuple[int, bool]

ROWS_ABOVE_HEADER = 50
MOST_COLUMNS = 2_000


@dataclass(frozen=True)
class Sheet:
    cells: pl.DataFrame
    """Under the user's headers. From a text file or a workbook, all of it is trimmed text."""
    rows: NDArray[np.uint32] | None = None
    """Each row's number as a spreadsheet shows it; `None` for a frame or a Parquet file."""
    origin: str = ""
    """The name of the file or sheet."""
    is_workbook: bool = False
    unread_sheets: tuple[str, ...] = ()
    """The others of a workbook that stands for one table."""
    unread_tables: tuple[str, ...] = ()
    """Those of them that have some columns of this table."""
    hidden_rows: tuple[int, ...] = ()
    merged_rows: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """By header, the rows that share a merged cell with the row above."""

    @property
    def is_text(self) -> bool:
        return self.rows is not None

    def row_number(self, index: int) -> int:
        return index + 1 if self.rows is None else int(self.rows[index])

    def row_numbers(self) -> NDArray[np.uint32]:
        if self.rows is None:
            return np.arange(1, self.cells.height + 1, dtype=np.uint32)
        return self.rows

    def without(self, unwanted: pl.Series) -> "Sheet":
        rows = None if self.rows is None else self.rows[~unwanted.to_numpy()]
        return replace(self, cells=self.cells.filter(~unwanted), rows=rows)


def find_header(rows: Iterable[Sequence[str | None]], is_header: IsHeader) -> tuple[Merit, int]:
    """The merit and the place of the first row with the most known names, or -1 without rows."""
    best, best_place = (0, False), -1
    for place, row in enumerate(islice(rows, ROWS_ABOVE_HEADER)):
        filled = {cell.strip() for cell in row[:MOST_COLUMNS] if cell and cell.strip()}
        # A title fills only one cell.
        merit = sum(map(is_header, filled)), len(filled) > 1
        if merit > best or best_place < 0:
            best, best_place = merit, place
        if merit[0] > max(len(filled) / 2, 1):
            break
    return best, best_place


def from_grid(
    header: Sequence[str | None], body: pl.DataFrame, first_row: int, origin: str
) -> Sheet:
    """From tidied cells, without their empty rows and columns. `body` starts at `first_row`."""
    if body.width > MOST_COLUMNS:
        raise UnreadableError(f"has {body.width:,} columns, beyond the limit of {MOST_COLUMNS:,}.")
    columns: dict[str, pl.Series] = {}
    for number, (given, cells) in enumerate(zip(header, body, strict=True)):
        name = given or ""
        if name or cells.null_count() < len(cells):
            is_taken = name in columns or not name
            columns[f"{name} (column {number + 1})".strip() if is_taken else name] = cells
    frame = pl.DataFrame(columns)
    sheet = Sheet(frame, np.arange(first_row, first_row + frame.height, dtype=np.uint32), origin)
    if all(cells.has_nulls() for cells in frame) and frame.width:
        return sheet.without(frame.select(pl.all_horizontal(pl.all().is_null())).to_series())
    return sheet
