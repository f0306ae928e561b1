"""Other solvers, and our time to match them: `python benches/peers.py [case2 week:77.93 ...]`."""

import math
import statistics
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import moocore
import numpy as np
import reachfront as rf
import typer
from builds import Against, running_builds
from campaigns import RESULTS, campaign_folder, label, named_numbers
from matching import Ladder, times_to_match
from peers_chart import draw_chart
from printing import count, median_and_range, print_header, print_note, print_row
from rivals.running import MODULES, Scored, run_peer

USUAL = ["case2", "germany", "week"]
# With more brands than this, hypervolume is costly and says little.
MOST_BRANDS_FOR_HYPERVOLUME = 3


@dataclass(frozen=True)
class Figure:
    """A mean reach to match."""

    peer: str
    reach: float


def main(
    runs: Annotated[
        list[str] | None, typer.Argument(help="CAMPAIGN, or CAMPAIGN:REACH to run no peer.")
    ] = None,
    peer: Annotated[list[str] | None, typer.Option(help=f"Of {', '.join(MODULES)}.")] = None,
    seconds: Annotated[float, typer.Option(help="For each peer.")] = 60,
    peer_seeds: int = 1,
    fresh: Annotated[bool, typer.Option(help="Run peers whose results are kept.")] = False,
    seeds: Annotated[int, typer.Option(help="For the time to match; 0 leaves it out.")] = 5,
    longest: Annotated[float, typer.Option(help="The longest limit tried for a match.")] = 20,
    against: Against = None,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    if unknown := set(peer or ()) - set(MODULES):
        raise typer.BadParameter(f"There is no peer {unknown.pop()}. Use {', '.join(MODULES)}.")
    figures: dict[str, list[Figure]] = {}
    for name, given in map(named_numbers, runs or USUAL):
        figures.setdefault(name, []).extend(Figure("given", reach) for reach in given)
    if to_run := [name for name, given in figures.items() if not given]:
        print_note(
            f"Each solver has {seconds:g} s after its model is built. HiGHS, CP-SAT and `hybrid` "
            "have two threads; NSGA-II and the annealer can use only one."
        )
        print_header("campaign", "solver", "mean reach", "valid, goals met", "bound", "hypervolume")
    for name in to_run:
        for solver in peer or MODULES:
            # Our own plans go stale as the search changes.
            anew = fresh or solver == "hybrid"
            found = [
                run_peer(solver, name, seconds, seed, fresh=anew) for seed in range(peer_seeds)
            ]
            reach = print_peer(name, solver, found)
            if solver != "hybrid":
                figures[name].append(Figure(solver, reach))
    if seeds:
        print_times_to_match(figures, seeds, longest, against)


def print_peer(name: str, solver: str, runs: Sequence[Scored]) -> float:
    reach = [run.best.mean_reach for run in runs]
    bounds = [run.bound for run in runs if run.bound is not None]
    has_few_brands = runs[0].best.summary.height <= MOST_BRANDS_FOR_HYPERVOLUME
    print_row(
        label(name),
        solver,
        median_and_range(reach, 3),
        count(run.best.violations.is_empty() for run in runs),
        f"{min(bounds):.3f}" if bounds else "",
        median_and_range([hypervolume(run.plans) for run in runs], 3) if has_few_brands else "",
    )
    return statistics.median(reach)


def print_times_to_match(
    figures: dict[str, list[Figure]], seeds: int, longest: float, against: Against
) -> None:
    print_note(
        f"Seconds to match, over {seeds} seeds: the least limit that does it with every goal met, "
        "or the call's own time if that is longer. Reading is included, and importing is not."
    )
    tried, reach_of_peers = {}, {}
    with running_builds(against) as builds:
        other = ["other build, median", "worst", "ratio of medians"] if against else []
        print_header("campaign", "peer", "its reach", "median", "worst", *other)
        for name, own in figures.items():
            ladders = [Ladder(build, campaign_folder(name)) for build in builds]
            for figure in own:
                times = times_to_match(ladders, figure.reach, seeds, longest)
                print_row(label(name), figure.peer, f"{figure.reach:.3f}", *cells(times, longest))
            tried[label(name)] = list(ladders[0].runs.values())
            reach_of_peers[label(name)] = [(figure.peer, figure.reach) for figure in own]
    draw_chart(tried, reach_of_peers, RESULTS / "peers.png")


def cells(times: list[list[float]], longest: float) -> list[str]:
    medians = [statistics.median(own) for own in times]
    shown = [
        f"{seconds:.2f}" if math.isfinite(seconds) else f"over {longest:g}"
        for median, own in zip(medians, times, strict=True)
        for seconds in (median, max(own))
    ]
    if len(times) > 1:
        shown.append(f"{medians[0] / medians[1]:.2f}" if math.isfinite(sum(medians)) else "")
    return shown


def hypervolume(front: Sequence[rf.Plan]) -> float:
    """The share of the cube from 0 to 100% reach that valid plans with every goal met dominate."""
    points = [plan.summary["reach"] / 100 for plan in front if plan.violations.is_empty()]
    if not points:
        return 0.0
    return float(moocore.hypervolume(np.array(points), ref=[0] * len(points[0]), maximise=True))


if __name__ == "__main__":
    typer.run(main)
