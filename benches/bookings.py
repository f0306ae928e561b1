"""The gain from one export of booked spots, reading included: `python benches/bookings.py`."""

import time
import warnings
from pathlib import Path
from typing import Annotated

import polars as pl
import reachfront as rf
import typer
from campaigns import RESULTS, campaign_folder, label, named_numbers
from printing import count, median_and_range, print_header, print_row


def main(
    runs: Annotated[list[str] | None, typer.Argument(help="CAMPAIGN:SECONDS")] = None,
    seeds: int = 3,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    print_header(
        "campaign",
        "costs",
        "spots",
        "limit, s",
        "gain: median (range)",
        "booked plan valid and whole",
        "best plan valid",
    )
    for name, (limit,) in map(named_numbers, runs or ["israel:10"]):
        export = as_export(rf.Campaign.read(campaign_folder(name)))
        for costs, rows in {"given": export, "none": export.drop("Cost")}.items():
            file = RESULTS / f"{name} bookings, costs {costs}.csv"
            file.parent.mkdir(parents=True, exist_ok=True)
            rows.write_csv(file)
            plans = [booked_and_best(file, limit, seed) for seed in range(seeds)]
            print_row(
                label(name),
                costs,
                f"{rows.height:,}",
                f"{limit:g}",
                median_and_range([best.mean_reach - booked.mean_reach for booked, best in plans]),
                count(b.violations.is_empty() and b.spots.height == rows.height for b, _ in plans),
                count(best.violations.is_empty() for _, best in plans),
            )


def as_export(campaign: rf.Campaign) -> pl.DataFrame:
    """The baseline of a campaign of ratings, as a booking system would list it."""
    tables = campaign._tables
    if tables.baseline is None or tables.ratings is None:
        raise ValueError("This benchmark needs a campaign with ratings and a baseline.")
    spots = tables.baseline
    breaks = tables.breaks.with_columns(rating=tables.ratings.mean(axis=0))[spots["break_index"]]
    return breaks.select(
        Product=tables.brands["brand"].gather(spots["brand_index"]),
        Station="channel",
        Date=pl.col("start").dt.to_string("%d/%m/%Y"),
        Time=pl.col("start").dt.to_string("%H:%M:%S"),
        Programme="show",
        Seconds=spots["length"],
        TVR=pl.col("rating").round(2),
        Cost=(pl.col("cost") * spots["length"] / pl.col("length")).round(2),
    )


def booked_and_best(file: Path, limit: float, seed: int) -> tuple[rf.Plan, rf.Plan]:
    started = time.perf_counter()
    campaign = rf.Campaign.read(file)
    result = rf.optimize(campaign, time_limit=limit - (time.perf_counter() - started), seed=seed)
    assert result.baseline is not None
    return result.baseline, result.best


if __name__ == "__main__":
    typer.run(main)
