"""Tables that pair breaks with brands: plans, the baseline, locked spots and prices."""

from dataclasses import replace

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.names import name_key
from reachfront.formats.sources import Source
from reachfront.formats.workbook import parsing_once
from reachfront.tables import schema
from reachfront.tables.importing.lengths import round_measured_lengths
from reachfront.tables.importing.opening import open_plan
from reachfront.tables.parse.cells import typed
from reachfront.tables.parse.extras import read_extras
from reachfront.tables.parse.ids import look_up, positions, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.breaks import Pool
from reachfront.tables.settings import Settings
from reachfront.tables.spots.change_lists import (
    lists_changes,
    open_change_lists,
    read_change_list,
    with_changes_made,
)
from reachfront.tables.spots.drifted import warn_of_a_log, with_drifted
from reachfront.tables.spots.locating import locate, report_lost, timed_spots
from reachfront.tables.spots.matching import Owners
from reachfront.tables.validated import SPOT, Tables

_INDICES = {"break_index": pl.UInt32, "brand_index": pl.UInt32}
_IF_A_LOG = " For a log with spots that moved or were not booked, use `review`."
_NO_SPOTS = pl.DataFrame(schema=_INDICES | {"length": pl.Int64, "film": pl.String})


@parsing_once()
def index_spots(tables: Tables, spots: Source, name: str = "spots") -> tuple[pl.DataFrame, bool]:
    """Anybody's plan as break_index, brand_index and length, and whether it was a list of trades.

    It may break any rule.
    """
    faults = Faults()
    if spots is None:
        faults.error(f"{name}: give a frame or a file with the columns break, brand and length.")
    settings = replace(tables.settings, headers={}, encoding=None)
    table = open_plan(spots, replace(schema.SPOTS, name=name), settings, faults)
    # A workbook with a sheet for each station is no single table.
    if lists_changes(table) or table.is_unreadable:
        changes = open_change_lists(tables, spots, name, other_faults := Faults())
        if all(map(lists_changes, changes)):
            return _after_changes(tables, changes, other_faults)
    typed_spots(table, settings)
    if table.readings:
        round_measured_lengths(table, tables.commercials["length"].to_list())
    owners = Owners(positions(table["brand"], tables.brands["brand"]), tables.baseline)
    where = locate(table, tables.breaks, settings, owners)
    if where.has_nulls() and {"channel", "start"} <= table.headers.keys() and not table.faulty:
        timed = timed_spots(table, tables.breaks, settings)
        where = with_drifted(table, timed.with_columns(brand_index=owners.of_spots), where, tables)
    report_lost(table, where, tables.breaks, may_drop=False, advice=_IF_A_LOG)
    if not faults:
        warn_of_a_log(table, where, tables)
    indexed = _with_brands(table, where, tables.brands["brand"])
    faults.report()
    return without_films(indexed), False


def _after_changes(
    tables: Tables, changes: list[Table], faults: Faults
) -> tuple[pl.DataFrame, bool]:
    if tables.baseline is None:
        faults.error(
            f"{changes[0].name}: this lists changes to the booked plan, and the campaign has no "
            "`baseline`. Give the booked spots as that table."
        )
    lists = [read_change_list(tables, table) for table in changes]
    if any(each.rows["mends"].count() for each in lists):
        faults.warn(
            f"{changes[0].name}: this list follows replies, and is scored without the trades that "
            "were accepted before it. `propose` gives the figures with them."
        )
    faults.report()
    spots = with_changes_made(tables, lists)
    faults.report()
    return spots, "trade" in changes[0].headers


def typed_spots(table: Table, settings: Settings) -> Table:
    """Channel and time are left to `locate`, as they need not be sound beside an id."""
    columns = schema.SPOTS.only("break", "brand", "length", "film", "plan")
    return typed(table, columns.waiving("break"), settings)


