"""Moments as people write them: a date, a clock time up to `47:59`, an offset, or all three."""

import re
from datetime import datetime
from functools import lru_cache

import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.formats.spelling import by_distinct
from reachfront.formats.values.clocks import respell_clocks
from reachfront.formats.values.dates import EXCEL_EPOCH, SERIALS, DateOrder, parse_dates

_MOMENT = (
    r"^(?P<day>.*?)(?:^|t|,?\s+)(?P<hours>[0-9]{1,2})[:h](?P<minutes>[0-5][0-9])"
    # A timecode ends in frames.
    r"(?::(?P<seconds>[0-5][0-9](?:[.,][0-9]+)?)(?:[:;][0-5][0-9])?)?"
    r"\s*(?:(?P<half>[ap])\.?m?\.?|uhr|hrs|h)?"
    r"\s*(?P<zone>z|utc|gmt|(?:utc|gmt)?\s*[+-](?:1[0-4]|0?[0-9])(?::?[0-5][0-9])?)?$"
)
_SUFFIX = r"\s*(?:[ap]\.?m?\.?|uhr|hrs|h)"
_DATE = (
    r"[0-9]{1,4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,4}\.?|[0-9]{8}"
    r"|[0-9]\W{1,2}\p{L}{3,}\W{1,2}[0-9]{2,4}|\p{L}{3}\.? [0-9]{1,2}[a-z]*,? [0-9]{4}"
)
# A suffix or a date shows that digits are a time: `815P`, `8 pm`, `20.15 Uhr`, `2027-03-15 2015`.
_COLONS = {
    r"([0-9]+)時([0-9]{2})分([0-9]{2})秒$": "${1}:${2}:${3}",
    r"([0-9]+)時([0-9]{2})分$": "${1}:${2}",
    rf"(^|\s)([0-9]{{1,2}})\.?([0-5][0-9])({_SUFFIX})$": "${1}${2}:${3}${4}",
    rf"(^|\s)([0-9]{{1,2}})({_SUFFIX})$": "${1}${2}:00${3}",
    rf"({_DATE})(?:,?\s+|t)([0-9]{{1,2}})\.?([0-5][0-9])\.?([0-5][0-9])$": "${1} ${2}:${3}:${4}",
    rf"({_DATE})(?:,?\s+|t)([0-9]{{1,2}})\.?([0-5][0-9])$": "${1} ${2}:${3}",
    r"^(20[0-9]{6})([0-9]{2})([0-9]{2})$": "${1} ${2}:${3}",
    r"^(20[0-9]{6})([0-9]{2})([0-9]{2})([0-9]{2})$": "${1} ${2}:${3}:${4}",
}
_TIME_ALONE = re.compile(
    rf"(?i)[0-9]{{1,2}}(?:(?::[0-9]{{2}}){{1,2}}|[.h]?[0-9]{{2}})(?:{_SUFFIX})?|[0-9]{{1,2}}{_SUFFIX}"
)
# Excel counts times from here, so that exports show 25:30 as 01:30 on the next day.
_SAME_DAY = (
    r"^(?:1899\W12\W3[01]|(?:3[01]\W12|12\W3[01])\W1899|1900\W01\W00|0?0\W0?1\W1900|1/0/1900"
    r"|0 days?)$"
)
_NEXT_DAY = r"^(?:1900\W01\W01|0?1\W0?1\W1900|1 days?)$"


def split_moments(cells: pl.Series, order: DateOrder | None) -> pl.DataFrame:
    """day (Date), clock (seconds into it) and offset (seconds ahead of UTC), each if it is given.

    A cell that is no moment at all has neither day nor clock.
    """
    if cells.null_count() == len(cells):  # Compiling the patterns takes longer than most tables.
        return _split_typed(pl.repeat(None, len(cells), dtype=pl.Date, eager=True))
    if cells.dtype.is_temporal():
        return _split_typed(cells)
    return by_distinct(cells.cast(pl.String), lambda text: _split_text(text, order))


@lru_cache(maxsize=1_000)
def time_of_day(text: str) -> int | None:
    """Seconds since midnight, if the text is a clock time and nothing else."""
    if not _TIME_ALONE.fullmatch(text.strip()):
        return None
    cell = respell_clocks(pl.Series([text.strip()]), is_beside_date=False).text
    day, clock, _ = _split_text(cell, "dmy").row(0)
    return clock if day is None else None


