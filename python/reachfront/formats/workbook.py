"""Excel and OpenDocument workbooks. Every cell is read as text, and parsed by its column."""

import logging
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.sheet import IsHeader, Merit, Sheet, find_header, from_grid
from reachfront.formats.xlsx_survey import Survey, require_modest_size, survey

SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_THREE_DECIMALS = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$"
_MOST_SHEETS_TRIED = 20


@dataclass(frozen=True)
class SheetOf:
    """One sheet of a workbook."""

    path: Path
    name: str


def sheet_names(path: Path) -> list[str]:
    with _opening():
        import fastexcel

        require_modest_size(path)
        return fastexcel.read_excel(path).sheet_names


def read_workbook(path: Path, is_header: IsHeader, table: str) -> Sheet:
    """The one sheet that holds the table, in a workbook that may also have notes."""
    sheets = [
        _best_header(SheetOf(path, n), is_header) for n in sheet_names(path)[:_MOST_SHEETS_TRIED]
    ]
    best = max((merit for merit, _ in sheets), default=None)
    found = [sheet for merit, sheet in sheets if merit == best]
    if len(found) != 1 and best is not None and best[0] > 0:
        raise UnreadableError(f"has several sheets that could be it. Name one `{table}`.")
    if not found or found[0].cells.width == 0:
        raise UnreadableError("is empty. Give it a header row, or remove it.")
    return found[0]


def read_sheet(place: SheetOf, is_header: IsHeader) -> Sheet:
    return _best_header(place, is_header)[1]


def _best_header(place: SheetOf, is_header: IsHeader) -> tuple[Merit, Sheet]:
    grid, origin = _grid(place), f"{place.path.name}, sheet {place.name}"
    merit, row = find_header(grid.iter_rows(), is_header)
    if row < 0:
        return merit, from_grid([], pl.DataFrame(), 1, origin)
    return merit, from_grid(grid.row(row), grid[row + 1 :], row + 2, origin)


def _grid(place: SheetOf) -> pl.DataFrame:
    with _opening():
        import fastexcel

        found = survey(place.path, place.name)
        reader = fastexcel.read_excel(place.path)

        def load(kind: Literal["string", "float", "datetime"]) -> pl.DataFrame:
            sheet = reader.load_sheet(place.name, header_row=None, skip_rows=0, dtypes=kind)
            return sheet.to_polars()

        text = load("string")
        if (
            text.width
            and text.select(
                pl.any_horizontal(pl.all().str.contains(r"^-?[0-9]+\.[0-9]+$").any())
            ).item()
        ):
            text = pl.DataFrame(map(_exact, text, load("float"), load("datetime")))
    return _with_errors(text, found)


def _exact(text: pl.Series, number: pl.Series, as_time: pl.Series) -> pl.Series:
    """Number cells in full, since the reader's text has nine decimals, and never like `1.234`.

    Only a number cell, and no text cell, can also be read as a time.
    """
    is_fraction = as_time.is_not_null() & (number != number.round())
    spelt = number.cast(pl.String).str.replace(f"({_THREE_DECIMALS})", "${1}0")
    return spelt.zip_with(is_fraction.fill_null(False), text).alias(text.name)


def _with_errors(text: pl.DataFrame, found: Survey) -> pl.DataFrame:
    errors = pl.DataFrame(list(found.errors), schema=["row", "column", "text"], orient="row")
    for (column,), own in errors.group_by("column"):
        index = int(str(column)) - found.first_column
        if index < text.width:
            own = own.filter(pl.col("row") < text.height)
            text.replace_column(index, text.to_series(index).scatter(own["row"], own["text"]))
    return text


@contextmanager
def _opening() -> Iterator[None]:
    import fastexcel

    # It reports each empty column.
    logging.getLogger("fastexcel.types.dtype").setLevel(logging.ERROR)
    try:
        yield
    except (
        fastexcel.FastExcelError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
    ) as error:
        reason = str(error).splitlines()[0] if str(error) else type(error).__name__
        raise UnreadableError(
            f"cannot be opened as a workbook ({reason}). Remove any password, and save it again."
        ) from None
