"""Promised against reached: `python benches/audiences.py [ahead] [live] [ranges] [ratings]`."""

import resource
import sys
import tempfile
import time
import warnings
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Any

import polars as pl
import reachfront as rf
import typer
from campaigns import baseline_of, campaign_folder, is_reference, label
from printing import median_and_range, print_header, print_row
from processes import in_new_process
from reachfront.engine.model import Model
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES
from reachfront.example.viewers import FIRST_MORNING, Habits
from reachfront.tables.files.export import as_frames

SECONDS_AHEAD = {"ahead": 10, "month": 60, "czech_ahead": 2}
LIVE_WEEKS, SECONDS_LIVE = [f"live_ahead/week{number}" for number in (6, 7, 8)], 3
SECONDS_FROM_RATINGS = {"germany": 10, "week": 10, "czech": 2}

COMPARED = "baseline", "promised", "reached", "in range", "width", "gain in range", "its width"

FIRST_UNSEEN_SEED = 200  # The ranges' constants were chosen on lower ones.
FORECAST, RATINGS = (replace(SIZES[name], brands=8, breaks=600) for name in ("forecast", "ratings"))
LOYAL = Habits(channel_variety=1, series_per_person=4)
# Size, habits, and days of history. With `None` there is not even a known reach.
SIMULATED = {
    "4 weeks": (FORECAST, Habits(), 28),
    "4 weeks, 6,000 people, 20 channels": (
        replace(FORECAST, people=6_000, channels=20),
        Habits(),
        28,
    ),
    "4 weeks, 300 people": (replace(FORECAST, people=300), Habits(), 28),
    "4 weeks, drifting tastes, loose hours": (FORECAST, Habits(drift=0.05, punctuality=120), 28),
    "12 weeks, loyal to channels and series": (replace(FORECAST, history_weeks=12), LOYAL, 84),
    "1 week": (FORECAST, Habits(), 7),
    "2 days": (FORECAST, Habits(), 2),
    "Ratings and one known reach": (RATINGS, Habits(), 0),
    "Ratings and one known reach, loyal": (RATINGS, LOYAL, 0),
    "Ratings alone": (RATINGS, Habits(), None),
}


