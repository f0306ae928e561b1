"""The columns in which all the spots of a trade agree."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, name_key, suggestion
from reachfront.tables.conditions.tokens import ConditionError
from reachfront.tables.parts.limits import grouping_by
from reachfront.tables.spots.references import booked_columns, booked_kinds
from reachfront.tables.validated import Tables

_BUILT_IN = ("channel", "date", "week", "weekday", "hour", "show")


class Within(NamedTuple):
    columns: tuple[str, ...]
    groups: NDArray[np.uint32]
    """By row of the baseline."""


def checked_within(tables: Tables, within: object) -> Within:
    """By default a spot's type and its deal, where the list has them."""
    own = booked_columns(tables)
    usual = [name for name, _ in booked_kinds(tables)]
    names = usual if within is None else [within] if isinstance(within, str) else within
    columns = tuple(names) if isinstance(names, Iterable) else (names,)
    if not all(isinstance(name, str) for name in columns):
        raise TypeError(f"within must list columns, as in ['channel'], not {within!r}")
    assert tables.baseline is not None
    keys = pl.DataFrame({name: _values(tables, own, name) for name in columns})
    if not columns:
        return Within((), np.zeros(tables.baseline.height, np.uint32))
    return Within(columns, keys.select(pl.struct(pl.all()).rank("dense")).to_series().to_numpy())


def _values(tables: Tables, own: pl.DataFrame, name: str) -> pl.Series:
    assert tables.baseline is not None
    for cells in own:
        if name_key(cells.name) == name_key(name):
            return cells.cast(pl.String).str.to_lowercase()
    if name_key(name) == "length":
        return tables.baseline["length"]
    try:
        return pl.Series(grouping_by(tables, name).cell).gather(tables.baseline["break_index"])
    except ConditionError:
        known = [*own.columns, *_BUILT_IN]
        hint = suggestion(name, known) or f" Choose from {listing(known, 20)}."
        raise ValueError(f"within names {quoted(name)}, which is no column.{hint}") from None
