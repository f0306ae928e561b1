"""CSV and TSV files, whatever their separator, line ends and title."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.sheet import IsHeader, Merit, Sheet, filled_cells, find_header, from_grid
from reachfront.formats.spelling import normalized, tidied, trimmed
from reachfront.formats.text.markup import as_delimited, is_markup
from reachfront.formats.text.safe_text import restore

_SEPARATORS = ",;\t|"
_HEAD = 100_000
# Polars tidies a longer text, on several cores, sooner than Python finds that there is no need.
_SHORT = 1_000_000
# Fields of a fixed width are filled up with NUL.
_PADDING = re.compile(r'\0++(?![^,;\t|"\r\n])')
# Exports write ="007", so that a spreadsheet keeps the zeros.
_KEPT_AS_TEXT = r'^="([^"]*)"$'
_Row = tuple[list[str], int, int]
"""Its cells, its number, and where the next one starts."""


def read_delimited(text: str, is_header: IsHeader, origin: str) -> Sheet:
    if "\0" in text and "\0" in (text := _PADDING.sub("", text)):
        raise UnreadableError("is not a text file. Give it the ending of its real format.")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if is_markup(text):
        text = as_delimited(text)
    text = text.removesuffix("\x1a")
    if text.startswith("```"):  # As copied from a chat.
        text = text.rstrip().removesuffix("```")
    separator, rows = _down_to_header(text[:_HEAD], is_header)
    header, row, offset = rows.pop()
    rest = text[offset:]
    body = _parse(rest, separator, len(header), row + 1)
    is_tidy = len(rest) <= _SHORT and _is_tidy(rest, separator)
    body = body.rechunk() if is_tidy else body.select(_tidied(rest))
    sheet = from_grid(tidied(pl.Series(header, dtype=pl.String)).to_list(), body, row + 1, origin)
    return replace(sheet, title=filled_cells(cells for cells, _, _ in rows))


def _is_tidy(text: str, separator: str) -> bool:
    """As a program writes it: in ASCII, with no quotes, and no space at the edge of a cell."""
    if not text.isascii() or any(sign in text for sign in "\"'\t\v\f" if sign != separator):
        return False
    padding = (f" {separator}", f"{separator} ", " \n", "\n ")
    return " " not in text or not (" " in (text[0], text[-1]) or any(p in text for p in padding))


def _tidied(text: str) -> pl.Expr:
    cells = pl.all().str.replace(_KEPT_AS_TEXT, "${1}") if '="' in text else pl.all()
    cells = restore(cells) if "'" in text else cells
    return trimmed(cells if text.isascii() else normalized(cells))


def _down_to_header(head: str, is_header: IsHeader) -> tuple[str, list[_Row]]:
    """The separator, and the first rows, of which the last is the header."""
    if not head.strip():
        raise UnreadableError("is empty. Give it a header row, or remove it.")

    def found_with(separator: str) -> tuple[Merit, int]:
        return find_header((row for row, _, _ in _rows(head, separator)), is_header)

    found = {each: found_with(each) for each in _SEPARATORS if each == "," or each in head}
    separator = max(found, key=lambda each: found[each][0])
    return separator, list(islice(_rows(head, separator), found[separator][1] + 1))


def _rows(head: str, separator: str) -> Iterator[_Row]:
    stream = io.StringIO(head)
    reader = csv.reader(iter(stream.readline, ""), delimiter=separator, skipinitialspace=True)
    for number, row in enumerate(reader, 1):
        yield row, number, stream.tell()


def _parse(body: str, separator: str, width: int, first_row: int) -> pl.DataFrame:
    """One column more than the header has shows the rows that are too long."""
    names = [str(number) for number in range(width + 1)]
    if _has_stray_quotes(body, separator):
        grid = _parse_leniently(body, separator, names, first_row)
    else:
        source = f"{separator.join(names)}\n{body}".encode()
        grid = pl.read_csv(
            source, separator=separator, infer_schema=False, truncate_ragged_lines=True
        )
    beyond = grid[names[-1]]
    if beyond.count() and (too_long := beyond.str.strip_chars() != "").any():
        raise UnreadableError(
            f"has more cells in row {first_row + too_long.arg_true()[0]} than its header has. "
            f"Put quotes around any cell with a {separator!r} in it."
        )
    return grid.drop(names[-1])


def _has_stray_quotes(body: str, separator: str) -> bool:
    """Such as in `30"`, which Polars would take to open a quoted cell."""
    if '"' not in body:
        return False
    edge = re.escape(separator) + r"\n"
    return '"' in re.sub(rf'"(?<![^{edge}]")[^"]*+(?:""[^"]*+)*+"(?![^{edge}])', "", body)


def _parse_leniently(body: str, separator: str, names: list[str], first_row: int) -> pl.DataFrame:
    rows: list[list[str]] = []
    reader = csv.reader(io.StringIO(body), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        rows.extend(reader)
    except csv.Error:
        raise UnreadableError(
            f"has a quotation mark in row {first_row + len(rows)} that does not enclose a whole "
            'cell. Close it, or write it twice ("") inside a quoted cell.'
        ) from None
    cells = pl.Series("cells", rows, pl.List(pl.String)).to_frame()
    return cells.select(
        pl.col("cells").list.get(number, null_on_oob=True).alias(name)
        for number, name in enumerate(names)
    )
