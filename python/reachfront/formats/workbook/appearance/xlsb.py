"""The percentages and hidden rows of an `.xlsb` sheet, from its records as [MS-XLSB] has them."""

from collections.abc import Iterator
from pathlib import Path
from struct import unpack_from
from zipfile import ZipFile

from reachfront.formats.workbook.appearance.facts import Appearance, shows_percent
from reachfront.formats.workbook.container import linked_part, part

_ROW, _FORMAT, _STYLE, _SHEET, _CELL_STYLES = 0, 44, 47, 156, 617
_CELLS, _CELLS_WITHOUT_COLUMN = range(1, 12), range(12, 19)
_BUILT_IN_PERCENT = (9, 10)
_ROW_FLAGS, _IS_HIDDEN = 11, 0x10


def read(path: Path, sheet: str) -> Appearance:
    with ZipFile(path) as archive:
        link = _link(part(archive, "xl/workbook.bin"), sheet)
        styles = _percent_styles(part(archive, "xl/styles.bin"))
        data = linked_part(archive, "workbook.bin", link)
    found, row, column = Appearance(), 0, -1
    for kind, body in _records(data):
        if kind == _ROW:
            row, column = unpack_from("<I", body)[0], -1
            if body[_ROW_FLAGS] & _IS_HIDDEN:
                found.hidden_rows.append(row)
        elif kind in _CELLS or kind in _CELLS_WITHOUT_COLUMN:
            column = unpack_from("<I", body)[0] if kind in _CELLS else column + 1
            if int.from_bytes(body[4:7] if kind in _CELLS else body[:3], "little") in styles:
                found.percentages.append((row, column))
    return found


def _link(book: bytes, sheet: str) -> str | None:
    for body in (body for kind, body in _records(book) if kind == _SHEET):
        link, end = _text(body, 8)
        if _text(body, end)[0] == sheet:
            return link
    return None


def _percent_styles(data: bytes) -> set[int]:
    formats, format_of_style = set(_BUILT_IN_PERCENT), list[int]()
    for kind, body in _records(data):
        if kind == _FORMAT and shows_percent(_text(body, 2)[0]):
            formats.add(unpack_from("<H", body)[0])
        elif kind == _CELL_STYLES:  # Those before it are named styles.
            format_of_style.clear()
        elif kind == _STYLE:
            format_of_style.append(unpack_from("<H", body, 2)[0])
    return {style for style, number in enumerate(format_of_style) if number in formats}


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


def _text(body: bytes, at: int) -> tuple[str, int]:
    """The text, and where it ends. A length of -1 stands for no text."""
    end = at + 4 + 2 * max(unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le"), end
