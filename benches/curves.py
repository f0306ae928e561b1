"""Curves: `python benches/curves.py [optima speed rules on-air]`."""

import subprocess
import sys
import time
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
import reachfront as rf
from campaigns import baseline_of, campaign_folder, label
from parts import run_parts
from printing import median_and_range, print_header, print_row
from processes import in_new_process, peak_gb
from rivals import highs
from rivals.linear import Linear
from rivals.pool import Pool
from rivals.spending import spending_program

CUTS = (0.2, 0.35, 0.5)
POINTS = [("case2", CUTS), ("case2", (1.1, 1.5)), ("case1", CUTS), ("czech", CUTS)]
HIGHS_SECONDS = 20


def optima(seeds: range) -> None:
    """The gap is in the brand's reach less what the others lose."""
    print_header("campaign", "shares", "proven", "mean gap", "worst gap of a seed")
    for name, shares in POINTS:
        campaign = rf.Campaign.read(campaign_folder(name))
        model, baseline = Linear(Pool(campaign)), baseline_of(campaign)
        brands = campaign._tables.brands["brand"].to_list()
        booked, bounds, proven = dict(baseline.summary["brand", "reach"].rows()), {}, 0
        for index, brand in enumerate(brands):
            for share in shares:
                program = spending_program(model, baseline, index, share)
                found = highs.run(model, program, HIGHS_SECONDS, seed=0)
                bound = found.bound or 100
                proven += bound - rf.evaluate(campaign, found.plans[0]).mean_reach < 1e-5
                bounds[brand, share] = booked[brand] + (bound - baseline.mean_reach) * len(booked)
        gaps = []
        for seed in seeds:
            points = rf.curves(campaign, shares, seed=seed).points
            rows = points["brand", "share", "reach", "others_lose"].rows()
            gaps.append(
                [abs(bounds[brand, share] - own + lost) for brand, share, own, lost in rows]
            )
        worst = median_and_range(np.max(gaps, axis=1).tolist(), 3)
        print_row(label(name), shares, f"{proven} of {len(bounds)}", f"{np.mean(gaps):.3f}", worst)


def speed(seeds: range) -> None:
    """With default settings, from the command to its written files."""
    print_header("campaign", "seconds", "GB")
    for name in ("case2", "germany", "canada", "month"):
        runs = [in_new_process(commanded, name, seed) for seed in seeds]
        print_row(label(name), *(median_and_range(each, 1) for each in zip(*runs, strict=True)))


def commanded(name: str, seed: int) -> tuple[float, float]:
    with TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "reachfront", "curves", str(campaign_folder(name))]
        started = time.monotonic()
        command += ["--seed", str(seed), "--out", scratch]
        subprocess.run(command, check=True, capture_output=True)
        return time.monotonic() - started, peak_gb(of_children=True)


def rules(_: range) -> None:
    print_header("campaign", "points", "falls", "plans that break a rule")
    for name in ("case2", "czech", "germany", "ahead", "israel", "canada"):
        found = rf.curves(campaign_folder(name))
        falls = found.points.select((pl.col("reach").diff().over("brand") < 0).sum()).item()
        plans = (found.plan(*point) for point in found.points["brand", "share"].rows())
        broken = sum(plan.violations.filter(kind="rule").height > 0 for plan in plans)
        print_row(label(name), found.points.height, falls, broken)


def on_air(seeds: range) -> None:
    folder = campaign_folder("ahead")
    planned = rf.Campaign.read(folder)
    aired = rf.Campaign.read(folder, viewing=folder / "actual" / "viewing.parquet")

    def gain(campaign: rf.Campaign, found: rf.Curves, share: float) -> float:
        before = baseline_of(campaign).summary["brand", "reach"].rows()
        after = [
            rf.evaluate(campaign, found.plan(brand, share)).summary["reach"][row] - reach
            for row, (brand, reach) in enumerate(before)
        ]
        return float(np.mean(after))

    print_header("share on " + label("ahead"), "promised to the mean brand", "on air")
    runs = [rf.curves(planned, seed=seed) for seed in seeds]
    for share in (0.5, 0.8, 1.1, 1.5):
        gains = ([gain(campaign, found, share) for found in runs] for campaign in (planned, aired))
        print_row(share, *map(median_and_range, gains))


if __name__ == "__main__":
    run_parts(optima, speed, rules, on_air)
