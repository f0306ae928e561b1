"""From past viewing to independent samples for search and scoring."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import lru_cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.coverage import Coverage
from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.chances import Predictors
from reachfront.audience.forecast.copies import Forecast
from reachfront.audience.forecast.history import MAX_DAYS, History, Slots, read_history
from reachfront.audience.forecast.learning import learn, prior_of
from reachfront.audience.forecast.pulls import PULL_STEP, Pulls
from reachfront.audience.forecast.swings import measure_swings
from reachfront.audience.forecast.trust import ENOUGH_DAYS, history_warnings, model_errors
from reachfront.audience.observed import observed_sample
from reachfront.audience.sample import (
    WORTH_DRAWING_AGAIN,
    Audience,
    Sample,
    Swing,
    Uncertainty,
    most_people,
)
from reachfront.audience.stays import Stays, break_times
from reachfront.audience.threads import serial_linear_algebra
from reachfront.basics.errors import CampaignError
from reachfront.basics.seconds import DAY
from reachfront.basics.wording import counted
from reachfront.formats.names import listing
from reachfront.tables.validated import Tables

_SEARCH, _SCORING, _LARGER = range(3)
_EXPOSURES = 12_000_000  # in the usual samples: a few seconds of drawing
_COPIES = 48  # of the average person: their luck is then a seventh of the panel's own
_MOST_COPIES = 128  # more no longer raise a plan's reach

_CAVEAT = (
    "Reach is a forecast from {days} of past viewing, measured on draws that the search did "
    "not use."
)
_MIXED = " Breaks that have aired count with the audience that was observed."


@serial_linear_algebra()
def forecast_audience(
    tables: Tables, stays: Stays, coverage: Coverage, dates: Integers, aired: Flags, foreseen: float
) -> Audience:
    """Forecast the breaks that have not `aired`, from the viewing on `dates`."""
    assert tables.panel is not None
    assert tables.members is not None
    weights, members = tables.panel["weight"].to_numpy(), tables.members
    history = read_history(stays, coverage, dates[-MAX_DAYS:], len(weights), tables.day_start)
    rows, slots = _slots(tables, ~aired)
    warnings = _require_history(tables, history, rows)
    with ThreadPoolExecutor(1) as beside:
        measuring = beside.submit(Predictors, history, members)
        swings = measure_swings(history, slots)
        learnt = learn(history, members, slots, swings, np.random.default_rng(0))
        predictors = measuring.result()

    given = tables.breaks["rating"].to_numpy()[rows] / 100
    is_rated = ~np.isnan(given)
    is_thin = ~is_rated & (history.days_covered(slots) < ENOUGH_DAYS)
    retention = history.retention() if is_thin.any() else 1.0
    if is_thin.any():
        given[is_thin] = retention * _past_ratings(history, weights, slots)[is_thin]
    forecast = Forecast(
        chances=predictors.chances(learnt or prior_of(predictors), weights),
        breaks=rows,
        slots=slots,
        ratings=given.astype(np.float32),
        observed=_observed(tables, aired),
        stay_lengths=history.stay_lengths(),
        weights=weights * members.any(axis=0),
        members=members,
    )

    def by_break(values: Floats | Integers) -> NDArray[np.float64]:
        return np.bincount(rows, values, len(aired)).astype(np.float64)

    uncertainty = Uncertainty(
        panel_sizes=_effective_sizes(weights * members),
        errors=by_break(model_errors(history, slots, is_rated, retention)),
        swings=tuple(
            Swing(
                by_break(np.unique(group, return_inverse=True)[1]).astype(np.uint32), by_break(size)
            )
            for group, size in swings.of(slots, history, is_rated)
        ),
    )
    warnings += history_warnings(history, coverage, slots, tables.channels, retention)
    caveat = _CAVEAT.format(days=counted(history.covered.sum(axis=1).max(), "day"))
    audience = _audience(forecast, tables.brands.height, aired, caveat, uncertainty, foreseen)
    return audience.warning_of(warnings)


def _audience(
    forecast: Forecast,
    brands: int,
    aired: Flags,
    caveat: str,
    uncertainty: Uncertainty,
    foreseen: float,
) -> Audience:
    def copy_counts(exposures: float, each: int) -> Integers:
        return forecast.copy_counts(exposures, most_people(exposures, brands), each)

    def more_copies(exposures: float) -> dict[int, Integers]:
        more = copy_counts(exposures, _MOST_COPIES)
        return {_LARGER: more} if more.sum() >= WORTH_DRAWING_AGAIN * counts.sum() else {}

    counts = copy_counts(_EXPOSURES, _COPIES)
    drawn = forecast.samples({_SEARCH: counts, _SCORING: counts} | more_copies(foreseen))
    search, scoring = drawn[_SEARCH], drawn[_SCORING].self_rated()
    # One rating for each break, so that a limit on GRP means the same in every sample.
    ratings = scoring.ratings

    @lru_cache(maxsize=1)
    def of_size(exposures: float) -> Sample:
        at_hand = drawn.pop(_LARGER, None) if exposures == foreseen else None
        sample = at_hand or forecast.samples(more_copies(exposures))[_LARGER]
        return replace(sample, ratings=ratings)

    def larger(exposures: float) -> Sample | None:
        return of_size(exposures) if more_copies(exposures) else None

    return Audience(
        kind="mixed" if aired.any() else "forecast",
        aired=aired,
        search=replace(search, ratings=ratings),
        scoring=scoring,
        caveat=caveat + _MIXED * bool(aired.any()),
        uncertainty=uncertainty,
        larger=larger,
    )


def _effective_sizes(weights: Floats) -> NDArray[np.float64]:
    """Kish's, of each row."""
    weights = weights / weights.max()
    return np.asarray(weights.sum(axis=1) ** 2 / (weights**2).sum(axis=1))


