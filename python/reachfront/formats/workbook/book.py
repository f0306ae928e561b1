"""An open workbook. Reading a campaign looks at a sheet several times, and parses it once."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from struct import error as StructError
from xml.etree.ElementTree import ParseError

import polars as pl

from reachfront.basics.native import _core
from reachfront.formats.faults import UnreadableError
from reachfront.formats.workbook.appearance import READERS, Appearances
from reachfront.formats.workbook.appearance.facts import Range
from reachfront.formats.workbook.container import format_of, is_early_xls
from reachfront.formats.workbook.early_xls import EarlyXls
from reachfront.formats.workbook.grid import as_grid
from reachfront.formats.workbook.values import as_text

_DAMAGE = (ValueError, LookupError, EOFError, RuntimeError, ParseError, StructError)
_OPEN: ContextVar[dict[Path, "Book"]] = ContextVar("open workbooks")


@dataclass(frozen=True)
class Page:
    """A sheet as text, from its first row and from the column `left`."""

    grid: pl.DataFrame
    left: int
    merged: list[Range]
    hidden_rows: list[int]


class Book:
    def __init__(self, path: Path) -> None:
        content = path.read_bytes()
        self._reader: _core.Workbook | EarlyXls
        self._appearances: Appearances
        with _opening():
            self._format = format_of(content)
            if is_early_xls(content):
                self._reader = self._appearances = EarlyXls(content)
            else:
                self._reader = _core.Workbook(content, self._format)
                self._appearances = READERS[self._format](content)
        sheets = self._reader.sheets()
        self._places = {name: place for name, place, _ in sheets}
        self._pages: dict[str, Page] = {}
        self.hidden = {name for name, _, is_hidden in sheets if is_hidden}
        self.names = sorted(self._places, key=self.hidden.__contains__)
        """Those of visible sheets come first."""

    def stored(
        self, name: str, with_formulas: bool = False, with_merged: bool = False
    ) -> "_core._StoredCells":
        with _opening():
            return self._reader.cells(name, with_formulas, with_merged)

    def page(self, name: str) -> Page:
        if name not in self._pages:
            with _opening():
                shown = self._appearances.of(self._places[name])
            stored = self.stored(name, shown.may_have_formulas, shown.may_have_merged)
            grid, left = as_grid(as_text(stored, shown, self._format))
            self._pages[name] = Page(grid, left, stored["merged"] + shown.merged, shown.hidden_rows)
        return self._pages[name]


def book_at(path: Path) -> Book:
    books = _OPEN.get({})
    if path not in books:
        books[path] = Book(path)
    return books[path]


@contextmanager
def parsing_once() -> Iterator[None]:
    """Within it a workbook stays open. After it, the file's next change will be seen."""
    token = _OPEN.set(_OPEN.get({}))
    try:
        yield
    finally:
        _OPEN.reset(token)


@contextmanager
def _opening() -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, zipfile.BadZipFile, zlib.error) as error:
        reason = str(error).splitlines()[0] if str(error) else type(error).__name__
        raise UnreadableError(
            f"cannot be opened as a workbook ({reason}). Remove any password, and save it again."
        ) from None
