"""The `start` and `end` of a table, from one column or two, as clock times and as real time."""

from contextlib import suppress

import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.formats.faults import UnreadableError, quoted
from reachfront.formats.values.times import split_moments
from reachfront.formats.values.zones import fixed_offset
from reachfront.tables.parse.broadcast_dates import days_off, is_night_after
from reachfront.tables.parse.moment_parts import date_column, split_column
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_PLAUSIBLE_SECONDS = (2 * DAY, 2**33)
_TICKS_PER_SECOND = {"ms": 10**3, "us": 10**6, "ns": 10**9}
_ROWS_COMPARED = 100
# A broadcast date, a time such as 25:30 and a time zone each account for a day.
_DAYS_APART = 2
_NO_MOMENT = "is not a date and time. Write it like 2026-09-30 20:15."


def read_moments(table: Table, names: list[str], settings: Settings) -> None:
    """Set each named column to the local clock time, and `<name>_time` to elapsed seconds."""
    for name in names:
        is_plain = settings.time_zone is None and not settings.has_broadcast_moments
        local = _plain_seconds(table, name) if is_plain else None
        if local is not None and _is_open_to_doubt(table, name, settings):
            local += DAY * days_off(table, name, local // DAY, local % DAY, settings)
        local, real = (local, local) if local is not None else _seconds(table, name, settings)
        table.columns[name] = (local * 1_000_000).cast(pl.Datetime("us")).alias(name)
        table.columns[f"{name}_time"] = real
    if "start" in names and "date" in table.headers and not table.faulty:
        _warn_of_other_dates(table, settings)


def _is_open_to_doubt(table: Table, name: str, settings: Settings) -> bool:
    """Viewing is in no order of time that could show anything."""
    is_airtime = name == "start" and "person" not in table.headers
    return is_airtime and settings.dates is None and len(table) > 0 and name not in table.faulty


def _warn_of_other_dates(table: Table, settings: Settings) -> None:
    """A spreadsheet may add the day of typing to a time."""
    given = table.given("start")
    if given.dtype != pl.Datetime and len(str(given.first())) <= len("20:15:00 PM"):
        return
    with suppress(UnreadableError):
        days = split_moments(table.given("date").head(_ROWS_COMPARED), settings.date_order)["day"]
        starts = table["start"].head(_ROWS_COMPARED).dt.date()
        table.warn(
            (starts - days).dt.total_days().abs() > _DAYS_APART,
            "start",
            f"has a date of its own, so the other one in {quoted(table.headers['date'])} is not "
            "used. If that is the right one, leave only the time here.",
        )


def _plain_seconds(table: Table, name: str) -> pl.Series | None:
    """A short cut for the usual large table: whole moments without a zone."""
    if name not in table.headers:
        return pl.Series(dtype=pl.Int64).extend_constant(None, len(table))
    cells = table.given(name)
    if cells.dtype == pl.String:
        cells = cells.str.to_datetime("%Y-%m-%d %H:%M:%S", strict=False)
    if not isinstance(cells.dtype, pl.Datetime) or cells.dtype.time_zone or cells.has_nulls():
        return None
    # In a tenth of the time of `dt.epoch`, and in one piece, as the core will want it.
    seconds = (cells.to_physical() // _TICKS_PER_SECOND[cells.dtype.time_unit]).rechunk()
    earliest, latest = _PLAUSIBLE_SECONDS
    return seconds if (seconds >= earliest).all() and (seconds <= latest).all() else None


def _seconds(table: Table, name: str, settings: Settings) -> tuple[pl.Series, pl.Series]:
    parts = _dated(table, name, settings)
    day = parts["day"].to_physical().cast(pl.Int64)
    if _is_open_to_doubt(table, name, settings) and not parts["offset"].count():
        day += days_off(table, name, day, parts["clock"], settings)
    local = day * DAY + parts["clock"]
    local += DAY * is_night_after(table, name, parts, settings).cast(pl.Int64)
    if name == "end" and "end_date" not in table.headers:
        lacks_own_day = parts["is_bare"] | settings.has_broadcast_moments
        local += DAY * (lacks_own_day & (local < table["start"].dt.epoch("s"))).cast(pl.Int64)
    return _in_zone(table, name, local, parts["offset"], settings.time_zone)


def read_days(table: Table, name: str, is_needed: pl.Series, settings: Settings) -> pl.Series:
    days = split_column(table, name, settings)["day"]
    if name not in table.faulty:
        table.reject(is_needed & days.is_null(), name, "is not a date. Write it like 2026-09-30.")
    return days


def _dated(table: Table, name: str, settings: Settings) -> pl.DataFrame:
    """A bare clock time takes its day from the date column, or an end from its start."""
    parts = split_column(table, name, settings).with_columns(is_bare=pl.col("day").is_null())
    if name not in table.headers or name in table.faulty:
        return parts
    table.reject(parts["clock"].is_null() & parts["day"].is_null(), name, _NO_MOMENT)
    table.reject(
        parts["clock"].is_null() & parts["day"].is_not_null(),
        name,
        "has no time of day. Add it, or give it in a column `time`.",
    )
    is_span = parts["is_bare"] & (-parts["offset"] > parts["clock"])
    if is_span.sum() == len(table):  # 08:00-09:00 is no time that is nine hours behind UTC.
        table.reject(is_span, name, "is a span of time. Give the moment at which it starts.")
    needs_day = parts["is_bare"] & parts["clock"].is_not_null()
    if not needs_day.any():
        return parts
    source = date_column(table, name)
    if source is not None:
        days = read_days(table, source, needs_day, settings) if source not in table.faulty else None
    elif name == "end":
        days = table["start"].dt.date()
    else:
        table.reject(needs_day, name, _no_date(table))
        days = None
    return parts if days is None else parts.with_columns(pl.col("day").fill_null(days))


def _no_date(table: Table) -> str:
    first = table.sheet.cells.head(1).select(pl.selectors.string() | pl.selectors.temporal())
    spare = (cells for cells in first if cells.name not in table.headers.values())
    dated = next(
        (cells.name for cells in spare if split_moments(cells, "dmy")["day"].count()), None
    )
    if table.readings:
        return "has no date. Add --column date=HEADER, or for one day --fill date=2026-09-30."
    hint = "" if dated is None else f" (is it {quoted(dated)}?)"
    return (
        f"has no date. Add a column `date`, or give your header for it{hint} as "
        f"`{table.name}.date` in `settings`."
    )


def _in_zone(
    table: Table, name: str, local: pl.Series, offset: pl.Series, zone: str | None
) -> tuple[pl.Series, pl.Series]:
    """Seconds on the local clock, and real seconds."""
    has_offsets = offset.null_count() < len(offset)
    table.is_zoned |= has_offsets or zone is not None
    if zone is None:
        if has_offsets:
            table.reject(
                offset.is_null() & local.is_not_null(),
                name,
                "has no time zone, but other rows have. Add it, or set `time_zone` in `settings`.",
            )
        return local, local - offset.fill_null(0)
    if (fixed := fixed_offset(zone)) is not None:
        real = local - offset.fill_null(fixed)
        return real + fixed, real
    clock = (local * 1_000).cast(pl.Datetime("ms"))
    placed = clock.dt.replace_time_zone(zone, ambiguous="earliest", non_existent="null")
    real = (local - offset).fill_null(placed.dt.epoch("s"))
    table.reject(
        real.is_null() & local.is_not_null(), name, f"is skipped when {zone} changes its clocks."
    )
    there = (real * 1_000).cast(pl.Datetime("ms", "UTC")).dt.convert_time_zone(zone)
    return there.dt.replace_time_zone(None).dt.epoch("s"), real


def align_clocks(breaks: Table, viewing: Table) -> None:
    """Put viewing on the clock of the breaks, where only they have offsets or it is in UTC."""
    if viewing.faulty or breaks.faulty or not len(viewing) or not len(breaks):
        return
    if not breaks.is_zoned:
        if viewing.is_zoned:
            viewing.reject_row(
                0,
                "start",
                "has a time zone, but the breaks have none. Set `time_zone` in `settings`.",
            )
        return
    if (viewing["start"].dt.epoch("s") != viewing["start_time"]).any():
        return
    local, real = breaks["start"].dt.epoch("s"), breaks["start_time"]
    known = pl.DataFrame({"at": real if viewing.is_zoned else local, "offset": local - real}).sort(
        "at"
    )
    for name in ("start", "end"):
        given = viewing[f"{name}_time"]
        before = known["at"].search_sorted(given, "right").cast(pl.Int64) - 1
        offset = known["offset"].gather(before.clip(0))
        if viewing.is_zoned:
            viewing.columns[name] = ((given + offset) * 1_000_000).cast(pl.Datetime("us"))
        else:
            viewing.columns[f"{name}_time"] = given - offset
