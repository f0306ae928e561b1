"""The rows of a list of booked spots, typed file by file and then put together."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

import polars as pl

from reachfront.basics.wording import flag
from reachfront.formats.faults import UnreadableError, quoted
from reachfront.formats.names import name_key
from reachfront.formats.spelling import PLAIN_PUNCTUATION
from reachfront.formats.values.dates import DateOrder
from reachfront.formats.values.times import split_moments
from reachfront.tables import schema
from reachfront.tables.importing.joining import join_tables
from reachfront.tables.importing.sense import check_sense, without_overlap
from reachfront.tables.importing.vocabulary import is_known
from reachfront.tables.layout.headers import header_rank
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.extras import read_extras
from reachfront.tables.parse.table import Table
from reachfront.tables.schema.columns import DATE
from reachfront.tables.schema.spot_columns import BOOKED_RATING
from reachfront.tables.settings import Settings

_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
# Read the wrong way round, fewer days than this could still pass for a monthly booking.
_FEWEST_DAYS_TO_TELL_BY = 3
_WITH_ITS_YEAR_FIRST = r"^[0-9]{4}"
_MEASURED = replace(
    schema.BOOKINGS,
    columns=tuple(
        replace(c, kind="number") if c.name == "length" else c for c in schema.BOOKINGS.columns
    ),
    other_columns="ignored",
)


def typed_bookings(table: Table, settings: Settings) -> Table:
    """Of one file. An id that repeats is a pod's, or else a further column."""
    if "break" in table.headers and table.given("break").drop_nulls().n_unique() < len(table):
        header = table.headers.pop("break")
        if "break" in name_key(header):
            table.headers.setdefault("pod", header)
    order = settings.date_order or _order_of_one_month(table)
    typed(table, _MEASURED, replace(settings, date_order=order))
    seconds = table["length"].round(mode="half_away_from_zero")
    table.warn((seconds - table["length"]).abs() > 0.001, "length", "is rounded to the second.")
    table.columns["length"] = seconds.cast(pl.Int64)
    table.extras = _further_columns(table, settings)
    check_sense(table)
    return table


def joined_bookings(parts: Sequence[Table], settings: Settings) -> Table:
    table = join_tables(parts, settings)
    without_overlap(table)
    ids = table["break"]
    if "break" in table.headers and len(parts) > 1 and ids.drop_nulls().n_unique() < len(table):
        del table.headers["break"]  # Each station counts on its own.
        table.extras["id as booked"], table.columns["break"] = ids, ids.clear(len(ids))
    if "cost" in table.headers and "cost" not in table.faulty:
        advice = f"needs a value. If such spots are free, add {flag('--fill', 'cost', 0)}."
        table.reject(table["cost"].is_null(), "cost", advice)
    return table


def _further_columns(table: Table, settings: Settings) -> dict[str, pl.Series]:
    """`TVR W25-54` is still that target's, and a station's numbers of pods go back to it."""
    headers = dict(table.headers)
    if "rating" in headers and header_rank(headers["rating"], BOOKED_RATING) is None:
        del headers["rating"]
    extras = read_extras(replace(table, headers=headers), settings.decimal)
    if name_key(pod := headers.get("pod", "pod")) != "pod":
        extras[f"{pod} as booked"] = table["pod"]
    renamed = _taken_for_columns(extras)
    return {
        f"{header} as booked" if header in renamed else header: cells
        for header, cells in extras.items()
        if cells.count() or not is_known(header)
    }


def _taken_for_columns(headers: Collection[str]) -> set[str]:
    """Those that would get in the way when the campaign is written and read again."""
    own = [column for column in schema.BREAKS.columns if column != DATE]
    dates = [header for header in headers if header_rank(header, DATE) is not None]
    named = {header for header in headers if any(header_rank(header, c) == 0 for c in own)}
    return named.union(dates if dates[1:] else ())


def respell_brands(spots: Table, brands: Table) -> None:
    """No table of brands need stand beside the list, so nothing else would catch `ALPHA`."""
    if spots["brand"].dtype != pl.String:
        return
    listed = set(brands["brand"].cast(pl.String))
    counts = dict(spots["brand"].drop_nulls().value_counts().rows())
    usual: dict[str, str] = {}
    respelt = {}
    for name in sorted(
        counts, key=lambda name: (name not in listed, -counts[name], name.swapcase())
    ):
        first = usual.setdefault(
            " ".join(name.casefold().translate(PLAIN_PUNCTUATION).split()), name
        )
        if first != name and name not in listed:
            respelt[name] = first
            advice = f"is read as {quoted(first)}. If it is another brand, rename it."
            spots.warn(spots["brand"] == name, "brand", advice)
    spots.columns["brand"] = spots["brand"].replace(respelt)


def _order_of_one_month(table: Table) -> DateOrder | None:
    """2/11, 3/11 and 4/11 are days of November, and not the 11th of three months."""
    name = next((name for name in ("date", "start") if name in table.headers), None)
    if name is None or (cells := table.given(name)).dtype != pl.String:
        return None
    if cells.head(1).str.contains(_WITH_ITS_YEAR_FIRST).all():
        return None
    days: dict[DateOrder, list[date]] = {}
    with suppress(UnreadableError):
        for order in _ORDERS:
            days[order] = sorted(split_moments(cells.unique(), order)["day"].drop_nulls().unique())
    if len(days) < len(_ORDERS) or days["dmy"] == days["mdy"]:
        return None
    for order, own in days.items():
        if len(own) >= _FEWEST_DAYS_TO_TELL_BY and len({day.replace(day=1) for day in own}) == 1:
            table.faults.warn(
                f"{table.name}: the dates in {quoted(cells.name)} are read as {own[0].day} to "
                f"{own[-1].day} {own[0]:%B %Y}. If they are months apart, add "
                f"{flag('--setting', 'date_order', 'mdy' if order == 'dmy' else 'dmy')}."
            )
            return order
    return None
