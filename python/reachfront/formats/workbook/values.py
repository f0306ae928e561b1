"""A workbook's typed cells as the text that a clean CSV file would have."""

from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING

import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.formats.spelling import tidied
from reachfront.formats.values.cell_errors import UNCALCULATED
from reachfront.formats.workbook.appearance.facts import (
    Appearance,
    Place,
    shows_clock,
    shows_digits,
    shows_hours,
    shows_percent,
)
from reachfront.formats.workbook.container import FileFormat

if TYPE_CHECKING:
    from reachfront._core import _StoredCells

TEXT, NUMBER, DATE, ISO_DATE, ISO_DURATION = KINDS = range(5)

_EPOCH = datetime(1899, 12, 30)
_DAYS_TO_1904 = 1_462
# Times and dates are both counts of days. No time is as long as a year, and no date so early.
_FIRST_DATE, _LAST_DATE = 367, 2_958_465.999_99
# A time may fall a hair short of the second that Excel shows.
_SLACK_SECONDS = 0.05
_EXCELS_DIGITS = 15
_THREE_DECIMALS = r"^(-?[1-9][0-9]{0,2}\.[0-9]{3})$"
_ISO_DURATION = r"^P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?$"
_PLACE = {"row": pl.UInt32, "column": pl.UInt32}


def as_text(
    stored: "_StoredCells", appearance: Appearance, file_format: FileFormat
) -> pl.DataFrame:
    """row, column and text of each cell that has a value."""
    cells = pl.DataFrame(
        {
            "row": stored["row"],
            "column": stored["column"],
            "kind": stored["kind"],
            "number": stored["number"],
            "text": tidied(pl.Series(stored["labels"], dtype=pl.String)).gather(stored["label"]),
        }
    )
    cells, kind = _with_formats(cells, appearance.formats), pl.col("kind")
    iso = cells.filter(kind.is_in([ISO_DATE, ISO_DURATION]))
    dates = pl.concat([cells.filter(kind == DATE), _as_days(iso, file_format)])
    written = [
        cells.filter(kind == TEXT),
        _numbers(cells.filter(kind == NUMBER)),
        _dates(_as_shown(dates), _DAYS_TO_1904 * stored["is_1904"]),
        _uncalculated(cells, stored["formulas"], appearance.awaits_calculation),
        _places(list(appearance.errors)).with_columns(
            text=pl.Series(list(appearance.errors.values()), dtype=pl.String)
        ),
    ]
    return pl.concat(each.select(*_PLACE, "text") for each in written)


def _with_formats(cells: pl.DataFrame, formats: list[tuple[int, int, str]]) -> pl.DataFrame:
    """A number's text is its format, which decides whether it is a date."""
    kind = pl.col("kind")
    if formats:
        found = pl.DataFrame(formats, schema={**_PLACE, "format": pl.String}, orient="row")
        own = pl.when(kind.is_in([NUMBER, DATE])).then("format")
        cells = cells.join(found.unique(list(_PLACE)), list(_PLACE), "left", maintain_order="left")
        cells = cells.with_columns(text=pl.coalesce(own, "text"))
    is_number = (kind == DATE) & _has_format(cells.filter(kind == DATE), shows_digits)
    return cells.with_columns(kind=pl.when(is_number).then(NUMBER).otherwise(kind))


def _has_format(cells: pl.DataFrame, shows: Callable[[str], bool]) -> pl.Expr:
    """Each of these cells' few formats is looked at once."""
    codes = list(filter(shows, cells["text"].drop_nulls().unique()))
    return pl.col("text").is_in(codes).fill_null(False)


def _numbers(cells: pl.DataFrame) -> pl.DataFrame:
    """In full, and never like `1.234`, which text leaves open."""
    is_percent = _has_format(cells, shows_percent)
    number = pl.col("number")
    shown = (
        pl.when(is_percent).then((100 * number).round_sig_figs(_EXCELS_DIGITS)).otherwise(number)
    )
    whole = pl.when(number == number.round()).then(number.cast(pl.Int64, strict=False))
    digits = pl.coalesce(
        whole.cast(pl.String), number.cast(pl.String).str.replace(_THREE_DECIMALS, "${1}0")
    )
    return cells.with_columns(
        number=shown, sign=pl.when(is_percent).then(pl.lit("%"))
    ).with_columns(text=pl.concat_str(digits, "sign", ignore_nulls=True))


