"""The audience of the spots that aired: from the viewing, or else from the log's own ratings."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience import breaks_without_viewing
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted, printable
from reachfront.engine.model import Model, share_audience
from reachfront.formats.names import listing
from reachfront.reviews.promise import ratings_of, scoring_model
from reachfront.reviews.retiming import breaks_for, with_pool
from reachfront.tables.parts.estimates import with_estimates
from reachfront.tables.validated import Tables


class Delivery(NamedTuple):
    model: Model
    """Of the campaign's breaks, and of further ones for spots that aired at other times."""
    place: pl.Series
    """Where each of the campaign's breaks is in the model."""
    spots: pl.DataFrame
    """For each that aired: break_index in the model, aired_rating and rating_from."""


def delivery_of(tables: Tables, spots: pl.DataFrame, promise: Model) -> Delivery:
    """`spots` are those of `with_statuses` that aired, with their booked `rating`."""
    aired = spots.select("channel_index", start="aired_start", length="aired_length")
    if tables.ratings is not None:
        # The model takes a channel's size from its breaks, and one spot would upset all others'.
        sizes = tables.breaks["channel_index"].value_counts().sort("count", "channel_index")
        channel, bought = pl.col("channel_index"), sizes["channel_index"]
        aired = aired.with_columns(
            pl.when(channel.is_in(bought.implode())).then(channel).otherwise(bought[0])
        )
    own_breaks, logged = breaks_for(aired, tables), spots["aired_rating"]
    is_in_place = spots["status"].is_in(["aired", "other_brand"])
    is_seen = is_in_place & (tables.exposures is not None)
    if tables.viewing is not None:
        is_seen = pl.Series(~breaks_without_viewing(replace(tables, breaks=own_breaks)))
        is_in_place &= ~is_seen | (spots["start"] == spots["aired_start"]).fill_null(False)
    further = tables.breaks.height + (~is_in_place).cum_sum() - 1
    at = spots["break_index"].zip_with(is_in_place, further.cast(pl.UInt32))
    breaks = pl.concat([tables.breaks, own_breaks.filter(~is_in_place)])
    target = tables.brands["target_index"].gather(spots["aired_brand_index"]).to_numpy()

    ratings, by_log = None, ~is_seen & logged.is_not_null()
    if tables.ratings is not None:
        ratings = _as_logged(tables.ratings, breaks, target, at.to_numpy(), logged.to_numpy())
    elif tables.viewing is not None:
        given = breaks["rating"].clone().scatter(at.filter(by_log), logged.filter(by_log))
        # Or else a station that the panel does not measure could not be forecast.
        is_watched = pl.col("channel_index").is_in(
            tables.viewing["channel_index"].unique().implode()
        )
        breaks = breaks.with_columns(rating=pl.coalesce(given, pl.when(~is_watched).then(0.0)))
    scored, place = with_pool(tables, breaks, ratings)
    share_audience(promise.tables, scored)
    model, booked_at, at = scoring_model(scored), spots["break_index"], place.gather(at)

    _warn_of_unseen(spots.filter(~is_seen & pl.Series(model.audience.aired[at.to_numpy()])), tables)
    modelled = pl.Series(ratings_of(model)[target, at.to_numpy()])
    as_booked = pl.Series(ratings_of(promise)[target, booked_at.fill_null(0).to_numpy()])
    figures = pl.select(
        break_index=at,
        aired_rating=pl.when(is_seen)
        .then(modelled)
        .otherwise(pl.coalesce(logged, as_booked.zip_with(is_in_place, modelled))),
        rating_from=pl.when(is_seen)
        .then(pl.lit("viewing"))
        .when(by_log)
        .then(pl.lit("log"))
        .otherwise(pl.lit("estimate")),
    )
    return Delivery(model, place, figures)


def _warn_of_unseen(spots: pl.DataFrame, tables: Tables) -> None:
    if spots.height:
        names = listing(tables.channels[index] for index in spots["channel_index"].unique().sort())
        warn(
            printable(
                f"The panel has no data for {counted(spots.height, 'aired spot')} on {names}, and "
                "none to forecast them from. They add no reach, so the aired reach is too low."
            )
        )


def _as_logged(
    booked: NDArray[np.float64],
    breaks: pl.DataFrame,
    target: NDArray[np.uint32],
    at: NDArray[np.uint32],
    logged: NDArray[np.float64],
) -> NDArray[np.float64]:
    """Targets by `breaks`. A log's rating is in its spot's target, and the others follow it."""
    unknown = np.full(breaks.height - booked.shape[1], np.nan)
    ratings = np.array([with_estimates(np.append(own, unknown), breaks) for own in booked])
    ratings = np.where(np.isnan(ratings), booked.mean(axis=1, keepdims=True), ratings)
    is_new = ~np.isnan(logged) & (logged != ratings[target, at])
    target, at, logged = target[is_new], at[is_new], logged[is_new]
    own = ratings[target, at]
    shares = np.divide(ratings[:, at], own, out=np.ones((len(ratings), len(at))), where=own > 0)
    ratings[:, at] = np.minimum(shares * logged, 100)
    return ratings
