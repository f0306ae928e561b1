"""Joins simulated viewers and an invented advertiser into the tables of a campaign."""

from typing import Any, NamedTuple

import numpy as np
import polars as pl

from reachfront.audience.exposures import break_of_each, viewers_of_breaks
from reachfront.basics.sums import steady_sum
from reachfront.example.advertiser import TARGETS, Advertiser, simulate_advertiser
from reachfront.example.sizes import Size
from reachfront.example.viewers import FIRST_MORNING, Habits, simulate_panel, simulate_viewing

_COST_PER_POINT_AND_SECOND = 12.0
# Goals as a share of what the baseline delivers; lower where a model will stand in for the panel.
_GOAL_SHARE = {"observed": 0.9, "forecast": 0.7, "ratings": 0.7}
_USUAL_HABITS = Habits()


class Simulation(NamedTuple):
    tables: dict[str, Any]
    """The arguments of `Campaign`."""
    aired: dict[str, Any]
    """The same campaign with the panel and the viewing that then really happened."""


def simulate(size: Size, habits: Habits = _USUAL_HABITS, seed: int = 0) -> Simulation:
    viewers_rng, advertiser_rng = np.random.default_rng(seed).spawn(2)
    first_day = -7 * size.history_weeks if size.audience == "forecast" else 0
    panel = simulate_panel(size.people, viewers_rng)
    viewing = simulate_viewing(
        panel, size.channels, range(first_day, size.days), habits, viewers_rng
    )
    advertiser = simulate_advertiser(size, advertiser_rng)
    seen = _exposures(advertiser.breaks, viewing)
    points = _points(panel, advertiser.brands)
    delivered = _delivered(advertiser, seen, points)
    breaks = _priced(advertiser, seen, size.people, advertiser_rng)

    pool = _pool(advertiser, breaks, delivered, _GOAL_SHARE[size.audience])
    aired = pool | {"panel": panel, "viewing": _records(viewing.filter(pl.col("end") > 0))}
    if size.audience == "forecast":
        past = viewing.filter(pl.col("start") < 0).with_columns(pl.col("end").clip(upper_bound=0))
        return Simulation(aired | {"viewing": _records(past)}, aired)
    if size.audience == "ratings":
        known = delivered.select("grp", "reach", "target", "frequency").head(1)
        ratings = _ratings(breaks, seen, points)
        return Simulation(_labelled(pool | {"ratings": ratings, "known_reach": known}), aired)
    return Simulation(aired, aired)


def _exposures(breaks: pl.DataFrame, viewing: pl.DataFrame) -> pl.DataFrame:
    timetable = breaks["channel"].to_numpy(), breaks["second"].to_numpy()
    records = viewing.select("person", "channel", pl.col("start", "end") * 60)
    person, channel, start, end = (column.to_numpy() for column in records)
    everybody = np.ones(int(person.max(initial=0)) + 1, np.bool_)
    offsets, person = viewers_of_breaks(timetable, (channel, start, end), person, everybody)
    row = break_of_each(offsets)
    return pl.DataFrame({"break": breaks["break"].gather(row), "person": person.astype(int) + 1})


def _points(panel: pl.DataFrame, brands: pl.DataFrame) -> pl.DataFrame:
    """What each person adds to the reach of each target."""
    share = 100 * pl.col("weight") / pl.col("weight").sum()
    return pl.concat(
        panel.filter(TARGETS[target].members).select("person", target=pl.lit(target), points=share)
        for target in brands["target"].unique(maintain_order=True)
    )