def _split_typed(cells: pl.Series) -> pl.DataFrame:
    value, nothing = pl.first(), pl.lit(None)
    day, clock, offset = nothing, nothing, nothing
    if isinstance(cells.dtype, pl.Datetime):
        local = value.dt.replace_time_zone(None)
        is_time = local.is_between(datetime(1899, 12, 30), datetime(1900, 1, 2), closed="left")
        day = pl.when(local.dt.year().is_between(1901, 9000)).then(local.dt.date())
        clock = local.dt.time().to_physical() // 10**9 + DAY * (is_time & (local.dt.year() == 1900))
        clock = pl.when(is_time | day.is_not_null()).then(clock)
        if cells.dtype.time_zone is not None:
            offset = local.dt.epoch("s") - value.dt.epoch("s")
    elif cells.dtype == pl.Date:
        day = pl.when(value.dt.year().is_between(1901, 9000)).then(value)
    elif cells.dtype == pl.Time:
        clock = value.to_physical() // 10**9
    else:
        seconds = value.dt.total_seconds()
        clock = pl.when(seconds.is_between(0, 2 * DAY)).then(seconds)
    return _typed(cells.to_frame("cells").with_columns(day=day, clock=clock, offset=offset))


def _split_text(text: pl.Series, order: DateOrder | None) -> pl.DataFrame:
    lowered = pl.col("text").str.to_lowercase().str.strip_chars()
    if not text.str.contains(":", literal=True).all():
        text = _with_colons(text)
    parts = text.to_frame("text").select(
        lowered.str.extract_groups(_MOMENT).struct.unnest(),
        whole=lowered,
        number=lowered.str.replace(",", ".").cast(pl.Float64, strict=False),
    )
    number, is_timed = pl.col("number"), pl.col("hours").is_not_null()
    is_serial = number.is_between(*SERIALS)
    day = pl.col("day")
    extra_days = (
        pl.when(day.str.contains(_SAME_DAY)).then(0).when(day.str.contains(_NEXT_DAY)).then(1)
    )
    written = pl.when(is_timed).then(pl.when(extra_days.is_null()).then("day").replace("", None))
    parts = parts.with_columns(
        written=written.otherwise(pl.when(~is_serial.fill_null(False)).then("whole")),
        serial=pl.when(is_serial).then(number.floor()).cast(pl.Int64),
        # Excel keeps a time as a fraction of a day, which is seldom a whole second exactly.
        fraction=(
            pl.when(is_serial).then(number % 1).when(number.is_between(0, 2, "left")).then(number)
            * DAY
        ).round(),
        timed=_clock() + DAY * extra_days.fill_null(0),
    )
    parts = parts.with_columns(date=parse_dates(parts["written"], order))
    is_sound = pl.col("written").is_null() | pl.col("date").is_not_null()
    from_serial = pl.lit(EXCEL_EPOCH) + pl.duration(days="serial")
    return _typed(
        parts.select(
            day=pl.when(~is_timed | pl.col("timed").is_not_null()).then(
                pl.coalesce("date", from_serial)
            ),
            clock=pl.coalesce(pl.when(is_sound).then("timed"), "fraction"),
            offset=_offset(),
        )
    )


def _with_colons(text: pl.Series) -> pl.Series:
    distinct = text.drop_nulls().unique()
    spelt = distinct.str.to_lowercase().str.strip_chars()
    for pattern, replacement in _COLONS.items():
        spelt = spelt.str.replace(pattern, replacement)
    return text.replace(distinct, spelt)


def _clock() -> pl.Expr:
    hours, half = pl.col("hours").cast(pl.Int64), pl.col("half")
    on_dial = pl.when(hours <= 12).then(hours % 12 + 12 * (half == "p"))
    hours = pl.when(half.is_not_null()).then(on_dial).when(hours < 48).then(hours)
    seconds = pl.col("seconds").str.replace(",", ".").cast(pl.Float64).fill_null(0)
    # Excel's times may fall a hair short of the second that it shows.
    return 3600 * hours + 60 * pl.col("minutes").cast(pl.Int64) + seconds + 0.05


def _offset() -> pl.Expr:
    zone, pattern = pl.col("zone"), r"([+-])([0-9]{1,2}?):?([0-9]{2})?$"
    digits = zone.str.replace(r"([+-])([0-9]{2})$", "${1}${2}00")
    hours, minutes = (digits.str.extract(pattern, n).cast(pl.Int64).fill_null(0) for n in (2, 3))
    return (3600 * hours + 60 * minutes) * (
        1 - 2 * zone.str.contains("-", literal=True).cast(pl.Int64)
    )


def _typed(parts: pl.DataFrame) -> pl.DataFrame:
    return parts.select(
        pl.col("day").cast(pl.Date),
        pl.col("clock").cast(pl.Float64).floor().cast(pl.Int64),
        pl.col("offset").cast(pl.Int64),
    )
