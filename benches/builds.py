"""Installed builds of Reachfront, each waiting in its own process, to be measured in turns.

A build runs this very file, which may therefore use only what every release has.
"""

import json
import os
import subprocess
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any

import reachfront as rf
import typer

Against = Annotated[
    Path | None, typer.Option(help="The Python of another installed build, to measure in turns.")
]


@dataclass(frozen=True)
class Run:
    """One call of `optimize` on a folder, so reading is included and importing is not."""

    seconds: float
    mean_reach: float
    goals_met: bool
    front: list[list[float]]
    """The reach of each plan, by brand."""


@dataclass(frozen=True)
class Build:
    name: str
    process: subprocess.Popen[str]

    def optimize(self, folder: Path, **options: Any) -> Run:
        assert self.process.stdin is not None
        print(json.dumps([str(folder), options]), file=self.process.stdin, flush=True)
        return Run(**json.loads(self.answer()))

    def answer(self) -> str:
        assert self.process.stdout is not None
        if not (line := self.process.stdout.readline()):
            raise RuntimeError(f"The process of {self.name} has ended.")
        return line


@contextmanager
def running_builds(against: Path | None) -> Iterator[list[Build]]:
    """This build, and then the other if there is one."""
    pythons = {"this build": None} | ({"other build": against} if against else {})
    with ExitStack() as stack:
        builds = []
        for name, python in pythons.items():
            pipe, command = subprocess.PIPE, [python or sys.executable, __file__]
            process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, text=True, env=environment_of(python)
            )
            builds.append(Build(name, stack.enter_context(process)))
            print(f"{name}: {builds[-1].answer().strip()}", file=sys.stderr)
        yield builds


def environment_of(other: Path | None) -> dict[str, str]:
    """Another build's Python must not find this one."""
    return os.environ | ({} if other is None else {"PYTHONPATH": ""})


def in_turns(builds: Sequence[Build], seeds: int) -> Iterator[tuple[Build, int]]:
    """Every build with every seed, going first by turns so that a drifting machine favours none."""
    for seed in range(seeds):
        for build in reversed(builds) if seed % 2 else builds:
            yield build, seed


def _serve() -> None:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    # Polars loads on first use.
    rf.optimize(rf.example("tiny"), method=rf.Hybrid(effort=0.01), progress=False)
    print(Path(rf.__file__).parent, flush=True)
    for line in sys.stdin:
        print(json.dumps(asdict(_run(*json.loads(line)))), flush=True)


def _run(folder: str, options: dict[str, Any]) -> Run:
    started = time.perf_counter()
    result = rf.optimize(folder, progress=False, **options)
    return Run(
        seconds=time.perf_counter() - started,
        mean_reach=result.best.mean_reach,
        goals_met=result.best.violations.is_empty(),
        front=[plan.summary["reach"].to_list() for plan in result.plans],
    )


if __name__ == "__main__":
    _serve()
