"""Excel and OpenDocument workbooks. Every cell is read as text, and parsed by its column."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from struct import error as StructError
from xml.etree.ElementTree import ParseError

import numpy as np
import polars as pl

from reachfront.basics.native import _core
from reachfront.formats.faults import UnreadableError
from reachfront.formats.names import listing, name_key
from reachfront.formats.sheet import IsHeader, Merit, Sheet, filled_cells, find_header, from_grid
from reachfront.formats.workbook import early_xls
from reachfront.formats.workbook.appearance import appearance_of
from reachfront.formats.workbook.container import format_of, is_early_xls, is_workbook
from reachfront.formats.workbook.grid import as_grid, spread_merged
from reachfront.formats.workbook.values import TEXT, as_text

__all__ = [
    "SUFFIXES",
    "SheetOf",
    "has_cells_under",
    "is_workbook",
    "read_sheet",
    "read_workbook",
    "sheet_names",
]

SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_MOST_SHEETS_TRIED = 20
_DAMAGE = (ValueError, LookupError, EOFError, RuntimeError, ParseError, StructError)


@dataclass(frozen=True)
class SheetOf:
    """One sheet of a workbook."""

    path: Path
    name: str


def sheet_names(path: Path) -> list[str]:
    with _opening():
        if is_early_xls(path):
            return early_xls.sheet_names(path)
        return _core.sheet_names(path, format_of(path))


def read_workbook(path: Path, is_header: IsHeader, table: str) -> Sheet:
    """The one sheet that holds the table, in a workbook that may also have notes."""
    names = sheet_names(path)
    own = [name for name in names if name_key(name) == name_key(table)][:1]
    sheets = {
        n: _best_header(SheetOf(path, n), is_header) for n in own or names[:_MOST_SHEETS_TRIED]
    }
    best = max((merit for merit, _ in sheets.values()), default=(0, False))
    found = [name for name, (merit, _) in sheets.items() if merit == best]
    if len(found) > 1 and best[0] > 0:
        raise UnreadableError(
            f"has several sheets that could be it: {listing(found)}. Put all its rows on one "
            f"sheet, and name that `{table}`."
        )
    if not found or not (own or sheets[found[0]][1].cells.width):
        raise UnreadableError("is empty. Give it a header row, or remove it.")
    others = [name for name in names if name != found[0]]
    return replace(
        sheets[found[0]][1],
        unread_tables=tuple(n for n in others if n in sheets and sheets[n][0][0] > 1),
        unread_sheets=tuple(n for n in others if n not in sheets or sheets[n][1].cells.width),
    )


def read_sheet(place: SheetOf, is_header: IsHeader) -> Sheet:
    return _best_header(place, is_header)[1]


def has_cells_under(path: Path, header: str) -> bool:
    """On any sheet. Far quicker than reading the sheets as tables."""
    with _opening():
        for name in sheet_names(path):
            stored = _stored(SheetOf(path, name), with_formulas=False)
            labels = [at for at, text in enumerate(stored["labels"]) if name_key(text) == header]
            columns = stored["column"][np.isin(stored["label"], labels) & (stored["kind"] == TEXT)]
            if np.isin(stored["column"], columns).sum() > len(columns):
                return True
    return False


def _stored(place: SheetOf, with_formulas: bool) -> "_core._StoredCells":
    if is_early_xls(place.path):
        return early_xls.read_sheet(place.path, place.name)
    return _core.read_sheet(place.path, format_of(place.path), place.name, with_formulas)


def _best_header(place: SheetOf, is_header: IsHeader) -> tuple[Merit, Sheet]:
    with _opening():
        file_format = format_of(place.path)
        appearance = appearance_of(place.path, file_format, place.name)
        stored = _stored(place, with_formulas=appearance.has_formulas)
    grid, left = as_grid(as_text(stored, appearance, file_format))
    origin = f"{place.path.name}, sheet {place.name}"
    merit, row = find_header(grid.iter_rows(), is_header)
    if row < 0:
        return merit, from_grid([], pl.DataFrame(), 1, origin)
    header = grid.row(row)
    grid, shared = spread_merged(grid, [*stored["merged"], *appearance.merged], row, left)
    sheet = from_grid(header, grid[row + 1 :], row + 2, origin)
    return merit, replace(
        sheet,
        is_workbook=True,
        title=filled_cells(grid[:row].iter_rows()),
        names=(place.name, place.path.stem),
        hidden_rows=tuple(number + 1 for number in appearance.hidden_rows),
        merged_rows={header[column]: rows for column, rows in shared.items()},
    )


@contextmanager
def _opening() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, zipfile.BadZipFile, zlib.error) as error:
        reason = str(error).splitlines()[0] if str(error) else type(error).__name__
        raise UnreadableError(
            f"cannot be opened as a workbook ({reason}). Remove any password, and save it again."
        ) from None
