"""Runs jobs side by side, so that one that fails costs the others nothing."""

from collections.abc import Generator, Hashable, Mapping
from concurrent.futures import Executor

from reachfront.basics.native import _core
from reachfront.batch.attempt import Ending, Job, Value
from reachfront.batch.executors import on_executor
from reachfront.batch.local import on_processes, on_threads


def run_jobs(
    jobs: Mapping[Hashable, Job[Value]],
    executor: Executor | None,
    threads: int | None,
    *,
    isolated: bool = False,
) -> Generator[tuple[Hashable, Ending[Value]]]:
    """Each job's ending, as it comes. Closing the generator stops the jobs that are left.

    Without an executor, `threads` is for all jobs together, and `isolated` runs them in processes.
    With one it is for each, and 1 unless given, since executors have a worker for each core.
    """
    if executor is not None:
        return on_executor(jobs, executor, threads or 1)
    cores = threads or _core.cores()
    workers = max(min(cores, len(jobs)), 1)
    return (on_processes if isolated else on_threads)(jobs, workers, cores // workers)
