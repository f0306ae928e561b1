"""Columns that pass for another: the window that was ordered, and a running total."""

from collections.abc import Iterable, Sequence

import numpy as np
import polars as pl

from reachfront.basics.seconds import DAY
from reachfront.tables.importing.samples import FIRST_ROWS, NEARLY_ALL, Sample

# A spot and its break end sooner than this after they start.
_SHORTEST_WINDOW = {"start": 600, "date": 1}
# Shares are rounded row by row, and their total often is not.
_ROUNDING = 0.011


def encloses(opening: Sample, inner: Sample, others: Iterable[Sample], column: str) -> bool:
    """Whether `inner` lies in a span of times or dates from `opening` to one of the `others`."""

    def lag(later: Sample) -> np.ndarray:
        apart = later.values(column) - opening.values(column)
        return apart % DAY if column == "start" else apart

    is_known = ~np.isnan(lag(inner))
    if not (lag(inner) > 0).any():
        return False
    for closing in others:
        if closing not in (opening, inner) and closing.fits(column):
            width = lag(closing)
            is_inside = (lag(inner) >= 0) & (lag(inner) <= width)
            is_window = (width >= _SHORTEST_WINDOW[column]) & (width < DAY * 0.9)
            if min(is_inside.sum(), is_window.sum()) >= 0.8 * is_known.sum():
                return True
    return False


def accumulates(total: Sample, each: Sample, column: str, groups: Sequence[Sample]) -> bool:
    """Whether `total` is the running sum of `each`, which may start again, or run for each group."""
    sums, parts = (sample.values(column)[:FIRST_ROWS] for sample in (total, each))
    slack = _ROUNDING * np.maximum(parts, 10)
    starts_again = np.abs(sums - parts) <= slack
    if (sums < parts - slack).any() or not (sums > parts).any():
        return False
    rows = pl.DataFrame({"\0": sums}).with_columns(g.text.head(FIRST_ROWS) for g in groups)
    keys = [[], *([group.header] for group in groups), [group.header for group in groups]]
    for key in keys:
        before = pl.first().shift().over(key) if key else pl.first().shift()
        adds = np.abs(sums - rows.select(before).to_series().to_numpy() - parts) <= slack
        is_total = (adds | starts_again).sum() >= NEARLY_ALL * (~np.isnan(sums + parts)).sum()
        if is_total and (adds & ~starts_again & (parts > slack)).sum() >= 2:
            return True
    return False
