"""Jobs on the user's executor: a pool of `concurrent.futures`, a Dask cluster or any other."""

from collections.abc import Generator, Hashable, Iterator, Mapping
from concurrent.futures import (
    FIRST_COMPLETED,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager
from functools import partial
from os.path import exists
from tempfile import TemporaryDirectory
from typing import Any

from reachfront.batch.attempt import POLL_SECONDS, Ending, IsWanted, Job, Value, attempt, described
from reachfront.batch.local import on_processes


def as_executor(given: Any) -> Executor | None:
    if hasattr(given, "get_executor"):
        # Dask would otherwise take two calls with equal arguments for one.
        given = given.get_executor(pure=False)
    if given is not None and not hasattr(given, "submit"):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, not {given!r}"
        )
    executor: Executor | None = given
    return executor


def is_on_this_machine(executor: Executor | None) -> bool:
    return executor is None or isinstance(executor, ProcessPoolExecutor | ThreadPoolExecutor)


def on_executor(
    jobs: Mapping[Hashable, Job[Value]], executor: Executor, threads: int
) -> Generator[tuple[Hashable, Ending[Value]]]:
    """A dead worker takes innocent jobs with it, so those that it took run again, each alone."""
    workers = getattr(executor, "_max_workers", 1)
    if _forks(executor):
        yield from on_processes(jobs, min(workers, len(jobs)), threads)
        return
    lost: dict[Hashable, BaseException] = {}
    with closing(_submitted(jobs, executor, threads)) as outcomes:
        for key, outcome in outcomes:
            if isinstance(outcome, Ending):
                yield key, outcome
            elif _is_lost_worker(outcome):
                lost[key] = outcome
            else:
                yield key, Ending(error=described(outcome))
    if is_on_this_machine(executor):  # A pool stays broken, so processes of our own stand in.
        yield from on_processes({key: jobs[key] for key in lost}, min(workers, len(lost)), threads)
        return
    for key, error in lost.items():
        if len(lost) == 1:
            yield key, Ending(error=described(error))
        else:
            yield from on_executor({key: jobs[key]}, executor, threads)


def _forks(executor: Executor) -> bool:
    """Polars and the core hang in a forked process, so processes of our own stand in."""
    context = getattr(executor, "_mp_context", None)
    return context is not None and context.get_start_method() == "fork"


def _submitted(
    jobs: Mapping[Hashable, Job[Value]], executor: Executor, threads: int
) -> Generator[tuple[Hashable, Ending[Value] | BaseException]]:
    """Each job's ending, or the executor's own error: the worker died, or pickling failed."""
    pending: dict[Future[Ending[Value]], Hashable] = {}
    with _stop_signal(executor) as is_wanted:
        try:
            for key, job in jobs.items():
                try:
                    pending[executor.submit(attempt, job, threads, is_wanted)] = key
                except Exception as error:
                    yield key, error
            while pending:
                for future in wait(pending, POLL_SECONDS, FIRST_COMPLETED).done:
                    yield pending.pop(future), _outcome(future)
        finally:
            for future in pending:
                future.cancel()


def _outcome(future: Future[Ending[Value]]) -> Ending[Value] | BaseException:
    if future.cancelled():
        return Ending(error="The executor cancelled it.")
    return future.exception() or future.result()


def _is_lost_worker(error: BaseException) -> bool:
    return isinstance(error, BrokenProcessPool) or type(error).__name__ == "KilledWorker"


@contextmanager
def _stop_signal(executor: Executor) -> Iterator[IsWanted]:
    """No executor stops a job that is running, so the job has to ask."""
    if is_on_this_machine(executor):
        with TemporaryDirectory(prefix="reachfront-") as while_it_exists:
            yield partial(exists, while_it_exists)
    elif type(executor).__module__.startswith("distributed."):
        yield _dask_task_is_wanted
    else:
        yield _always


def _dask_task_is_wanted() -> bool:
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return task is not None and task.state != "cancelled"


def _always() -> bool:
    return True
