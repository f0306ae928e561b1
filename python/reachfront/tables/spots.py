"""Tables that pair breaks with brands: plans, the baseline, locked spots and prices."""

import polars as pl

from reachfront.formats.faults import Faults, quoted
from reachfront.formats.sources import Source
from reachfront.tables import schema
from reachfront.tables.cells import read_table
from reachfront.tables.ids import look_up, positions, reject_repeats
from reachfront.tables.settings import Settings
from reachfront.tables.table import Table
from reachfront.tables.validated import Tables

_INDICES = {"break_index": pl.UInt32, "brand_index": pl.UInt32}


def index_spots(tables: Tables, spots: Source) -> pl.DataFrame:
    """Anybody's plan as break_index, brand_index and length. It may break any rule."""
    faults = Faults()
    if spots is None:
        faults.error("spots: give a frame or a file with the columns break, brand and length.")
    table = read_table(spots, schema.SPOTS, Settings(), faults)
    indexed = _indexed(table, tables.breaks["break"], tables.brands["brand"])
    faults.report()
    return _in_order(indexed)


def build_baseline(
    table: Table, breaks: pl.Series | None, brands: pl.Series | None
) -> pl.DataFrame:
    """Spots in breaks that are gone are dropped: stations pre-empt breaks after a plan is made."""
    if breaks is None:
        return _indexed(table, breaks, brands)
    where = positions(table["break"], breaks)
    if where.has_nulls():
        gone = where.is_null() & table["break"].is_not_null()
        if gone.all():
            table.reject_row(
                0,
                "break",
                "is not in breaks, nor is any other break of the baseline. Use the same ids in "
                "both.",
            )
        else:
            table.warn(
                gone, "break", "is not in breaks, so this spot is dropped from the baseline."
            )
    return _in_order(_with_brands(table, where, brands).drop_nulls("break_index"))


def build_locked(
    table: Table,
    breaks: pl.Series | None,
    brands: pl.Series | None,
    commercials: pl.DataFrame | None,
) -> pl.DataFrame:
    if len(table) == 0:
        return pl.DataFrame(schema=_INDICES | {"length": pl.Int64})
    spots = _indexed(table, breaks, brands)
    reject_repeats(
        table,
        "break",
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
    return _in_order(spots)


def build_booked_films(
    lists: list[Table], breaks: pl.Series | None, brands: pl.Series | None
) -> pl.DataFrame | None:
    """Where two lists name a film for one spot, the first counts."""
    if breaks is None or brands is None:
        return None
    booked = pl.concat(
        pl.DataFrame(
            {
                "break_index": positions(table["break"], breaks),
                "brand_index": positions(table["brand"], brands),
            }
        ).hstack(table.frame("length", "film"))
        for table in lists
    ).drop_nulls()
    spot = ["break_index", "brand_index", "length"]
    return _in_order(booked.unique(spot, keep="first")) if booked.height else None


def build_prices(table: Table, breaks: pl.Series | None, brands: pl.Series | None) -> pl.DataFrame:
    if len(table) == 0:
        return pl.DataFrame(schema=_INDICES | {"cost": pl.Float64})
    where = look_up(table, "break", breaks, "breaks")
    who = look_up(table, "brand", brands, "brands")
    reject_repeats(table, "break", where, who, advice="Give a brand one price for a break.")
    return _in_order(
        pl.DataFrame({"break_index": where, "brand_index": who, "cost": table["cost"]})
    )


def _indexed(table: Table, breaks: pl.Series | None, brands: pl.Series | None) -> pl.DataFrame:
    return _with_brands(table, look_up(table, "break", breaks, "breaks"), brands)


def _with_brands(table: Table, where: pl.Series, brands: pl.Series | None) -> pl.DataFrame:
    if "plan" in table.headers and (plans := table["plan"].n_unique()) > 1:
        table.faults.error(
            f"{table.name}: the column `plan` holds {plans:,} plans. Keep the rows of one of them."
        )
    who = look_up(table, "brand", brands, "brands")
    return pl.DataFrame({"break_index": where, "brand_index": who, "length": table["length"]})


def _in_order(spots: pl.DataFrame) -> pl.DataFrame:
    return spots.sort(spots.columns)
