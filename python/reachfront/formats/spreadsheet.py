"""Tables into an Excel file, at the speed of Polars.

XlsxWriter lays out the workbook. It takes a Python call for each cell, which is half a minute for
a large plan, so the tables' rows are rendered as columns and spliced into its sheets. Text only
ever becomes an inline string, which Excel never takes for a formula or a link.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import polars as pl

from reachfront.basics.errors import CampaignError

_ROWS_IN_A_SHEET = 1_000_000
_ROWS_AT_A_TIME = 50_000
_LONGEST_TEXT = 32_767
_FIRST_INEXACT_NUMBER = 10**15
_EXCEL_EPOCH = datetime(1899, 12, 30)
_MICROSECONDS_IN_A_DAY = 86_400e6
_XML_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"} | {
    chr(code): f"_x{code:04X}_" for code in (*range(9), *range(11, 32), 0xFFFE, 0xFFFF)
}
_DATE_FORMATS: dict[object, str] = {pl.Datetime: "yyyy-mm-dd hh:mm:ss", pl.Date: "yyyy-mm-dd"}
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
        if frame.height > _ROWS_IN_A_SHEET or any(kind.is_nested() for kind in frame.dtypes):
            raise CampaignError(f"{name} does not fit a sheet. Write the campaign as a folder.")

    def column(cells: pl.Series) -> Column:
        kept = cells.cast(pl.String) if cells.dtype == pl.Boolean else cells
        return Column(cells.name, kept, _DATE_FORMATS.get(cells.dtype.base_type(), "General"))

    write_sheets([Sheet(name, list(map(column, frame))) for name, frame in frames.items()], path)


def write_sheets(sheets: Sequence[Sheet], path: Path) -> None:
    import xlsxwriter

    parts = [part for sheet in sheets for part in _within_excels_rows(sheet)]
    layout = io.BytesIO()
    with xlsxwriter.Workbook(layout, {"in_memory": True}) as book:
        formats = [_lay_out(book, sheet) for sheet in parts]
    rows = {
        f"xl/worksheets/sheet{number}.xml": _rows(sheet, *own)
        for number, (sheet, own) in enumerate(zip(parts, formats, strict=True), start=1)
    }
    with ZipFile(layout) as source, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=2) as target:
        for name in source.namelist():
            if name not in rows:
                target.writestr(name, source.read(name))
                continue
            # The header and a last row were laid out blank, to register formats and extent.
            first = parts[list(rows).index(name)].header_row + 1
            blanks = f'<row r="{first}".*(?=</sheetData>)'
            before, after = re.split(blanks, source.read(name).decode(), flags=re.DOTALL)
            with target.open(name, "w") as file:
                file.write(before.encode())
                file.writelines(text.encode() for text in rows[name])
                file.write(after.encode())


def _within_excels_rows(sheet: Sheet) -> Iterator[Sheet]:
    for number, start in enumerate(range(0, max(sheet.height, 1), _ROWS_IN_A_SHEET), start=1):
        columns = [
            replace(column, values=column.values.slice(start, _ROWS_IN_A_SHEET))
            for column in sheet.columns
        ]
        yield replace(
            sheet, name=f"{sheet.name} {number}" if start else sheet.name, columns=columns
        )


def _lay_out(book: Any, sheet: Sheet) -> tuple[Any, list[Any]]:
    """Everything but the table's cells. Returns the formats of its header and its columns."""
    page, top = book.add_worksheet(sheet.name), sheet.header_row
    if sheet.title is None:
        page.freeze_panes(1, 0)
    else:
        page.hide_gridlines(2)
        page.write_string(0, 0, sheet.title, book.add_format({"bold": True, "font_size": 15}))
        for row, line in enumerate(sheet.lines, start=1):
            page.write_string(row, 0, line)
    header, cells = book.add_format(_HEADER), []
    for index, column in enumerate(sheet.columns):
        cells.append(book.add_format({"num_format": column.number_format}))
        page.set_column(index, index, _width(column), cells[-1])
        page.write_blank(top, index, None, header)
        if sheet.height:
            page.write_blank(top + sheet.height, index, None, cells[-1])
    page.autofilter(top, 0, top + sheet.height, len(sheet.columns) - 1)
    page.repeat_rows(top)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    return header, cells


def _width(column: Column) -> float:
    values = column.values.round(2) if column.values.dtype.is_float() else column.values
    lengths = values.cast(pl.String).str.len_chars().drop_nulls().to_numpy()
    widest = 19 if values.dtype == pl.Datetime else int(lengths.max(initial=0))
    word = max(map(len, column.header.split()), default=0)
    return min(max(widest + 3, word + 4, 10), 110)


def _rows(sheet: Sheet, header: Any, formats: list[Any]) -> Iterator[str]:
    top = sheet.header_row + 1
    headers = [pl.Series([column.header]) for column in sheet.columns]
    yield _render(headers, [header] * len(headers), top)
    values = [_excel_values(column.values) for column in sheet.columns]
    for start in range(0, sheet.height, _ROWS_AT_A_TIME):
        chunk = [column.slice(start, _ROWS_AT_A_TIME) for column in values]
        yield _render(chunk, formats, top + 1 + start)


def _excel_values(values: pl.Series) -> pl.Series:
    """As numbers, or as text where Excel has no number for them."""
    if values.dtype in (pl.Datetime, pl.Date):
        since = values.cast(pl.Datetime("us")) - _EXCEL_EPOCH
        return since.dt.total_microseconds() / _MICROSECONDS_IN_A_DAY
    if values.dtype == pl.Boolean:
        return values.replace_strict({True: "yes", False: "no"}, return_dtype=pl.String)
    if values.dtype.is_float() or (
        values.dtype.is_integer() and (values.cast(pl.Float64).abs() < _FIRST_INEXACT_NUMBER).all()
    ):
        return values
    return values.cast(pl.String)


def _render(columns: list[pl.Series], formats: list[Any], first_row: int) -> str:
    from xlsxwriter.utility import xl_col_to_name

    frame = pl.DataFrame({xl_col_to_name(index): each for index, each in enumerate(columns)})
    frame = frame.with_row_index("row", first_row)
    cells = [
        _cell(letter, frame.schema[letter], style.xf_index or 0)
        for letter, style in zip(frame.columns[1:], formats, strict=True)
    ]
    row = [pl.format('<row r="{}">', "row"), *cells, pl.lit("</row>")]
    return str(frame.select(pl.concat_str(row, ignore_nulls=True).str.join()).item())


def _cell(letter: str, kind: pl.DataType, style: int) -> pl.Expr:
    opening = f'<c r="{letter}{{}}" s="{style}"'
    if kind != pl.String:
        return pl.format(opening + "><v>{}</v></c>", "row", letter)
    text = (
        pl.col(letter)
        .str.head(_LONGEST_TEXT)
        .str.replace_all("_(x[0-9A-Fa-f]{4})", "_x005F_$1")
        .str.replace_many(_XML_ESCAPES)
    )
    template = opening + ' t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>'
    return pl.format(template, "row", text)
