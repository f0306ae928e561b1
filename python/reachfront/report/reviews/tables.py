"""The tables of a review and of a backtest, which the page, the workbook and the terminal share."""

import polars as pl

from reachfront.report.figures import units
from reachfront.report.figures.units import Figures, words
from reachfront.report.reviews.wording import STATUS_WORDS, is_in_flight
from reachfront.reviews.post_buy import PostBuy

IS_UNUSUAL = ~pl.col("status").is_in(["aired", "to_come"]) | (
    pl.col("aired_length") != pl.col("length")
).fill_null(False)
"""Of `Review.spots`: not as booked."""
_OUTSIDE = {"below": "BELOW", "above": "above"}


def brand_figures(found: PostBuy) -> list[Figures]:
    """The weightiest first, since a narrow screen leaves out the last."""
    own, in_flight = found.summary, is_in_flight(found)

    def figure(name: str, unit: units.Unit, header: str) -> list[Figures]:
        whens = ("booked", "aired", *["to_come"] * in_flight)
        return [Figures(f"{header} {w.replace('_', ' ')}", own[f"{name}_{w}"], unit) for w in whens]

    columns = [
        Figures("Brand", own["brand"]),
        Figures(
            "Promised %" if found.mean_range else "Booked %", own["reach_booked"], units.POINTS
        ),
        units.ranges("Range", own["low", "high"]),
        Figures("Reached %", own["reach_aired"], units.POINTS),
        *[Figures("Heading for %", own["reach_expected"], units.POINTS)] * in_flight,
        Figures("Outside", own["outside"].replace(_OUTSIDE)),
        Figures("Owed", own["owed"], units.MONEY),
        *figure("grp", units.GRP, "GRP"),
        Figures("Gain promised", own["gain_booked"], units.POINTS_GAINED),
        units.ranges("Gain range", own["gain_low", "gain_high"], units.POINTS_GAINED),
        Figures("Gain delivered", own["gain_aired"], units.POINTS_GAINED),
        *figure("spots", units.COUNT, "Spots"),
        *figure("spend", units.MONEY, "Spend"),
    ]
    return _filled(columns)


def station_figures(stations: pl.DataFrame) -> list[Figures]:
    """Of `Review.stations`, or of its sums by channel."""
    to_come = stations["grp_to_come"]
    return _filled(
        [
            Figures("Station", stations["channel"]),
            *([Figures("Brand", stations["brand"])] if "brand" in stations.columns else []),
            Figures("GRP booked", stations["grp_booked"], units.GRP),
            Figures("GRP aired", stations["grp_aired"], units.GRP),
            *[Figures("GRP to come", to_come, units.GRP)] * bool(to_come.sum()),
            Figures("Owed", stations["owed"], units.MONEY),
        ]
    )


def station_totals(found: PostBuy) -> pl.DataFrame:
    """The largest debt first."""
    figures = pl.exclude("channel", "brand")
    sums = pl.when(figures.count() > 0).then(figures.sort().sum())
    totals = found.stations.group_by("channel", maintain_order=True).agg(sums)
    return totals.sort("owed", descending=True, maintain_order=True)


def spot_figures(spots: pl.DataFrame, references: list[str]) -> list[Figures]:
    def if_other(name: str) -> pl.Series:
        aired = pl.col(f"aired_{name}")
        return spots.select(pl.when(aired != pl.col(name)).then(aired)).to_series()

    return _filled(
        [
            Figures("Status", spots["status"].replace(STATUS_WORDS)),
            Figures("Brand", spots["brand"]),
            Figures("Station", spots["channel"]),
            Figures("Booked for", spots["start"], units.MOMENT),
            Figures("Aired at", spots["aired_start"], units.MOMENT),
            Figures("Brand that aired", if_other("brand")),
            Figures("Length", spots["length"], units.COUNT),
            Figures("Length that aired", if_other("length"), units.COUNT),
            Figures("Cost", spots["cost"], units.MONEY),
            Figures("Rating booked", spots["rating"], units.POINTS),
            Figures("Rating aired", spots["aired_rating"], units.POINTS),
            Figures("Rating from", spots["rating_from"]),
            *(Figures(name, spots[name]) for name in references),
        ]
    )


def backtest_rows(tests: pl.DataFrame) -> pl.DataFrame:
    """With `outside`, as in a review's summary."""
    reached = pl.col("reached")
    side = pl.when(reached < pl.col("low")).then(pl.lit("below"))
    return tests.with_columns(outside=side.when(reached > pl.col("high")).then(pl.lit("above")))


def backtest_figures(rows: pl.DataFrame) -> list[Figures]:
    return [
        Figures("Brand", rows["brand"]),
        Figures("Weeks back", rows["weeks_back"], units.COUNT),
        Figures("Promised %", rows["promised"], units.POINTS),
        units.ranges("Range", rows["low", "high"]),
        Figures("Reached %", rows["reached"], units.POINTS),
        Figures("Outside", rows["outside"].replace(_OUTSIDE)),
    ]


def week_figures(rows: pl.DataFrame) -> list[Figures]:
    """The means over the brands."""
    weeks = rows.group_by("weeks_back", maintain_order=True).agg(
        pl.col("promised", "reached").mean(),
        width=(pl.col("high") - pl.col("low")).mean(),
        inside=pl.format("{} of {}", pl.col("outside").null_count(), pl.len()),
    )
    return [
        Figures("Weeks back", weeks["weeks_back"], units.COUNT),
        Figures("Promised %", weeks["promised"], units.POINTS),
        Figures("Reached %", weeks["reached"], units.POINTS),
        Figures("Difference", weeks["reached"] - weeks["promised"], units.POINTS_GAINED),
        words("In range", weeks["inside"].to_list()),
        Figures("Width of range", weeks["width"], units.POINTS),
    ]


def _filled(columns: list[Figures]) -> list[Figures]:
    return [columns[0], *(each for each in columns[1:] if each.values.count())]
