"""What one unlucky run gives: `python benches/worst_seed.py [germany ahead:2 ...]`."""

import itertools
import time
import warnings
from contextlib import nullcontext
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import reachfront as rf
import typer
from campaigns import campaign_folder, label, named_numbers
from printing import count, print_header, print_note, print_row
from processes import busy_process
from reachfront.engine.deadline import Deadline

# A short and a usual limit, in seconds.
LIMITS = {
    "case1": (0.2, 1),
    "czech": (0.3, 2),
    "case2": (1, 10),
    "germany": (2, 10),
    "week": (2, 10),
    "canada": (8, 20),
    "paced": (3, 10),
    "tight_small": (1, 10),
    "ahead": (2, 10),
    "month": (30, 60),
    "czech_ahead": (1, 5),
    "israel": (3, 10),
}
REQUIRED_SHARE = 0.85
# Seconds allowed for a run's set-up, in bounding the life of the busy process.
LONGEST_SET_UP = 300


class Length(StrEnum):
    SHORT = "short"
    USUAL = "usual"


class Load(StrEnum):
    ALONE = "alone"
    BUSY = "busy"


@dataclass(frozen=True)
class Prepared:
    """What each run is given, and the seconds of set-up that come off its limit."""

    campaign: rf.Campaign | Path
    set_up: float = 0.0


def main(
    runs: Annotated[list[str] | None, typer.Argument(help="CAMPAIGN[:SECONDS...]")] = None,
    limit: Annotated[Length | None, typer.Option(help="Only this of the two limits.")] = None,
    threads: Annotated[int | None, typer.Option(help="Only this many, not 1 and 2.")] = None,
    load: Annotated[Load | None, typer.Option(help="Only alone, or only busy.")] = None,
    seeds: int = 8,
    holdout: float = 0.0,
    cold: Annotated[bool, typer.Option(help="Build the audience anew in every run.")] = False,
) -> None:
    """Exits with 1 if any row falls short."""
    warnings.simplefilter("ignore", rf.CampaignWarning)
    grid = [
        (name, own or limits_of(name, limit)) for name, own in map(named_numbers, runs or LIMITS)
    ]
    conditions = list(itertools.product([threads] if threads else [1, 2], [load] if load else Load))
    minutes = sum(sum(limits) for _, limits in grid) * len(conditions) * seeds / 60
    print_note(
        f"The worst of {seeds} seeds; up to {minutes:.0f} minutes of search. Every limit includes "
        "reading and set-up. Where `set-up` has a figure, the forecast or simulated audience was "
        "built once for that row, and those seconds came off the limit of each seed, as in a call."
    )
    print_header(
        "campaign",
        "limit, s",
        "threads",
        "load",
        "set-up, s",
        "gain over",
        "worst",
        "best",
        "share of the gain",
        "goals met",
        "longest call, s",
        "holds",
    )
    holds = []
    for (name, limits), (thread_count, own_load) in itertools.product(grid, conditions):
        folder, options = campaign_folder(name), {"threads": thread_count, "holdout": holdout}
        longest = (seeds + 2) * sum(each + LONGEST_SET_UP for each in limits)
        with busy_process(longest) if own_load is Load.BUSY else nullcontext():
            for seconds in limits:
                prepared = Prepared(folder) if cold else prepare(folder, seconds, options)
                cells, does_hold = measure(prepared, seconds, seeds, options)
                print_row(label(name), f"{seconds:g}", thread_count, own_load, *cells)
                holds.append(does_hold)
    print_note(f"{count(holds)} rows keep {REQUIRED_SHARE:.0%} of the gain with every goal met.")
    raise typer.Exit(0 if all(holds) else 1)


def limits_of(name: str, only: Length | None) -> list[float]:
    if name not in LIMITS:
        raise typer.BadParameter(f"{name} has no usual limits. Give one, as in {name}:2.")
    both = zip(Length, LIMITS[name], strict=True)
    return [seconds for length, seconds in both if only in (None, length)]


def prepare(folder: Path, seconds: float, options: dict[str, Any]) -> Prepared:
    """An audience follows from the tables alone, so every seed would build the same one.

    Its cost is how much later a first search gets going than a second.
    """
    options = options | {"time_limit": seconds, "progress": lambda _update: False}
    started = time.perf_counter()
    campaign = rf.Campaign.read(folder)
    if rf.optimize(campaign, **options).audience == "observed":
        return Prepared(folder)
    first = time.perf_counter() - started
    rf.optimize(campaign, **options)
    again = time.perf_counter() - started - first
    return Prepared(campaign, max(first - again, 0))


def measure(
    prepared: Prepared, seconds: float, seeds: int, options: dict[str, Any]
) -> tuple[list[str], bool]:
    reach, goals_met, took = [], [], []
    left = Deadline(seconds, time.perf_counter() - prepared.set_up).seconds_to_search()
    for seed in range(seeds):
        started = time.perf_counter()
        result = rf.optimize(
            prepared.campaign, time_limit=left, seed=seed, progress=False, **options
        )
        took.append(prepared.set_up + time.perf_counter() - started)
        reach.append(result.best.mean_reach)
        goals_met.append(result.best.violations.is_empty())
    yardstick, floor = gain_over(result, max(reach))
    share = (min(reach) - floor) / (max(reach) - floor) if max(reach) > floor else None
    holds = share is not None and share >= REQUIRED_SHARE and all(goals_met)
    cells = [
        f"{prepared.set_up:.1f}" if prepared.set_up else "",
        f"{yardstick}, {floor:.2f}",
        f"{min(reach):.2f}",
        f"{max(reach):.2f}",
        "no gain" if share is None else f"{share:.1%}",
        count(goals_met),
        f"{max(took):.2f}",
        "yes" if holds else "**no**",
    ]
    return cells, holds


def gain_over(result: rf.Result, best: float) -> tuple[str, float]:
    if result.baseline is not None:
        return "baseline", result.baseline.mean_reach
    # A plan that misses goals is no floor: those that meet them may all reach less.
    if result.greedy.violations.is_empty() and result.greedy.mean_reach < best:
        return "greedy", result.greedy.mean_reach
    return "no plan", 0.0


if __name__ == "__main__":
    typer.run(main)
