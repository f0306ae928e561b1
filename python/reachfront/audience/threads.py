"""Work on several cores."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

import polars as pl
from threadpoolctl import threadpool_limits

_Part = TypeVar("_Part")
_Value = TypeVar("_Value")
_MOST_NUMPY_THREADS = 8
_limiting = threading.RLock()  # the limit is the whole process's


def thread_count() -> int:
    """As many as Polars has, so that whatever holds it to some cores holds the drawing too."""
    return pl.thread_pool_size()


def side_by_side(work: Callable[[_Part], _Value], parts: Iterable[_Part]) -> list[_Value]:
    """In order. NumPy releases the GIL, and Ctrl-C has only the running parts to wait for."""
    pool = ThreadPoolExecutor(min(thread_count(), _MOST_NUMPY_THREADS))
    try:
        return list(pool.map(work, parts))
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def serial_linear_algebra() -> Iterator[None]:
    """BLAS's threads spin while they wait for each other, which is ruinous on a busy machine."""
    with _limiting, threadpool_limits(1, "blas"):
        yield
