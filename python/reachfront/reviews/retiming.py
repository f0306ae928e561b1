"""A campaign at other times: before it aired, some weeks earlier, or with the spots that aired."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.tables.validated import Tables


def first_morning(tables: Tables) -> datetime:
    """The start of the first break's broadcast day."""
    return datetime.combine(tables.breaks["day"].sort()[0], datetime.min.time()) + tables.day_start


def beforehand(tables: Tables) -> Tables:
    """With the viewing that there was on its first morning."""
    viewing, morning = tables.viewing, first_morning(tables)
    assert viewing is not None
    if tables.audience != "observed" and not (viewing["end"] > morning).any():
        return tables
    beyond = (pl.col("end") - morning).dt.total_seconds().clip(0)
    earlier = viewing.filter(pl.col("start") < morning).with_columns(
        pl.col("end").clip(upper_bound=morning), pl.col("end_time") - beyond
    )
    return replace(tables, viewing=earlier, audience="auto")


def moved_back(tables: Tables, weeks: int) -> Tables:
    """By the clock. The breaks' ratings are left out, as they are for the real dates."""
    assert tables.viewing is not None
    back = timedelta(weeks=weeks)
    start = tables.breaks["start"] - back
    time = elapsed_at(start, tables.viewing.select("start", time="start_time"))
    breaks = tables.breaks.with_columns(
        start, pl.col("day") - back, time=time.cum_max(), rating=pl.lit(None, pl.Float64)
    )
    return replace(tables, breaks=breaks)


def elapsed_at(clock: pl.Series, known: pl.DataFrame) -> pl.Series:
    """Real seconds for these local times, by the `start` and `time` of the last known before."""
    offsets = known.select("start", offset=pl.col("time") - pl.col("start").dt.epoch("s"))
    if offsets["offset"].n_unique() == 1:
        offsets = offsets.head(1)
    offsets = offsets.sort("start")
    before = offsets["start"].search_sorted(clock, "right").cast(pl.Int64) - 1
    return clock.dt.epoch("s") + offsets["offset"].gather(before.clip(0))


def breaks_for(rows: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    """One for each row's channel_index, start and length, which only an audience may read."""
    own = rows.select(
        "channel_index",
        "start",
        "length",
        channel=pl.Series(tables.channels).gather(rows["channel_index"]),
        time=elapsed_at(rows["start"], tables.breaks),
        day=(pl.col("start") - tables.day_start).dt.date(),
        cost=0.0,
        airing_index=0,
        pod_index=0,
    )
    return pl.concat([tables.breaks.clear(), own], how="diagonal_relaxed").cast(
        tables.breaks.schema
    )


def with_pool(
    tables: Tables, breaks: pl.DataFrame, ratings: NDArray[np.float64] | None
) -> tuple[Tables, pl.Series]:
    """Tables that only score, on the campaign's breaks and then further ones; and their places."""
    order = breaks.select(pl.arg_sort_by("time", maintain_order=True)).to_series()
    place = order.arg_sort()

    def renumbered(frame: pl.DataFrame | None) -> pl.DataFrame | None:
        if frame is None:
            return None
        return frame.with_columns(break_index=place.gather(frame["break_index"]))

    alone = pl.int_range(pl.len(), dtype=pl.UInt32)
    scored = replace(
        tables,
        breaks=breaks[order].with_columns(pod_index=alone),
        ratings=None if ratings is None else ratings[:, order.to_numpy()],
        baseline=renumbered(tables.baseline),
        exposures=renumbered(tables.exposures),
        allowed=np.ones((tables.brands.height, breaks.height), np.bool_),
        prices=tables.prices.clear(),
        locked=tables.locked.clear(),
        limits=tables.limits.clear(),
        groupings=(),
    )
    return scored, place
