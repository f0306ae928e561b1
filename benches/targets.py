"""Mean reach by a time limit, reading included: `python benches/targets.py [case2:10 ...]`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import numpy as np
import polars as pl
import typer
from builds import Against, Build, Run, in_turns, running_builds
from campaigns import REFERENCE, campaign_folder, label, named_numbers
from printing import count, median_and_range, print_header, print_row

USUAL = (
    "case1:1 czech:2 case2:10 germany:10 week:10 canada:20 paced:10 tight_small:10 front:10 "
    "coverage:0.2"
)


def main(
    runs: Annotated[list[str] | None, typer.Argument(help="CAMPAIGN:SECONDS[:SECONDS...]")] = None,
    seeds: int = 5,
    against: Against = None,
) -> None:
    with running_builds(against) as builds:
        print_header(
            "campaign",
            "limit, s",
            "build",
            "median (range)",
            "goals met",
            "fewest plans",
            "longest call, s",
        )
        for name, limits in map(named_numbers, runs or USUAL.split()):
            measure = {"front": exact_front, "coverage": coverage}.get(name, reach)
            for limit in limits:
                measure(builds, name, limit, seeds)


def reach(builds: Sequence[Build], name: str, limit: float, seeds: int) -> None:
    for build, runs in runs_by_build(builds, campaign_folder(name), limit, seeds).items():
        figure = median_and_range([run.mean_reach for run in runs], 3)
        print_runs(label(name), limit, build, figure, runs)


def exact_front(builds: Sequence[Build], _: str, limit: float, seeds: int) -> None:
    """How far the nearest plan falls below the worst-served of the proven points."""
    if not (file := REFERENCE / "case1_exact_front.csv").exists():
        return
    exact = pl.read_csv(file).to_numpy()
    for build, runs in runs_by_build(builds, REFERENCE / "case1", limit, seeds).items():
        gaps = [max(np.max(point - run.front, axis=1).min() for point in exact) for run in runs]
        print_runs("case1, gap to the exact front", limit, build, median_and_range(gaps, 3), runs)


def coverage(builds: Sequence[Build], _: str, limit: float, seeds: int) -> None:
    if not (file := REFERENCE / "coverage" / "best_known.csv").exists():
        return
    instances = pl.read_csv(file).rows()
    matched = {build.name: [0] * seeds for build in builds}
    all_runs: dict[str, list[Run]] = {build.name: [] for build in builds}
    for name, best, total in instances:
        for build, runs in runs_by_build(builds, file.parent / name, limit, seeds).items():
            all_runs[build] += runs
            for seed, run in enumerate(runs):
                matched[build][seed] += round(run.mean_reach * total / 100) >= best
    title = f"coverage, best-known values of {len(instances)}"
    for build, runs in all_runs.items():
        print_runs(title, limit, build, median_and_range(matched[build], 0), runs)


def runs_by_build(
    builds: Sequence[Build], folder: Path, limit: float, seeds: int
) -> dict[str, list[Run]]:
    runs: dict[str, list[Run]] = {build.name: [] for build in builds}
    for build, seed in in_turns(builds, seeds):
        runs[build.name].append(build.optimize(folder, time_limit=limit, seed=seed))
    return runs


def print_runs(title: str, limit: float, build: str, figure: str, runs: Sequence[Run]) -> None:
    print_row(
        title,
        f"{limit:g}",
        build,
        figure,
        count(run.goals_met for run in runs),
        min(len(run.front) for run in runs),
        f"{max(run.seconds for run in runs):.2f}",
    )


if __name__ == "__main__":
    typer.run(main)
