"""The `.xls` of Excel 2 to 4, which some traffic systems still write and calamine cannot read."""

from io import StringIO
from typing import TYPE_CHECKING

import numpy as np

from reachfront.formats.workbook.appearance.facts import Appearance
from reachfront.formats.workbook.values import DATE, NUMBER, TEXT

if TYPE_CHECKING:
    from reachfront._core import _StoredCells


class EarlyXls:
    """It stands in for `_core.Workbook`, and for the workbook's `Appearances`."""

    def __init__(self, content: bytes) -> None:
        import xlrd

        try:
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, ragged_rows=True, logfile=StringIO()
            )
        except Exception as error:  # A damaged file raises errors of all kinds.
            raise ValueError(str(error) or "it is damaged") from None

    def sheets(self) -> list[tuple[str, int, bool]]:
        return [(name, place, False) for place, name in enumerate(self._book.sheet_names())]

    def of(self, place: int) -> Appearance:
        rows = self._book.sheet_by_index(place).rowinfo_map
        return Appearance(sorted(row for row, about in rows.items() if about.hidden))

    def cells(self, name: str, with_formulas: bool, with_merged: bool) -> "_StoredCells":
        import xlrd

        book = self._book
        kinds = {xlrd.XL_CELL_NUMBER: NUMBER, xlrd.XL_CELL_DATE: DATE}
        codes = {key: each.format_str or "" for key, each in book.format_map.items()}
        formats = {at: codes.get(style.format_key, "") for at, style in enumerate(book.xf_list)}
        rows, columns, cells = [], [], []
        for row, own in enumerate(book.sheet_by_name(name).get_rows()):
            for column, cell in enumerate(own):
                if cell.value != "":
                    rows.append(row)
                    columns.append(column)
                    cells.append(cell)

        def label(cell: xlrd.sheet.Cell) -> str:
            if cell.ctype == xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[int(cell.value)]
            return formats.get(cell.xf_index or 0, "") if cell.ctype in kinds else str(cell.value)

        return {
            "row": np.array(rows, np.uint32),
            "column": np.array(columns, np.uint32),
            "kind": np.array([kinds.get(cell.ctype, TEXT) for cell in cells], np.uint8),
            "number": np.array([cell.value if cell.ctype in kinds else np.nan for cell in cells]),
            "label": np.arange(len(cells), dtype=np.uint32),
            "labels": list(map(label, cells)),
            "formulas": [],
            "merged": [],
            "is_1904": bool(book.datemode),
        }
