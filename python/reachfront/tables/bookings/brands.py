"""Each brand's budget and commercials, from what it has booked."""

from dataclasses import replace

import numpy as np
import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.formats.names import suggestion
from reachfront.formats.sheet import Sheet
from reachfront.tables import schema
from reachfront.tables.bookings.budgets import fill_in_shares
from reachfront.tables.parse.ids import positions
from reachfront.tables.parse.table import Table


def complete_brands(
    spots: Table, costs: pl.Series, brands: Table, commercials: Table
) -> tuple[Table, Table]:
    """`brands` and `commercials`, with all that they leave open taken from the booked spots."""
    booked = spots.frame("brand", "length", "film", cost=costs.fill_null(0))
    booked = booked.with_columns(target=_targets(spots))
    own = (
        booked.group_by("brand")
        .agg(pl.col("target").drop_nulls().first(), budget=steady_sum(pl.col("cost")))
        .sort("brand")
    )
    assumed = []
    for table in (brands, commercials):
        if not table.is_given:
            table.faulty.clear()
    if "brand" not in brands.faulty:
        is_new = positions(own["brand"], brands["brand"]).is_null()
        if is_new.any() or brands["budget"].has_nulls():
            assumed.append("its budget is what its spots cost")
        _fill_in(brands, own)
        brands = _extended(brands, own.filter(is_new), schema.BRANDS, spots.sheet)
    films = _films(booked)
    has_booked_shares = fill_in_shares(commercials, films)
    films = films.filter(positions(films["brand"], commercials["brand"]).is_null())
    if films.height or has_booked_shares:
        assumed.append("each of its lengths keeps its share of the money")
    if assumed:
        spots.faults.notes.append(f"Assumed for each brand: {', and '.join(assumed)}.")
    return brands, _extended(commercials, films, schema.COMMERCIALS, spots.sheet)


def _targets(spots: Table) -> pl.Series:
    """A brand whose spots were bought on several targets has none, until `brands` says."""
    if "target" not in spots.headers:
        return spots["target"]
    target = pl.col("target")
    differs = (target != target.drop_nulls().first()).fill_null(False)
    rows = spots.frame("brand", "target").with_columns(differs=differs.over("brand"))
    spots.warn(
        rows["differs"],
        "target",
        "is not the target of the brand's first spot, so neither is used. Give the brand its "
        "target in `brands`.",
    )
    return rows.select(pl.when(~pl.col("differs").any().over("brand")).then(target)).to_series()


def _fill_in(brands: Table, own: pl.DataFrame) -> None:
    listed = own[positions(brands["brand"], own["brand"])]
    for name in ("budget", "target"):
        brands.columns[name] = brands[name].fill_null(listed[name])
    if "budget" not in brands.faulty:
        brands.reject(
            brands["budget"].is_null(),
            "brand",
            lambda row: (
                "has no booked spot, so it needs a budget."
                + suggestion(str(brands["brand"][row]), own["brand"].cast(pl.String))
            ),
        )


def _films(booked: pl.DataFrame) -> pl.DataFrame:
    """brand, length, film and share. A brand whose spots are all free shares by their number."""
    film, cost = pl.col("film"), pl.col("cost")
    films = (
        booked.with_columns(film.fill_null(film.min().over("brand", "length")))
        .group_by("brand", "length", "film")
        .agg(steady_sum(cost), spots=pl.len())
        .sort("brand", "length", "film")
    )
    weight = pl.when(cost.sum() > 0).then(cost).otherwise("spots")
    return films.select(
        "brand", "length", "film", share=(weight / steady_sum(weight)).over("brand")
    )


def _extended(table: Table, rows: pl.DataFrame, layout: schema.TableSchema, home: Sheet) -> Table:
    """With further rows, which also get cells, so that a message about one can show it."""
    if rows.is_empty():
        return table
    columns = {}
    for column in layout.columns:
        given = table[column.name]
        more = rows.get_column(column.name, default=None)
        if more is None:
            more = pl.repeat(column.default, rows.height, dtype=given.dtype, eager=True)
        kind = more.dtype if more.dtype == given.dtype or given.is_empty() else pl.String
        columns[column.name] = given.cast(kind).append(more.cast(kind))
    headers = {name: name for name in rows.columns} | table.headers
    shown = rows.rename({name: headers[name] for name in rows.columns}).cast(pl.String)
    cells = pl.concat([table.sheet.cells, shown], how="diagonal_relaxed")
    last = table.sheet.row_number(len(table) - 1) if len(table) else 0
    numbers = np.append(table.sheet.row_numbers(), last + 1 + np.arange(rows.height))
    origin = table.sheet.origin or f"from {home.origin or 'spots'}"
    sheet = Sheet(cells, numbers.astype(np.uint32), origin, is_text=True)
    return replace(table, sheet=sheet, headers=headers, columns=columns)
