"""Trades and like for like: `python benches/trades.py [gains like-for-like speed on-air]`."""

import json
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import polars as pl
import reachfront as rf
from campaigns import baseline_of, campaign_folder, label
from parts import run_parts
from printing import count, median_and_range, print_header, print_row
from processes import in_new_process, peak_gb
from reachfront.engine.leeway import TOLERANCE_OF_TRADES
from reachfront.engine.model import Model
from rivals import highs
from rivals.linear import Linear
from rivals.pool import Pool
from rivals.trading import trading_program

LISTS = [
    ("case1", 20),
    ("case2", 20),
    ("case2", 100),
    ("czech", 20),
    ("germany", 100),
    ("week", 100),
]
# With more brands HiGHS does not get past its first relaxation in minutes.
MOST_BRANDS_FOR_HIGHS = 6
HIGHS_SECONDS = 60


def gain(proposal: rf.Proposal) -> float:
    return proposal.plan().mean_reach - proposal.plan([]).mean_reach


def gains(seeds: range) -> None:
    print_header(
        "campaign", "spots", "gain in 5 s", "HiGHS", "its bound", "its seconds", "distance"
    )
    for name, spots in LISTS:
        folder = campaign_folder(name)
        found = [gain(rf.propose(folder, spots, time_limit=5, seed=seed)) for seed in seeds]
        beside = on_highs(rf.Campaign.read(folder), spots, statistics.median(found))
        print_row(label(name), spots, median_and_range(found, 3), *beside)


def on_highs(campaign: rf.Campaign, spots: int, ours: float) -> list[str]:
    if campaign._tables.brands.height > MOST_BRANDS_FOR_HIGHS:
        return [""] * 4
    model, baseline = Linear(Pool(campaign)), baseline_of(campaign)
    program, started = (
        trading_program(model, baseline, spots, TOLERANCE_OF_TRADES),
        time.monotonic(),
    )
    found = highs.run(model, program, HIGHS_SECONDS, seed=0)
    seconds = time.monotonic() - started
    best = rf.evaluate(campaign, found.plans[0]).mean_reach - baseline.mean_reach
    bound = (found.bound or 100) - baseline.mean_reach
    return [f"{best:.3f}", f"{bound:.3f}", f"{seconds:.1f}", f"{1 - ours / bound:.1%}"]


def like_for_like(seeds: range) -> None:
    print_header("campaign", "baseline", "like for like in 10 s", "valid, and no brand loses")
    for name in ("germany", "week"):
        settings = {"swaps": "like_for_like", "tolerance": TOLERANCE_OF_TRADES}
        plans, booked = [], baseline_of(rf.Campaign.read(campaign_folder(name)))
        for seed in seeds:
            started = time.monotonic()
            campaign = rf.Campaign.read(campaign_folder(name), settings=settings)
            left = 10 - (time.monotonic() - started)
            plans.append(rf.optimize(campaign, max_loss=0, time_limit=left, seed=seed).best)
        least = booked.summary["reach"] - 1e-9
        sound = (p.violations.is_empty() and (p.summary["reach"] >= least).all() for p in plans)
        reach = median_and_range([plan.mean_reach for plan in plans])
        print_row(label(name), f"{booked.mean_reach:.2f}", reach, count(sound))


def speed(seeds: range) -> None:
    """With default settings, from the command to its written files."""
    print_header("campaign", "spots", "gain", "seconds", "GB")
    for name, spots, has_replies in (
        ("germany", 40, False),
        ("germany", 40, True),
        ("canada", 1000, False),
    ):
        runs = [in_new_process(commanded, name, spots, seed, has_replies) for seed in seeds]
        title = label(name) + ", after replies" * has_replies
        print_row(title, spots, *map(median_and_range, zip(*runs, strict=True)))


def commanded(name: str, spots: int, seed: int, has_replies: bool) -> tuple[float, float, float]:
    """Gain, seconds and peak GB. The replies accept, refuse and veto rows, or leave them open."""
    with TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "reachfront", "propose", str(campaign_folder(name))]
        command += ["--max-spots", str(spots), "--seed", str(seed), "--json", "--out", scratch]
        if has_replies:
            subprocess.run(command, check=True, capture_output=True)
            sent = pl.read_csv(Path(scratch, "trades.csv"))
            words = ["accepted"] * 4 + ["refused", "vetoed", None, None]
            replies = pl.Series(random.Random(seed).choices(words, k=sent.height), dtype=pl.String)
            sent.with_columns(reply=replies).write_csv(file := Path(scratch, "replies.csv"))
            command += ["--replies", str(file)]
        started = time.monotonic()
        answer = subprocess.run(command, check=True, capture_output=True).stdout
        return json.loads(answer)["gain"], time.monotonic() - started, peak_gb(of_children=True)


def on_air(seeds: range) -> None:
    folder = campaign_folder("ahead")
    planned = rf.Campaign.read(folder)
    aired = rf.Campaign.read(folder, viewing=folder / "actual" / "viewing.parquet")
    before = baseline_of(aired).mean_reach
    print_header("100 spots on " + label("ahead"), "promised", "on air", "share")
    for title, search in {
        "chosen on a sample of their own": Model.search,
        "chosen on the sample that reports them": property(lambda model: model.scoring),
    }.items():
        with mock.patch.object(Model, "search", search):
            found = [rf.propose(planned, 100, seed=seed) for seed in seeds]
        promised = list(map(gain, found))
        reached = [rf.evaluate(aired, each.plan()).mean_reach - before for each in found]
        shares = [one / other for one, other in zip(reached, promised, strict=True)]
        print_row(title, *map(median_and_range, (promised, reached, shares)))


if __name__ == "__main__":
    run_parts(gains, like_for_like, speed, on_air)
