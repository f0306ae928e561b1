"""Numbers as people write them: `1.234,50 €`, `40%`, `30"`, `00:00:30`."""

from typing import Literal

import polars as pl

from reachfront.formats.faults import UnreadableError
from reachfront.formats.spelling import by_distinct, with_plain_digits

DecimalMark = Literal[".", ","]
Unit = Literal["count", "money", "fraction", "percent", "points", "amount", "seconds", "minutes"]

CURRENCY = (
    r"(?:[a-z]{0,2}\p{Sc}|eur|euros?|usd|gbp|chf|cad|aud|nzd|czk|pln|huf|sek|nok|dkk|ils|nis|inr"
    r"|jpy|cny|rub|try|brl|mxn|zar|ron|aed|sgd|hkd|kč|zł|kr\.?|ft|fr\.?|rs\.?|lei|руб\.?"
    r"|rp\.?|cop|ars|clp|tl|円)"
)
SECONDS = r"""(?:"|''|″|”|s|secs?\.?|seconds?|se[kg]\.?|秒|초|сек\.?)"""
MINUTES = r"(?:'|′|’|m|mins?\.?|minutes?)"
_POINTS = r"(?:%|pct|percent|pts?\.?|points?|[gt]rps?|tvrs?)"
_PLACEHOLDERS = ["-", "–", "—", "n/a", "na", "null", "none"]
_UNIT_SIGNS: dict[Unit, str] = {
    "count": r"[+x×%]$",
    "money": rf"^{CURRENCY}|(?:[.,][-–]+)?\s*{CURRENCY}$|[.,][-–]+$",
    "fraction": "%$",
    "percent": f"{_POINTS}$",
    "points": f"{_POINTS}$",
    "amount": rf"^{CURRENCY}|{CURRENCY}$|%$",
    "seconds": f"^:|{SECONDS}$",
    "minutes": f"{MINUTES}$",
}
_AMBIGUOUS = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
# A spreadsheet may export 00:00:30 as a time of day.
_FIRST_HOUR = r"(?i)^12:([0-9]{2}:[0-9]{2}) ?am$"
_WITH_PRIMES = rf"^([0-9]+) ?{MINUTES} ?([0-5][0-9]) ?{SECONDS}?$"
_NO_DAY = r"(?:1899-12-3[01]|19[07]0-01-01|0 ?d(?:ays?)?,?|\+?0+) |0\."
_CLOCK = (
    rf"^(?:{_NO_DAY})?(?:([0-9]{{1,4}}):)?([0-9]{{1,3}}):([0-5][0-9](?:\.[0-9]+)?)"
    r"(?:[:;]([0-2][0-9]))?$"
)
_ISO_DURATION = r"^P(?:0D)?T(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?$"
_FRAMES_PER_SECOND = 25


def _spelling(mark: DecimalMark) -> str:
    """Every number that can be written with this decimal mark; India groups digits by two."""
    group = r"[,\s'’]" if mark == "." else r"[.\s'’]"
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+"
    if mark == ".":
        whole += r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
    return rf"^[+-]?(?:(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:e[+-]?[0-9]+)?$"


def parse_numbers(text: pl.Series, unit: Unit, mark: DecimalMark | None) -> pl.Series:
    """Floats, null where a cell is no number.

    The column's other cells say what `1.234` means, or else `mark` does.
    """
    plain = text.cast(pl.Float64, strict=False)
    if plain.null_count() == text.null_count() and (
        mark == "." or _are_whole(text) or not text.str.contains(_AMBIGUOUS).any()
    ):
        return plain
    return by_distinct(text, lambda each: _spelt_numbers(each, unit, mark))


def _spelt_numbers(text: pl.Series, unit: Unit, mark: DecimalMark | None) -> pl.Series:
    cells = _readings(with_plain_digits(text), unit)
    mark = _mark_of(cells) or mark
    is_open = cells["digits"].str.contains(_AMBIGUOUS)
    if mark is None and is_open.any():
        if unit not in ("fraction", "percent"):
            index = int(is_open.arg_true()[0])
            low, high = sorted(cells.select(".", ",").row(index))
            raise UnreadableError(
                f"could mean {low:g} or {high:g}, and nothing in the file says which. "
                "Set `decimal`: add --setting decimal=point, or --setting decimal=comma.",
                index,
            )
        value = pl.min_horizontal(".", ",")  # No share or percentage runs into the thousands.
    else:
        value = pl.coalesce(mark or ".", ".", ",")
    if unit in ("fraction", "amount", "count"):
        value = pl.when(pl.col("text").str.ends_with("%")).then(_hundredth(value)).otherwise(value)
    if unit in ("seconds", "minutes"):
        value = pl.coalesce(value, _duration(pl.col("text"), unit))
    return cells.select(value.alias(text.name)).to_series()


def _are_whole(text: pl.Series) -> bool:
    return text.cast(pl.Int64, strict=False).null_count() == text.null_count()


def without_placeholders(text: pl.Series) -> pl.Series:
    """Null where `-` or `n/a` stands for no value."""
    return text.set(text.str.to_lowercase().is_in(_PLACEHOLDERS), None)


def shown_mark(text: pl.Series, unit: Unit) -> DecimalMark | None:
    """The decimal mark that a column gives away, if it does."""
    return _mark_of(_readings(text, unit))


def _readings(text: pl.Series, unit: Unit) -> pl.DataFrame:
    """Each cell's value under either decimal mark."""
    bare = pl.col("text").str.to_lowercase().str.replace_all("−", "-")
    digits = bare.str.replace_all(_UNIT_SIGNS[unit], "").str.strip_chars()

    def reading(mark: DecimalMark) -> pl.Expr:
        plain = pl.col("digits").str.replace_all(f"[^0-9e+{mark}-]", "").str.replace(",", ".")
        fits = pl.col("digits").str.contains(_spelling(mark))
        return pl.when(fits).then(plain.cast(pl.Float64, strict=False)).alias(mark)

    return (
        text.to_frame("text").with_columns(digits=digits).with_columns(reading("."), reading(","))
    )


def _mark_of(cells: pl.DataFrame) -> DecimalMark | None:
    point, comma = cells["."].is_not_null(), cells[","].is_not_null()
    only_point, only_comma = (point & ~comma).any(), (comma & ~point).any()
    if only_point == only_comma:
        return None
    return "." if only_point else ","


def _hundredth(value: pl.Expr) -> pl.Expr:
    """`33.3%` is the very float that `0.333` is, which a division would miss by a bit."""
    return (value / 100).round_sig_figs(15)


def _duration(text: pl.Expr, unit: Unit) -> pl.Expr:
    """`h:mm:ss`. Two parts are `m:ss` for a length, but for a gap might as well be `h:mm`."""
    text = text.str.replace(_FIRST_HOUR, "0:${1}")
    if unit == "seconds":
        text = text.str.replace(_WITH_PRIMES, "${1}:${2}")
    hours, minutes, seconds, frames = (
        text.str.extract(_CLOCK, n).cast(pl.Float64) for n in (1, 2, 3, 4)
    )
    seconds += frames.fill_null(0) / _FRAMES_PER_SECOND
    iso = pl.sum_horizontal(
        text.str.extract(_ISO_DURATION, n).cast(pl.Float64) * size
        for n, size in enumerate((3600, 60, 1), 1)
    )
    iso = pl.when(text.str.contains(_ISO_DURATION)).then(iso)
    if unit == "minutes":
        return pl.coalesce(hours * 60 + minutes + seconds / 60, iso / 60)
    return pl.coalesce(hours.fill_null(0) * 3600 + minutes * 60 + seconds, iso)
