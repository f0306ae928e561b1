"""Which break each row of a list of spots means: by its id, or by channel and time."""

from dataclasses import replace

import polars as pl

from reachfront.basics.seconds import DAY, MINUTE
from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import name_key, suggestion
from reachfront.tables import schema
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.ids import positions
from reachfront.tables.parse.moment_parts import split_column
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.channels import channel_key
from reachfront.tables.settings import Settings
from reachfront.tables.spots.matching import Owners, match_by_time

_TIMING = schema.BOOKINGS.only("channel", "date", "start", "cost")


def locate(
    table: Table, breaks: pl.DataFrame, settings: Settings, owners: Owners | None = None
) -> pl.Series:
    """Each spot's position in `breaks`. It is null, and not reported, if there is no such break."""
    by_id = positions(table["break"], breaks["break"])
    if not len(table) or not {"channel", "start"} & table.headers.keys():
        return by_id
    # What Reachfront exports has timestamps, whatever the campaign's own dates are.
    settings = replace(settings, has_broadcast_moments=False)
    can_be_timed = {"channel", "start"} <= table.headers.keys()
    has_foreign_ids = can_be_timed and table["break"].count() > 0 and not by_id.count()
    lacks_id = table["break"].is_null() | has_foreign_ids
    if not can_be_timed and "break" not in table.faulty:
        table.reject(lacks_id, "break", "needs a value.")

    spots, settings = _timed(table, breaks, settings)
    _require_agreement(table, spots, breaks, by_id, settings)
    if not can_be_timed or not lacks_id.any():
        return by_id
    if not table["break"].count():
        typed(table, _TIMING.without("cost"), settings)
    else:
        for column, what in (("channel", "a channel"), ("start", "a date and time")):
            lacks = lacks_id & spots[column].is_null() & (not has_foreign_ids)
            table.reject(lacks, column, f"must be {what}, as the spot has no break id.")
    by_time, is_doubtful = match_by_time(spots, breaks, by_id, owners)
    table.warn(
        is_doubtful,
        "start",
        "fits several breaks of that minute, and the first is taken. To choose, give the seconds "
        "or the break's id.",
    )
    if has_foreign_ids and by_time.count():
        table.faults.warn(
            f"{table.name}: no id in {quoted(table.headers['break'])} is in breaks, so the spots "
            "are found by channel and time."
        )
    return by_time.zip_with(lacks_id, by_id)


def report_lost(
    table: Table, where: pl.Series, breaks: pl.DataFrame, may_drop: bool, advice: str = ""
) -> None:
    """Name the spots that `locate` found no break for."""
    if not where.has_nulls() or {"break", "channel", "start"} & table.faulty:
        return
    report = table.warn if may_drop else table.reject
    dropped = f", so this spot is dropped from the {table.name}."
    ids, known = table["break"], breaks["break"].cast(pl.String)

    def lost_id(row: int) -> str:
        remedy = f".{suggestion(str(ids[row]), known)} Correct it, or add it to breaks."
        return "is not in breaks" + (dropped if may_drop else remedy)

    def lost_time(row: int) -> str:
        channel = str(table.given("channel")[row])
        channels = breaks["channel"].unique().sort().to_list()
        is_known = channel_key(channel) in map(channel_key, channels)
        hint = "" if is_known else suggestion(channel, channels)
        outcome = dropped if may_drop else f". Correct the channel, the date or the time.{advice}"
        return f"is not the time of a break on {quoted(channel)}{outcome}{hint}"

    report(where.is_null() & ids.is_not_null(), "break", lost_id)
    report(where.is_null() & ids.is_null(), "start", lost_time)


