"""What each part of the search is worth: `python benches/ablation.py [smoothing=0 melt=1,chill=1]`.

A variant sets numbers of `rust/core/src/search/params.rs`, with no compiling. Each cell is the
variant's mean over the seeds less the default's, so a part that is worth keeping shows a loss.
"""

import statistics
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Any

import numpy as np
import polars as pl
import reachfront as rf
import typer
from campaigns import REFERENCE, campaign_folder
from printing import print_header, print_note, print_row

# Each switches one mechanism off.
USUAL = (
    "smoothing=0,large_smoothing=0",
    "few_viewers=0",
    "large_frozen=0.04,large_closing=0.17,large_spare_contact=0.45,large_learning=1",
    "spare_contact=0,large_spare_contact=0",
    "sparse=0",
    "large_pool=1e9",
    "ample_sweeps=1e9",
    "exchanges=0",
    "size_exponent=0,large_size_exponent=0,capped_size_exponent=0",
    "hurried_quadratic=0,hurried_fit=0",
    "least_repair=0,repair_share=0",
    "glances=1",
    "whole_front_claim=0.07,long_closing=0.17",
)


@dataclass(frozen=True)
class Varied(rf.Hybrid):
    params: dict[str, float] = field(default_factory=dict)


def best(result: rf.Result) -> float:
    return result.best.mean_reach


def no_loss(result: rf.Result) -> float:
    return result.pick("no_loss").mean_reach


def fair(result: rf.Result) -> float:
    return result.pick("fair").mean_reach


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
    settings: dict[str, Any] = field(default_factory=dict)


ALL_PICKS = (best, no_loss, fair, least_gain, steps, own_best)
LIKE_FOR_LIKE = {"swaps": "like_for_like", "tolerance": 0.02}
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
    "week@hurried": Case("week", 0.5),
    "ahead": Case("ahead", 3),
    "month": Case("month", 8),
    "israel": Case("israel", 2),
    "czech_ahead": Case("czech_ahead", 1),
    "case1@10": Case("case1", 1, options={"max_changes": 10}),
    "case2@40": Case("case2", 1.5, options={"max_changes": 40}),
    "case2@200": Case("case2", 2, options={"max_changes": 200}),
    "germany@500": Case("germany", 1.5, options={"max_changes": 500}),
    "czech_ahead@loss": Case("czech_ahead", 1, options={"max_loss": 0}),
    "ahead@loss": Case("ahead", 3, options={"max_loss": 0}),
    "czech@keep": Case("czech", 0.5, options={"keep": {"day": 0.02}}),
    "germany@keep": Case("germany", 2, options={"keep": {"week": 0.02, "daypart": 0.05}}),
    "germany@like": Case("germany", 2, settings=LIKE_FOR_LIKE),
    "week@like": Case("week", 2, settings=LIKE_FOR_LIKE),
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
    names = ["default", *(USUAL if variants is None else variants)]
    print_header("figure", names[0], "its spread", *names[1:])
    for name in filter(_is_at_hand, cases.split()):
        case, runs = CASES[name], _in_turns(CASES[name], names, seeds, longer)
        flags = ["!" * sum(not run.meets_goals for run in own) for own in runs]
        for place, figure in enumerate(case.figures):
            default, *varied = ([run.figures[place] for run in own] for own in runs)
            mean = statistics.mean(default)
            changes = (statistics.mean(each) - mean for each in varied)
            print_row(
                name if figure is best else f"{name} {figure.__name__}",
                f"{mean:.3f}{flags[0]}",
                f"{np.ptp(default):.3f}",
                *(f"{change:+.3f}{flag}" for change, flag in zip(changes, flags[1:], strict=True)),
            )
    print_note("Each ! is a seed whose best plan missed a goal.")


@dataclass(frozen=True)
class Run:
    figures: list[float]
    meets_goals: bool


def _in_turns(case: Case, variants: list[str], seeds: int, longer: float) -> list[list[Run]]:
    """By variant and seed. The variants take turns, so that a drifting machine favours none."""
    options = case.options | {"time_limit": longer * case.seconds, "progress": False}
    campaign = rf.Campaign.read(campaign_folder(case.campaign), settings=case.settings)
    rf.optimize(campaign, time_limit=0.1, progress=False)  # builds the audience

    def run(variant: str, seed: int) -> Run:
        result = rf.optimize(campaign, method=_method(variant), seed=seed, **options)
        return Run([figure(result) for figure in case.figures], result.best.violations.is_empty())

    by_seed = [[run(variant, seed) for variant in variants] for seed in range(seeds)]
    return [list(runs) for runs in zip(*by_seed, strict=True)]


def _method(variant: str) -> rf.Hybrid:
    if variant == "default":
        return rf.Hybrid()
    pairs = (pair.split("=") for pair in variant.split(","))
    return Varied(params={name: float(value) for name, value in pairs})


def _is_at_hand(name: str) -> bool:
    """Proven points and standard instances have no simulated stand-in."""
    case = CASES[name]
    needs_reference = nearness in case.figures or case.campaign.startswith("coverage")
    return REFERENCE.is_dir() or not needs_reference


if __name__ == "__main__":
    typer.run(main)
