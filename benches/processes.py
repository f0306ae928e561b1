"""Work in a process of its own: for its peak memory, for libraries that clash, or as a load."""

import multiprocessing
import resource
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import reachfront as rf

Returned = TypeVar("Returned")

_SPIN = """
import os, sys, time
parent, end = os.getppid(), time.monotonic() + float(sys.argv[1])
while time.monotonic() < end and os.getppid() == parent:
    sum(range(100_000))
"""


@dataclass(frozen=True)
class Footprint:
    """Of one call of `optimize`, reading included."""

    seconds: float
    peak_gb: float
    mean_reach: float
    changes: int
    goals_met: bool
    plans: int


def in_new_process(function: Callable[..., Returned], *arguments: Any) -> Returned:
    # A spawned child would inherit the parent's peak memory.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(function, *arguments).result()


def peak_gb(*, of_children: bool = False) -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN if of_children else resource.RUSAGE_SELF)
    return usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)


def footprint(folder: Path, **options: Any) -> Footprint:
    return in_new_process(_footprint, folder, options)


@contextmanager
def busy_process(longest_seconds: float) -> Iterator[None]:
    """Keeps one core busy. It also ends by itself, after that long or when left an orphan."""
    with subprocess.Popen([sys.executable, "-c", _SPIN, str(longest_seconds)]) as process:
        try:
            yield
            if process.poll() is not None:
                raise RuntimeError("The busy process ended before the measurement did.")
        finally:
            process.kill()


def _footprint(folder: Path, options: dict[str, Any]) -> Footprint:
    warnings.simplefilter("ignore", rf.CampaignWarning)
    started = time.perf_counter()
    result = rf.optimize(folder, progress=False, **options)
    return Footprint(
        seconds=time.perf_counter() - started,
        peak_gb=peak_gb(),
        mean_reach=result.best.mean_reach,
        changes=result.best.changes.height,
        goals_met=result.best.violations.is_empty(),
        plans=len(result.plans),
    )
