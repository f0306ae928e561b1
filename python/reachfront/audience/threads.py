"""NumPy work on several cores."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import polars as pl

_Part = TypeVar("_Part")
_Value = TypeVar("_Value")
_MOST_THREADS = 8


def side_by_side(work: Callable[[_Part], _Value], parts: Iterable[_Part]) -> list[_Value]:
    """In order. NumPy releases the GIL, and Ctrl-C has only the running parts to wait for."""
    pool = ThreadPoolExecutor(min(pl.thread_pool_size(), _MOST_THREADS))
    try:
        return list(pool.map(work, parts))
    finally:
        pool.shutdown(cancel_futures=True)
