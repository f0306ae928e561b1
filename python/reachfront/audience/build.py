"""Chooses the kind of audience that a campaign's tables call for.

The models are imported only when they are needed, as that takes longer than a small search.
"""

import numpy as np
import polars as pl

from reachfront.audience.coverage import SHORTEST_GAP, Coverage, find_coverage
from reachfront.audience.exposures import Flags
from reachfront.audience.observed import observed_audience
from reachfront.audience.sample import Audience
from reachfront.audience.stays import QUARTER, Stays, break_times
from reachfront.basics.errors import CampaignError
from reachfront.basics.forks import require_own_threads
from reachfront.basics.seconds import DAY
from reachfront.basics.wording import counted
from reachfront.formats.names import listing
from reachfront.tables.parts.ratings import no_audience
from reachfront.tables.validated import Tables

# With fewer records, the hours before and after them may well be unwatched.
_RECORDS_TO_JUDGE_BY = 100


def build_audience(tables: Tables, foreseen: float = 0.0) -> Audience:
    """`foreseen` are the exposures that `larger` will be asked for. They change no figure."""
    if not tables.has_audience:
        raise CampaignError(no_audience(tables.break_extras.columns))
    require_own_threads()
    if tables.panel is None:
        from reachfront.audience.ratings import ratings_audience

        return ratings_audience(tables)
    if tables.viewing is None or (tables.audience == "observed" and tables.viewing.is_empty()):
        return observed_audience(tables)
    if tables.viewing.is_empty():
        raise CampaignError("viewing: the table has no rows, so there is no audience. Add some.")
    records, channels = Stays.as_recorded(tables), len(tables.channels)
    times = break_times(tables)
    # Joining records takes a while, and only makes gaps less surprising. So first look without.
    if tables.audience != "forecast" and records.start.min() // DAY <= times.min() // DAY:
        within = times.max() // DAY <= records.start.max() // DAY
        if within and not _without_data(tables, find_coverage(records, channels))[0].any():
            return observed_audience(tables)

    from reachfront.audience.forecast import forecast_audience

    stays = records.joined()
    coverage = find_coverage(stays, channels)
    dates = coverage.dates
    if tables.audience == "forecast":
        earlier = dates[dates < times.min() // DAY]
        nothing = np.zeros(len(times), np.bool_)
        return forecast_audience(
            tables, stays, coverage, earlier if len(earlier) else dates, nothing, foreseen
        )
    without_data, to_forecast = _without_data(tables, coverage)
    to_forecast &= tables.audience != "observed"
    warnings = _counted_as_unwatched(tables, without_data & ~to_forecast)
    if not to_forecast.any():
        return observed_audience(tables).warning_of(warnings)
    mixed = forecast_audience(tables, stays, coverage, dates, ~to_forecast, foreseen)
    return mixed.warning_of(warnings)


def breaks_without_viewing(tables: Tables) -> Flags:
    """Those at whose time, or on whose channel, `viewing` has no data."""
    records, channels = Stays.as_recorded(tables), len(tables.channels)
    is_watched = np.bincount(records.channel, minlength=channels) > 0
    is_unknown: Flags = ~is_watched[tables.breaks["channel_index"].to_numpy()]
    if not is_watched.any():
        return is_unknown
    return is_unknown | _without_data(tables, find_coverage(records.joined(), channels))[0]


def has_same_audience(one: Tables, other: Tables) -> bool:
    return all(map(_is_same, _inputs(one), _inputs(other)))


def _inputs(tables: Tables) -> list[object]:
    """All that any audience is built from. A model that reads more must add it here."""
    is_calibrated = tables.panel is None and not tables.known_reach.is_empty()
    return [
        tables.audience,
        tables.day_start,
        tables.channels,
        tables.breaks["channel_index", "start", "time", "rating"],
        tables.brands.height,
        tables.members,
        None if tables.panel is None else tables.panel["weight"].to_numpy(),
        tables.viewing,
        tables.exposures,
        tables.ratings,
        tables.known_reach,
        tables.baseline if is_calibrated else None,
        tables.brands["target_index"].to_numpy() if is_calibrated else None,
    ]


def _is_same(one: object, other: object) -> bool:
    if isinstance(one, pl.DataFrame):
        return isinstance(other, pl.DataFrame) and one.equals(other)
    if isinstance(one, np.ndarray):
        return isinstance(other, np.ndarray) and np.array_equal(one, other)
    return type(one) is type(other) and one == other


def _without_data(tables: Tables, coverage: Coverage) -> tuple[Flags, Flags]:
    """The breaks for which viewing has no data, and those of them that are to be forecast.

    A break in a gap is forecast only if other days show its channel at that time.
    """
    assert tables.viewing is not None
    times, channel = break_times(tables), tables.breaks["channel_index"].to_numpy()
    date, quarter = times // DAY, times % DAY // QUARTER
    day = np.searchsorted(coverage.dates, date).clip(max=len(coverage.dates) - 1)
    is_shown = coverage.known.sum(axis=1)[channel, quarter] > 0

    is_large = tables.viewing.height >= _RECORDS_TO_JUDGE_BY
    too_late = times >= coverage.end + SHORTEST_GAP * (not is_large) * ~is_shown
    too_early = times < coverage.begin - SHORTEST_GAP
    ahead = (coverage.dates[day] != date) | too_late | coverage.off_the_end[day, quarter]
    in_a_gap = coverage.gaps[channel, day, quarter] | (is_large & too_early)
    return ahead | in_a_gap, ahead | (in_a_gap & is_shown)


def _counted_as_unwatched(tables: Tables, wanted: Flags) -> list[str]:
    if not wanted.any():
        return []
    breaks = tables.breaks.filter(wanted)
    first, last = breaks["start"][0], breaks["start"][-1]
    return [
        f"viewing seems to have no data for {counted(breaks.height, 'break')} on "
        f"{listing(breaks['channel'].unique().sort())}, from {first:%Y-%m-%d %H:%M} to "
        f"{last:%Y-%m-%d %H:%M}. They count as seen by next to nobody. Add that viewing, or leave "
        "the breaks out."
    ]
