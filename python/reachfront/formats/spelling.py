"""Text that looks the same is the same, however it was typed or stored."""

from collections.abc import Callable
from typing import TypeVar

import polars as pl

from reachfront.formats.faults import UnreadableError

_HARD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f]"
# Soft hyphens, spaces without width and marks of direction. Joiners change what is shown, and stay.
_INVISIBLE = "[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
_FULL_WIDTH = {chr(ord(char) + 0xFEE0): char for char in "0123456789.,:/%+-"}
_CURLED = dict(zip("‘’´“”–—‑", "'''\"\"---", strict=True))
PLAIN_PUNCTUATION = str.maketrans(_CURLED)
# Python looks at so many cells sooner than Polars has planned a query.
_FEW = 500
_Parsed = TypeVar("_Parsed", pl.Series, pl.DataFrame)


def normalized(text: pl.Expr) -> pl.Expr:
    """With accents composed (macOS stores them apart), plain spaces and nothing invisible."""
    return (
        text.str.normalize("NFC").str.replace_all(_HARD_SPACE, " ").str.replace_all(_INVISIBLE, "")
    )


def trimmed(text: pl.Expr) -> pl.Expr:
    """Without padding, and null where nothing else is left."""
    bare = text.str.strip_chars()
    return pl.when(bare != "").then(bare)


def tidied(text: pl.Series) -> pl.Series:
    """Normalized and trimmed."""
    if len(text) <= _FEW and all(cell is None or _is_tidy(cell) for cell in text.to_list()):
        return text
    cells = pl.first() if is_ascii(text) else normalized(pl.first())
    return text.to_frame().select(trimmed(cells)).to_series()


def _is_tidy(cell: str) -> bool:
    return cell.isascii() and cell == cell.strip() != ""


def factorized(text: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The distinct values, and the place among them of each cell."""
    values = text.unique(maintain_order=True)
    return values, _places_among(values, text)


def _places_among(values: pl.Series, text: pl.Series) -> pl.Series:
    numbered = values.to_frame("text").with_row_index()
    return text.to_frame("text").join(
        numbered, on="text", how="left", nulls_equal=True, maintain_order="left"
    )["index"]


def by_distinct(text: pl.Series, parse: Callable[[pl.Series], _Parsed]) -> _Parsed:
    """As `parse(text)`, but each spelling is parsed once: a month has few dates and lengths."""
    if len(text) <= _FEW or 2 * len(firsts := text.arg_unique()) > len(text):
        return parse(text)
    spellings = text.gather(firsts)
    try:
        return parse(spellings)[_places_among(spellings, text)]
    except UnreadableError as problem:
        raise UnreadableError(str(problem), firsts[problem.index]) from None


def with_plain_digits(text: pl.Series) -> pl.Series:
    """East Asian keyboards type digits of double width."""
    return text if is_ascii(text) else text.str.replace_many(_FULL_WIDTH)


def with_plain_punctuation(text: pl.Series) -> pl.Series:
    """A word processor curls quotes and lengthens dashes."""
    return text.str.replace_many(_CURLED)


def is_ascii(text: pl.Series) -> bool:
    is_plain = pl.first().str.len_bytes() == pl.first().str.len_chars()
    return bool(text.to_frame().select(is_plain.all()).item())
