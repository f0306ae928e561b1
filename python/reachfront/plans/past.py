"""Whether changes fall in breaks that seem to have aired.

It uses no query of Polars, which would hang `optimize` in a forked process.
"""

from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from reachfront.basics.wording import counted
from reachfront.engine.model import Model
from reachfront.engine.problem import Spots, spot_columns
from reachfront.tables.validated import Tables

ADVICE = "To leave the past alone, set `changes_from`, or give `--changes-from` or `--notice`."


def past_note(model: Model, before: Spots, after: Spots) -> str | None:
    tables, last_locked = model.tables, _last_of_a_locked_past(model.tables)
    aired = tables.breaks_before(datetime.now().astimezone())
    # A campaign that is over is studied in hindsight.
    aired *= aired < tables.breaks.height
    if model.leeway.changes_from is not None or not (last_locked or aired):
        return None
    changed = _distinct(_differing_breaks(before, after))
    if early := int((changed < last_locked).sum()):
        return (
            f"Every booked spot up to {tables.breaks['start'][last_locked]:%Y-%m-%d %H:%M} is "
            f"locked, as if it had aired, but {counted(early, 'earlier break')} would change. "
            f"{ADVICE}"
        )
    if early := int((changed < aired).sum()):
        return f"The changes fall in {counted(early, 'break')} before this moment. {ADVICE}"
    return None


def _last_of_a_locked_past(tables: Tables) -> int:
    """The break of the last locked spot that comes before every other booked spot, or else 0."""
    if tables.baseline is None:
        return 0
    locked = spot_columns(tables.locked)
    booked = _keys(spot_columns(tables.baseline))
    loose = np.setdiff1d(booked, _keys(locked), assume_unique=True) >> 32
    return int(locked[0][locked[0] < loose.min(initial=tables.breaks.height)].max(initial=0))


def _differing_breaks(one: Spots, other: Spots) -> NDArray[np.int64]:
    return np.setxor1d(_keys(one), _keys(other), assume_unique=True) >> 32


def _keys(spots: Spots) -> NDArray[np.int64]:
    at, brand, length = (column.astype(np.int64) for column in spots)
    return _distinct(at << 32 | brand << 16 | length)


def _distinct(values: NDArray[np.int64]) -> NDArray[np.int64]:
    """Of values that are not negative. `np.unique` hashes them, which is 20 times as slow."""
    ordered = np.sort(values)
    return ordered.compress(np.diff(ordered, prepend=-1) != 0)
