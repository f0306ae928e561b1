"""A date, a time or a name that is spread over several columns, such as `M`, `D` and `Y`."""

import re
from collections.abc import Sequence

import polars as pl

from reachfront.formats.sheet import Sheet
from reachfront.tables.importing.samples import Sample
from reachfront.tables.importing.vocabulary import words_of
from reachfront.tables.parse.table import as_text

JOINT = "+"
_YEAR = "y|yy|yyyy|yr|year|j|jahr|a|ano|annee|anno|rok|yil|год|年"
_PARTS = {
    "date": (
        (_YEAR, r"(?:20)?\d\d"),
        ("m|mm|mo|mon|mth|month|monat|mes|mois|mese|miesiac|ay|месяц|月", r"0?[1-9]|1[0-2]|\D{3,}"),
        ("d|dd|dy|day|date|t|tt|tag|dia|j|jour|giorno|dzien|gun|день|日", r"[0-2]?\d|3[01]"),
    ),
    "start": (
        ("h|hh|gg|hr|hour|std|stunde|hora|heure|ora|godzina|час|時", r"[0-3]?\d"),
        ("m|mm|mi|min|minute|minuto|minuta|мин|分", r"[0-5]?\d"),
    ),
}
"""The last word of each part's header, and its cells."""
_SECOND = "s|ss|sec|second|sekunde|segundo|秒"
_HALF_OF_DAY = "am pm|ampm"


def find_parts(cells: pl.DataFrame, column: str) -> list[str]:
    """The headers of the parts of `date` or `start`, unless some column has the whole."""
    found: list[str] = []
    for words, pattern in _PARTS[column]:
        named = (h for h in cells.columns if _ends_in(h, words) and h not in found)
        own = next((h for h in named if _mostly(cells[h], pattern)), None)
        if own is None:
            return []
        found.append(own)
    if any(Sample(each).shows(column) for each in cells):
        return []
    following = cells.columns[cells.columns.index(found[-1]) + 1 :][:1] * (column == "start")
    # `Sec` beside the minute is the second, unless it is plainly the spot's length.
    found += [h for h in following if _ends_in(h, _SECOND) and not Sample(cells[h]).shows("length")]
    return found + [h for h in cells.columns if _ends_in(h, _HALF_OF_DAY) and column == "start"]


def with_parts_joined(sheet: Sheet, headers: Sequence[str], column: str) -> Sheet:
    """With one further column, whose header is theirs with `JOINT` between."""

    def part(header: str) -> pl.Series:
        text = as_text(sheet.cells[header]).str.strip_suffix(".0").str.zfill(2)
        return text.str.replace(r"^(\d\d)$", "20${1}") if _ends_in(header, _YEAR) else text

    if column not in _PARTS:
        texts = (as_text(sheet.cells[header]) for header in headers)
        name = pl.concat_str(texts, separator=" ", ignore_nulls=True).replace("", None)
        return sheet.with_columns(name.alias(JOINT.join(headers)))
    joined = pl.concat_str(map(part, headers), separator="/" if column == "date" else ":")
    return sheet.with_columns(joined.str.replace(r":0?(\p{L})", " ${1}").alias(JOINT.join(headers)))


def _ends_in(header: str, words: str) -> bool:
    return bool(re.search(f"(?:^| |放送)(?:{words})$", words_of(header)))


def _mostly(cells: pl.Series, pattern: str) -> bool:
    is_part = Sample(cells).text.str.contains(rf"^(?:{pattern})(?:\.0)?$")
    return 2 * is_part.sum() > is_part.count()
