"""How far a history can be trusted for some slots: what to tell the planner, and the error."""

from collections.abc import Iterator
from datetime import datetime, timedelta

import numpy as np

from reachfront.audience.coverage import Coverage
from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.stays import IS_WEEKEND, QUARTER, QUARTERS, weekday_of
from reachfront.basics.seconds import DAY
from reachfront.basics.wording import counted, joined
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing

ENOUGH_DAYS = 5
"""Of data for a channel and time of day. With fewer, the regressions cannot learn the level."""
_STALE = 56  # days from the end of the history to the first break
_GAPS_NAMED = 5
_NOTABLE_RETENTION = 0.8

# Standard errors in the log-odds of reach. `benches/audiences.py ranges` checks them.
_LEAST_ERROR = 0.045  # of the model itself, with any amount of history
_ERROR_OF_ONE_DAY = 0.4  # and it falls with the number of days
_ERROR_WITHOUT_DATA = 0.7
_ERROR_OF_ANOTHER_DAY_TYPE = 0.15
_DRIFT_IN_A_YEAR = 0.3  # as a random walk


def model_errors(history: History, slots: Slots, is_rated: Flags, retention: float) -> Floats:
    """By slot. A rating settles how many watch, which leaves only the doubt about who."""
    days = history.days_covered(slots)
    scarcity = np.where(days > 0, _ERROR_OF_ONE_DAY / days.clip(min=1), _ERROR_WITHOUT_DATA)
    ahead = max(slots.day.min() - history.dates[-1] - 1, 0)
    of_the_level = (
        _ERROR_OF_ANOTHER_DAY_TYPE**2 * _of_another_day_type(history, slots)
        + _DRIFT_IN_A_YEAR**2 * min(ahead / 365, 1)
        + (np.log(retention) / 2) ** 2 * (days < ENOUGH_DAYS)
    )
    scarcity = np.where(is_rated, scarcity.clip(max=_ERROR_OF_ONE_DAY), scarcity)
    return np.asarray(np.sqrt(_LEAST_ERROR**2 + scarcity**2 + of_the_level * ~is_rated))


def _of_another_day_type(history: History, slots: Slots) -> Flags:
    """At a weekend although the history has none, or the other way round."""
    return ~np.isin(IS_WEEKEND[slots.weekday], IS_WEEKEND[weekday_of(history.dates)])


def history_warnings(
    history: History, coverage: Coverage, slots: Slots, names: tuple[str, ...], retention: float
) -> Iterator[str]:
    """`names` are the channels'."""
    if gaps := _gaps(history, coverage, np.unique(slots.channel), names):
        more = [f"{len(gaps) - _GAPS_NAMED:,} more"] * (len(gaps) > _GAPS_NAMED)
        yield (
            f"viewing seems to have no data for {joined(gaps[:_GAPS_NAMED] + more)}. The forecast "
            "takes these times as unknown, not as unwatched. Add their viewing if you have it."
        )
    days = history.days_covered(slots)
    if (thin := days < ENOUGH_DAYS).any():
        channels = listing(names[channel] for channel in np.unique(slots.channel[thin]))
        none = np.count_nonzero(days == 0)
        yield (
            f"The history is too thin to trust for {thin.sum():,} of "
            f"{counted(len(slots), 'break')}, on {channels}: viewing has at most "
            f"{counted(days[thin].max(), 'day')} of data for their channel and time of day"
            f"{f', and none for {none:,} of them' * bool(none)}. Reach may be far off. Add whole "
            "days of viewing: a week at least, and four if you can."
        )
    if (other := _of_another_day_type(history, slots)).any():
        missing = "Saturday or Sunday" if IS_WEEKEND[slots.weekday[other][0]] else "working day"
        yield (
            f"viewing has no {missing}, so the forecast of {counted(other.sum(), 'break')} rests "
            "on days when people watch differently. Add a whole week."
        )
    if (ahead := slots.day.min() - history.dates[-1]) > _STALE:
        yield (
            f"viewing ends {ahead:,} days before the first break to forecast. Programmes and "
            "seasons will have changed: add later viewing."
        )
    if retention < _NOTABLE_RETENTION:
        yield (
            "The panel seems to list only people who have a record in viewing, and few of them "
            f"appear on a second day. So the forecast expects {retention:.0%} of the past audience "
            "from them. Add the panellists who watched nothing, and check that ids stay the same "
            "from day to day."
        )


def _gaps(
    history: History, coverage: Coverage, channels: Integers, names: tuple[str, ...]
) -> list[str]:
    """Those of all channels, and then each channel's own, the longest first."""
    suspect = coverage.suspect[:, np.isin(coverage.dates, history.dates)]
    everywhere = np.asarray(suspect.all(axis=0))
    found = [
        (f"any channel {_period(history, first, last)}", np.inf)
        for first, last in _runs(everywhere)
        if len(names) > 1
    ]
    for channel in channels[suspect[channels].any(axis=(1, 2))]:
        found += [
            (f"{quoted(names[channel])} {_period(history, first, last)}", last - first)
            for first, last in _runs(suspect[channel])
            if len(names) == 1 or not everywhere.ravel()[first : last + 1].all()
        ]
    return [text for text, _ in sorted(found, key=lambda gap: -gap[1])]


def _runs(flags: Flags) -> list[list[int]]:
    """The first and the last place of each run of flags."""
    edges = np.flatnonzero(np.diff(flags.ravel(), prepend=False, append=False))
    runs: list[list[int]] = (edges.reshape(-1, 2) - [0, 1]).tolist()
    return runs


def _period(history: History, first: int, last: int) -> str:
    def clock(place: int, after: int) -> datetime:
        day, quarter = divmod(place, QUARTERS)
        seconds = int(history.dates[day]) * DAY + (quarter + after) * QUARTER
        return datetime(1970, 1, 1) + history.day_start + timedelta(seconds=seconds)

    return f"from {clock(first, 0):%Y-%m-%d %H:%M} to {clock(last, 1):%Y-%m-%d %H:%M}"
