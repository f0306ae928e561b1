"""Columns that pass for another, such as the window that was ordered or a running total.

Each rule takes the candidates for a column, best first, and may name a better one, and why.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.seconds import DAY, HOUR, MINUTE
from reachfront.formats.faults import quoted
from reachfront.tables.importing.samples import FIRST_ROWS, NEARLY_ALL, Sample
from reachfront.tables.importing.vocabulary import (
    is_of_what_aired,
    is_planned,
    leaning,
    opens_a_span,
)

# A spot and its break end sooner than this after they start.
_LONGEST_BREAK = 10 * MINUTE
_LONGEST_WINDOW = 22 * HOUR
# Stations miss the window now and then.
_MOSTLY = 0.8
# Ratings are rounded row by row, and their total often is not.
_ROUNDING = 0.11


class Better(NamedTuple):
    header: str
    reason: str


def inside_a_span(
    column: str, best: Sequence[Sample], rivals: Sequence[Sample], others: Sequence[Sample]
) -> Better | None:
    """When a spot aired, and not when it was planned, or its window, its flight or its end."""
    first = best[0]
    for inner in sorted((*best, *rivals), key=lambda sample: leaning(sample.header)):
        for edge in (each for each in best if each is not inner):
            lag = _lag(edge, inner, column)
            is_edge = opens_a_span(edge.header) or inner in best
            if not np.nansum(lag):
                continue
            widths = (_lag(edge, end, column) for end in others if end.shows(column))
            if is_edge and any(_is_window(lag, width, column) for width in widths):
                return Better(inner.header, f"it lies in the span from {quoted(edge.header)}")
            is_rough = is_planned(edge.header) or (is_edge and is_round(edge, column))
            if is_rough and is_of_what_aired(inner.header) and edge is first:
                return Better(inner.header, f"{quoted(edge.header)} is only what was planned")
    for begin, end in (best, best[::-1]) if len(best) == 2 and column == "start" else ():
        lag = _lag(begin, end, column)
        is_its_end = ((lag > 0) & (lag <= _LONGEST_BREAK)).sum() == (lag >= 0).sum() > 1
        if is_its_end and leaning(begin.header) == leaning(end.header):
            return Better(begin.header, f"{quoted(end.header)} is its end")
    return None


def is_round(sample: Sample, column: str) -> bool:
    """Whether its times are on the half hour, as those of programmes are. Any date is round."""
    clocks = sample.clocks[sample.clocks >= 0]
    return column == "date" or (clocks % (HOUR / 2) == 0).sum() >= NEARLY_ALL * len(clocks)


def within_a_total(
    column: str, best: Sequence[Sample], others: Sequence[Sample], groups: Sequence[Sample]
) -> Better | None:
    """Each spot's own figure, where the best header is that of their running total."""
    for total in best:
        for each in others:
            if each is not total and _accumulates(total, each, column, groups):
                return Better(each.header, f"{quoted(total.header)} is its running total")
    return None


def _lag(earlier: Sample, later: Sample, column: str) -> NDArray[np.float64]:
    apart = later.values(column) - earlier.values(column)
    return apart % DAY if column == "start" else apart


def _is_window(lag: NDArray[np.float64], width: NDArray[np.float64], column: str) -> bool:
    is_wide = (width >= _LONGEST_BREAK) & (width <= _LONGEST_WINDOW) if column == "start" else True
    is_inside = (lag >= 0) & (lag <= width) & is_wide
    return bool((lag < width).any() and is_inside.sum() >= _MOSTLY * (~np.isnan(lag)).sum())


def _accumulates(total: Sample, each: Sample, column: str, groups: Sequence[Sample]) -> bool:
    """The sum may start again, or run for each brand or channel."""
    sums, parts = (sample.values(column)[:FIRST_ROWS] for sample in (total, each))
    if (sums < parts - _ROUNDING).any() or not (sums > parts).any():
        return False
    starts_again = np.abs(sums - parts) <= _ROUNDING
    rows = pl.DataFrame({"\0": sums}).with_columns(g.text.head(FIRST_ROWS) for g in groups)
    headers = [group.header for group in groups]
    for keys in ([], *([header] for header in headers), headers):
        before = pl.first().shift().over(keys) if keys else pl.first().shift()
        adds = np.abs(sums - rows.select(before).to_series().to_numpy() - parts) <= _ROUNDING
        is_total = (adds | starts_again).sum() >= NEARLY_ALL * (~np.isnan(sums + parts)).sum()
        if is_total and (adds & ~starts_again & (parts > _ROUNDING)).sum() >= 2:
            return True
    return False
