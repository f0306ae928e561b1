"""Dates as people write them: `2024-11-01`, `01/11/2024`, `1 Nov 24`, `45597`."""

from datetime import date
from typing import Literal

import polars as pl

from reachfront.formats.faults import UnreadableError

DateOrder = Literal["dmy", "mdy"]

EXCEL_EPOCH = date(1899, 12, 30)
# A smaller number is no date of a campaign, and a larger one is a date without separators.
SERIALS = (20_000, 80_000)
_MONTHS = [
    "jan|jän|ene|gen",
    "feb|fév|fev",
    "mar|mär|mrz|maa|mrt",
    "apr|avr|abr",
    "may|mai|mei|mag|maj",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|ago",
    "sep|set",
    "oct|okt|ott|out",
    "nov",
    "dec|dez|déc|dic",
]
_LAST_DAY = 31
# That one campaign touches.
_MOST_YEARS = 2
_WEEKDAY = r"^(?:mon|tue|wed|thu|fri|sat|sun|mo\b|di\b|mi\b|do\b|fr\b|sa\b|so\b)[a-z]*\.?,?\s*"
_THREE_PARTS = r"^([0-9]{1,4})[-/.,\s年년]+([0-9]{1,2})[-/.,\s月월]+([0-9]{1,4})[.日일]?$"


def parse_dates(text: pl.Series, order: DateOrder | None) -> pl.Series:
    """Null where a cell is no date. Other cells say what `01/11/2024` means, or else `order`."""
    parts = _parts(text.unique(maintain_order=True))
    first, second, third = pl.col("first"), pl.col("second"), pl.col("third")
    readings = parts.select(
        "text",
        certain=pl.coalesce(
            _serial(), _named_month(), pl.when("year_first").then(_date(first, second, third))
        ),
        dmy=pl.when(~pl.col("year_first")).then(_date(third, second, first)),
        mdy=pl.when(~pl.col("year_first")).then(_date(third, first, second)),
    )
    _refuse_short_years_first(text, parts)
    order = _order_shown(readings) or order
    open_cells = readings.filter(pl.col("dmy") != pl.col("mdy"))
    if order is None and open_cells.height:
        cell, _, dmy, mdy = open_cells.row(0)
        raise UnreadableError(
            f"could mean {dmy:%d %B %Y} or {mdy:%d %B %Y}, and the column does not say which. "
            "Set `date_order`: add --setting date_order=dmy, or --setting date_order=mdy.",
            int((text == cell).arg_true()[0]),
        )
    chosen = readings.select(pl.coalesce("certain", order or "dmy")).to_series()
    return text.replace_strict(readings["text"], chosen, default=None, return_dtype=pl.Date)


def _refuse_short_years_first(text: pl.Series, parts: pl.DataFrame) -> None:
    """No campaign airs on the 27th of March of 2015, 2016 and 2017."""
    first, third = parts["first"].drop_nulls(), parts["third"].drop_nulls()
    is_short = (first <= _LAST_DAY).all() and (third <= _LAST_DAY).all()
    if is_short and first.n_unique() <= _MOST_YEARS < third.n_unique():
        raise UnreadableError(
            "seems to start with its year. Write the years with four digits, like 2026-09-30.",
            int((text == parts.drop_nulls("first")["text"][0]).arg_true()[0]),
        )


def _order_shown(readings: pl.DataFrame) -> DateOrder | None:
    """If cells show both orders, those of the rarer one are faults."""
    dmy, mdy = readings["dmy"].count(), readings["mdy"].count()
    if dmy != mdy:
        return "dmy" if dmy > mdy else "mdy"
    return "dmy" if (readings["dmy"].is_null() != readings["mdy"].is_null()).any() else None


def _parts(text: pl.Series) -> pl.DataFrame:
    bare = pl.col("text").str.to_lowercase().str.replace(_WEEKDAY, "")
    bare = bare.str.replace(r"\s*[(（]\p{L}{1,3}[)）]$", "")  # As in 2027/3/15(月).
    bare = bare.str.replace(r"([0-9])(?:st|nd|rd|th)\b", "${1}")
    bare = bare.str.replace(r"^((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})$", "${1}-${2}-${3}")
    numbers = [pl.col("bare").str.extract(_THREE_PARTS, n).cast(pl.Int32) for n in (1, 2, 3)]
    return (
        text.to_frame("text")
        .with_columns(bare=bare)
        .with_columns(first=numbers[0], second=numbers[1], third=numbers[2])
        .with_columns(year_first=pl.col("first") > _LAST_DAY)
    )


def _serial() -> pl.Expr:
    days = pl.col("bare").str.extract(r"^([0-9]{5})(?:[.,]0*)?$").cast(pl.Int32)
    return pl.when(days.is_between(*SERIALS)).then(pl.lit(EXCEL_EPOCH) + pl.duration(days=days))


def _named_month() -> pl.Expr:
    bare = pl.col("bare")
    month = pl.coalesce(
        pl.when(bare.str.contains(rf"(?:^|[^\p{{L}}])(?:{names})")).then(number)
        for number, names in enumerate(_MONTHS, 1)
    )
    two_numbers = r"^[^0-9]*([0-9]{1,4})[^0-9]+([0-9]{1,4})[^0-9]*$"
    one, other = (bare.str.extract(two_numbers, n).cast(pl.Int32) for n in (1, 2))
    return (
        pl.when(one > _LAST_DAY).then(_date(one, month, other)).otherwise(_date(other, month, one))
    )


def _date(year: pl.Expr, month: pl.Expr, day: pl.Expr) -> pl.Expr:
    """Null for a day that does not exist."""
    year = pl.when(year < 100).then(year + 2000).when(year > 1900).then(year)
    return pl.format("{}-{}-{}", year, month, day).str.to_date("%Y-%m-%d", strict=False)
