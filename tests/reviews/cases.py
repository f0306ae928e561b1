"""Bookings and logs that can be written in a line. Times are minutes after 20:00 on a Monday."""

import warnings
from datetime import datetime, timedelta

import numpy as np
import polars as pl
import reachfront as rf

EVENING = datetime(2027, 3, 15, 20)
DAY = 24 * 60


def listed(*rows, **columns):
    """Each row is a brand and a minute, and perhaps a channel and a length."""
    full = [(*row, *("One", 30)[len(row) - 2 :]) for row in rows]
    spots = [(brand, channel, EVENING + timedelta(minutes=at), s) for brand, at, channel, s in full]
    frame = pl.DataFrame(spots, ["brand", "channel", "start", "length"], orient="row")
    given = {
        name: pl.Series(v) if isinstance(v, list) else pl.lit(v) for name, v in columns.items()
    }
    return frame.with_columns(**given)


def booking(*rows, **columns):
    return quietly(rf.Campaign, spots=listed(*rows, **{"cost": 100.0, "rating": 2.0} | columns))


def quietly(function, *arguments, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rf.CampaignWarning)
        return function(*arguments, **keywords)


def statuses(campaign, log, **options):
    return quietly(rf.review, campaign, log, **options).spots["status"].to_list()


def a_week(spots=300, seed=0):
    """Four brands on three channels, at all hours."""
    rng = np.random.default_rng(seed)
    minutes = np.sort(rng.choice(7 * DAY, spots, replace=False)).tolist()
    rows = [(f"B{rng.integers(4)}", at, f"TV{rng.integers(3)}") for at in minutes]
    return listed(*rows, cost=100.0, rating=rng.uniform(0.5, 3, spots).round(1).tolist())


def later(spots, **span):
    return spots.with_columns(pl.col("start") + pl.duration(**span))
