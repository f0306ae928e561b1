"""The README's figures, measured afresh and held against it: `python3 tasks.py bench --short`.

They come from simulated examples on which nothing was tuned. It fails if one is not borne out.
"""

import re
import statistics
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import reachfront as rf
import typer
from builds import Against, running_builds
from campaigns import ROOT, baseline_of, campaign_folder, unseen
from matching import Ladder, times_to_match
from printing import print_header, print_note, print_row
from rivals.running import run_peer
from waiting import commanded

PEER_SECONDS, SEEDS, LONGEST_MATCH = 60, 3, 10
# Machines differ, and a shared one differs from minute to minute. Reach hardly does.
TIME_FACTOR, POINTS = 2.5, 0.3
POINTS_OF_THE_ANNEALER = 1.0  # it is still climbing when its time is up

Check = Callable[[float, float], bool]
"""Whether a measured figure bears out a stated one."""
Row = tuple[str, Sequence[tuple[float, Check]]]


def is_near(measured: float, stated: float, points: float = POINTS) -> bool:
    return abs(measured - stated) <= points


def is_as_soon(measured: float, stated: float) -> bool:
    return measured >= stated / TIME_FACTOR


def is_as_short(measured: float, stated: float) -> bool:
    return measured <= stated * TIME_FACTOR


def main(against: Against = None) -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    readme, doubted = (ROOT / "README.md").read_text("utf-8"), []
    tables = {
        ("booked plan reached", "promised", "reached", "seconds"): airtime_ahead(),
        ("booked plan", "annealer", "times sooner", "worst"): against_the_annealer(against),
    }
    for header, rows in tables.items():
        print_header("example", *header)
        for title, figures in rows:
            print_row(title, *(f"{figure:.1f}" for figure, _ in figures))
            if not title.endswith("other build") and not is_borne_out(readme, title, figures):
                doubted.append(title)
    if doubted:
        sys.exit(f"The README has other figures for: {'; '.join(doubted)}.")
    print_note("The README's figures hold.")


def is_borne_out(readme: str, title: str, figures: Sequence[tuple[float, Check]]) -> bool:
    """By the last cells of the README's row that begins with the `title`."""
    row = re.search(rf"(?m)^\| {re.escape(title)} \|(.*)\|$", readme)
    stated = [] if row is None else row[1].split("|")[-len(figures) :]
    pairs = zip(figures, stated, strict=False)
    return bool(stated) and all(holds(own, float(cell)) for (own, holds), cell in pairs)


def airtime_ahead() -> Iterator[Row]:
    """The whole command with default settings. The largest is run on one campaign only."""
    for title, names in (
        ("`forecast`", unseen("forecast")),
        ("`canada` as a forecast", unseen("month")[:1]),
    ):
        runs = [commanded(name) for name in names]
        reach = zip(*((run.booked, run.promised, run.reached) for run in runs), strict=True)
        seconds = statistics.median(run.seconds for run in runs)
        yield title, [*((statistics.mean(each), is_near) for each in reach), (seconds, is_as_short)]


def against_the_annealer(against: Against) -> Iterator[Row]:
    """The annealer can use only one core, so two of its runs go side by side."""
    folders = {name: campaign_folder(name) for name in (*unseen("germany"), *unseen("week"))}
    with ThreadPoolExecutor(2) as both:
        found = both.map(lambda name: run_peer("annealer", name, PEER_SECONDS, fresh=True), folders)
        figures = {name: run.best.mean_reach for name, run in zip(folders, found, strict=True)}
    with running_builds(against) as builds:
        for kind in ("germany", "week"):
            sooner: list[list[float]] = [[] for _ in builds]
            for name in unseen(kind):
                ladders = [Ladder(build, folders[name]) for build in builds]
                times = times_to_match(ladders, figures[name], SEEDS, LONGEST_MATCH)
                for own, seconds in zip(sooner, times, strict=True):
                    own += [PEER_SECONDS / each for each in seconds]
            booked = [baseline_of(rf.Campaign.read(folders[n])).mean_reach for n in unseen(kind)]
            annealed = [figures[name] for name in unseen(kind)]
            reach: list[tuple[float, Check]] = [
                (statistics.mean(booked), is_near),
                (statistics.mean(annealed), partial(is_near, points=POINTS_OF_THE_ANNEALER)),
            ]
            for own, suffix in zip(sooner, ("", ", other build"), strict=False):
                speed = [(statistics.median(own), is_as_soon), (min(own), is_as_soon)]
                yield f"`{kind}`{suffix}", reach + speed


if __name__ == "__main__":
    typer.run(main)
