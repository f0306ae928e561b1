"""The rows of a list of booked spots, and the signs that one is not simply a spot that will air."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

import polars as pl

from reachfront.basics.wording import counted
from reachfront.formats.faults import UnreadableError, quoted
from reachfront.formats.names import listing, name_key
from reachfront.formats.spelling import PLAIN_PUNCTUATION
from reachfront.formats.values.dates import DateOrder
from reachfront.formats.values.times import split_moments
from reachfront.tables import schema
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import Settings

_NOT_BOOKED = r"(?i)cancel|pre-?empt|void|delet|reject|storn|annul"
_FREE = r"(?i)^(?:free|bonus|gratis|foc|n/c|no charge)$"
_COUNTS = {"spots", "spotcount", "noofspots", "numberofspots", "totalspots", "qty", "quantity"}
_CURRENCIES = {"currency", "ccy", "währung", "devise", "moneda"}
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")
# Read the wrong way round, fewer days than this could still pass for a monthly booking.
_FEWEST_DAYS_TO_TELL_BY = 3


def typed_bookings(table: Table, settings: Settings) -> Table:
    """A column with no value in it counts as absent, and an id that repeats as a pod's."""
    for name in ("break", "cost", "rating", "pod", "film", "target"):
        if name in table.headers and len(table) and not table.given(name).count():
            del table.headers[name]
    if "break" in table.headers and table.given("break").drop_nulls().n_unique() < len(table):
        header = table.headers.pop("break")
        if "break" in name_key(header):
            table.headers.setdefault("pod", header)
    _price_free_spots(table)
    order = settings.date_order or _order_of_one_month(table)
    typed(table, schema.BOOKINGS, replace(settings, date_order=order))
    if "cost" in table.headers and "cost" not in table.faulty:
        table.reject(table["cost"].is_null(), "cost", "needs a value. Write 0 for a free spot.")
    _refuse_money_as_channels(table)
    _warn_of_other_columns(table)
    return table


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


def describe_columns(table: Table, is_pool: bool) -> str:
    """Beside a pool of breaks, the list only says who has which."""
    unused = () if is_pool else ("cost", "show", "rating", "pod")
    used = {
        column.name: table.headers[column.name]
        for column in schema.BOOKINGS.columns
        if column.name in table.headers and column.name not in unused
    }
    taken = ", ".join(f"{name} from {quoted(header)}" for name, header in used.items())
    spare = [header for header in table.sheet.cells.columns if header not in used.values()]
    others = "Other columns" if is_pool else "Costs and ratings are those of breaks. Left over"
    kept = f" {others}: {listing(spare, 40)}." if spare else ""
    source = table.sheet.origin or table.name
    return f"Read {source} as {counted(len(table), 'booked spot')}: {taken}.{kept}"


def _price_free_spots(table: Table) -> None:
    if "cost" in table.headers and (costs := table.given("cost")).dtype == pl.String:
        cells = table.sheet.cells.with_columns(costs.str.replace(_FREE, "0"))
        table.sheet = replace(table.sheet, cells=cells)


def _order_of_one_month(table: Table) -> DateOrder | None:
    """2/11, 3/11 and 4/11 are days of November, and not the 11th of three months."""
    name = next((name for name in ("date", "start") if name in table.headers), None)
    if name is None or (cells := table.given(name)).dtype != pl.String:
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
                f"{own[-1].day} {own[0]:%B %Y}. If they are months apart, set `date_order` in "
                "`settings`."
            )
            return order
    return None


def _refuse_money_as_channels(table: Table) -> None:
    """`Net` is a network in some exports, and a net cost in others."""
    is_net = name_key(table.headers.get("channel", "")) == "net"
    if is_net and len(table) and not table["channel"].str.contains(r"\p{L}{2}").any():
        table.reject_row(0, "channel", "is no channel. Name the column of the channels `channel`.")


def _warn_of_other_columns(table: Table) -> None:
    for header, cells in table.extras.items():
        key = name_key(header)
        if "status" in key and cells.dtype == pl.String:
            is_odd = cells.str.contains(_NOT_BOOKED)
            advice = "is read as a booked spot like the others. If it will not air, remove the row."
        elif key in _COUNTS and cells.dtype.is_numeric():
            is_odd = cells != 1
            advice = "is not used: a row is one spot. Give each spot a row with its own time."
        elif key in _CURRENCIES and cells.dtype == pl.String:
            is_odd = cells != cells.first(ignore_nulls=True)
            advice = "is not the currency of the first row. Costs are added up as they stand."
        else:
            continue
        table.warn(is_odd.fill_null(False), header, advice)
