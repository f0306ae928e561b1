"""Time and memory against threads, size and rules: `python benches/scaling.py [PART ...]`."""

import statistics
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import polars as pl
import reachfront as rf
import typer
from campaigns import RESULTS, campaign_folder, label, named_numbers
from printing import count, median_and_range, print_header, print_note, print_row
from processes import footprint
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES, Size

USUAL_EFFORTS = ["week:1", "canada:1"]


def main(
    parts: Annotated[list[str] | None, typer.Argument()] = None,
    run: Annotated[list[str] | None, typer.Option(help="CAMPAIGN:EFFORT, for threads.")] = None,
    seeds: int = 3,
) -> None:
    """The parts are threads, methods, sizes, rules and forecast."""
    warnings.simplefilter("ignore", rf.CampaignWarning)
    known: dict[str, Callable[[], None]] = {
        "threads": lambda: threads(run or USUAL_EFFORTS, seeds),
        "methods": methods,
        "sizes": sizes,
        "rules": lambda: rules(seeds),
        "forecast": forecast,
    }
    for part in parts or known:
        known[part]()


def threads(runs: list[str], seeds: int) -> None:
    """One seed gives the same plan on any number of threads, so the ratio is at equal quality."""
    print_header(
        "campaign",
        "effort",
        "1 thread, s",
        "2 threads, s",
        "speed-up",
        "two searches at once",
        "share of that, %",
        "same plan",
    )
    for name, efforts in map(named_numbers, runs):
        campaign = rf.Campaign.read(campaign_folder(name))
        rf.optimize(campaign, time_limit=0)
        for effort in efforts or [1.0]:
            print_row(label(name), f"{effort:g}", *speed_up(campaign, rf.Hybrid(effort), seeds))
    print_note(
        "Reading and set-up are not timed. `two searches at once` is the machine's own ceiling: "
        "the speed-up from running two searches of one thread side by side."
    )


def speed_up(campaign: rf.Campaign, method: rf.Hybrid, seeds: int) -> list[str]:
    times: dict[int, list[float]] = {1: [], 2: []}
    same, ceilings = [], []
    for seed in range(seeds):
        plans = []
        for threads in (2, 1) if seed % 2 else (1, 2):
            took, result = timed(campaign, method=method, threads=threads, seed=seed)
            times[threads].append(took)
            plans.append(result.best.spots)
        same.append(plans[0].equals(plans[1]))
        ceilings.append(2 * times[1][-1] / time_for_two(campaign, method=method, seed=seed))
    ratios = [one / two for one, two in zip(times[1], times[2], strict=True)]
    shares = [100 * ratio / ceiling for ratio, ceiling in zip(ratios, ceilings, strict=True)]
    figures = map(median_and_range, (times[1], times[2], ratios, ceilings))
    return [*figures, median_and_range(shares, 0), count(same)]


def time_for_two(campaign: rf.Campaign, **options: Any) -> float:
    with ThreadPoolExecutor(2) as both:
        runs = [both.submit(timed, campaign, threads=1, **options) for _ in range(2)]
        return statistics.mean(run.result()[0] for run in runs)


def methods() -> None:
    print_header("campaign", "method", "seconds", "peak GB", "mean reach", "plans")
    defaults = [(name, "hybrid") for name in ("case1", "germany", "canada")]
    for name, method in [*defaults, ("canada", "greedy"), ("case1", "moga"), ("case2", "moga")]:
        print_row(label(name), method, *time_and_memory(campaign_folder(name), method=method))


def sizes() -> None:
    print_header("set-up", "seconds", "peak GB", "mean reach", "plans")
    week = SIZES["week"]
    cases = {
        "week": week,
        "10x breaks": replace(week, breaks=125_000),
        "10x panel": replace(week, people=100_000),
    }
    for name, size in cases.items():
        print_row(name, *time_and_memory(simulated(name, size), time_limit=0))


def rules(seeds: int) -> None:
    """The further rules, set so that they never bind, against none."""
    plain = rf.Campaign.read(folder := campaign_folder("week"))
    brands = pl.read_csv(folder / "brands.csv").with_columns(min_channel_gap=0.01)
    limits = brands.select("brand", measure=pl.lit("spots"), per=pl.lit("channel"), max=10**6)
    ruled = rf.Campaign.read(folder, brands=brands, limits=limits)
    pairs = [
        [timed(each, method=rf.Hybrid(0.1), seed=seed)[0] for each in (plain, ruled)]
        for seed in range(seeds + 1)
    ]
    print_header("seconds without further rules", "with a limit and a channel gap for every brand")
    print_row(*(median_and_range(times) for times in zip(*pairs[1:], strict=True)))


def forecast() -> None:
    print_header("set-up of a forecast", "seconds", "peak GB", "mean reach", "plans")
    print_row(label("month"), *time_and_memory(campaign_folder("month"), time_limit=0))


def simulated(name: str, size: Size) -> Path:
    folder = RESULTS / "simulated" / f"scaled {name}"
    if not folder.is_dir():
        rf.Campaign(**simulate(size).tables).write(folder)
    return folder


def timed(campaign: rf.Campaign, **options: Any) -> tuple[float, rf.Result]:
    started = time.perf_counter()
    result = rf.optimize(campaign, **options)
    return time.perf_counter() - started, result


def time_and_memory(folder: Path, **options: Any) -> list[str]:
    run = footprint(folder, **options)
    return [f"{run.seconds:.1f}", f"{run.peak_gb:.2f}", f"{run.mean_reach:.2f}", str(run.plans)]


if __name__ == "__main__":
    typer.run(main)
