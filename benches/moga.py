"""The published algorithm against greedy: `python benches/moga.py [case2:60 ...]`."""

import statistics
import time
import warnings
from pathlib import Path
from typing import Annotated

import reachfront as rf
import typer
from campaigns import campaign_folder, label, named_numbers, unseen
from printing import count, median_and_range, print_header, print_row

USUAL = [f"{name}:60" for kind in ("case2", "germany") for name in unseen(kind)]
TIMED_GENERATIONS = 20


def main(
    runs: Annotated[list[str] | None, typer.Argument(help="CAMPAIGN[:SECONDS]")] = None,
    seeds: int = 1,
) -> None:
    """Without seconds, `moga` breeds its published number of generations."""
    warnings.simplefilter("ignore", rf.CampaignWarning)
    print_header(
        "campaign",
        "limit, s",
        "greedy",
        "its goals met",
        "moga",
        "its goals met",
        "gain, %",
        "plans",
        "generations a second",
    )
    for name, limits in map(named_numbers, runs or USUAL):
        for limit in limits or [None]:
            results = [
                rf.optimize(campaign_folder(name), method="moga", time_limit=limit, seed=seed)
                for seed in range(seeds)
            ]
            gains = [100 * (each.best.mean_reach / each.greedy.mean_reach - 1) for each in results]
            print_row(
                label(name),
                "none" if limit is None else f"{limit:g}",
                *reach_and_goals([result.greedy for result in results]),
                *reach_and_goals([result.best for result in results]),
                median_and_range(gains, 1),
                f"{statistics.median(len(result.plans) for result in results):g}",
                f"{generations_per_second(campaign_folder(name)):.1f}",
            )


def generations_per_second(folder: Path) -> float:
    """Over the first few, without the time that the first population takes."""
    campaign, seconds = rf.Campaign.read(folder), []
    rf.optimize(campaign, method="greedy")  # builds the audience
    for generations in (1, 1 + TIMED_GENERATIONS):
        started = time.perf_counter()
        rf.optimize(campaign, method=rf.Moga(generations=generations))
        seconds.append(time.perf_counter() - started)
    return TIMED_GENERATIONS / (seconds[1] - seconds[0])


def reach_and_goals(plans: list[rf.Plan]) -> tuple[str, str]:
    return (
        median_and_range([plan.mean_reach for plan in plans]),
        count(plan.violations.is_empty() for plan in plans),
    )


if __name__ == "__main__":
    typer.run(main)
