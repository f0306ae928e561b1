"""The percentages and hidden rows of an `.xls` sheet."""

import io
from pathlib import Path
from typing import Any

from reachfront.formats.workbook.appearance.facts import Appearance, shows_percent


def open_book(path: Path, sheet: str | None = None) -> Any:
    """With that sheet loaded."""
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=path.read_bytes(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
            logfile=io.StringIO(),
        )
        if sheet is not None:
            book.sheet_by_name(sheet)
    except Exception as error:  # A damaged file raises errors of all kinds.
        raise ValueError(str(error) or "it is damaged") from None
    return book


def read(path: Path, sheet: str) -> Appearance:
    book = open_book(path, sheet)
    page = book.sheet_by_name(sheet)
    formats = {key for key, each in book.format_map.items() if shows_percent(each.format_str or "")}
    styles = {index for index, style in enumerate(book.xf_list) if style.format_key in formats}
    return Appearance(
        hidden_rows=sorted(row for row, about in page.rowinfo_map.items() if about.hidden),
        percentages=[
            (row, column)
            for row in range(page.nrows)
            for column in range(page.row_len(row))
            if page.cell_xf_index(row, column) in styles
        ],
    )
