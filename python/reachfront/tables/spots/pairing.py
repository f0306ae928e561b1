"""Pairs the rows of a station's log with booked spots, one to one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.native import _core
from reachfront.basics.seconds import DAY, MINUTE
from reachfront.basics.wording import counted, number

USUAL_DRIFT = 30
"""Minutes by which a spot may air early or late, and still be the one that was booked."""

_Rows = NDArray[np.int64]
# About one break. A swap that was made looks just so, and two spots that both moved hardly ever.
_SAME_PLACE = 5 * MINUTE
_LONGER_THAN_ANY_LOG = 1 << 39  # seconds


class Round(NamedTuple):
    """Of the spots that earlier rounds left over, it pairs those on one channel that are alike."""

    status: str
    alike: tuple[str, ...]
    seconds: int


def rounds_within(drift: int) -> list[Round]:
    """From the surest sign to the weakest."""
    return [
        Round("aired", ("brand_index", "length"), drift),
        Round("aired", ("brand_index",), drift),
        Round("other_brand", ("length",), min(drift, _SAME_PLACE)),
        Round("moved", ("brand_index", "length", "day"), DAY),
        Round("moved", ("brand_index", "day"), DAY),
        Round("other_brand", ("length",), drift),
    ]


def pair_spots(booked: pl.DataFrame, aired: pl.DataFrame, rounds: Sequence[Round]) -> pl.DataFrame:
    """booked and aired, the two rows of each pair, and its status.

    Both frames need channel_index, time, and the columns that the rounds name.
    """
    is_free = np.ones(booked.height, np.bool_), np.ones(aired.height, np.bool_)
    pairs = []
    for status, alike, seconds in rounds:
        one, other = map(np.flatnonzero, is_free)
        columns = ["channel_index", *alike, "time"]
        own, theirs = _assigned(booked[one, columns], aired[other, columns], seconds)
        is_free[0][one[own]] = is_free[1][other[theirs]] = False
        found = pl.DataFrame({"booked": one[own], "aired": other[theirs]})
        pairs.append(found.with_columns(status=pl.lit(status)))
    return pl.concat(pairs)


def describe_shifts(seconds: pl.Series) -> str:
    """Such as `4 spots aired off the booked time, by 2.9 minutes in the median and 7 at most`."""
    minutes = np.abs(seconds.filter(seconds != 0).to_numpy()) / MINUTE
    return (
        f"{counted(len(minutes), 'spot')} aired off the booked time, by "
        f"{number(float(np.median(minutes)), 1)} minutes in the median and "
        f"{number(minutes.max(), 1)} at most"
    )


def time_lines(one: pl.DataFrame, other: pl.DataFrame) -> list[_Rows]:
    """Their `time` on one long line, with a stretch for the rows that agree in all else."""
    both = pl.concat([one, other], how="vertical_relaxed")
    kind = both.select(pl.struct(pl.exclude("time")).rank("dense")).to_series().to_numpy()
    line = kind.astype(np.int64) * _LONGER_THAN_ANY_LOG + both["time"].to_numpy()
    return np.split(line, [one.height])


def _assigned(one: pl.DataFrame, other: pl.DataFrame, seconds: int) -> tuple[_Rows, _Rows]:
    lines = time_lines(one, other)
    own, theirs = (np.argsort(each, kind="stable") for each in lines)
    partner = _core.pair_up(lines[0][own], lines[1][theirs], seconds)
    return own[partner >= 0], theirs[partner[partner >= 0]]
