"""One table as the user gave it, before any cell has been interpreted."""

import re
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
# A narrower table may have notes beside it that are as wide as itself.
_WIDE_TABLE = 5
_TIME = re.compile(r"^[0-9/. -]*[0-9]:[0-5][0-9]")


@dataclass(frozen=True)
class Sheet:
    cells: pl.DataFrame
    """Under the user's headers. From a text file or a workbook, all of it is trimmed text."""
    rows: NDArray[np.uint32] | None = None
    """Each row's number as a spreadsheet shows it; `None` if they count from 1, as in a frame."""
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
    title: tuple[tuple[str, ...], ...] = ()
    """The filled cells of each row above the header."""
    names: tuple[str, ...] = ()
    """That of the sheet, if it is one, and that of its file without the ending."""
    origins: pl.Series | None = None
    """Of each row, where several tables are joined."""
    is_text: bool = False
    is_hidden: bool = False

    def origin_of(self, index: int) -> str:
        return self.origin if self.origins is None else str(self.origins[index])

    def row_number(self, index: int) -> int:
        return index + 1 if self.rows is None else int(self.rows[index])

    def row_numbers(self) -> NDArray[np.uint32]:
        if self.rows is None:
            return np.arange(1, self.cells.height + 1, dtype=np.uint32)
        return self.rows

    def without(self, unwanted: pl.Series) -> "Sheet":
        rows = self.row_numbers()[~unwanted.to_numpy()]
        origins = None if self.origins is None else self.origins.filter(~unwanted)
        return replace(self, cells=self.cells.filter(~unwanted), rows=rows, origins=origins)

    def with_columns(self, *columns: pl.Series | pl.Expr) -> "Sheet":
        return replace(self, cells=self.cells.with_columns(columns))


def filled_cells(rows: Iterable[Sequence[str | None]]) -> tuple[tuple[str, ...], ...]:
    return tuple(
        tuple(cell.strip() for cell in row[:MOST_COLUMNS] if cell and cell.strip()) for row in rows
    )


def find_header(rows: Iterable[Sequence[str | None]], is_header: IsHeader) -> tuple[Merit, int]:
    """The merit and the place of the first row with the most known names, or -1 without rows."""
    head = [set(row) for row in filled_cells(islice(rows, ROWS_ABOVE_HEADER))]
    widest = max(map(len, head), default=0)
    best, best_place = (0, False), -1
    for place, filled in enumerate(head):
        # A title fills only one cell.
        merit = sum(map(is_header, filled)), len(filled) > 1
        if 2 * merit[0] < len(filled) and any(map(_TIME.search, filled)) and best_place >= 0:
            continue  # A spot in the daypart `Day`, under headers that are not known.
        if merit > best or best_place < 0:
            best, best_place = merit, place
        if merit[0] > max(widest / 2, 1):
            break
    if widest >= _WIDE_TABLE and best[0] <= 2 and 2 * len(head[best_place]) <= widest:
        # `Advertiser | Acme` stands above headers that are not known.
        wide = next(place for place, filled in enumerate(head) if 2 * len(filled) > widest)
        if not any(cell[0].isdigit() for cell in head[wide]):
            return best, wide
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
            is_pattern = name == "*" or (name[:1], name[-1:]) == ("^", "$")  # To Polars.
            is_taken = name in columns or not name or is_pattern
            columns[f"{name} (column {number + 1})".strip() if is_taken else name] = cells
    frame = pl.DataFrame(columns)
    rows = np.arange(first_row, first_row + frame.height, dtype=np.uint32)
    sheet = Sheet(frame, rows, origin, is_text=True)
    if all(cells.has_nulls() for cells in frame) and frame.width:
        return sheet.without(frame.select(pl.all_horizontal(pl.all().is_null())).to_series())
    return sheet