def _slots(tables: Tables, wanted: Flags) -> tuple[Integers, Slots]:
    channel = tables.breaks["channel_index"].to_numpy().astype(np.int64)
    slots, rows = Slots(channel, *np.divmod(break_times(tables), DAY)), np.flatnonzero(wanted)
    rows = rows[np.lexsort((slots.second[rows], channel[rows]))]
    return rows, slots[rows]


def _require_history(tables: Tables, history: History, rows: Integers) -> list[str]:
    """A channel without a history can be forecast only from ratings, and then with a warning."""
    watched = np.flatnonzero(np.bincount(history.channel))
    breaks = tables.breaks[rows].filter(~pl.col("channel_index").is_in(watched))
    unknown = breaks["channel"].unique().sort()
    unrated = breaks.filter(pl.col("rating").is_null())["channel"].unique().sort()
    if len(unrated) or len(history.channel) == 0:
        raise CampaignError(
            "viewing has no history of the channel "
            f"{listing(unrated if len(unrated) else unknown)}, so "
            "its breaks cannot be forecast. Check its spelling, add its past viewing, give its "
            "breaks a `rating`, or leave them out."
        )
    if breaks.is_empty():
        return []
    return [
        f"viewing has no history of the channel {listing(unknown)}. "
        "Its forecast rests on its ratings and on when people watch other channels."
    ]


def _past_ratings(history: History, weights: Floats, slots: Slots) -> Floats:
    """How many watched, which a thin history tells far better than who will watch again."""
    ratings = Pulls(history, weights / weights.mean()).ratings()
    return ratings[slots.channel, slots.weekday, slots.second // PULL_STEP]


def _observed(tables: Tables, aired: Flags) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    if not aired.any():
        return np.zeros(len(aired) + 1, np.int64), np.empty(0, np.uint32)
    real = observed_sample(tables)
    assert real.panellist is not None
    sizes = np.diff(real.offsets)
    viewers = real.panellist[real.viewers[np.repeat(aired, sizes)]]
    return np.append(0, np.cumsum(sizes * aired)), viewers
