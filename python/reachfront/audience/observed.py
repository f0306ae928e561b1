"""The breaks that the panel really saw."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from reachfront.audience.exposures import Exposures, Timetable, pack, viewer_lists
from reachfront.audience.sample import Audience, Sample
from reachfront.audience.threads import side_by_side
from reachfront.tables.validated import Tables

CAVEAT = (
    "Reach is the exact panel figure for viewing that has already happened. For a plan optimised "
    "on that same viewing it is hindsight: the plan would reach fewer people in any other week."
)
_RECORDS_AT_ONCE = 250_000  # keeps each step short enough for Ctrl-C


def observed_audience(tables: Tables) -> Audience:
    sample = observed_sample(tables)
    aired = np.ones(len(tables.breaks), np.bool_)
    return Audience("observed", aired, search=sample, scoring=sample, caveat=CAVEAT)


def observed_sample(tables: Tables) -> Sample:
    """The panellists who are in some target, and what they saw."""
    assert tables.panel is not None
    assert tables.members is not None
    targeted = np.asarray(tables.members.any(axis=0))
    offsets, viewers = viewer_lists(_exposures(tables, targeted), len(tables.breaks))
    return Sample(
        offsets,
        (np.cumsum(targeted) - 1).astype(np.uint32)[viewers],
        weights=tables.panel["weight"].to_numpy()[targeted],
        members=np.ascontiguousarray(tables.members[:, targeted]),
        panellist=np.flatnonzero(targeted).astype(np.uint32),
    )


def _exposures(tables: Tables, targeted: NDArray[np.bool_]) -> Exposures:
    if tables.exposures is not None:
        person = tables.exposures["person_index"].to_numpy()
        return pack(tables.exposures["break_index"].to_numpy(), person).compress(targeted[person])
    assert tables.viewing is not None
    breaks = tables.breaks
    timetable = Timetable(breaks["channel_index"].to_numpy(), breaks["time"].to_numpy())
    records = tables.viewing.select("person_index", "channel_index", "start_time", "end_time")

    def seen(part: pl.DataFrame) -> Exposures:
        wanted = np.flatnonzero(targeted.take(part["person_index"].to_numpy()))
        return timetable.seen(*(column.to_numpy().take(wanted) for column in part))

    found = [np.empty(0, np.int64), *side_by_side(seen, records.iter_slices(_RECORDS_AT_ONCE))]
    return np.concatenate(found)
