"""The number formats, formulas and hidden rows of an `.xls` sheet, from its [MS-XLS] records.

xlrd would parse every cell again, and refuses files with a slip that Excel and calamine pass by.
"""

from collections.abc import Iterator
from io import StringIO
from struct import unpack_from

from reachfront.formats.values.cell_errors import UNCALCULATED
from reachfront.formats.workbook.appearance.facts import Appearance, telling_styles

_END, _SHEET, _STYLE, _FORMAT, _LAST_CALCULATION = 0x0A, 0x85, 0xE0, 0x41E, 0x1C1
_ROW, _FORMULA, _RUN_OF_NUMBERS = 0x208, 0x06, 0xBD
_NUMBERS = (0x203, 0x27E, _FORMULA)
_ROW_FLAGS, _IS_HIDDEN = 12, 0x20
_EXCEL_97 = 0x600
# A program that cannot calculate gives every formula the result 0, or empty text.
_PLACEHOLDERS = {bytes(8), b"\x03\0\0\0\0\0\xff\xff"}


class Appearances:
    def __init__(self, content: bytes) -> None:
        self._stream = _workbook_stream(content)
        self._starts: list[int] = []
        self._was_calculated = False
        is_unicode = unpack_from("<H", self._stream, 4)[0] >= _EXCEL_97
        codes, format_of_style = {}, []
        for kind, body in _records(self._stream, 0):
            if kind == _SHEET:
                self._starts.append(unpack_from("<I", body)[0])
            elif kind == _FORMAT:
                is_wide = is_unicode and body[4] & 1
                code = body[5 if is_unicode else 3 :]
                encoding = "utf-16-le" if is_wide else "latin-1"
                codes[unpack_from("<H", body)[0]] = code.decode(encoding, "replace")
            elif kind == _STYLE:
                format_of_style.append(unpack_from("<H", body, 2)[0])
            self._was_calculated |= kind == _LAST_CALCULATION
        self._formats = telling_styles(format_of_style, codes)

    def of(self, place: int) -> Appearance:
        found, results = Appearance(), {}
        for kind, body in _records(self._stream, self._starts[place]):
            if kind == _ROW and body[_ROW_FLAGS] & _IS_HIDDEN:
                found.hidden_rows.append(unpack_from("<H", body)[0])
            elif kind in _NUMBERS or kind == _RUN_OF_NUMBERS:
                row, first = unpack_from("<HH", body)
                places = range(4, len(body) - 2, 6) if kind == _RUN_OF_NUMBERS else [4]
                for column, at in enumerate(places, first):
                    if code := self._formats.get(unpack_from("<H", body, at)[0]):
                        found.formats.append((row, column, code))
                if kind == _FORMULA:
                    results[row, first] = body[6:14]
        if not self._was_calculated and set(results.values()) <= _PLACEHOLDERS:
            found.errors = dict.fromkeys(results, UNCALCULATED)
        return found


def _workbook_stream(content: bytes) -> bytes:
    from xlrd.compdoc import CompDoc

    try:
        streams = CompDoc(content, logfile=StringIO(), ignore_workbook_corruption=True)
        return streams.get_named_stream("Workbook") or streams.get_named_stream("Book") or b""
    except Exception as error:  # A damaged file raises errors of all kinds.
        raise ValueError(str(error) or "it is damaged") from None


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        at += 4 + size
        yield kind, stream[at - size : at]
