"""What a user waits for on a forecast: `python benches/waiting.py [command] [overheads]`.

With `--against`, another installed build takes turns with this one.
"""

import json
import statistics
import subprocess
import sys
import time
import warnings
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import reachfront as rf
import typer
from builds import Against, environment_of
from campaigns import aired_campaign, baseline_of, campaign_folder, label
from printing import median_and_range, print_header, print_row

BRIEF = "--set effort=0.35"

# It runs in either build, so it uses only what every release has.
_OVERHEADS = """
import sys, tempfile, time, reachfront as rf
started, news = time.perf_counter(), []
note = lambda _: news.append(time.perf_counter())
result = rf.optimize(sys.argv[1], time_limit=10, seed=int(sys.argv[2]), progress=note)
with tempfile.TemporaryDirectory() as out:
    searched = time.perf_counter()
    result.write(out)
    print(news[0] - started, time.perf_counter() - searched)
"""


@dataclass(frozen=True)
class Commanded:
    """One `reachfront optimize`, from the start of Python to the written report."""

    seconds: float
    booked: float
    promised: float
    reached: float
    """Both this and `booked` are on the viewing that followed."""


def main(
    parts: Annotated[list[str] | None, typer.Argument(help="Of command, overheads.")] = None,
    flags: Annotated[str, typer.Option(help="Of the command in this build.")] = BRIEF,
    other_flags: Annotated[str, typer.Option(help="In the other.")] = "--time-limit 60",
    seeds: int = 3,
    against: Against = None,
) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    builds = {None: flags} | ({against: other_flags} if against else {})
    if not parts or "command" in parts:
        print_command("month", builds, seeds)
    if not parts or "overheads" in parts:
        print_overheads("ahead", list(builds), seeds)


def print_command(name: str, builds: dict[Path | None, str], seeds: int) -> None:
    runs: dict[Path | None, list[Commanded]] = {build: [] for build in builds}
    for seed in range(seeds):
        for build, flags in builds.items():
            runs[build].append(commanded(name, f"{flags} --seed {seed}", build))
    print_header("campaign", "build", "flags", "seconds", "promised", "reached")
    for build, own in runs.items():
        figures = zip(*((run.seconds, run.promised, run.reached) for run in own), strict=True)
        print_row(label(name), _title(build), builds[build], *map(median_and_range, figures))


def commanded(name: str, flags: str = "", build: Path | None = None) -> Commanded:
    folder = campaign_folder(name)
    with TemporaryDirectory() as out:
        started = time.perf_counter()
        words = ["-m", "reachfront", "optimize", folder, "--json", "--out", out, *flags.split()]
        promised = json.loads(_output(build, *words))["mean_reach"]
        seconds, aired = time.perf_counter() - started, aired_campaign(name)
        reached = rf.evaluate(aired, Path(out, "spots.csv")).mean_reach
    return Commanded(seconds, baseline_of(aired).mean_reach, promised, reached)


def print_overheads(name: str, builds: list[Path | None], seeds: int) -> None:
    """Set-up is the time from the call to the first news of the search."""
    runs: dict[Path | None, list[list[float]]] = {build: [] for build in builds}
    for seed in range(seeds):
        for build in builds:
            printed = _output(build, "-c", _OVERHEADS, campaign_folder(name), str(seed))
            runs[build].append([float(word) for word in printed.split()])
    print_header("campaign", "build", "set-up, s", "writing, s", "together")
    for build, own in runs.items():
        apart = map(median_and_range, zip(*own, strict=True))
        print_row(label(name), _title(build), *apart, f"{statistics.median(map(sum, own)):.2f}")


def _output(build: Path | None, *words: str | Path) -> str:
    command, environment = [build or sys.executable, *words], environment_of(build)
    return subprocess.run(
        command, env=environment, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def _title(build: Path | None) -> str:
    return "this" if build is None else "other"


if __name__ == "__main__":
    typer.run(main)