def main(
    parts: Annotated[list[str] | None, typer.Argument()] = None,
    seeds: int = 5,
    effort: Annotated[float, typer.Option(help="Of the searches behind `ranges`.")] = 0.3,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    parts = parts or ["ahead", "live", "ranges", "ratings"]
    if "ahead" in parts:
        print_ahead(seeds)
    if "live" in parts and all(map(is_reference, LIVE_WEEKS)):
        print_live(seeds)
    if "ranges" in parts:
        print_ranges(seeds, effort)
    if "ratings" in parts:
        print_ratings(seeds)


def print_ahead(seeds: int) -> None:
    """`czech_ahead` is the check against real viewing."""
    costs = ["warnings", "set-up s", "write s", "peak GB"]
    print_header("campaign", "s", *COMPARED, *costs)
    for name, seconds in SECONDS_AHEAD.items():
        folder = campaign_folder(name)
        runs = [in_new_process(plan_ahead, folder, seconds, seed) for seed in range(seeds)]
        spent = (median_and_range(each, 1) for each in zip(*(run[1] for run in runs), strict=True))
        print_row(label(name), seconds, *compared([run[0] for run in runs]), *spent)


def print_live(seeds: int) -> None:
    """Real people, week after week. No simulation stands in for them."""
    print_header("campaign", *COMPARED)
    everything: list[pl.DataFrame] = []
    for name in LIVE_WEEKS:
        runs = [plan_ahead(campaign_folder(name), SECONDS_LIVE, seed) for seed in range(seeds)]
        print_row(name, *compared([brands for brands, _ in runs]))
        everything += (brands for brands, _ in runs)
    print_row("All", *compared([pl.concat(everything)]))
    tests = pl.concat(rf.backtest(campaign_folder(name)) for name in LIVE_WEEKS)
    print_header("backtests", "promised", "reached", "in range", "width")
    promised, reached = tests["promised", "reached"].mean().row(0)
    print_row("All", f"{promised:.2f}", f"{reached:.2f}", *held(tests, "reached", "low", "high"))


def plan_ahead(folder: Path, seconds: float, seed: int) -> tuple[pl.DataFrame, list[float]]:
    """Set-up is the time from the call to the first news of the search."""
    started, news = time.perf_counter(), []
    with warnings.catch_warnings(record=True) as warned, tempfile.TemporaryDirectory() as out:
        warnings.simplefilter("always")
        result = rf.optimize(
            folder,
            time_limit=seconds,
            seed=seed,
            progress=lambda _: news.append(time.perf_counter()),
        )
        searched = time.perf_counter()
        result.write(Path(out) / "results")
        writing, warning_count = time.perf_counter() - searched, len(warned)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        viewing = folder / "actual" / "viewing.parquet"
        aired = rf.Campaign.read(folder, viewing=viewing, settings={"audience": "observed"})
        brands = by_brand(result, aired)
    gigabytes = peak / (1e9 if sys.platform == "darwin" else 1e6)
    return brands, [warning_count, min(news, default=searched) - started, writing, gigabytes]


def print_ranges(seeds: int, effort: float) -> None:
    """Each seed is another panel and another campaign."""
    print_header("given", *COMPARED)
    everything = []
    for name, (size, habits, days) in SIMULATED.items():
        runs = []
        for seed in range(FIRST_UNSEEN_SEED, FIRST_UNSEEN_SEED + seeds):
            given, aired = simulate(size, habits, seed)
            campaign = rf.Campaign(**given | less_data(given, days))
            result = rf.optimize(campaign, method=rf.Hybrid(effort=effort))
            runs.append(by_brand(result, rf.Campaign(**aired)))
        print_row(name, *compared([pl.concat(runs)]))
        everything += runs
    print_row("All", *compared([pl.concat(everything)]))


def less_data(given: dict[str, Any], days: int | None) -> dict[str, Any]:
    if days is None:
        return {"known_reach": None}
    is_recent = pl.col("start") >= FIRST_MORNING - timedelta(days)
    return {"viewing": given["viewing"].filter(is_recent)} if days else {}


def print_ratings(seeds: int) -> None:
    """`czech` is the check against real viewing."""
    print_header("hidden panel", "s", *COMPARED)
    for name, seconds in SECONDS_FROM_RATINGS.items():
        panel = rf.Campaign.read(campaign_folder(name))
        results = (
            rf.optimize(ratings_only(panel), time_limit=seconds, seed=seed) for seed in range(seeds)
        )
        print_row(label(name), seconds, *compared([by_brand(each, panel) for each in results]))


def by_brand(result: rf.Result, aired: rf.Campaign) -> pl.DataFrame:
    reached, gain = rf.evaluate(aired, result.best), result.best.gain
    return result.best.outlook.select(
        "low",
        "high",
        promised="reach",
        reached=reached.summary["reach"],
        baseline=baseline_of(aired).summary["reach"],
        gained=reached.gain["gain"],
        gain_low=gain["low"],
        gain_high=gain["high"],
    )


def compared(runs: list[pl.DataFrame]) -> list[str]:
    """The figures of `COMPARED`."""
    means = [median_and_range([run[name].mean() for run in runs]) for name in COMPARED[:3]]
    brands = pl.concat(runs)
    of_gains = held(brands, "gained", "gain_low", "gain_high")
    return [*means, *held(brands, "reached", "low", "high"), *of_gains]


def held(rows: pl.DataFrame, figure: str, low: str, high: str) -> list[str]:
    """The share of the rows that are within their range, and its mean width."""
    inside = pl.col(figure).is_between(low, high)
    share, width = rows.select(inside, pl.col(high) - pl.col(low)).mean().row(0)
    return [f"{share:.0%}", f"{width:.1f}"]


def ratings_only(campaign: rf.Campaign) -> rf.Campaign:
    """With each target's ratings, and the first brand's reach, in place of the panel."""
    tables, frames = campaign._tables, as_frames(campaign._tables)
    sample = Model(tables).audience.scoring
    ratings = pl.concat(
        tables.breaks.select(
            "break", target=pl.lit(target or "all"), rating=pl.Series(row).clip(0, 100)
        )
        for target, row in zip(tables.targets, sample.panel_ratings(), strict=True)
    )
    brands = frames["brands"].with_columns(pl.col("target").fill_null("all"))
    first = rf.evaluate(campaign, frames["baseline"]).summary.head(1).join(brands, on="brand")
    known = first.select("grp", "reach", "target", "frequency")
    kept = {
        name: frame
        for name, frame in frames.items()
        if name not in ("panel", "viewing", "exposures")
    }
    return rf.Campaign(**kept | {"brands": brands, "ratings": ratings, "known_reach": known})


if __name__ == "__main__":
    typer.run(main)
