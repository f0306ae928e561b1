"""Staying close to the booked plan: `python benches/changes.py [caps steps:germany:30 ...]`."""

import warnings
from typing import Annotated

import reachfront as rf
import replanning
import typer
from campaigns import campaign_folder, label, named_numbers
from printing import count, median_and_range, print_header, print_row
from rivals.running import run_peer

# Each part's usual runs, as CAMPAIGN:SECONDS[:MAX_CHANGES].
USUAL = {
    "caps": ["case1:5:10", "case2:5:40", "case2:5:200"],
    "steps": ["germany:30"],
    "no_loss": ["ahead:20"],
    "keep": ["germany:15"],
    "flights": ["israel:10"],
    "mend": ["germany:2:50"],
    "relock": ["ahead:10"],
    "needless": ["germany:10"],
    "large": ["canada:20:2000", "month:60:2000"],
}


def main(
    parts: Annotated[
        list[str] | None,
        typer.Argument(help=f"PART[:CAMPAIGN:SECONDS[:MAX_CHANGES]], of {', '.join(USUAL)}."),
    ] = None,
    seeds: int = 3,
    highs_seconds: Annotated[float, typer.Option(help="0 leaves HiGHS out.")] = 60,
    fresh: Annotated[bool, typer.Option(help="Run HiGHS though its results are kept.")] = False,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    runs = [run for part in parts or USUAL for run in runs_of(part)]
    if capped := [(name, numbers) for part, name, numbers in runs if part == "caps"]:
        ours = ["limit, s", "mean reach", "within the cap, goals met"]
        highs = [f"HiGHS, {highs_seconds:g} s", "its bound"] if highs_seconds else []
        print_header("campaign", "max_changes", *ours, *highs)
    for name, (seconds, cap) in capped:
        beside = highs_under_cap(name, int(cap), highs_seconds, fresh) if highs_seconds else []
        print_row(label(name), int(cap), *under_cap(name, int(cap), seconds, seeds), *beside)

    if others := [run for run in runs if run[0] != "caps"]:
        print_header("part", "campaign", "limit, s", "figure", "median (range)")
    for part, name, (seconds, *cap) in others:
        measure, folder = replanning.PARTS[part], campaign_folder(name)
        by_seed = [measure(folder, seconds, seed, *map(int, cap)) for seed in range(seeds)]
        for figure in by_seed[0]:
            values = [figures[figure] for figures in by_seed]
            print_row(part, label(name), f"{seconds:g}", figure, summarised(values))


def runs_of(argument: str) -> list[tuple[str, str, list[float]]]:
    part, _, own = argument.partition(":")
    if part not in USUAL:
        raise typer.BadParameter(f"There is no part {part}. Use {', '.join(USUAL)}.")
    if own and own.count(":") != USUAL[part][0].count(":"):
        raise typer.BadParameter(f"Write {argument} like {part}:{USUAL[part][0]}.")
    return [(part, *named_numbers(run)) for run in ([own] if own else USUAL[part])]


def under_cap(name: str, cap: int, seconds: float, seeds: int) -> list[str]:
    plans = [
        rf.optimize(campaign_folder(name), max_changes=cap, time_limit=seconds, seed=seed).best
        for seed in range(seeds)
    ]
    return [
        f"{seconds:g}",
        median_and_range([plan.mean_reach for plan in plans], 3),
        count(is_sendable(plan, cap) for plan in plans),
    ]


def highs_under_cap(name: str, cap: int, seconds: float, fresh: bool) -> list[str]:
    found = run_peer("highs", name, seconds, fresh=fresh, max_changes=cap)
    fault = "" if is_sendable(found.best, cap) else ", not valid"
    bound = "none" if found.bound is None else f"{found.bound:.3f}"
    return [f"{found.best.mean_reach:.3f}{fault}", bound]


def is_sendable(plan: rf.Plan, cap: int) -> bool:
    return plan.changes.height <= cap and plan.violations.is_empty()


def summarised(values: list[float]) -> str:
    if isinstance(values[0], bool):
        return count(map(bool, values))
    return median_and_range(values, 0 if isinstance(values[0], int) else 2)


if __name__ == "__main__":
    typer.run(main)