def _as_days(cells: pl.DataFrame, file_format: FileFormat) -> pl.DataFrame:
    """OpenDocument counts from our epoch. Other ISO dates stay text, which says it all."""
    text = pl.col("text")
    parts = [text.str.extract(_ISO_DURATION, n).cast(pl.Float64, strict=False) for n in range(1, 5)]
    seconds = pl.sum_horizontal(p * s for p, s in zip(parts, (DAY, 3600, 60, 1), strict=True))
    days: pl.Expr = pl.when(text.str.contains(_ISO_DURATION)).then(seconds / DAY)
    if file_format == "ods":
        moment = text.str.to_datetime("%Y-%m-%dT%H:%M:%S%.f", time_unit="ms", strict=False)
        early = pl.when(moment.dt.year() <= 1900).then(moment - _EPOCH)
        days = pl.coalesce(days, early.dt.total_milliseconds() / (1000 * DAY))
    # LibreOffice stores midnight as a bare date.
    is_bare = (pl.col("kind") == ISO_DATE) & ~text.str.contains("T")
    has_times = ((pl.col("kind") == ISO_DATE) & ~is_bare).any().over("column")
    whole = pl.when(is_bare & has_times).then(text + "T00:00:00").otherwise(text)
    return cells.with_columns(number=days, text=whole)


def _as_shown(cells: pl.DataFrame) -> pl.DataFrame:
    """Days that all the clocks of a column carry, unseen, are where its program counts from."""
    number = pl.col("number")
    is_time = number.is_between(0, _FIRST_DATE, "left")
    days = pl.when(is_time).then(number.floor() * _has_format(cells, shows_clock))
    return cells.with_columns(number - (days.min().over("column") * is_time).fill_null(0))


def _dates(cells: pl.DataFrame, days_to_epoch: int) -> pl.DataFrame:
    """`25:30:00` for a time, and a date with its time unless its column has none."""
    number, seconds = pl.col("number"), pl.col("seconds")
    is_date = number.is_between(_FIRST_DATE, _LAST_DATE)
    has_time = is_date & (_has_format(cells, shows_hours) | (seconds % DAY != 0))
    moment = pl.lit(_EPOCH) + pl.duration(
        days=days_to_epoch, seconds=pl.when(is_date).then(seconds)
    )
    stamp = moment.dt.to_string("%Y-%m-%d %H:%M:%S")
    parts = (seconds // 3600, seconds // 60 % 60, seconds % 60)
    tenths = ((number * DAY + _SLACK_SECONDS - seconds) * 10).cast(pl.Int64, strict=False)
    clock = pl.concat_str(
        pl.concat_str((part.cast(pl.String).str.zfill(2) for part in parts), separator=":"),
        pl.when(tenths > 0).then(pl.format(".{}", tenths)),
        ignore_nulls=True,
    )
    return cells.with_columns(
        seconds=(number * DAY + _SLACK_SECONDS).floor().cast(pl.Int64, strict=False)
    ).with_columns(
        text=pl.when(is_date)
        .then(pl.when(has_time.any().over("column")).then(stamp).otherwise(stamp.str.head(10)))
        .when(number.is_between(0, _FIRST_DATE))
        .then(clock)
        .otherwise(pl.coalesce(number.cast(pl.String), pl.col("text").str.replace("T", " ")))
    )


def _uncalculated(cells: pl.DataFrame, places: list[Place], is_awaited: bool) -> pl.DataFrame:
    """A program that cannot calculate stores no result, or 0 as that of every formula."""
    formulas = _places(places).join(cells, on=list(_PLACE), how="left")
    if not (is_awaited and (formulas["number"] == 0).all()):
        formulas = formulas.filter(pl.col("kind").is_null())
    return formulas.with_columns(text=pl.lit(UNCALCULATED))


def _places(places: list[Place]) -> pl.DataFrame:
    return pl.DataFrame(places, schema=_PLACE, orient="row")
