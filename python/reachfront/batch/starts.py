"""The spots that each campaign of `optimize_many` starts from."""

from collections.abc import Hashable, Sequence
from typing import Any

import polars as pl

from reachfront.batch.results import key_frame
from reachfront.formats.frames import from_pandas, is_pandas


def starts_by_key(
    start: Any, keys: list[Hashable], by: Sequence[str] | None
) -> dict[Hashable, dict[str, Any]]:
    """Each campaign's `start` argument, if it has one.

    A frame with key columns is split by them, as the tables of a partition are. Anything else is
    shared.
    """
    if start is None:
        return {key: {} for key in keys}
    spots = from_pandas(start) if is_pandas(start) else start
    spots = spots.collect() if isinstance(spots, pl.LazyFrame) else spots
    named = key_frame(keys, by)
    columns = [name for name in named.columns if name in getattr(spots, "columns", ())]
    if not columns:
        return {key: {"start": spots} for key in keys}
    parts = spots.partition_by(columns, as_dict=True, include_key=False)
    values = named.select(columns).rows()
    if keys and not parts.keys() & set(values):
        raise ValueError(f"start has the key {', '.join(columns)}, but no row of any campaign.")
    return {
        key: {"start": parts[value]} if value in parts else {}
        for key, value in zip(keys, values, strict=True)
    }
