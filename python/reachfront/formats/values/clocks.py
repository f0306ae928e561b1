"""Times of day that are written as bare numbers: `2015`, `53000`, `20.15`.

One such cell can mean several things, so the whole column decides.
"""

from dataclasses import dataclass

import polars as pl

from reachfront.formats.values.dates import SERIALS

_NUMERAL = r"^[0-9]{1,6}(?:[.,][0-9]+)?$"
_WHOLE = r"^(?:[0-9]+|[0-9]{3,}\.0)$"
_DOTTED = r"^([0-9]{1,2})[.,]([0-5][0-9]?)$"
_TWO_DOTS = r"^([0-9]{1,2})\.([0-5][0-9])\.([0-5][0-9])$"
_HAS_DATE = r"[0-9][-/. ][0-9\p{L}]+[-/., ]+[0-9]{2}"
# No program writes a fraction with a zero before or after its digits.
_PADDED = r"^0[0-9]|0$"
_LONGEST_FRACTION_OF_DAYS = 2


@dataclass(frozen=True)
class Clocks:
    text: pl.Series
    """With colons in each cell that was taken for a time."""
    doubt: tuple[str, str] | None = None
    """A cell that could mean something else, and what it was taken for."""


def respell_clocks(text: pl.Series, is_beside_date: bool) -> Clocks:
    if text.str.contains(":", literal=True).all():
        return Clocks(text)
    if is_beside_date:
        text = text.str.replace(_TWO_DOTS, "${1}:${2}:${3}")
    distinct = text.drop_nulls().unique(maintain_order=True)
    is_numeral = distinct.str.contains(_NUMERAL)
    numerals, others = distinct.filter(is_numeral), distinct.filter(~is_numeral)
    is_whole = numerals.str.contains(_WHOLE)
    wholes, decimals = numerals.filter(is_whole), numerals.filter(~is_whole)
    if (
        others.str.contains(_HAS_DATE).any()
        or _values(decimals).is_between(*SERIALS).any()
        or (not is_beside_date and _values(numerals).is_between(*SERIALS).all())
    ):
        return Clocks(text)
    spelt, doubt = _dotted(decimals)
    digits = wholes.str.strip_suffix(".0")
    if spelt:
        hours = wholes.filter(digits.str.len_chars() <= 2)
        spelt |= zip(hours, hours + ":00", strict=True)
    is_uniform = others.is_empty() and decimals.is_empty()
    spelt |= {
        given: clock
        for given, clock in zip(wholes, _compact(digits, is_uniform), strict=True)
        if clock is not None
    }
    return Clocks(text.replace(spelt) if spelt else text, doubt)


def _dotted(decimals: pl.Series) -> tuple[dict[str, str], tuple[str, str] | None]:
    """`20.15` is a quarter past eight, unless the column holds Excel's fractions of a day."""
    if decimals.is_empty() or not decimals.str.contains(_DOTTED).all():
        return {}, None
    values = _values(decimals)
    clocks = (
        decimals.str.extract(_DOTTED, 1)
        + ":"
        + decimals.str.extract(_DOTTED, 2).str.pad_end(2, "0")
    )
    spelt = dict(zip(decimals, clocks, strict=True))
    is_early, is_quarter = (values < _LONGEST_FRACTION_OF_DAYS).all(), (values * 4 % 1 == 0).all()
    if decimals.str.contains(_PADDED).any() or not (is_early or is_quarter):
        return spelt, None
    if is_early and is_quarter:
        return {}, (decimals[0], f"{24 * values[0]:.0f}:00, as a fraction of a day")
    return spelt, (decimals[0], clocks[0])


def _compact(digits: pl.Series, is_uniform: bool) -> pl.Series:
    """`hmm` or `hmmss`. In a column of `hmmss`, `3000` is half past midnight without its zeros."""
    length = pl.col("digits").str.len_chars()
    width = length.max() if is_uniform else length

    def with_colons(size: int) -> pl.Expr:
        padded = pl.col("digits").str.zfill(size)
        return pl.concat_str((padded.str.slice(at, 2) for at in range(0, size, 2)), separator=":")

    clock = pl.when(width > 4).then(with_colons(6)).when(width > 2).then(with_colons(4))
    return digits.to_frame("digits").select(clock).to_series()


def _values(numerals: pl.Series) -> pl.Series:
    return numerals.str.replace(",", ".").cast(pl.Float64)
