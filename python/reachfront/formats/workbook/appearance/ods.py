"""The percentages, errors, merged cells and hidden rows of an OpenDocument sheet."""

import re
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from reachfront.formats.values.cell_errors import UNCALCULATED
from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.container import part

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_START_OF_TABLE = re.compile(rb"<table:table\s")
_TO_FIND = (b"percentage", b"-spanned=", b"visibility=", b"formula=")
# A row or cell says how often it repeats, and a damaged file may say billions.
_LAST_ROW, _LAST_COLUMN, _MOST_PERCENTAGES = 2**20, 2**14, 10_000_000


class Appearances:
    """One part holds every sheet. Only a sheet with something to find is parsed."""

    def __init__(self, content: bytes) -> None:
        xml = part(ZipFile(BytesIO(content)), "content.xml")
        self._head, *self._tables = _START_OF_TABLE.split(xml)

    def of(self, place: int) -> Appearance:
        found, top, table = Appearance(), 0, self._tables[place]
        has_any = any(sign in table for sign in _TO_FIND)
        for row in _rows(self._head + b"<table:table " + table) if has_any else ():
            rows = range(top, min(top + _count(row, "rows-repeated"), _LAST_ROW))
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                found.hidden_rows += rows
            _note_cells(row, rows, found)
            top = rows.stop
        return found


def _note_cells(row: Element, rows: range, found: Appearance) -> None:
    left = 0
    for cell in row:
        columns = range(left, min(left + _count(cell, "columns-repeated"), _LAST_COLUMN))
        if cell.get(f"{_OFFICE}value-type") == "percentage":
            if len(found.formats) + len(rows) * len(columns) > _MOST_PERCENTAGES:
                raise ValueError("it has too many cells")
            found.formats += [(number, column, "0%") for number in rows for column in columns]
        if cell.get(f"{_TABLE}formula") and (error := _failure(cell)):
            found.errors[rows.start, left] = error
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            found.merged.append(((rows.start, left), (rows.start + height - 1, left + width - 1)))
        left = columns.stop


def _failure(formula: Element) -> str | None:
    """A failed formula has empty text as its value, and shows its error."""
    shown = formula.findtext("{*}p")
    if shown is None and formula.get(f"{_OFFICE}value-type") is None:
        return UNCALCULATED
    return shown if formula.get(f"{_OFFICE}string-value") == "" else None


def _rows(xml: bytes) -> Iterator[Element]:
    """Of the first table. The document need not go on after it."""
    for _, element in iterparse(BytesIO(xml)):
        if element.tag == f"{_TABLE}table":
            return
        if element.tag == f"{_TABLE}table-row":
            yield element
            element.clear()


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
