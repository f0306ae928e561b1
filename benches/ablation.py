"""What each part of the search is worth: `python benches/ablation.py [smoothing=0 melt=1,chill=1]`.

A variant sets numbers of `rust/core/src/search/params.rs`, with no compiling. Each cell is the
variant's mean over the seeds less the default's, so a part that is worth keeping shows a loss.
"""

import statistics
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any

import numpy as np
import polars as pl
import reachfront as rf
import typer
from campaigns import REFERENCE, campaign_folder
from printing import print_header, print_note, print_row

# Each switches one mechanism off.
USUAL = ()


@dataclass(frozen=True)
class Varied(rf.Hybrid):
    params: dict[str, float] = field(default_factory=dict)


def best(result: rf.Result) -> float:
    return result.best.mean_reach


def no_loss(result: rf.Result) -> float:
    return result.pick("no_loss").mean_reach


def least_gain(result: rf.Result) -> float:
    """Of the fair plan, in percent of the baseline's reach."""
    assert result.baseline is not None
    ratios = result.pick("fair").summary["reach"] / result.baseline.summary["reach"]
    return 100 * float(ratios.to_numpy().min() - 1)


def steps(result: rf.Result) -> float:
    """The mean gain within 36 changes, and within a fifth of the best plan's."""
    assert result.baseline is not None
    caps = (36, result.best.changes.height // 5)
    reach = [result.pick(max_changes=cap).mean_reach for cap in caps]
    return statistics.mean(reach) - result.baseline.mean_reach


def own_best(result: rf.Result) -> float:
    """The mean over the brands of the most that any plan gives each."""
    return float(_front(result).max(axis=0).mean())


def nearness(result: rf.Result) -> float:
    """Less than 0 by the gap between the front and the worst-served of case1's proven points."""
    exact = pl.read_csv(REFERENCE / "case1_exact_front.csv").to_numpy()
    return -float(max(np.max(point - _front(result), axis=1).min() for point in exact))


def _front(result: rf.Result) -> Any:
    return np.stack([plan.summary["reach"].to_numpy() for plan in result.plans])


@dataclass(frozen=True)
class Case:
    campaign: str
    seconds: float
    figures: tuple[Callable[[rf.Result], float], ...] = (best,)
    options: dict[str, Any] = field(default_factory=dict)


ALL_PICKS = (best, no_loss, least_gain, steps, own_best)
CASES = {
    "case1": Case("case1", 0.3),
    "czech": Case("czech", 1),
    "case2": Case("case2", 3),
    "tight_small": Case("tight_small", 2),
    "coverage": Case("coverage/1000_1000_0.05_2000", 0.2),
    "germany": Case("germany", 2),
    "week": Case("week", 2),
    "paced": Case("paced", 2),
    "canada": Case("canada", 8),
    "israel": Case("israel", 2),
    "czech_ahead": Case("czech_ahead", 1),
    "case2@40": Case("case2", 1.5, options={"max_changes": 40}),
    "case2@200": Case("case2", 2, options={"max_changes": 200}),
    "germany@500": Case("germany", 1.5, options={"max_changes": 500}),
    "czech_ahead@loss": Case("czech_ahead", 1, options={"max_loss": 0}),
    "ahead@loss": Case("ahead", 3, options={"max_loss": 0}),
    "case1@front": Case("case1", 3, (nearness,)),
    "case2@picks": Case("case2", 3, ALL_PICKS),
    "germany@picks": Case("germany", 5, ALL_PICKS),
    "ahead@picks": Case("ahead", 6, ALL_PICKS),
}


def main(
    variants: Annotated[list[str] | None, typer.Argument(help="NAME=VALUE[,NAME=VALUE...]")] = None,
    cases: Annotated[str, typer.Option(help="Of: " + " ".join(CASES))] = " ".join(CASES),
    seeds: int = 5,
    longer: Annotated[float, typer.Option(help="Multiplies every time limit.")] = 1.0,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    chosen = {name: CASES[name] for name in cases.split() if _is_at_hand(CASES[name])}
    columns = [
        name if figure is best else f"{name} {figure.__name__}"
        for name, case in chosen.items()
        for figure in case.figures
    ]
    print_header("variant", *columns)

    def measure(method: rf.Hybrid) -> list[Column]:
        return [each for case in chosen.values() for each in _run(case, method, seeds, longer)]

    default = measure(rf.Hybrid())
    print_row("default", *(f"{column.mean:.3f}{column.flag}" for column in default))
    print_row("its spread", *(f"{np.ptp(column.values):.3f}" for column in default))
    for variant in USUAL if variants is None else variants:
        pairs = (pair.split("=") for pair in variant.split(","))
        varied = measure(Varied(params={name: float(value) for name, value in pairs}))
        changes = zip(varied, default, strict=True)
        print_row(variant, *(f"{new.mean - old.mean:+.3f}{new.flag}" for new, old in changes))
    print_note("Each ! is a seed whose best plan missed a goal.")


@dataclass(frozen=True)
class Column:
    values: list[float]
    flag: str

    @property
    def mean(self) -> float:
        return statistics.mean(self.values)


def _run(case: Case, method: rf.Hybrid, seeds: int, longer: float) -> list[Column]:
    options = case.options | {"time_limit": longer * case.seconds, "progress": False}
    campaign = _ready(case.campaign)
    results = [rf.optimize(campaign, method=method, seed=seed, **options) for seed in range(seeds)]
    flag = "!" * sum(not result.best.violations.is_empty() for result in results)
    return [Column([figure(result) for result in results], flag) for figure in case.figures]


@cache
def _ready(name: str) -> rf.Campaign:
    """With its audience built, so that the limits go to the search."""
    campaign = rf.Campaign.read(campaign_folder(name))
    rf.optimize(campaign, time_limit=0.1, progress=False)
    return campaign


def _is_at_hand(case: Case) -> bool:
    """Proven points and standard instances have no simulated stand-in."""
    needs_reference = nearness in case.figures or case.campaign.startswith("coverage")
    return REFERENCE.is_dir() or not needs_reference


if __name__ == "__main__":
    typer.run(main)
