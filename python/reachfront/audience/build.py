"""Chooses the kind of audience that a campaign's tables call for."""

import numpy as np
import polars as pl

from reachfront.audience.exposures import Integers
from reachfront.audience.forecast import forecast_audience
from reachfront.audience.observed import observed_audience
from reachfront.audience.ratings import ratings_audience
from reachfront.audience.sample import Audience
from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.tables.validated import Tables

_THIN_DAY = 0.1  # of the median day's records
_RECORDS_TO_JUDGE_BY = 100


def build_audience(tables: Tables) -> Audience:
    if tables.panel is None:
        return ratings_audience(tables)
    if tables.viewing is None or tables.audience == "observed":
        return observed_audience(tables)
    day = (pl.col("start") - tables.day_start).dt.date().alias("day")
    records = tables.viewing.group_by(day).len().sort("day")
    if records.is_empty():
        raise CampaignError("viewing: the table has no rows, so there is no audience. Add some.")
    recorded: Integers = records["day"].to_physical().to_numpy().astype(np.int64)
    break_day = tables.breaks["day"].to_physical().to_numpy()
    aired = np.isin(break_day, recorded)
    if tables.audience == "forecast":
        earlier = recorded[recorded < break_day.min()]
        return forecast_audience(tables, earlier if len(earlier) else recorded, aired & False)
    _warn_of_thin_days(records, tables)
    return observed_audience(tables) if aired.all() else forecast_audience(tables, recorded, aired)


def _warn_of_thin_days(records: pl.DataFrame, tables: Tables) -> None:
    """A few stray records make a day count as observed, with almost nobody watching."""
    usual = pl.col("len").median()
    thin = records.filter(
        pl.col("len") < _THIN_DAY * usual,
        usual >= _RECORDS_TO_JUDGE_BY,
        pl.col("day").is_in(tables.breaks["day"].unique().implode()),
    )
    if thin.height:
        day, count = thin.row(0)
        warn(
            f"viewing: only {count:,} records start on the broadcast day {day}, so its breaks are "
            "observed with almost no viewers. Remove them to have that day forecast."
        )
