"""Frames and figures as sheets, and the workbook of swaps with a sheet for each station."""

import re
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from textwrap import wrap

import polars as pl

from reachfront.basics.wording import counted
from reachfront.formats.workbook.spreadsheet import Column, Sheet, write_sheets
from reachfront.report.figures import units
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.swaps import as_sent
from reachfront.report.figures.units import Figures
from reachfront.tables.spots.references import OUR_REF

_FORMATS = {
    "cost": "#,##0.00",
    "start": "yyyy-mm-dd hh:mm:ss",
    "date": "ddd yyyy-mm-dd",
    "time": "hh:mm:ss",
}
# On the right, the length that goes out would seem to belong to the brand that comes in.
_FLUSH_LEFT = ("date", "time", "length_out", "length_in")
_LETTERS_IN_A_LINE = 130
_LONGEST_SHEET_NAME = 31
_NOT_IN_A_SHEET_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


def columns_of(figures: Iterable[Figures]) -> list[Column]:
    return list(map(_figures_column, figures))


def wrapped(paragraphs: Iterable[str]) -> list[str]:
    """As the lines above a table."""
    return [line for text in paragraphs for line in wrap(text, _LETTERS_IN_A_LINE) or [""]]


def listing(name: str, frame: pl.DataFrame) -> Sheet:
    return Sheet(name, list(map(plain_column, frame)))


def swaps_sheet(digest: Digest, swaps: pl.DataFrame) -> Sheet:
    return listing("Swaps", _for_a_sheet(digest, swaps))


def _for_a_sheet(digest: Digest, swaps: pl.DataFrame) -> pl.DataFrame:
    return as_in_a_sheet(swaps, digest.booked_references, has_own_ids=digest.has_own_ids)


def as_in_a_sheet(
    swaps: pl.DataFrame, references: pl.DataFrame | None, *, has_own_ids: bool
) -> pl.DataFrame:
    sent = as_sent(swaps, references)
    return sent if has_own_ids else sent.rename({"break": OUR_REF})


def write_swaps(digest: Digest, swaps: pl.DataFrame, path: Path) -> None:
    """Each sheet can go to its station as it is: none has a figure, or another station's spots."""
    stations = _for_a_sheet(digest, swaps).partition_by("station", maintain_order=True)
    titles = [str(rows["station"][0]) for rows in stations]
    sheets = [
        Sheet(
            name,
            list(map(plain_column, rows.drop("station"))),
            f"Changes for {title}",
            [f"{counted(rows.height, 'line')}. Calendar dates; lengths in seconds."],
        )
        for name, title, rows in zip(sheet_names(titles), titles, stations, strict=True)
    ]
    write_sheets(sheets or [swaps_sheet(digest, swaps)], path)


def sheet_names(titles: list[str]) -> Iterator[str]:
    """Excel wants them short and distinct, and keeps `History` for itself."""
    taken = {"history"}
    for title in titles:
        allowed = _NOT_IN_A_SHEET_NAME.sub(" ", title)
        for number in count(1):
            suffix = f" ({number})" if number > 1 else ""
            stem = _cut(allowed, _LONGEST_SHEET_NAME - len(suffix)).strip("' ") or "Station"
            if (name := stem + suffix).casefold() not in taken:
                break
        taken.add(name.casefold())
        yield name


def _cut(text: str, length: int) -> str:
    """Excel counts in units of UTF-16."""
    return text.encode("utf-16-le")[: 2 * length].decode("utf-16-le", errors="ignore")


def _figures_column(figures: Figures) -> Column:
    values, unit = figures.values, figures.unit
    if unit.least_gain:
        values = values * (values.abs() >= unit.least_gain).cast(pl.Float64)
    number_format = _plain(values) if unit is units.WORDS else unit.excel
    return Column(figures.header, values, _padded(number_format))


def plain_column(values: pl.Series) -> Column:
    # A header with capitals is the user's own.
    header = values.name.replace("_", " ").capitalize() if values.name.islower() else values.name
    if values.dtype == pl.Time:
        values = (values.cast(pl.Int64) / 86_400e9).alias(values.name)
    number_format = _padded(_FORMATS.get(values.name, _plain(values)))
    return Column(header, values, number_format, values.name in _FLUSH_LEFT)


def _padded(number_format: str) -> str:
    """With a margin on the right, or else a figure runs into the next column's words."""
    if number_format == "General":
        return number_format
    return ";".join(f"{section}_)_)" for section in number_format.split(";"))


def _plain(values: pl.Series) -> str:
    """Left to itself, Excel shows a long id as 1.23E+11."""
    return "0" if values.dtype.is_integer() else "General"
