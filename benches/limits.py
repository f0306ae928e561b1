"""How long `optimize` takes under a time limit, reading included: `python benches/limits.py`."""

import time
import warnings
from pathlib import Path

import reachfront as rf
import typer
from campaigns import campaign_folder, label
from printing import median_and_range, print_header, print_row
from processes import in_new_process

LIMITS = {"germany": (1, 5), "ahead": (1, 5), "canada": (1, 5), "month": (1, 5, 20)}


def main(seeds: int = 3) -> None:
    print_header("campaign", "limit, s", "call, s")
    for name, limits in LIMITS.items():
        for limit in limits:
            calls = [in_new_process(call, campaign_folder(name), limit, s) for s in range(seeds)]
            print_row(label(name), limit, median_and_range(calls, 1))


def call(folder: Path, limit: float, seed: int) -> float:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    started = time.perf_counter()
    rf.optimize(folder, time_limit=limit, seed=seed)
    return time.perf_counter() - started


if __name__ == "__main__":
    typer.run(main)
