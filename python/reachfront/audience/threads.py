"""Work on several cores."""

import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import polars as pl

_limiting = threading.RLock()  # the limit is the whole process's


def thread_count() -> int:
    """As many as Polars has, so that whatever holds it to some cores holds the drawing too."""
    return pl.thread_pool_size()


@contextmanager
def workers() -> Iterator[ThreadPoolExecutor]:
    """For work that mostly runs in the core, NumPy or Polars. What has not begun by the end of the
    block is dropped, so that Ctrl-C does not wait for it."""
    pool = ThreadPoolExecutor(thread_count())
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def serial_linear_algebra() -> Iterator[None]:
    """BLAS's threads spin while they wait for each other, which is ruinous on a busy machine."""
    from threadpoolctl import threadpool_limits  # slow to import, and only forecasts need it

    with _limiting, threadpool_limits(1, "blas"):
        yield
