"""Work on several cores."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import polars as pl

_Part = TypeVar("_Part")
_Value = TypeVar("_Value")
_MOST_NUMPY_THREADS = 8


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
