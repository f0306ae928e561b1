"""The breaks that the panel really saw."""

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.exposures import Flags, viewer_lists, viewers_of_breaks
from reachfront.audience.sample import Audience, Sample
from reachfront.tables.validated import Tables

CAVEAT = (
    "Reach is the exact panel figure for viewing that has already happened. For a plan optimised "
    "on that same viewing it is hindsight: the plan would reach fewer people in any other week."
)


def observed_audience(tables: Tables) -> Audience:
    sample = observed_sample(tables)
    aired = np.ones(len(tables.breaks), np.bool_)
    return Audience("observed", aired, search=sample, scoring=sample, caveat=CAVEAT)


def observed_sample(tables: Tables) -> Sample:
    """The panellists who are in some target, and what they saw."""
    assert tables.panel is not None
    assert tables.members is not None
    targeted = np.asarray(tables.members.any(axis=0))
    return Sample(
        *_viewers(tables, targeted),
        weights=tables.panel["weight"].to_numpy()[targeted],
        members=np.ascontiguousarray(tables.members[:, targeted]),
        panellist=np.flatnonzero(targeted).astype(np.uint32),
    )


def _viewers(tables: Tables, targeted: Flags) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    if tables.exposures is not None:
        at, person = (tables.exposures[name].to_numpy() for name in ("break_index", "person_index"))
        number, counts = np.cumsum(targeted) - 1, targeted[person]
        return viewer_lists(at[counts], number[person[counts]], len(tables.breaks))
    assert tables.viewing is not None
    breaks, viewing = tables.breaks, tables.viewing
    channel, start, end, person = (
        viewing[name].to_numpy()
        for name in ("channel_index", "start_time", "end_time", "person_index")
    )
    timetable = breaks["channel_index"].to_numpy(), breaks["time"].to_numpy()
    return viewers_of_breaks(timetable, (channel, start, end), person, targeted)
