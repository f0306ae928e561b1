"""Runs a peer in a process of its own, keeps its plans, and scores them with `evaluate`."""

import importlib
import json
import warnings
from dataclasses import dataclass
from pathlib import Path

import polars as pl
import reachfront as rf
from campaigns import RESULTS, baseline_of, campaign_folder, label
from processes import in_new_process

from rivals.pool import Found, Pool

# highspy and ortools each bring their own HiGHS library, so no process may import both.
MODULES = {
    "highs": "rivals.highs",
    "cp-sat": "rivals.cpsat",
    "nsga2": "rivals.nsga2",
    "annealer": "rivals.annealing",
    "hybrid": "rivals.ours",
}


@dataclass(frozen=True)
class Scored:
    plans: list[rf.Plan]
    bound: float | None

    @property
    def best(self) -> rf.Plan:
        return max(self.plans, key=lambda plan: (plan.violations.is_empty(), plan.mean_reach))


def run_peer(
    peer: str, name: str, seconds: float, seed: int = 0, *, fresh: bool = False, **options: int
) -> Scored:
    """The plans of an earlier run of the same kind are used again, unless `fresh`."""
    folder = campaign_folder(name)
    settings = [f"{key} {value}" for key, value in {"seed": seed, **options}.items()]
    file = RESULTS / "peers" / f"{', '.join([label(name), peer, f'{seconds:g} s', *settings])}.json"
    if fresh or not file.exists():
        found = in_new_process(_solve, peer, folder, seconds, seed, options)
        plans = [spots.to_dict(as_series=False) for spots in found.plans]
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps({"plans": plans, "bound": found.bound}))
    kept, campaign = json.loads(file.read_text()), rf.Campaign.read(folder)
    plans = [rf.evaluate(campaign, pl.DataFrame(spots)) for spots in kept["plans"]]
    return Scored(plans, kept["bound"])


def _solve(peer: str, folder: Path, seconds: float, seed: int, options: dict[str, int]) -> Found:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    campaign, solve = rf.Campaign.read(folder), importlib.import_module(MODULES[peer]).solve
    return solve(Pool(campaign), seconds, seed, baseline_of(campaign), **options)