def _delivered(advertiser: Advertiser, seen: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    """The brands, with the baseline's reach and GRP, from which their goals are set."""
    contacts = advertiser.baseline.join(seen, on="break").group_by("brand", "person").len()
    figures = (
        contacts.join(advertiser.brands, on="brand")
        .join(points, on=["person", "target"])
        .group_by("brand")
        .agg(
            reach=steady_sum(pl.col("points").filter(pl.col("len") >= pl.col("frequency"))).round(
                1
            ),
            grp=steady_sum(pl.col("points") * pl.col("len")).round(1),
        )
    )
    brands = advertiser.brands.join(figures, on="brand", how="left", maintain_order="left")
    return brands.with_columns(pl.col("reach", "grp").fill_null(0))


def _priced(
    advertiser: Advertiser, seen: pl.DataFrame, people: int, rng: np.random.Generator
) -> pl.DataFrame:
    """Breaks as long as their spots, at a price that loosely follows their show's audience."""
    lengths = advertiser.baseline.group_by("break").agg(pl.col("length").sum())
    breaks = advertiser.breaks.join(lengths, on="break", maintain_order="left").join(
        seen.group_by("break").len("viewers"), on="break", how="left", maintain_order="left"
    )
    rating = 100 * pl.col("viewers").fill_null(0).mean().over("channel", "show") / people
    haggling = pl.Series(rng.lognormal(0, 0.25, len(breaks)))
    per_second = (_COST_PER_POINT_AND_SECOND * (rating + 0.02) * haggling).round(2)
    return breaks.select(
        "break",
        _channel_name(),
        _clock(pl.col("second")).alias("start"),
        "length",
        (per_second * pl.col("length")).round(2).alias("cost"),
        "show",
        "genre",
        "daypart",
    )


def _pool(
    advertiser: Advertiser, breaks: pl.DataFrame, delivered: pl.DataFrame, goal_share: float
) -> dict[str, Any]:
    """Every table but the audience."""
    price = pl.col("cost") * pl.col("length") / pl.col("length_right")
    spent = (
        advertiser.baseline.join(breaks, on="break")
        .group_by("brand", "length")
        .agg(cents=(100 * price).round().cast(pl.Int64).sum())
        .sort("brand", "length")
    )
    budgets = spent.group_by("brand").agg(budget=pl.col("cents").sum() / 100)
    brands = delivered.join(budgets, on="brand", maintain_order="left").select(
        "brand",
        pl.col("budget").ceil(),
        "target",
        "frequency",
        (goal_share * pl.col("reach")).floor().alias("min_reach"),
        (goal_share * pl.col("grp")).floor().alias("min_grp"),
        "min_gap",
        "max_per_show",
        "allowed",
    )
    share = pl.col("cents") / pl.col("cents").sum().over("brand")
    tables = {
        "breaks": breaks,
        "brands": brands,
        "commercials": spent.select("brand", "length", share=share),
        "baseline": advertiser.baseline,
    }
    return tables | ({"competitors": advertiser.competitors} if len(advertiser.competitors) else {})


def _ratings(breaks: pl.DataFrame, seen: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    rated = (
        seen.join(points, on="person").group_by("break", "target").agg(steady_sum(pl.col("points")))
    )
    every_pair = breaks.select("break").join(points.select("target").unique(), how="cross")
    return (
        every_pair.join(rated, on=["break", "target"], how="left")
        .select("break", "target", rating=pl.col("points").fill_null(0).round(2))
        .sort("break", "target")
    )


def _labelled(tables: dict[str, Any]) -> dict[str, Any]:
    """Without a panel a target is a label, not a condition."""
    label = pl.col("target").replace({text: target.label for text, target in TARGETS.items()})
    return {
        name: table.with_columns(label) if "target" in table.columns else table
        for name, table in tables.items()
    }


def _records(viewing: pl.DataFrame) -> pl.DataFrame:
    return viewing.select(
        pl.col("person") + 1,
        _channel_name(),
        _clock(60 * pl.col("start")).alias("start"),
        _clock(60 * pl.col("end")).alias("end"),
    )


def _channel_name() -> pl.Expr:
    return pl.format("TV{}", pl.col("channel") + 1).alias("channel")


def _clock(second: pl.Expr) -> pl.Expr:
    return pl.lit(FIRST_MORNING) + pl.duration(seconds=second)
