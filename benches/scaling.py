"""Time and memory against threads, size and rules: `python benches/scaling.py [PART ...]`."""

import multiprocessing
import resource
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import polars as pl
import reachfront as rf
import typer
from campaigns import RESULTS, campaign_folder, median_and_range, print_header, print_row
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES, Size


def main(parts: Annotated[list[str] | None, typer.Argument()] = None) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    known: dict[str, Callable[[], None]] = {
        "threads": threads,
        "methods": methods,
        "sizes": sizes,
        "rules": rules,
        "forecast": forecast,
    }
    for part in parts or known:
        known[part]()


def threads() -> None:
    """One seed gives the same plan on any number of threads, so the ratio is at equal quality."""
    print_header("campaign", "speed-up of 2 threads")
    for name, effort in (("week", 0.2), ("canada", 0.12)):
        campaign, ratios = rf.Campaign.read(campaign_folder(name)), []
        rf.optimize(campaign, time_limit=0)
        for seed in range(3):
            one, two = (
                seconds(campaign, method=rf.Hybrid(effort), threads=n, seed=seed) for n in (1, 2)
            )
            ratios.append(one / two)
        print_row(name, median_and_range(ratios))


def methods() -> None:
    print_header("campaign", "method", "seconds", "peak GB", "mean reach", "plans")
    defaults = [(name, "hybrid") for name in ("case1", "germany", "canada")]
    for name, method in [*defaults, ("canada", "greedy"), ("case1", "moga"), ("case2", "moga")]:
        print_row(name, method, *in_new_process(campaign_folder(name), method=method))


def sizes() -> None:
    print_header("set-up", "seconds", "peak GB", "mean reach", "plans")
    week = SIZES["week"]
    cases = {
        "week": week,
        "10x breaks": replace(week, breaks=125_000),
        "10x panel": replace(week, people=100_000),
    }
    for name, size in cases.items():
        print_row(name, *in_new_process(simulated(name, size), time_limit=0))


def rules() -> None:
    """The further rules, set so that they never bind, against none."""
    plain = rf.Campaign.read(folder := campaign_folder("week"))
    brands = pl.read_csv(folder / "brands.csv").with_columns(min_channel_gap=0.01)
    limits = brands.select("brand", measure=pl.lit("spots"), per=pl.lit("channel"), max=10**6)
    ruled = rf.Campaign.read(folder, brands=brands, limits=limits)
    pairs = [
        [seconds(each, method=rf.Hybrid(0.1), seed=seed) for each in (plain, ruled)]
        for seed in range(4)
    ]
    print_header("seconds without further rules", "with a limit and a channel gap for every brand")
    print_row(*(median_and_range(times) for times in zip(*pairs[1:], strict=True)))


def forecast() -> None:
    print_header("set-up of a forecast", "seconds", "peak GB", "mean reach", "plans")
    size = replace(SIZES["canada"], audience="forecast")
    print_row("canada", *in_new_process(simulated("forecast", size), time_limit=0))


def simulated(name: str, size: Size) -> Path:
    folder = RESULTS / "simulated" / f"scaled {name}"
    if not folder.is_dir():
        rf.Campaign(**simulate(size).tables).write(folder)
    return folder


def seconds(campaign: rf.Campaign, **options: Any) -> float:
    started = time.perf_counter()
    rf.optimize(campaign, **options)
    return time.perf_counter() - started


def in_new_process(folder: Path, **options: Any) -> list[str]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(measured, folder, options).result()


def measured(folder: Path, options: dict[str, Any]) -> list[str]:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    started = time.perf_counter()
    result = rf.optimize(folder, **options)
    took, peak = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return [
        f"{took:.1f}",
        f"{peak / 1e6:.2f}",
        f"{result.best.mean_reach:.2f}",
        str(len(result.plans)),
    ]


if __name__ == "__main__":
    typer.run(main)
