"""The pages of a review and of a backtest: sentences, a picture of the ranges, and tables."""

from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import polars as pl

from reachfront.basics.wording import counted
from reachfront.report.figures.units import Figures
from reachfront.report.page.data import column_data
from reachfront.report.page.template import render
from reachfront.report.reviews import backtest, tables, wording
from reachfront.report.wording import phrases
from reachfront.reviews.post_buy import PostBuy
from reachfront.tables.validated import Tables

_MOST_ROWS = 2_000  # in a table, which a browser then still sorts at once


def render_review(found: PostBuy) -> str:
    in_flight, spots = wording.is_in_flight(found), found.spots
    ranges = found.summary.select(
        "brand", "low", "high", "outside", promised="reach_booked", reached="reach_expected"
    )
    owing = found.stations.sort("owed", descending=True, maintain_order=True)
    listed = spots.sort(~tables.IS_UNUSUAL, maintain_order=True)
    return _render(
        found.tables,
        wording.headline(found),
        found.notes,
        findings=wording.findings(found),
        basis=" ".join(wording.bases(found)),
        small_print=wording.small_print(found),
        charts={"Promised against delivered": ranges} if found.mean_range else {},
        reached="Heading for" if in_flight else "Reached",
        sections=[
            _section("Brands", "Each brand", tables.brand_figures(found)),
            _section(
                "Stations",
                "What each station owes",
                tables.station_figures(tables.station_totals(found)),
            ),
            _section("Claims", "By station and brand", tables.station_figures(owing)),
            _section(
                "Spots",
                "Spot by spot, those not as booked first",
                tables.spot_figures(listed, found.references),
            ),
        ],
    )


def render_backtest(campaign: Tables, rows: pl.DataFrame, notes: Sequence[str]) -> str:
    weeks = rows.partition_by("weeks_back", as_dict=True)
    return _render(
        campaign,
        backtest.headline(rows),
        notes,
        findings=[],
        basis=backtest.METHOD,
        small_print=[
            phrases.RANGE,
            "The brands of one week rise and fall together, so few weeks say little.",
        ],
        charts={f"{counted(key[0], 'week')} back": own for key, own in weeks.items()},
        reached="Reached",
        sections=[
            _section("Weeks", "Each test, as the mean of the brands", tables.week_figures(rows)),
            _section("Brands", "Each brand", tables.backtest_figures(rows)),
        ],
    )


def _section(name: str, title: str, figures: list[Figures]) -> dict[str, Any]:
    shown = [Figures(each.header, each.values.head(_MOST_ROWS), each.unit) for each in figures]
    rows = len(figures[0].values)
    return {
        "name": name,
        "title": title,
        "columns": list(map(column_data, shown)),
        "remark": f"These are the first {_MOST_ROWS:,} of {rows:,} rows." * (rows > _MOST_ROWS),
    }


def _render(
    campaign: Tables,
    headline: str,
    notes: Sequence[str],
    *,
    charts: dict[str, pl.DataFrame],
    reached: str,
    sections: list[dict[str, Any]],
    **texts: object,
) -> str:
    """A chart's rows have brand, promised, low, high, reached and outside."""
    names = pl.col("brand").cast(pl.String)
    data = {
        "brands": {"names": campaign.brands.select(names)["brand"].to_list()},
        "charts": [
            {"title": title, "rows": rows.with_columns(names).to_dicts()}
            for title, rows in charts.items()
        ],
        "reached": reached,
        "sections": sections,
    }
    here = files(__package__)
    return render(
        here / "page.html",
        campaign,
        styles=[here / "page.css"],
        script="reviews/start.js",
        headline=headline,
        notes=notes,
        data=data,
        **texts,
    )
