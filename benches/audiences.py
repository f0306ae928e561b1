"""Promised against reached, for forecasts and for ratings: `python benches/audiences.py`."""

import warnings
from dataclasses import replace

import polars as pl
import reachfront as rf
import typer
from campaigns import REFERENCE, campaign_folder
from printing import median_and_range, print_header, print_row
from reachfront.engine.model import Model
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES
from reachfront.example.viewers import Habits
from reachfront.tables.export import as_frames

OTHER_HABITS = {
    "1 week of history": (1, Habits()),
    "12 weeks, loyal to channels and series": (12, Habits(channel_variety=1, series_per_person=4)),
    "4 weeks, drifting tastes, loose hours": (4, Habits(drift=0.05, punctuality=120)),
}


def main(seeds: int = 5, seconds: float = 30) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    print_header("history", "promised", "reached", "baseline reached")
    if (ahead := REFERENCE / "ahead").is_dir():
        aired = rf.Campaign.read(ahead, viewing=ahead / "actual" / "viewing.parquet")
        results = [rf.optimize(ahead, time_limit=seconds, seed=seed) for seed in range(seeds)]
        print_forecast("ahead", results, aired)
    for name, (weeks, habits) in OTHER_HABITS.items():
        size = replace(SIZES["forecast"], people=5_000, history_weeks=weeks)
        given, happened = simulate(size, habits)
        print_forecast(name, [rf.optimize(rf.Campaign(**given))], rf.Campaign(**happened))

    print_header("hidden panel", "baseline's error", "promised", "reached", "baseline reached")
    for name in ("czech", "germany", "week"):
        panel = rf.Campaign.read(campaign_folder(name))
        result = rf.optimize(ratings_only(panel), time_limit=10)
        assert result.baseline is not None
        true = rf.evaluate(panel, result.baseline)
        error = (result.baseline.summary["reach"] - true.summary["reach"]).abs().mean()
        figures = (
            error,
            result.best.mean_reach,
            rf.evaluate(panel, result.best).mean_reach,
            true.mean_reach,
        )
        print_row(name, *(f"{figure:.2f}" for figure in figures))


def print_forecast(name: str, results: list[rf.Result], aired: rf.Campaign) -> None:
    promised = [result.best.mean_reach for result in results]
    reached = [rf.evaluate(aired, result.best).mean_reach for result in results]
    baseline = rf.evaluate(aired, results[0].baseline).mean_reach
    print_row(name, median_and_range(promised), median_and_range(reached), f"{baseline:.2f}")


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