def timed_spots(table: Table, breaks: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """channel_index, start and length of each spot. The start is null beside an id."""
    spots, _ = _timed(table, breaks, replace(settings, has_broadcast_moments=False))
    return spots.with_columns(pl.when(table["break"].is_null()).then("start"))


def _timed(table: Table, breaks: pl.DataFrame, settings: Settings) -> tuple[pl.DataFrame, Settings]:
    """What the list says of each spot's break, null where that cannot be read.

    The days of the breaks decide what `01/11/2024` means, where the list itself does not.
    """
    spots = _read_leniently(table, breaks, settings)
    if settings.date_order is not None or spots["start"].count():
        return spots, settings
    days = breaks["start"].dt.date().unique().implode()
    orders = replace(settings, date_order="dmy"), replace(settings, date_order="mdy")
    readings = [_read_leniently(table, breaks, order) for order in orders]
    hits = [reading["start"].dt.date().is_in(days).sum() for reading in readings]
    if hits[0] == hits[1]:
        return spots, settings
    better = hits.index(max(hits))
    return readings[better], orders[better]


def _read_leniently(table: Table, breaks: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    copy = typed(Table(table.name, table.sheet, dict(table.headers), Faults()), _TIMING, settings)
    known = breaks.select("channel", "channel_index").unique().drop_nulls()
    by_key = {channel_key(name): index for name, index in known.rows()}
    given = {name: by_key.get(channel_key(name)) for name in copy["channel"].drop_nulls().unique()}
    index = copy["channel"].replace_strict(given, default=None, return_dtype=pl.UInt32)
    spots = copy.frame("channel", "start", "cost", length=table["length"], channel_index=index)
    if copy.is_zoned and settings.time_zone is None:
        spots = spots.with_columns(on_the_clock_of(breaks, copy))
    return spots


def on_the_clock_of(breaks: pl.DataFrame, spots: Table) -> pl.Series:
    """Times with an offset, such as UTC, as the breaks' clock shows them, if that has a zone."""
    offset = breaks["start"].dt.epoch("s") - breaks["time"]
    if (offset == 0).all():
        return spots["start"]
    before = breaks["time"].search_sorted(spots["start_time"], "right").cast(pl.Int64) - 1
    local = spots["start_time"] + offset.gather(before.clip(0))
    return (local * 1_000_000).cast(pl.Datetime("us")).alias("start")


def _require_agreement(
    table: Table, spots: pl.DataFrame, breaks: pl.DataFrame, by_id: pl.Series, settings: Settings
) -> None:
    """Somebody who moves a spot by hand may change its time and forget its id."""
    if not by_id.count():
        return
    named = breaks.select("channel", "channel_index", "start", "length", "day")[by_id]

    def problem(row: int) -> str:
        return (
            f"disagrees with the spot's id: break {quoted(table['break'][row])} is on "
            f"{quoted(named['channel'][row])} at {named['start'][row]}. To move the spot, empty "
            "its id. If the id is right, correct or empty this cell."
        )

    is_elsewhere = spots["channel_index"].ne_missing(named["channel_index"])
    # A column that names none of the channels holds something else, such as their owners.
    is_elsewhere &= spots["channel"].is_not_null() & (spots["channel_index"].count() > 0)
    table.reject(is_elsewhere & by_id.is_not_null(), "channel", problem)
    # On its own, `Day` is a weekday or a count of days.
    if name_key(table.headers.get("start", "day")) != "day":
        table.reject(_is_at_another_time(table, spots, named, settings), "start", problem)


def _is_at_another_time(
    table: Table, spots: pl.DataFrame, named: pl.DataFrame, settings: Settings
) -> pl.Series:
    """A spot may give its own second within the break, or only the minute, the day or the clock."""
    start = named["start"].dt.epoch("s")
    lag = spots["start"].dt.epoch("s") - start
    is_another_day = lag.is_null() & False
    if lag.has_nulls():
        copy = Table(table.name, table.sheet, table.headers, Faults())
        parts = split_column(copy, "start", settings)
        lag = lag.fill_null(parts["clock"] % DAY - start % DAY)
        is_another_day = (parts["day"] != named["day"]) & (parts["day"] != named["start"].dt.date())
    if "date" in table.headers:
        # Either kind of date will do for a break in the small hours.
        is_night = named["day"] != named["start"].dt.date()
        days_off = ((lag + DAY // 2) // DAY).clip(-1, 1)
        lag -= DAY * days_off * is_night.cast(pl.Int64)
    is_off = (lag <= -MINUTE) | (lag >= named["length"].clip(MINUTE))
    return is_off.fill_null(is_another_day).fill_null(False)
