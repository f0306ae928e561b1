"""Who has watched a channel at a break's very time of day before: the followers of a programme."""

from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers, Timetable
from reachfront.audience.forecast.habits import IS_WEEKEND, recency
from reachfront.audience.forecast.history import History, Slots, weekday_of

_DAY_BITS = 7


class Evidence(NamedTuple):
    """One entry for each pair of a slot and a person who has watched at that time."""

    slot: Integers
    person: Integers
    measures: list[Floats]
    """The first is the logarithm of the share of days on which they did."""


class Regulars:
    def __init__(self, history: History, repeats: Integers) -> None:
        self._history = history
        self._punctual = repeats > 1
        self._weekday = weekday_of(history.dates)
        self._recency = recency(history).astype(np.float32)
        self._recent_days = history.present @ self._recency
        days = history.days_present().astype(np.float32)
        self._days = days.sum(axis=1)
        self._same_days = days.T.clip(min=1)
        self._similar_days = (days @ (IS_WEEKEND[:, None] == IS_WEEKEND)).T.clip(min=1)
        people = len(history.present)
        pair = history.channel * people + history.person
        stays = np.bincount(pair, minlength=history.channels * people)
        self.stays = stays.reshape(-1, people).astype(np.float32)
        """Channels by people."""

    def evidence(self, slots: Slots) -> Evidence:
        slot, person, day, punctual = self._sightings(slots)
        is_new = np.ones(len(slot), np.bool_)
        is_new[1:] = (person[1:] != person[:-1]) | (slot[1:] != slot[:-1])
        pair = np.cumsum(is_new) - 1

        def count(weights: Floats | Flags | None) -> Floats:
            return np.bincount(pair, weights).astype(np.float32)

        then, now = self._weekday[day], slots.weekday[slot]
        same_day = then == now
        times, same = count(None), count(same_day)
        similar = count(IS_WEEKEND[then] == IS_WEEKEND[now])
        on_time, same_on_time = count(punctual), count(punctual & same_day)
        recent = count(self._recency[day])

        first = np.flatnonzero(is_new)
        slot, person, now = slot[first], person[first], now[first]
        days, same_days = self._days[person], self._same_days[now, person]
        share, same_share = times / days, same / same_days
        similar_share = similar / self._similar_days[now, person]
        measures = [
            np.log(share),
            share,
            1 / times,
            np.log(times / self.stays[slots.channel[slot], person]),
            np.log(recent / self._recent_days[person] / share + 0.5),
            np.sqrt(similar_share),
            similar / times,
            same_share,
            same_share * same / times,
            same_share / (1 + times - same),
            on_time / times,
            np.sqrt(on_time / days),
            np.sqrt(same_on_time / same_days),
            same_on_time / times,
        ]
        return Evidence(slot, person, measures)

    def _sightings(self, slots: Slots) -> tuple[Integers, Integers, Integers, Flags]:
        """Slot, person, day, and whether they have tuned in at that stay's time on other days."""
        history = self._history
        own = slice(*np.searchsorted(history.channel, [slots.channel[0], slots.channel[-1] + 1]))
        tag = (history.person[own] << _DAY_BITS | history.day[own]) << 1 | self._punctual[own]
        timetable = Timetable(slots.channel, slots.second)
        seen = timetable.seen(tag, history.channel[own], history.start[own], history.end[own])
        seen.sort()
        day = (seen >> 1) & (2**_DAY_BITS - 1)
        return seen >> 32, (seen & (2**32 - 1)) >> (_DAY_BITS + 1), day, (seen & 1) == 1
