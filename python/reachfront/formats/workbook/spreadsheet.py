"""Tables into an Excel file, a column at a time. Text never becomes a formula or a link."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.basics.native import _core
from reachfront.formats.values.dates import EXCEL_EPOCH
from reachfront.formats.workbook.layout import column_width, layout

_ROWS_IN_A_SHEET = 1_000_000
_COLUMNS_IN_A_SHEET = 16_384
_LONGEST_TEXT = 32_767
_FIRST_INEXACT_NUMBER = 10**15
_MICROSECONDS_IN_A_DAY = 86_400e6
_TIME_FORMATS: dict[object, str] = {
    pl.Datetime: "yyyy-mm-dd hh:mm:ss",
    pl.Date: "yyyy-mm-dd",
    pl.Time: "hh:mm:ss",
    pl.Duration: "[h]:mm:ss",
}
_TITLE = {"bold": True, "font_size": 15, "text_wrap": True, "valign": "top"}
_HEADER = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": "#16324F",
    "text_wrap": True,
    "valign": "top",
}


@dataclass(frozen=True)
class Column:
    header: str
    values: pl.Series
    number_format: str = "General"
    is_flush_left: bool = False
    choices: Sequence[str] = ()
    """For a drop-down list in each cell."""


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[Column]
    title: str | None = None
    lines: Sequence[str] = ()
    """Of our own text, between the title and the table."""

    @property
    def header_row(self) -> int:
        return 0 if self.title is None else len(self.lines) + 2

    @property
    def height(self) -> int:
        return len(self.columns[0].values)


def write_tables(path: Path, frames: Mapping[str, pl.DataFrame]) -> None:
    """A plain sheet for each frame, to be read again."""
    for name, frame in frames.items():
        advice = "Write the campaign as a folder."
        if frame.height > _ROWS_IN_A_SHEET or frame.width > _COLUMNS_IN_A_SHEET:
            raise CampaignError(f"{name} does not fit a sheet. {advice}")
        for header, kind in frame.schema.items():
            if kind.is_nested() or kind in (pl.Binary, pl.Object):
                raise CampaignError(f"{name}, column {header}: no sheet holds {kind}. {advice}")

    def column(cells: pl.Series) -> Column:
        if isinstance(cells.dtype, pl.Datetime) and cells.dtype.time_zone:
            return Column(cells.name, cells.dt.to_string("%Y-%m-%d %H:%M:%S%:z"))
        return Column(cells.name, cells.cast(pl.String) if cells.dtype == pl.Boolean else cells)

    write_sheets([Sheet(name, list(map(column, frame))) for name, frame in frames.items()], path)


def write_sheets(sheets: Sequence[Sheet], path: Path) -> None:
    pages = [_page(part) for sheet in sheets for part in _within_excels_rows(sheet)]
    path.write_bytes(_core.write_workbook(pages))


def _within_excels_rows(sheet: Sheet) -> Iterator[Sheet]:
    for number, start in enumerate(range(0, max(sheet.height, 1), _ROWS_IN_A_SHEET), start=1):
        columns = [
            replace(column, values=column.values.slice(start, _ROWS_IN_A_SHEET))
            for column in sheet.columns
        ]
        yield replace(
            sheet, name=f"{sheet.name} {number}" if start else sheet.name, columns=columns
        )


def _page(sheet: Sheet) -> dict[str, object]:
    top = sheet.header_row
    labels: list[tuple[int, int, str, Mapping[str, object]]] = [
        (top, index, column.header, _HEADER) for index, column in enumerate(sheet.columns)
    ]
    if sheet.title is not None:
        labels.append((0, 0, sheet.title, _TITLE))
        labels += [(row, 0, line, {}) for row, line in enumerate(sheet.lines, start=1)]
    widths = [_width(column) for column in sheet.columns]
    return {
        **layout(sheet.title, [column.header for column in sheet.columns], top, widths),
        "name": sheet.name,
        "labels": [(row, at, text[:_LONGEST_TEXT], style) for row, at, text, style in labels],
        "header_row": top,
        "height": sheet.height,
        "columns": list(map(_column, sheet.columns, widths)),
        "frozen": (int(sheet.title is None), 0),
        "gridlines": sheet.title is None,
        "footer": "&C&A, page &P of &N",
    }


def _column(column: Column, width: float) -> dict[str, object]:
    number_format = column.number_format
    if number_format == "General":
        number_format = _TIME_FORMATS.get(column.values.dtype.base_type(), number_format)
    numbers, texts = _numbers_and_texts(column.values)
    return {
        "width": width,
        "style": {"num_format": number_format}
        | ({"align": "left"} if column.is_flush_left else {}),
        "choices": list(column.choices),
        "numbers": np.empty(0) if numbers is None else numbers.cast(pl.Float64).to_numpy(),
        "texts": [] if texts is None else texts.str.head(_LONGEST_TEXT).to_list(),
    }


def _numbers_and_texts(values: pl.Series) -> tuple[pl.Series | None, pl.Series | None]:
    """Text stands where Excel has no number, as for infinity or an id of 16 digits."""
    if values.dtype.is_temporal():
        return _days(values), None
    if values.dtype == pl.Boolean:
        return None, values.replace_strict({True: "yes", False: "no"}, return_dtype=pl.String)
    if values.dtype.is_float():
        is_finite = values.is_finite().fill_null(True)
        return values, None if is_finite.all() else values.cast(pl.String).set(is_finite, None)
    if values.dtype.is_integer() and (values.cast(pl.Float64).abs() < _FIRST_INEXACT_NUMBER).all():
        return values, None
    return None, values.cast(pl.String)


def _days(values: pl.Series) -> pl.Series:
    """Excel knows no time zones, so a zoned time shows its local clock."""
    if values.dtype == pl.Datetime:
        values = values.dt.replace_time_zone(None)
    if values.dtype in (pl.Datetime, pl.Date):
        values = values.cast(pl.Datetime("us")) - datetime.combine(EXCEL_EPOCH, datetime.min.time())
    return values.cast(pl.Duration("us")).dt.total_microseconds() / _MICROSECONDS_IN_A_DAY


def _width(column: Column) -> float:
    values = column.values.round(2) if column.values.dtype.is_float() else column.values
    if values.dtype.is_temporal():
        widest = len(_TIME_FORMATS[values.dtype.base_type()])
    else:
        widest = values.cast(pl.String).str.len_chars().drop_nulls().to_numpy().max(initial=0)
    return column_width(column.header, int(widest))
