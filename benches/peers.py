"""Every method and two other solvers at equal time, in one run: `python benches/peers.py`."""

import statistics
import warnings
from collections import defaultdict
from typing import Annotated

import matplotlib.pyplot as plt
import moocore
import numpy as np
import reachfront as rf
import typer
from campaigns import RESULTS, campaign_folder, count, print_header, print_row
from rivals import highs, nsga2
from rivals.linear import Linear

USUAL = ["case1:1", "case2:3", "germany:4"]
SHORTER_LIMITS = (1 / 64, 1 / 16, 1 / 4)
Front = list[rf.Plan]


def main(runs: Annotated[list[str] | None, typer.Argument()] = None, seeds: int = 5) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    runs = runs or USUAL
    figure, axes = plt.subplots(
        1, len(runs), figsize=(4 * len(runs), 3.4), squeeze=False, layout="constrained"
    )
    print_header(
        "campaign",
        "method",
        "mean reach",
        "goals met",
        "hybrid matches it in, s",
        "gap to bound",
        "hypervolume",
    )
    for run, axis in zip(runs, axes[0], strict=True):
        name, seconds = run.split(":")
        compare(name, float(seconds), seeds, axis)
    axes[0, 0].set_ylabel("mean reach, %")
    axes[0, 0].legend()
    RESULTS.mkdir(exist_ok=True)
    figure.savefig(RESULTS / "peers.png", dpi=90)


def compare(name: str, seconds: float, seeds: int, axis: plt.Axes) -> None:
    campaign = rf.Campaign.read(campaign_folder(name))
    model, baseline = Linear(campaign), rf.optimize(campaign, method="greedy").baseline
    assert baseline is not None
    fronts: dict[str, list[Front]] = defaultdict(list)
    sooner: dict[float, list[float]] = defaultdict(list)
    bound = 100.0
    for seed in range(seeds):
        for method in ("hybrid", "moga", "greedy"):
            fronts[method].append(
                list(rf.optimize(campaign, method=method, time_limit=seconds, seed=seed).plans)
            )
        fronts["NSGA-II"].append(nsga2.solve(model, seconds, seed, baseline))
        plans, proven = highs.solve(model, seconds, seed, baseline)
        fronts["HiGHS"].append(plans)
        bound = min(bound, proven)
        for share in SHORTER_LIMITS:
            sooner[share * seconds].append(
                rf.optimize(campaign, time_limit=share * seconds, seed=seed).best.mean_reach
            )

    reach = {
        method: statistics.median(best(front).mean_reach for front in own)
        for method, own in fronts.items()
    }
    curve = {limit: statistics.median(own) for limit, own in sooner.items()} | {
        seconds: reach["hybrid"]
    }
    axis.semilogx(list(curve), list(curve.values()), "o-", label="hybrid")
    axis.set(title=name, xlabel="time limit, s")
    for method, own in fronts.items():
        matched = next(
            (f"{limit:.2g}" for limit, value in curve.items() if value >= reach[method] - 1e-6),
            "never",
        )
        volume = (
            statistics.median(hypervolume(front) for front in own)
            if len(model.brands) <= 3
            else None
        )
        print_row(
            f"{name}, {seconds:g} s",
            method,
            f"{reach[method]:.3f}",
            count(best(front).violations.is_empty() for front in own),
            "" if method == "hybrid" else matched,
            f"{max(bound - reach[method], 0):.2f}" if bound < 100 else "no bound",
            "" if volume is None else f"{volume:.4f}",
        )
        if method != "hybrid":
            axis.plot(seconds, reach[method], "D", label=method)


def best(front: Front) -> rf.Plan:
    return max(front, key=lambda plan: (plan.summary["goals_met"].all(), plan.mean_reach))


def hypervolume(front: Front) -> float:
    """The share of the cube from 0 to 100% reach that plans which meet every goal dominate."""
    points = [plan.summary["reach"] / 100 for plan in front if plan.summary["goals_met"].all()]
    return (
        float(moocore.hypervolume(np.array(points), ref=[0] * len(points[0]), maximise=True))
        if points
        else 0.0
    )


if __name__ == "__main__":
    typer.run(main)
