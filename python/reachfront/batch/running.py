"""Runs jobs side by side, so that one that fails costs the others nothing."""

import os
import threading
from collections.abc import Callable, Hashable, Iterator, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from reachfront.basics.notices import collecting_warnings

_Value = TypeVar("_Value")
Job = Callable[..., _Value]
"""Takes the keywords `threads` and `progress` of `optimize`. It must pickle."""


@dataclass(frozen=True)
class Ending(Generic[_Value]):
    value: _Value | None = None
    error: str | None = None
    warnings: tuple[str, ...] = ()


def run_jobs(
    jobs: Mapping[Hashable, Job[_Value]], executor: Executor | None, threads: int | None
) -> Iterator[tuple[Hashable, Ending[_Value]]]:
    """Each job's ending, as it comes.

    Without an executor, `threads` is for all jobs together. With one it is for each, and 1 unless
    given, since executors have a worker for each core.
    """
    if executor is not None:
        yield from _collect(executor, jobs, {"threads": threads or 1, "progress": False})
        return
    cores, stop = threads or _cores(), threading.Event()
    workers = max(min(cores, len(jobs)), 1)
    options = {"threads": cores // workers, "progress": lambda _: not stop.is_set()}
    # Threads are enough: the core and Polars release the GIL.
    pool = ThreadPoolExecutor(workers)
    try:
        yield from _collect(pool, jobs, options)
    finally:
        stop.set()
        pool.shutdown(wait=False, cancel_futures=True)


def _collect(
    executor: Executor, jobs: Mapping[Hashable, Job[_Value]], options: dict[str, Any]
) -> Iterator[tuple[Hashable, Ending[_Value]]]:
    keys: dict[Future[Ending[_Value]], Hashable] = {}
    try:
        for key, job in jobs.items():
            try:
                keys[executor.submit(_attempt, job, options)] = key
            except Exception as error:
                yield key, Ending(error=_described(error))
        for future in as_completed(keys):
            try:
                ending = future.result()
            except Exception as error:  # The worker was lost, or the job did not pickle.
                ending = Ending(error=_described(error))
            yield keys[future], ending
    finally:
        for future in keys:
            future.cancel()


def _attempt(job: Job[_Value], options: dict[str, Any]) -> Ending[_Value]:
    with collecting_warnings() as warnings:
        try:
            return Ending(value=job(**options), warnings=tuple(warnings))
        except Exception as error:
            return Ending(error=_described(error), warnings=tuple(warnings))


def _described(error: Exception) -> str:
    return str(error) if isinstance(error, ValueError) else f"{type(error).__name__}: {error}"


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
