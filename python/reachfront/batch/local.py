"""Jobs on this machine, in threads or in processes."""

import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Hashable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import partial
from queue import Empty, SimpleQueue

from reachfront.batch.attempt import POLL_SECONDS, Ending, Job, Value, attempt, described
from reachfront.batch.worker import Worker

# A search stops well within this. A thread that is still reading stops when its search begins.
_SECONDS_TO_STOP = 1.0


def on_threads(
    jobs: Mapping[Hashable, Job[Value]], workers: int, threads: int
) -> Generator[tuple[Hashable, Ending[Value]]]:
    """The core and Polars release the GIL, and nothing is copied."""
    stop = threading.Event()
    run = partial(attempt, threads=threads, is_wanted=lambda: not stop.is_set())
    return _side_by_side(jobs, [run] * workers, stop.set)


def on_processes(
    jobs: Mapping[Hashable, Job[Value]], workers: int, threads: int
) -> Generator[tuple[Hashable, Ending[Value]]]:
    """A process can die alone, and can be stopped whatever it is doing."""
    with ExitStack() as stack:
        pool = [stack.enter_context(closing(Worker(threads))) for _ in range(workers)]
        yield from _side_by_side(jobs, [worker.run for worker in pool], stack.close)


def _side_by_side(
    jobs: Mapping[Hashable, Job[Value]],
    runners: Sequence[Callable[[Job[Value]], Ending[Value]]],
    stop: Callable[[], None],
) -> Generator[tuple[Hashable, Ending[Value]]]:
    waiting = deque(jobs.items())
    ended: SimpleQueue[tuple[Hashable, Ending[Value]]] = SimpleQueue()

    def work(run: Callable[[Job[Value]], Ending[Value]]) -> None:
        with suppress(IndexError):  # no job is left
            while True:
                key, job = waiting.popleft()
                try:
                    ended.put((key, run(job)))
                except BaseException as error:
                    ended.put((key, Ending(error=described(error))))

    # Daemons, since Python would wait for an executor's threads before it exits.
    threads = [threading.Thread(target=work, args=[run], daemon=True) for run in runners]
    try:
        for thread in threads:
            thread.start()
        for _ in jobs:
            yield _next(ended)
    finally:
        waiting.clear()
        stop()
        deadline = time.monotonic() + _SECONDS_TO_STOP
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join(max(deadline - time.monotonic(), 0))


def _next(queue: SimpleQueue[Value]) -> Value:
    while True:
        with suppress(Empty):
            return queue.get(timeout=POLL_SECONDS)
