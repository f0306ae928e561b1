"""The number formats and hidden rows of an `.xlsb` sheet, from its [MS-XLSB] records."""

from collections.abc import Iterator
from io import BytesIO
from struct import unpack_from
from zipfile import ZipFile

from reachfront.formats.workbook.appearance.facts import Appearance, telling_styles
from reachfront.formats.workbook.container import linked_part, part

_ROW, _FORMAT, _STYLE, _SHEET, _CELL_STYLES = 0, 44, 47, 156, 617
_CELLS, _CELLS_WITHOUT_COLUMN = range(1, 12), range(12, 19)
_ROW_FLAGS, _IS_HIDDEN = 11, 0x10


class Appearances:
    def __init__(self, content: bytes) -> None:
        self._archive = ZipFile(BytesIO(content))
        book = _records(part(self._archive, "xl/workbook.bin"))
        links = (_text(body, 8) for kind, body in book if kind == _SHEET)
        self._links = [link for link in links if link]
        self._formats = _formats_by_style(part(self._archive, "xl/styles.bin"))

    def of(self, place: int) -> Appearance:
        found, row, column = Appearance(), 0, -1
        for kind, body in _records(linked_part(self._archive, "workbook.bin", self._links[place])):
            if kind == _ROW:
                row, column = unpack_from("<I", body)[0], -1
                if body[_ROW_FLAGS] & _IS_HIDDEN:
                    found.hidden_rows.append(row)
            elif kind in _CELLS or kind in _CELLS_WITHOUT_COLUMN:
                column = unpack_from("<I", body)[0] if kind in _CELLS else column + 1
                style = int.from_bytes(body[4:7] if kind in _CELLS else body[:3], "little")
                if style in self._formats:
                    found.formats.append((row, column, self._formats[style]))
        return found


def _formats_by_style(data: bytes) -> dict[int, str]:
    codes, format_of_style = {}, list[int]()
    for kind, body in _records(data):
        if kind == _FORMAT:
            codes[unpack_from("<H", body)[0]] = _text(body, 2)
        elif kind == _CELL_STYLES:  # Those before it are named styles.
            format_of_style.clear()
        elif kind == _STYLE:
            format_of_style.append(unpack_from("<H", body, 2)[0])
    return telling_styles(format_of_style, codes)


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _varint(data, at)
        size, at = _varint(data, at)
        yield kind, data[at : at + size]
        at += size


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """The number, and where it ends."""
    value = 0
    for place in range(4):
        value |= (data[at + place] & 0x7F) << 7 * place
        if data[at + place] < 0x80:
            break
    return value, at + place + 1


def _text(body: bytes, at: int) -> str:
    """A length of -1 stands for no text."""
    end = at + 4 + 2 * max(unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le")
