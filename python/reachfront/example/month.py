"""The app's example: a simulated campaign in the files that a planner would have of it."""

from datetime import date, datetime, timedelta

import numpy as np
import polars as pl

from reachfront.example.advertiser import TARGETS
from reachfront.example.simulation import simulate
from reachfront.example.sizes import Size
from reachfront.example.viewers import FIRST_MORNING
from reachfront.formats.disk.contents import as_csv, as_parquet

_SIZE = Size(
    breaks=420, brands=6, channels=4, people=1_500, days=14, spots_per_break=1, audience="forecast"
)
_SECONDS_OF_DRIFT = 240
_SHARE_MISSED = 0.03


def booked_files() -> dict[str, bytes]:
    """It begins on the Monday after next, so that there is time to give notice."""
    today = date.today()
    delay = today + timedelta(days=14 - today.weekday()) - FIRST_MORNING.date()
    tables = simulate(_SIZE).tables
    spots = tables["baseline"].join(tables["breaks"], on="break", maintain_order="left")
    start = pl.col("start") + delay
    bookings = spots.sort("start", "channel", "brand").select(
        Product="brand",
        Station="channel",
        Date=start.dt.date(),
        Time=start.dt.strftime("%H:%M:%S"),
        Programme="show",
        Seconds="length",
        Cost=(pl.col("cost") * pl.col("length") / pl.col("length_right")).round(2),
        **{"Order no": pl.format("A{}", pl.int_range(pl.len()) + 5001)},
    )
    # A panel understands the other labels as shorthand.
    labels = {text: each.label for text, each in TARGETS.items() if each.label != "Parents"}
    brands = tables["brands"].select("brand", pl.col("target").replace(labels), "frequency")
    return {
        "Booked spots.csv": as_csv(bookings),
        "brands.csv": as_csv(brands),
        "panel.csv": as_csv(tables["panel"]),
        "viewing.parquet": as_parquet(_delayed(tables["viewing"], delay)),
    }


def aired_files(spots: pl.DataFrame) -> dict[str, bytes]:
    """The stations' log of these spots, and the panel's viewing in their days."""
    rng, first = np.random.default_rng(0), spots["start"].min()
    assert isinstance(first, datetime)
    delay = timedelta(weeks=(first - FIRST_MORNING).days // 7)
    drift = pl.duration(seconds=pl.lit(rng.integers(0, _SECONDS_OF_DRIFT, spots.height)))
    aired = spots.with_columns(pl.col("start") + drift)
    log = aired.filter(rng.random(spots.height) > _SHARE_MISSED).select(
        Station="channel",
        Date=pl.col("start").dt.date(),
        **{"Aired Time": pl.col("start").dt.strftime("%H:%M:%S")},
        Product="brand",
        Seconds="length",
    )
    viewing = simulate(_SIZE).aired["viewing"]
    return {
        "Station logs.csv": as_csv(log),
        "Viewing on air.parquet": as_parquet(_delayed(viewing, delay)),
    }


def _delayed(viewing: pl.DataFrame, delay: timedelta) -> pl.DataFrame:
    return viewing.with_columns(pl.col("start", "end") + delay)
