"""Brands, their commercials and their competitors."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables import schema
from reachfront.tables.conditions.column import tested
from reachfront.tables.parse.ids import as_integers, look_up, reject_repeats
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.breaks import Pool


@dataclass(frozen=True)
class Roster:
    brands: pl.DataFrame
    targets: tuple[str | None, ...]
    ids: pl.Series | None
    """`None` if they had faults."""


def build_roster(table: Table) -> Roster:
    sound = "brand" not in table.faulty
    reject_repeats(table, "brand", table["brand"], advice="Give each brand one row.")
    table.reject(table["last_day"] < table["first_day"], "last_day", "is before first_day.")
    named = table["target"].drop_nulls().unique().sort()
    targets = [None] * table["target"].has_nulls() + named.to_list()
    index_of = {target: index for index, target in enumerate(targets)}
    brands = table.frame(
        *(column.name for column in schema.BRANDS.columns),
        position=pl.Series(range(len(table)), dtype=pl.UInt32),
        target_index=pl.Series([index_of[t] for t in table["target"]], dtype=pl.UInt32),
    )[as_integers(table["brand"]).arg_sort()]
    return Roster(brands, tuple(targets), brands["brand"] if sound else None)


def build_allowed(table: Table, roster: Roster, pool: Pool) -> NDArray[np.bool_]:
    brands = roster.brands
    allowed = np.ones((brands.height, pool.breaks.height), dtype=np.bool_)
    if brands["allowed"].null_count() < brands.height:
        for condition, breaks in tested(table, "allowed", pool.scope.matches):
            allowed[(brands["allowed"] == condition).arg_true().to_numpy()] = breaks
    day = pool.breaks["day"].to_physical().to_numpy()
    for column, within in (("first_day", np.greater_equal), ("last_day", np.less_equal)):
        for brand, bound in enumerate(brands[column].to_physical()):
            if bound is not None:
                allowed[brand] &= within(day, bound)
    return allowed


def build_competitors(table: Table, roster: Roster) -> pl.DataFrame:
    if len(table) == 0:
        return pl.DataFrame(schema={"brand_index": pl.UInt32, "competitor_index": pl.UInt32})
    one = look_up(table, "brand", roster.ids, "brands")
    other = look_up(table, "competitor", roster.ids, "brands")
    table.reject(one == other, "competitor", "is the brand itself. Name another brand.")
    pairs = pl.DataFrame({"one": one, "other": other}).select(
        brand_index=pl.min_horizontal("one", "other"),
        competitor_index=pl.max_horizontal("one", "other"),
    )
    return pairs.unique().sort(pairs.columns)
