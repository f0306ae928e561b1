"""The data of a finished review, which `Review` and its reports read."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.basics.wording import money, number
from reachfront.engine.problem import Spots, spot_arrays
from reachfront.plans.plan import Plan, change_count, gain_outlook, model_of, outlook_of, score_of
from reachfront.reviews.accounts import by_brand, by_station, named_spots, named_stations
from reachfront.reviews.clocks import on_the_booked_clock
from reachfront.reviews.delivery import Delivery, delivery_of
from reachfront.reviews.promise import promising, ratings_of
from reachfront.reviews.statuses import with_statuses
from reachfront.tables.build.logs import Log
from reachfront.tables.layout.choice import Reading
from reachfront.tables.validated import SPOT, Tables

_HAS_AIRED = pl.col("aired_start").is_not_null()
_ANOTHER_UNIT = 5  # times the booked GRP, or that part of it: no audience is so far off
_SAME_MONEY = 0.001  # as a share: each cost may have been rounded


@dataclass(frozen=True, eq=False)
class PostBuy:
    tables: Tables
    spots: pl.DataFrame
    summary: pl.DataFrame
    stations: pl.DataFrame
    references: list[str]
    """The last columns of `spots`, by which a station knows them."""
    mean_range: tuple[float, float] | None
    gain_range: tuple[float, float] | None
    """Of the promise, for the mean over the brands."""
    basis: str | None
    """The kind of audience behind the promise; `None` if the campaign has none."""
    drift: float
    readings: tuple[Reading, ...]
    notes: tuple[str, ...] = ()
    """What the planner must know about this review. Show them wherever it is shown."""
    remarks: tuple[str, ...] = ()
    """How the log was understood."""
    sources: tuple[Path, ...] = ()


def post_buy(tables: Tables, log: Log, plan: Spots, drift: float) -> PostBuy:
    if not len(plan[0]):
        raise CampaignError("plan: it has no spots, so there is nothing to hold the log against.")
    has_audience = tables.has_audience
    if not has_audience:
        tables = replace(tables, ratings=np.zeros((len(tables.targets), tables.breaks.height)))
    at, brand, length = plan
    booked = tables.breaks["channel_index", "start"][at].with_columns(
        break_index=at, brand_index=brand.astype(np.uint32), length=length.astype(np.int64)
    )
    spots = with_statuses(booked, on_the_booked_clock(log, booked, tables), tables, drift)

    promise = promising(tables)
    ratings = ratings_of(promise)[tables.brands["target_index"].to_numpy()[brand], at]
    own = pl.DataFrame({"cost": promise.scoring.costs(plan), "rating": ratings})
    spots = spots.hstack(pl.concat([own, own.clear(spots.height - own.height)]))
    tables, aired = replace(tables, channels=log.channels), spots.filter(_HAS_AIRED)
    _warn_of_units(aired)
    delivery = delivery_of(tables, aired, promise)
    aired = aired.with_columns(delivery.spots.rename({"break_index": "aired_at"}))
    spots = pl.concat([aired, spots.filter(~_HAS_AIRED)], how="diagonal")

    stations, promised = by_station(spots), Plan(promise, plan)
    baseline = _baseline_beside(promised)
    reach = _reach(promised, baseline, spots, delivery)
    named, references = named_spots(tables, spots)
    frames = [named, by_brand(tables, stations, reach), named_stations(tables, stations)]
    is_promised = has_audience and promise.audience.uncertainty is not None
    spots, summary, stations = frames if has_audience else map(_without_audience, frames)
    return PostBuy(
        tables,
        spots,
        summary,
        stations,
        references,
        mean_range=outlook_of(promised).of_mean if is_promised else None,
        gain_range=gain_outlook(promised, baseline).of_mean if is_promised and baseline else None,
        basis=promise.audience.kind if has_audience else None,
        drift=drift,
        readings=log.readings,
        remarks=(*log.notes, *_remarks_on_costs(aired)),
    )


def _baseline_beside(plan: Plan) -> Plan | None:
    """Unless the plan is the baseline."""
    model = model_of(plan)
    if model.tables.baseline is None or not change_count(plan):
        return None
    return Plan(model, spot_arrays(model.tables.baseline))


def _reach(
    promised: Plan, baseline: Plan | None, spots: pl.DataFrame, delivery: Delivery
) -> pl.DataFrame:
    """By brand index. What is expected, and the gain that aired, count the spots to come."""

    def reach_of(rows: pl.DataFrame) -> pl.Series:
        return pl.Series(delivery.model.scoring.score(spot_arrays(rows))["reach"])

    aired = spots.filter(_HAS_AIRED).select(
        break_index="aired_at", brand_index="aired_brand_index", length="aired_length"
    )
    to_come = spots.filter(status="to_come").select(SPOT)
    to_come = to_come.with_columns(break_index=delivery.place.gather(to_come["break_index"]))
    booked, expected = pl.Series(score_of(promised)["reach"]), reach_of(pl.concat([aired, to_come]))
    columns = {"reach_booked": booked, "reach_aired": reach_of(aired), "reach_expected": expected}
    unknown = booked.clear(len(booked))
    ranges = dict.fromkeys(
        ("low", "high", "gain_booked", "gain_aired", "gain_low", "gain_high"), unknown
    )
    is_promised = model_of(promised).audience.uncertainty is not None
    if is_promised:
        ranges["low"], ranges["high"] = map(pl.Series, outlook_of(promised)[:2])
    if baseline is not None and (instead := delivery.model.tables.baseline) is not None:
        ranges["gain_booked"] = booked - pl.Series(score_of(baseline)["reach"])
        ranges["gain_aired"] = expected - reach_of(instead)
        if is_promised:
            ends = gain_outlook(promised, baseline)[:2]
            ranges["gain_low"], ranges["gain_high"] = map(pl.Series, ends)
    return pl.DataFrame(columns | ranges)


def _without_audience(frame: pl.DataFrame) -> pl.DataFrame:
    points = pl.col("^(.*rating|rating_from|(grp|reach|gain)_.*|low|high|outside)$")
    return frame.with_columns(pl.when(False).then(points).name.keep())


def _warn_of_units(aired: pl.DataFrame) -> None:
    booked, logged = aired["rating", "aired_rating"].drop_nulls().sum().row(0)
    if booked and not booked / _ANOTHER_UNIT < logged < booked * _ANOTHER_UNIT:
        warn(
            f"aired: the log's ratings add up to {number(logged)}, for spots that were booked with "
            f"{number(booked)}. Check that they are in percent, and have been measured yet."
        )


def _remarks_on_costs(aired: pl.DataFrame) -> list[str]:
    booked, billed = aired["cost", "aired_cost"].drop_nulls().sum().row(0)
    if abs(billed - booked) <= _SAME_MONEY * booked:
        return []
    return [
        f"The log gives {money(billed)} as the cost of spots that were booked at {money(booked)}. "
        "The aired spend follows the log."
    ]
