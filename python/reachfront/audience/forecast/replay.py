"""Slots moved back by whole weeks into a history, and how many saw them there."""

from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.stays import QUARTER, QUARTERS


class Replay(NamedTuple):
    """Weeks are counted back from the history's last day, and the oldest comes first."""

    has_data: Flags
    """Slots by weeks."""
    in_a_gap: Flags
    """Slots by weeks: without data, although the channel has some before and after."""
    seen: Floats
    """Slots by weeks: by how many, but for those who joined or left, whom the forecast knows of."""


def replay(history: History, slots: Slots) -> Replay:
    last = history.dates[-1]
    weeks_back = np.arange((last - history.dates[0]) // 7, -1, -1)
    date = (last - (last - slots.day) % 7)[:, None] - 7 * weeks_back
    channel, second = (
        np.broadcast_to(each[:, None], date.shape) for each in (slots.channel, slots.second)
    )
    day = np.searchsorted(history.dates, date)
    is_a_day, place = history.dates[day] == date, (channel, day * QUARTERS + second // QUARTER)
    covered: Flags = history.covered.reshape(history.channels, -1)
    has_begun = covered.cumsum(axis=1) > 0
    goes_on = covered[:, ::-1].cumsum(axis=1)[:, ::-1] > 0
    has_data = is_a_day & covered[place]

    cell, person = history.viewers(Slots(channel.ravel(), date.ravel(), second.ravel()))
    throughout = np.asarray(history.present.all(axis=1))
    seen = np.bincount(cell, throughout[person], date.size).reshape(date.shape)
    in_a_gap = is_a_day & ~has_data & has_begun[place] & goes_on[place]
    return Replay(has_data, in_a_gap, seen * has_data)
