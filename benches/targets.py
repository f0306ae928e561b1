"""Mean reach by a time limit, reading included: `python benches/targets.py [case2:10 ...]`."""

import time
from typing import Annotated

import numpy as np
import polars as pl
import reachfront as rf
import typer
from campaigns import REFERENCE, campaign_folder, count, median_and_range, print_header, print_row

USUAL = (
    "case1:0.3 case1:2 czech:2 case2:4 case2:10 germany:10 germany:30 week:10 canada:30 front:10 "
    "coverage:0.2"
)


def main(runs: Annotated[list[str] | None, typer.Argument()] = None, seeds: int = 5) -> None:
    print_header("campaign", "limit, s", "median (range)", "goals met", "plans", "longest call, s")
    rf.optimize(rf.example("tiny"), method=rf.Hybrid(effort=0.01))  # Polars loads on first use.
    for run in runs or USUAL.split():
        name, seconds = run.split(":")
        {"front": exact_front, "coverage": coverage}.get(name, reach)(name, float(seconds), seeds)


def reach(name: str, seconds: float, seeds: int) -> None:
    reached, valid, plans, took = [], [], [], []
    for seed in range(seeds):
        folder, started = campaign_folder(name), time.perf_counter()
        result = rf.optimize(folder, time_limit=seconds, seed=seed)
        took.append(time.perf_counter() - started)
        reached.append(result.best.mean_reach)
        valid.append(result.best.violations.is_empty())
        plans.append(len(result.plans))
    print_row(
        name,
        f"{seconds:g}",
        median_and_range(reached, 3),
        count(valid),
        min(plans),
        f"{max(took):.2f}",
    )


def exact_front(_: str, seconds: float, seeds: int) -> None:
    """How far the nearest plan falls below the worst-served of the proven points."""
    if not (file := REFERENCE / "case1_exact_front.csv").exists():
        return
    exact, gaps = pl.read_csv(file).to_numpy(), []
    for seed in range(seeds):
        front = rf.optimize(REFERENCE / "case1", time_limit=seconds, seed=seed).front
        found = front["reach"].to_numpy().reshape(-1, 2)
        gaps.append(max(float(np.max(point - found, axis=1).min()) for point in exact))
    print_row(
        "case1, gap to the exact front", f"{seconds:g}", median_and_range(gaps, 3), "", "", ""
    )


def coverage(_: str, seconds: float, seeds: int) -> None:
    if not (file := REFERENCE / "coverage" / "best_known.csv").exists():
        return
    matched = np.zeros(seeds)
    for name, best, total in pl.read_csv(file).rows():
        for seed in range(seeds):
            result = rf.optimize(file.parent / name, time_limit=seconds, seed=seed)
            matched[seed] += round(result.best.mean_reach * total / 100) >= best
    print_row(
        "coverage, best-known values",
        f"{seconds:g}",
        median_and_range(matched.tolist(), 0),
        "",
        "",
        "",
    )


if __name__ == "__main__":
    typer.run(main)