def place_baseline(table: Table, pool: Pool, settings: Settings) -> pl.Series:
    """Spots in breaks that are gone are dropped: stations pre-empt breaks after a plan is made."""
    where = _located(table, pool, settings)
    if pool.ids is None or not len(table):
        return where
    if where.count() or not table["break"].count():
        report_lost(table, where, pool.breaks, may_drop=where.count() > 0)
    else:
        table.reject_row(
            0,
            "break",
            f"is not in breaks, nor is any other break of the {table.name}. Use the same ids in "
            "both.",
        )
    return where


def build_baseline(table: Table, where: pl.Series, brands: pl.Series | None) -> pl.DataFrame:
    """With each spot's film."""
    return _with_brands(table, where, brands).drop_nulls("break_index") if len(table) else _NO_SPOTS


def booked_extras(
    table: Table, where: pl.Series, baseline: pl.DataFrame, settings: Settings
) -> pl.DataFrame | None:
    """The further columns of the table that gave `baseline`, in the order of `without_films`."""
    extras = read_extras(table, settings.decimal)
    # Results have these, and may come back as a baseline.
    own = [cells for name, cells in extras.items() if name_key(name) not in ("show", "day")]
    if not own or not len(table):
        return None
    order = baseline.select(pl.arg_sort_by(SPOT, maintain_order=True)).to_series()
    return pl.DataFrame(own).filter(where.is_not_null())[order]


def build_locked(
    table: Table,
    pool: Pool,
    brands: pl.Series | None,
    commercials: pl.DataFrame | None,
    baseline: pl.DataFrame,
    settings: Settings,
) -> pl.DataFrame:
    """With each spot's film."""
    if len(table) == 0:
        return _NO_SPOTS
    owners = None if brands is None else Owners(positions(table["brand"], brands), baseline)
    where = _located(table, pool, settings, owners)
    if pool.ids is not None:
        report_lost(table, where, pool.breaks, may_drop=False)
    spots = _with_brands(table, where, brands)
    reject_repeats(
        table,
        "break" if "break" in table.headers else "start",
        spots["break_index"],
        spots["brand_index"],
        advice="A brand has one spot in a break at most, so give the second a break of its own.",
    )
    if commercials is not None:
        films = spots.join(
            commercials, on=["brand_index", "length"], how="left", maintain_order="left"
        )
        table.reject(
            films["price_factor"].is_null()
            & spots["brand_index"].is_not_null()
            & spots["length"].is_not_null(),
            "length",
            lambda row: (
                f"is not a commercial of {quoted(table['brand'][row])}. "
                "Add it to commercials, with share 0 if no more of it should be booked."
            ),
        )
    return spots


def without_films(spots: pl.DataFrame) -> pl.DataFrame:
    return spots.select(SPOT).sort(SPOT)


def booked_films(*lists: pl.DataFrame) -> pl.DataFrame | None:
    """Where two lists name a film for one spot, the first counts."""
    booked = pl.concat(lists).drop_nulls().unique(SPOT, keep="first")
    return booked.sort(SPOT) if booked.height else None


def build_prices(table: Table, breaks: pl.Series | None, brands: pl.Series | None) -> pl.DataFrame:
    if len(table) == 0:
        return pl.DataFrame(schema=_INDICES | {"cost": pl.Float64})
    where = look_up(table, "break", breaks, "breaks")
    who = look_up(table, "brand", brands, "brands")
    reject_repeats(table, "break", where, who, advice="Give a brand one price for a break.")
    prices = pl.DataFrame({"break_index": where, "brand_index": who, "cost": table["cost"]})
    return prices.sort(prices.columns)


def _located(
    table: Table, pool: Pool, settings: Settings, owners: Owners | None = None
) -> pl.Series:
    if pool.ids is None or not len(table):
        return pl.Series(dtype=pl.UInt32).extend_constant(None, len(table))
    return locate(table, pool.breaks, settings, owners)


def _with_brands(table: Table, where: pl.Series, brands: pl.Series | None) -> pl.DataFrame:
    if "plan" in table.headers and (plans := table["plan"].n_unique()) > 1:
        table.faults.error(
            f"{table.name}: the column `plan` holds {plans:,} plans. Keep the rows of one of them."
        )
    who = look_up(table, "brand", brands, "brands")
    return table.frame("length", "film", break_index=where, brand_index=who).select(*SPOT, "film")
