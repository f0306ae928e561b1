"""Ratings by time band, as a rate card or a minute-by-minute grid gives them, for each break."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.seconds import DAY
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing, suggestion
from reachfront.tables.layout.rating_headers import people_per_unit, says_rating, target_key
from reachfront.tables.parse.table import Table
from reachfront.tables.parts.channels import channel_key
from reachfront.tables.settings import Settings

_WEEK = 7 * DAY
# Keeps the channels apart on one axis of time.
_CHANNEL_STRIDE = 2**40
_FIRST_THURSDAY = 3


def join_bands(bands: Table, breaks: Table, settings: Settings) -> None:
    """Fill in `rating`, and a column such as `TVR W25-54` for each target of the bands."""
    if bands.faulty or {"channel", "start"} & breaks.faulty:
        breaks.faulty.add("rating")
        return
    rows = _on_channels(bands, breaks["channel"])
    names = breaks["channel"].unique().sort()
    channel = breaks["channel"].replace_strict(names, range(len(names))).to_numpy()
    time = breaks["start"].dt.epoch("s").to_numpy()
    for (target,), own in _as_spans(rows, settings).group_by("target", maintain_order=True):
        found = pl.Series(_ratings_at(own, channel * _CHANNEL_STRIDE, time), nan_to_null=True)
        if target is None:
            breaks.columns["rating"] = found.fill_null(breaks["rating"]).alias("rating")
            breaks.headers.setdefault("rating", "rating")
        else:
            header = (
                f"TVR {target_key(str(target)).upper()}"
                if people_per_unit(str(target))
                else str(target)
            )
            header = header if says_rating(header) else f"TVR {header}"
            breaks.extras[header] = cells = found.alias(header)
            breaks.sheet = breaks.sheet.with_columns(cells)
        whose = "" if target is None else f" for {quoted(target)}"
        breaks.faults.notes.append(
            f"{bands.place}: its time bands give {found.count():,} of {len(found):,} rows of "
            f"{breaks.name} their rating{whose}."
        )


def _on_channels(bands: Table, channels: pl.Series) -> pl.DataFrame:
    """With the place of each band's channel among those bought. A band with none is for all."""
    names = channels.unique().sort().to_list()
    place = {channel_key(name): index for index, name in enumerate(names)}
    rows = bands.frame("channel", "from", "to", "weekday", "date", "target", "rating")
    given = rows["channel"].drop_nulls().unique().to_list()
    places = {name: [place[key]] if (key := channel_key(name)) in place else [] for name in given}
    if given and not rows["channel"].has_nulls():
        for name in (name for name in names if channel_key(name) not in map(channel_key, given)):
            hint = suggestion(name, given) or f" It has {listing(sorted(given))}."
            bands.faults.warn(f"{bands.place}: it has no band on {quoted(name)}.{hint}")
    if spare := sorted(name for name in given if not places[name]):
        bands.faults.notes.append(f"{bands.place}: there is no airtime on {listing(spare, 40)}.")
    own = pl.col("channel").replace_strict(
        places, default=list(range(len(names))), return_dtype=pl.List(pl.Int64)
    )
    return rows.with_columns(channel=own, is_for_all=pl.col("channel").is_null()).explode(
        "channel", empty_as_null=False
    )


def _as_spans(rows: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """`begin` and `end`: real seconds for a band with a date, or else seconds into the week.

    Where they overlap, the narrower comes first.
    """
    start, weekday, is_dated = pl.col("from"), pl.col("weekday"), pl.col("date").is_not_null()
    end, day_start = pl.col("to") + DAY * (pl.col("to") <= start), settings.day_start.seconds
    # A weekday is a broadcast day. A table that has 25:00 for the night has 03:00 for the morning.
    is_broadcast = ~is_dated | (settings.dates == "broadcast")
    is_night = is_broadcast & (end <= day_start) & (start.max() < DAY)
    is_whole_day = is_broadcast & (start == 0) & (end == DAY)
    midnight = (pl.coalesce("date", weekday) + is_night) * DAY + day_start * is_whole_day
    days = pl.when(is_dated).then(pl.lit("0")).otherwise(weekday.fill_null("0123456"))
    return (
        rows.drop_nulls("rating")
        .with_columns(weekday=days.str.split("").cast(pl.List(pl.Int64)), days=days.str.len_bytes())
        .explode("weekday", empty_as_null=False)
        .with_columns(begin=midnight + start, end=midnight + end, is_dated=is_dated)
        .sort("is_for_all", "days", end - start, "begin", maintain_order=True)
    )


def _ratings_at(
    spans: pl.DataFrame, channel: NDArray[np.int64], time: NDArray[np.int64]
) -> NDArray[np.float64]:
    """A band with a date comes before one of the week, whose last night runs into the next."""
    dated, weekly = spans.filter("is_dated"), spans.filter(is_dated=False).with_row_index()
    earlier = weekly.filter(pl.col("end") > _WEEK).with_columns(pl.col("begin", "end") - _WEEK)
    in_week = (time + _FIRST_THURSDAY * DAY) % _WEEK
    usual = _first_around(pl.concat([weekly, earlier]).sort("index"), channel + in_week)
    ratings = _first_around(dated, channel + time)
    return np.where(np.isnan(ratings), usual, ratings)


def _first_around(spans: pl.DataFrame, at: NDArray[np.int64]) -> NDArray[np.float64]:
    """The rating of the first span around each moment. They are cut up at each other's edges."""
    begin, end = (
        (spans["channel"] * _CHANNEL_STRIDE + spans[n]).to_numpy() for n in ("begin", "end")
    )
    edges = np.union1d(begin, end)
    pieces = (
        spans.select(
            "rating", piece=pl.int_ranges(*(pl.Series(edges.searchsorted(e)) for e in (begin, end)))
        )
        .explode("piece", empty_as_null=False)
        .unique("piece", keep="first")
    )
    ratings = np.full(len(edges) + 1, np.nan)
    ratings[pieces["piece"].to_numpy() + 1] = pieces["rating"].to_numpy()
    return ratings[edges.searchsorted(at, "right")]
