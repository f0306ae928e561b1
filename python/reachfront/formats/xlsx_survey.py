"""Looks inside a workbook before the reader does, for its size and for cells that hold errors."""

import posixpath
import re
import zipfile
from dataclasses import dataclass
from html import unescape
from pathlib import Path

import polars as pl

from reachfront.formats.faults import UnreadableError

UNPACKED_BYTES = 500_000_000
CELLS = 50_000_000


@dataclass(frozen=True)
class Survey:
    first_column: int = 0
    """The reader leaves out the empty columns before it."""
    errors: tuple[tuple[int, int, str], ...] = ()
    """Row, column and text of cells such as `#DIV/0!`, which the reader gives as empty."""


def require_modest_size(path: Path) -> None:
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            size = sum(part.file_size for part in archive.infolist())
        if size > UNPACKED_BYTES:
            raise UnreadableError(
                f"unpacks to {size:,} bytes, beyond the limit of {UNPACKED_BYTES:,}. "
                "Save its large tables as CSV or Parquet files."
            )


def survey(path: Path, sheet: str) -> Survey:
    xml = pl.Series([_sheet_xml(path, sheet)])
    filled = xml.str.extract_all(r"<(?:\w+:)?c [^>]*[^/]>").explode().drop_nulls()
    cells = _positions(filled)
    if cells.is_empty():
        return Survey()
    rows, first, last = cells.select(pl.max("row"), pl.min("column"), last=pl.max("column")).row(0)
    if (rows + 1) * (last - first + 1) > CELLS:
        raise UnreadableError(
            f"spans {rows + 1:,} rows and {last - first + 1:,} columns, beyond the limit of "
            f"{CELLS:,} cells. Delete stray cells far from the table."
        )
    failed = xml.str.extract_all(r'<c [^>]*t="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>[^<]*').explode()
    errors = _positions(failed.drop_nulls()).select(
        "row", "column", pl.col("xml").str.extract("<v>(.*)")
    )
    return Survey(first, tuple(errors.rows()))


def _positions(tags: pl.Series) -> pl.DataFrame:
    """Counted from 0. Column letters are digits in base 26, from 1."""
    letters = pl.col("xml").str.extract(r' r="([A-Z]{1,3})').str.pad_start(3, "9")
    digits = [letters.str.slice(place, 1).str.to_integer(base=36) - 9 for place in range(3)]
    return (
        tags.to_frame("xml")
        .with_columns(
            row=pl.col("xml").str.extract(r' r="[A-Z]+([0-9]{1,9})').cast(pl.Int64) - 1,
            column=676 * digits[0] + 26 * digits[1] + digits[2] - 1,
        )
        .drop_nulls()
    )


def _sheet_xml(path: Path, sheet: str) -> str:
    """Empty for the other workbook formats."""
    if not zipfile.is_zipfile(path):
        return ""
    with zipfile.ZipFile(path) as archive:

        def text(part: str) -> str:
            return archive.read(part).decode(errors="replace") if part in archive.namelist() else ""

        link = _element(text("xl/workbook.xml"), "name", sheet).get("id", "")
        target = _element(text("xl/_rels/workbook.xml.rels"), "Id", link).get("Target", "")
        return text(posixpath.join("/xl", target).removeprefix("/"))


def _element(xml: str, attribute: str, value: str) -> dict[str, str]:
    for tag in re.findall(r"<[^<>]*>", xml):
        attributes = {name: unescape(text) for name, text in re.findall(r'\b(\w+)="([^"]*)"', tag)}
        if attributes.get(attribute) == value:
            return attributes
    return {}
