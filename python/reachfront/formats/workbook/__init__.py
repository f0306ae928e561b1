"""Excel and OpenDocument workbooks. Every cell is read as text, and parsed by its column."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.names import listing, name_key
from reachfront.formats.sheet import IsHeader, Merit, Sheet, filled_cells, find_header, from_grid
from reachfront.formats.workbook.book import book_at, parsing_once
from reachfront.formats.workbook.container import is_workbook
from reachfront.formats.workbook.grid import spread_merged
from reachfront.formats.workbook.values import TEXT

__all__ = [
    "SUFFIXES",
    "SheetOf",
    "book_at",
    "has_cells_under",
    "is_workbook",
    "parsing_once",
    "read_sheet",
    "read_workbook",
]

SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_MOST_SHEETS_TRIED = 20


@dataclass(frozen=True)
class SheetOf:
    """One sheet of a workbook."""

    path: Path
    name: str


@parsing_once()
def read_workbook(path: Path, is_header: IsHeader, table: str) -> Sheet:
    """The one sheet that holds the table, in a workbook that may also have notes."""
    book = book_at(path)
    own = [name for name in book.names if name_key(name) == name_key(table)][:1]
    tried = own if set(own) - book.hidden else [*book.names[:_MOST_SHEETS_TRIED], *own]
    sheets = {name: _best_header(SheetOf(path, name), is_header) for name in tried}
    merits = {name: merit for name, (merit, _) in sheets.items()}
    most = max((known for known, _ in merits.values()), default=0)
    # A hidden sheet counts only if no visible one has half as many of the table's columns.
    shown = [n for n in merits if n not in book.hidden and 2 * merits[n][0] >= most]
    eligible = shown or own or list(merits)
    best = max((merits[name] for name in eligible), default=(0, False))
    found = [name for name in eligible if merits[name] == best]
    if len(found) > 1 and best[0] > 0:
        raise UnreadableError(
            f"has several sheets that could be it: {listing(found)}. Put all its rows on one "
            f"sheet, and name that `{table}`."
        )
    if not found or not (own or sheets[found[0]][1].cells.width):
        raise UnreadableError("is empty. Give it a header row, or remove it.")
    others = [name for name in book.names if name != found[0]]
    return replace(
        sheets[found[0]][1],
        unread_tables=tuple(n for n in others if n in sheets and merits[n][0] > 1),
        unread_sheets=tuple(n for n in others if n not in sheets or sheets[n][1].cells.width),
    )


def read_sheet(place: SheetOf, is_header: IsHeader) -> Sheet:
    return _best_header(place, is_header)[1]


def has_cells_under(path: Path, header: str) -> bool:
    """On any sheet. Far quicker than reading the sheets as tables."""
    book = book_at(path)
    for stored in map(book.stored, book.names):
        labels = [at for at, text in enumerate(stored["labels"]) if name_key(text) == header]
        columns = stored["column"][np.isin(stored["label"], labels) & (stored["kind"] == TEXT)]
        if np.isin(stored["column"], columns).sum() > len(columns):
            return True
    return False


def _best_header(place: SheetOf, is_header: IsHeader) -> tuple[Merit, Sheet]:
    book = book_at(place.path)
    page = book.page(place.name)
    origin = f"{place.path.name}, sheet {place.name}"
    merit, row = find_header(page.grid.iter_rows(), is_header)
    if row < 0:
        return merit, from_grid([], pl.DataFrame(), 1, origin)
    header = page.grid.row(row)
    grid, shared = spread_merged(page.grid, page.merged, row, page.left)
    return merit, replace(
        from_grid(header, grid[row + 1 :], row + 2, origin),
        is_workbook=True,
        is_hidden=place.name in book.hidden,
        title=filled_cells(grid[:row].iter_rows()),
        names=(place.name, place.path.stem),
        hidden_rows=tuple(number + 1 for number in page.hidden_rows),
        merged_rows={header[column]: rows for column, rows in shared.items()},
    )
