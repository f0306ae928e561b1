"""What booked spots cost under the campaign's own prices, so that the budgets fit them exactly."""

import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.tables.parse.table import Table

_BRAND, _BREAK = (pl.col(name).cast(pl.String) for name in ("brand", "break"))
_COMMERCIAL = ["brand", "length"]


def booked_costs(spots: Table, units: pl.DataFrame, prices: Table, commercials: Table) -> pl.Series:
    """`units` holds each spot's row of the pool."""
    if not len(prices) and not len(commercials):
        return units["cost"] * (spots["length"] / units["length"])
    rows = units.select(_BREAK, "cost", room="length").hstack(_commercials_of(spots))
    own_prices = prices.frame("break", "brand", price=prices["cost"]).with_columns(_BREAK, _BRAND)
    factors = _commercials_of(commercials).with_columns(commercials["price_factor"])
    for terms, keys in ((own_prices, ["break", "brand"]), (factors, _COMMERCIAL)):
        rows = rows.join(terms.unique(keys), on=keys, how="left", maintain_order="left")
    part = pl.col("length") / pl.col("room") * pl.col("price_factor").fill_null(1)
    return rows.select(cost=pl.coalesce("price", "cost") * part).to_series()


def fill_in_shares(commercials: Table, booked: pl.DataFrame) -> bool:
    """A brand that lists its booked lengths with no share keeps their shares. True if any does.

    Films of one length split its share evenly.
    """
    shares = booked.group_by(_BRAND, "length").agg(booked=steady_sum(pl.col("share")))
    rows = _commercials_of(commercials).with_columns(commercials["share"])
    rows = rows.join(shares, on=_COMMERCIAL, how="left", maintain_order="left")
    even = pl.col("booked") / pl.len().over(_COMMERCIAL)
    own = pl.col("even")
    is_open = (pl.col("share").count() == 0) & ~own.has_nulls() & own.sum().is_close(1)
    filled = rows.with_columns(even=even).select(pl.when(is_open.over("brand")).then(own))
    commercials.columns["share"] = commercials["share"].fill_null(filled.to_series())
    return filled.to_series().count() > 0


def _commercials_of(table: Table) -> pl.DataFrame:
    return table.frame(*_COMMERCIAL).with_columns(_BRAND)
