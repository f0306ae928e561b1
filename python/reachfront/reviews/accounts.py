"""A review's three frames: spot by spot, by station and brand, and by brand."""

import polars as pl

from reachfront.basics.sums import steady_sum
from reachfront.tables.spots.references import booked_columns, has_own_ids, reference_columns
from reachfront.tables.validated import SPOT, Tables

_IS_TO_COME = pl.col("status") == "to_come"
_KEYS = ["channel_index", "brand_index"]
_FIGURES = ("spots", "spend", "grp")
_ROUNDING = 1e-9  # of a sum, as a share of it


def by_station(spots: pl.DataFrame) -> pl.DataFrame:
    """The spots, spend and GRP that were booked, aired and are to come, and what is owed.

    That is the missing GRP of the spots that were due, at their cost per point. Where none was
    booked, it is the cost of those that did not air.
    """

    def totals(rows: pl.DataFrame, when: str) -> pl.DataFrame:
        figures = pl.len().cast(pl.Int64), steady_sum(pl.col("cost")), steady_sum(pl.col("rating"))
        named = {f"{name}_{when}": each for name, each in zip(_FIGURES, figures, strict=True)}
        return rows.group_by(_KEYS).agg(**named)

    booked = spots.filter(pl.col("status") != "extra")
    aired = spots.drop_nulls("aired_start").with_columns(
        brand_index="aired_brand_index",
        cost=pl.coalesce("aired_cost", "cost"),
        rating="aired_rating",
    )
    sums = pl.concat(
        [
            totals(booked, "booked"),
            totals(aired, "aired"),
            totals(booked.filter(_IS_TO_COME), "to_come"),
            totals(booked.filter(~_IS_TO_COME), "due"),
        ],
        how="align",
    ).fill_null(0)
    lost = booked.filter(pl.col("status").is_in(["missed", "other_brand"]))
    sums = sums.join(totals(lost, "lost"), on=_KEYS, how="left", maintain_order="left").fill_null(0)
    due, given = pl.col("grp_due"), pl.col("grp_aired")
    owed = pl.when(given < due * (1 - _ROUNDING)).then((due - given) / due * pl.col("spend_due"))
    return sums.with_columns(owed=owed.when(due == 0).then("spend_lost").otherwise(0.0).round(6))


def named_stations(tables: Tables, stations: pl.DataFrame) -> pl.DataFrame:
    brands = tables.brands["brand", "position"][stations["brand_index"]]
    named = stations.hstack(brands).sort("channel_index", "position")
    return named.select(
        pl.Series("channel", tables.channels).gather(named["channel_index"]),
        *("brand", "grp_booked", "grp_aired", "owed", "grp_to_come"),
    )


def by_brand(tables: Tables, stations: pl.DataFrame, reach: pl.DataFrame) -> pl.DataFrame:
    """`reach` is by brand index. One station's surplus does not pay another's debt."""
    sums = stations.group_by("brand_index").agg(steady_sum(pl.exclude(_KEYS)))
    brands = tables.brands["brand", "position"].with_row_index("brand_index")
    own = brands.join(sums, on="brand_index", how="left", maintain_order="left")
    expected = pl.col("reach_expected")
    outside = pl.when(expected < pl.col("low")).then(pl.lit("below"))
    return (
        own.with_columns(pl.exclude("brand").fill_null(0))
        .hstack(reach)
        .sort("position")
        .select(
            "brand",
            *(f"{name}_{when}" for name in (*_FIGURES, "reach") for when in ("booked", "aired")),
            *("low", "high", "owed"),
            outside.when(expected > pl.col("high")).then(pl.lit("above")).alias("outside"),
            *(f"{name}_to_come" for name in _FIGURES),
            expected,
            pl.col("^gain_.*$"),
        )
    )


def named_spots(tables: Tables, spots: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """In order of time. Also the last columns, by which a station knows a spot."""
    brands = tables.brands["brand"]
    named = spots.select(
        "status",
        brands.gather(spots["brand_index"].fill_null(spots["aired_brand_index"])),
        pl.Series("channel", tables.channels).gather(spots["channel_index"]),
        "start",
        "aired_start",
        pl.coalesce("length", "aired_length"),
        pl.coalesce("cost", "aired_cost"),
        "rating",
        "aired_rating",
        brands.gather(spots["aired_brand_index"]).alias("aired_brand"),
        "aired_length",
        "rating_from",
    )
    references = [
        cells.alias(f"{cells.name} as booked") if cells.name in named.columns else cells
        for cells in _references(tables, spots)
    ]
    order = pl.coalesce("start", "aired_start"), "channel", "brand", "length", "status"
    return named.hstack(references).sort(order, maintain_order=True), [c.name for c in references]


def _references(tables: Tables, spots: pl.DataFrame) -> list[pl.Series]:
    """A spot that went to another brand keeps those of the booked one in its place."""
    ids = [tables.breaks["break"].gather(spots["break_index"])] * has_own_ids(tables)
    if tables.baseline is None or not (names := reference_columns(own := booked_columns(tables))):
        return ids
    booked = tables.baseline.with_row_index("row")
    rows = [
        spots.join(booked.unique(keys, keep="first"), on=keys, how="left", maintain_order="left")[
            "row"
        ]
        for keys in (SPOT, ["break_index", "length"])
    ]
    return [*ids, *own[names][rows[0].fill_null(rows[1])]]
