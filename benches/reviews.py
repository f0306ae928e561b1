"""How well and how fast a log is matched: `python benches/reviews.py`."""

import tempfile
import time
import warnings
from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl
import reachfront as rf
import typer
from campaigns import baseline_of, campaign_folder, is_reference
from printing import median_and_range, print_header, print_row

MOST_SHIFT_SECONDS, DROPPED = 180, 0.03
LARGE = {"spots": 200_000, "brands": 75, "channels": 100, "days": 28}


def main(seeds: int = 5) -> None:
    """`own` is the share of the log's spots that got the very booking that they came from."""
    warnings.simplefilter("ignore", rf.CampaignWarning)
    lists = {f"{LARGE['spots']:,} made-up spots": made_up_list(**LARGE)}
    if is_reference("israel"):
        lists = {"israel": as_a_list(rf.Campaign.read(campaign_folder("israel")))} | lists
    print_header("list", "matched %", "own %", "read s", "review s", "write s")
    for name, booked in lists.items():
        runs = [measure(booked, np.random.default_rng(seed)) for seed in range(seeds)]
        print_row(name, *(median_and_range(each) for each in zip(*runs, strict=True)))


def measure(booked: pl.DataFrame, rng: np.random.Generator) -> list[float]:
    shift = pl.Series(rng.integers(-MOST_SHIFT_SECONDS, MOST_SHIFT_SECONDS + 1, booked.height))
    truth = booked.with_columns(
        aired_start=pl.col("start") + pl.duration(seconds=shift),
        rating=(pl.col("rating") * rng.lognormal(0, 0.2, booked.height)).round(2),
    ).filter(rng.random(booked.height) >= DROPPED)
    log = truth.drop("start").rename({"aired_start": "start"}).sort("start")
    with tempfile.TemporaryDirectory() as name:
        folder, clock = Path(name), [time.perf_counter()]
        booked.write_csv(folder / "booked.csv")
        log.write_csv(folder / "aired.csv")
        campaign = rf.Campaign.read(folder / "booked.csv")
        clock.append(time.perf_counter())
        review = rf.review(campaign, folder / "aired.csv")
        clock.append(time.perf_counter())
        review.write(folder / "review")
        clock.append(time.perf_counter())
    matched = review.spots.filter(status="aired")
    own = truth.join(matched, on=["brand", "channel", "start", "aired_start"], how="semi")
    return [100 * matched.height / log.height, 100 * own.height / log.height, *np.diff(clock)]


def as_a_list(campaign: rf.Campaign) -> pl.DataFrame:
    ratings = campaign._tables.breaks["break", "rating"]
    return baseline_of(campaign).spots.join(ratings, on="break").drop("break", "show")


def made_up_list(spots: int, brands: int, channels: int, days: int) -> pl.DataFrame:
    rng = np.random.default_rng(0)
    rating = rng.lognormal(-1.5, 0.8, spots).round(2)
    return pl.select(
        brand=pl.format("Brand {}", pl.Series(rng.integers(brands, size=spots))),
        channel=pl.format("TV{}", pl.Series(rng.integers(channels, size=spots))),
        start=datetime(2027, 3, 1, 6)
        + pl.duration(seconds=pl.Series(rng.integers(days * 86_400, size=spots))),
        length=pl.Series(rng.choice([15, 30], spots)),
        cost=pl.Series(rating * 400 + 5).round(2),
        rating=pl.Series(rating),
    ).sort("start")


if __name__ == "__main__":
    typer.run(main)
