"""The `.xls` of Excel 2 to 4, which some traffic systems still write and calamine cannot read."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from reachfront.formats.workbook.appearance.xls import open_book
from reachfront.formats.workbook.values import DATE, NUMBER, TEXT

if TYPE_CHECKING:
    from reachfront._core import _StoredCells


def sheet_names(path: Path) -> list[str]:
    return list(open_book(path).sheet_names())


def read_sheet(path: Path, name: str) -> "_StoredCells":
    import xlrd

    book = open_book(path)
    kinds = {xlrd.XL_CELL_NUMBER: NUMBER, xlrd.XL_CELL_DATE: DATE}
    rows, columns, cells = [], [], []
    for row, own in enumerate(book.sheet_by_name(name).get_rows()):
        for column, cell in enumerate(own):
            if cell.value != "":
                rows.append(row)
                columns.append(column)
                cells.append(cell)
    errors = xlrd.error_text_from_code
    return {
        "row": np.array(rows, np.uint32),
        "column": np.array(columns, np.uint32),
        "kind": np.array([kinds.get(cell.ctype, TEXT) for cell in cells], np.uint8),
        "number": np.array([cell.value if cell.ctype in kinds else np.nan for cell in cells]),
        "label": np.arange(len(cells), dtype=np.uint32),
        "labels": [
            errors[cell.value]
            if cell.ctype == xlrd.XL_CELL_ERROR
            else str(cell.value) * (cell.ctype not in kinds)
            for cell in cells
        ],
        "formulas": [],
        "merged": [],
        "is_1904": bool(book.datemode),
    }
