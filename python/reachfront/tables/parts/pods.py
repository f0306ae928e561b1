"""Pods: rows of `breaks` that are units of one commercial break."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.wording import counted
from reachfront.tables.parse.table import Table
from reachfront.tables.settings import PodSetting
from reachfront.tables.validated import Tables

# Logs round to the second, and stations put a few black frames between two spots.
_SLACK_SECONDS = 2
# No commercial break is this long, so such rows probably share a number and not a break.
_LONGEST_POD_SECONDS = 3600
# Keeps the channels apart on one axis of time: more than any time plus any length.
_CHANNEL_STRIDE = 2**40

_Indices = NDArray[np.int64]


def index_pods(breaks: pl.DataFrame, setting: PodSetting) -> pl.Series:
    """The pod of each of `breaks`, which are in order of time, numbered in that order."""
    row = pl.int_range(pl.len())
    if setting == "off" or breaks["time"].has_nulls() or breaks["channel_index"].has_nulls():
        first_rows = np.arange(breaks.height)
    elif breaks["pod"].count():
        first = (
            pl.when(pl.col("pod").is_null()).then(row).otherwise(pl.col("row").min().over("pod"))
        )
        first_rows = breaks.select("pod", row=row).select(first).to_series().to_numpy()
    else:
        first_rows = _first_rows_by_time(breaks)
    is_first = first_rows == np.arange(breaks.height)
    return pl.Series("pod_index", (np.cumsum(is_first) - 1)[first_rows], dtype=pl.UInt32)


def scattered_rows(table: Table) -> pl.Series:
    """Those that cannot be in one break with the first of their pod."""
    if not table["pod"].count():
        return table["pod"].is_not_null()
    time, channel = pl.col("start_time"), pl.col("channel")
    is_apart = (time - time.min() > _LONGEST_POD_SECONDS) | (channel != channel.first())
    rows = table.frame("pod", "channel", "start_time")
    return rows.select(is_apart.over("pod") & pl.col("pod").is_not_null()).to_series()


def warn_of_scattered_pods(table: Table) -> None:
    """Some logs count the pods of each programme from 1."""
    table.warn(
        scattered_rows(table),
        "pod",
        "is also the pod of a row on another channel or hours away, and they count as one break. "
        "If they are not, give each break a value of its own, or rename the column.",
    )


def count_pods(tables: Tables) -> tuple[int, int]:
    """How many pods have several rows, and how many rows those have."""
    sizes = np.bincount(tables.breaks["pod_index"].to_numpy())
    return int((sizes > 1).sum()), int(sizes[sizes > 1].sum())


def describe_pods(tables: Tables) -> str | None:
    """A sentence for the user, if any rows share a pod."""
    pods, rows = count_pods(tables)
    if not pods:
        return None
    return (
        f"{rows:,} rows of airtime are units of {counted(pods, 'pod')}, or shared breaks. A brand "
        "has one spot in a pod at most, and competitors do not share one."
    )


def _first_rows_by_time(breaks: pl.DataFrame) -> _Indices:
    """Rows are linked if they start together, or one starts as the other ends."""
    channel = breaks["channel_index"].to_numpy().astype(np.uint16)
    order = np.argsort(channel, kind="stable")
    start = (channel.astype(np.int64) * _CHANNEL_STRIDE + breaks["time"].to_numpy())[order]
    end = start + breaks["length"].fill_null(0).to_numpy()[order]
    first_rows = np.arange(breaks.height)
    # Only a row that the next one touches, or that starts with the last one, can have a link.
    touches = np.append(start[1:] <= end[:-1] + _SLACK_SECONDS, False)
    if not touches.any():
        return first_rows
    links = []
    rows = np.flatnonzero(touches | (np.diff(start, prepend=-1) <= _SLACK_SECONDS))
    for moment in (
        start[rows],
        *(end[rows] + lag for lag in range(-_SLACK_SECONDS, _SLACK_SECONDS + 1)),
    ):
        other = np.searchsorted(start, moment).clip(max=len(start) - 1)
        starts_then = start[other] == moment
        links.append([order[rows[starts_then]], order[other[starts_then]]])
    one, other = np.concatenate(links, axis=1)
    return _least_connected(first_rows, one, other)


def _least_connected(least: _Indices, one: _Indices, other: _Indices) -> _Indices:
    """Connected components, by hooking roots to lesser ones and then shortening the paths."""
    while (least[one] != least[other]).any():
        roots = least[one], least[other]
        np.minimum.at(least, np.maximum(*roots), np.minimum(*roots))
        while (least[least] != least).any():
            least = least[least]
    return least
