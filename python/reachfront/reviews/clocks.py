"""Why a log does not fit a booking: other stations, brands or dates, or another clock."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.basics.seconds import DAY, HOUR, MINUTE
from reachfront.basics.wording import counted, number, printable
from reachfront.formats.names import listing
from reachfront.tables.build.logs import Log
from reachfront.tables.spots.pairing import time_lines
from reachfront.tables.validated import Tables

_NEAR = 15 * MINUTE  # a spot's fit falls from 1 at its booked time to 0 at this distance
# A log that is a few minutes off fits by 0.7 to 0.9, and `israel` shifted by an hour by under 0.3.
_GOOD_FIT, _SOME_FIT = 0.6, 0.3
_ENOUGH_TO_CORRECT = 10  # spots. Fewer may all have been moved alike
_SPELLING = "If they are the same, spell them alike."
_ZONES = [half * HOUR // 2 for half in range(-28, 29) if half]


class _Cause(NamedTuple):
    rows: NDArray[np.bool_]
    seconds: int
    """To add to their times."""
    text: str


def on_the_booked_clock(log: Log, booked: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    """The log's rows of known brands, with a plain difference of clocks taken out."""
    _require_stations(log, booked, tables)
    rows = _of_known_brands(log.rows, tables)
    for causes in (_zones, _nights):
        rows = _corrected(rows, booked, list(causes(rows, tables)))
    _require_dates(rows["start"], booked["start"])
    return rows


def _require_dates(aired: pl.Series, booked: pl.Series) -> None:
    day = timedelta(days=1)
    is_outside = ~aired.is_between(booked[0] - day, booked[-1] + day, closed="none")
    if not is_outside.any():
        return
    days = aired.filter(is_outside).dt.date().sort()
    flight = f"the spots are booked from {booked[0]:%Y-%m-%d} to {booked[-1]:%Y-%m-%d}"
    if is_outside.all():
        raise CampaignError(
            f"aired: the log is of other dates, {days[0]} to {days[-1]}, and {flight}. Check that "
            "it is the log of this campaign, and its year."
        )
    warn(
        f"aired: the log has {counted(len(days), 'spot')} on other dates, {days[0]} to {days[-1]}, "
        f"and {flight}. They count as extra, and so lower the claims. If they are another "
        "campaign's, take them out."
    )


def _require_stations(log: Log, booked: pl.DataFrame, tables: Tables) -> None:
    bought = tables.breaks["channel"].gather(booked["break_index"]).unique().sort()
    is_foreign = ~log.rows["channel_index"].is_in(booked["channel_index"].unique().implode())
    if is_foreign.any():
        names = listing(log.rows["channel"].filter(is_foreign).unique().sort())
        advice = f"The booking has {listing(bought)}. {_SPELLING}"
        if is_foreign.all():
            raise CampaignError(
                printable(f"aired: the log is of other stations, {names}. {advice}")
            )
        spots = counted(int(is_foreign.sum()), "spot")
        warn(printable(f"aired: nothing is booked on {names}, where the log has {spots}. {advice}"))


def _of_known_brands(rows: pl.DataFrame, tables: Tables) -> pl.DataFrame:
    if (unknown := rows.filter(pl.col("brand_index").is_null())["brand"]).is_empty():
        return rows
    names = listing(unknown.unique().sort())
    advice = f"The campaign has {listing(tables.brands['brand'])}. {_SPELLING}"
    if len(unknown) == rows.height:
        fill = " If it has no column of brands, add --fill brand=NAME." * (unknown.n_unique() == 1)
        raise CampaignError(
            printable(f"aired: the log is of other brands, {names}. {advice}{fill}")
        )
    warn(
        printable(f"aired: it is read without {counted(len(unknown), 'spot')} of {names}. {advice}")
    )
    return rows.drop_nulls("brand_index")


def _zones(rows: pl.DataFrame, _: Tables) -> Iterator[_Cause]:
    everything = np.ones(rows.height, np.bool_)
    for seconds in sorted(_ZONES, key=abs):
        way = "earlier" if seconds > 0 else "later"
        hours = f"{number(abs(seconds) / HOUR)} hour{'s' * (abs(seconds) != HOUR)}"
        yield _Cause(everything, seconds, f"{hours} {way} than booked, as in another time zone")


def _nights(rows: pl.DataFrame, tables: Tables) -> Iterator[_Cause]:
    clock = rows["start"].dt.epoch("s").to_numpy() % DAY
    for seconds, way, which in ((DAY, "earlier", "log"), (-DAY, "later", "booking")):
        text = f"a day {way} than booked, as if the {which} gave broadcast days"
        yield _Cause(clock < tables.day_start.total_seconds(), seconds, f"in the night and {text}")


def _corrected(rows: pl.DataFrame, booked: pl.DataFrame, causes: list[_Cause]) -> pl.DataFrame:
    """By the cause that explains most, on the stations whose spots it brings nearer."""
    kinds = "channel_index", "brand_index", pl.col("start").dt.epoch("s").alias("time")
    wanted, line = time_lines(booked.select(kinds), rows.select(kinds))
    wanted, order = np.sort(wanted), np.argsort(line)
    line, station = line[order], rows["channel_index"].to_numpy()[order]

    def fit(times: NDArray[np.int64]) -> NDArray[np.float64]:
        after = np.searchsorted(wanted, times).clip(max=len(wanted) - 1)
        apart = np.minimum(np.abs(wanted[after] - times), np.abs(wanted[after - 1] - times))
        return np.asarray((1 - apart / _NEAR).clip(min=0))

    as_it_is, explained, found = fit(line), 0.0, None
    for cause in causes:
        own = cause.rows[order]
        own &= (np.bincount(station, (_GOOD_FIT - as_it_is) * own) > 0)[station]
        before, after = as_it_is[own], fit(line[own] + cause.seconds)
        is_helped = (np.bincount(station[own], after - 2 * before) > 0)[station[own]]
        if (gain := (after - before)[is_helped].sum()) > explained:
            explained, found = gain, (cause, order[own][is_helped], after[is_helped].mean())
    if found is None or len(found[1]) < 2 or found[2] < _SOME_FIT:
        return rows
    cause, moved, how_well = found
    stations = listing(rows["channel"].gather(moved).unique().sort())
    if len(moved) < _ENOUGH_TO_CORRECT or how_well < _GOOD_FIT:
        warn(printable(f"aired: spots on {stations} seem to be {cause.text}. If so, correct them."))
        return rows
    warn(
        printable(
            f"aired: {counted(len(moved), 'spot')} on {stations} are {cause.text}. They are read "
            "on the booking's clock."
        )
    )
    shift = pl.zeros(rows.height, pl.Int64, eager=True).scatter(moved, cause.seconds)
    return rows.with_columns(pl.col("start") + pl.duration(seconds=pl.lit(shift)))
