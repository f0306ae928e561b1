"""Learns how far to trust each sign, by forecasting the end of the history from the rest of it."""

from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers, Timetable, unpack
from reachfront.audience.forecast.chances import Blend, Chances, Signs
from reachfront.audience.forecast.history import DAY, History, Slots
from reachfront.audience.forecast.regression import Cases, fit_logistic, fit_poisson

_PAIRS = 6_000_000  # of a slot and a person, over all rehearsals
_MOST_SLOTS = 2_000
_MISSES = 60_000  # kept of the pairs in which nobody watched, for each regression


class Rehearsal(NamedTuple):
    """The campaign's breaks, moved to days of the history that `signs` knows nothing of."""

    signs: Signs
    known_days: int
    slots: Slots
    seen: Flags
    """Slots by people."""
    judged: Flags
    """The people who were on the panel, both on those days and on some others."""


def rehearse(
    history: History, members: Flags, breaks: Slots, rng: np.random.Generator
) -> list[Rehearsal]:
    """Holds out the last week; or, of a history under three weeks, each of its days in turn."""
    day = np.arange(len(history.dates))
    last_week = day >= len(day) - 7
    folds = [last_week] if len(day) >= 21 else [day == held for held in day[last_week]]
    slots_each = min(_PAIRS // len(history.present), _MOST_SLOTS) // len(folds) + 1
    rehearsals = []
    for held in folds:
        known, hidden = history.on(~held), history.on(held)
        judged = np.asarray(hidden.present.all(axis=1) & known.present.any(axis=1))
        if len(known.person) and judged.any():
            slots = stand_ins(breaks, hidden.dates, slots_each, rng)
            signs = Signs(known, members)
            rehearsals.append(
                Rehearsal(signs, len(known.dates), slots, _seen(hidden, slots), judged)
            )
    return rehearsals


def stand_ins(breaks: Slots, dates: Integers, count: int, rng: np.random.Generator) -> Slots:
    """Slots on these dates, on the channels of the breaks and at about their times of day."""
    like = breaks[np.sort(np.resize(rng.permutation(len(breaks)), count))]
    second = (like.second + rng.integers(-3600, 3600, count)) % DAY
    return Slots(like.channel, rng.choice(dates, count), second)


def learn_blend(signs: Signs, rehearsals: list[Rehearsal], rng: np.random.Generator) -> Blend:
    casual = np.append(0.0, signs.habits.defaults())
    regular = np.zeros(23)
    regular[1:3] = 0.5
    if not rehearsals:
        return Blend(casual, regular)
    misses = _MISSES // len(rehearsals)
    evidences = [each.signs.regulars.evidence(each.slots) for each in rehearsals]

    cases = []
    for each, evidence in zip(rehearsals, evidences, strict=True):
        new = np.tile(each.judged, (len(each.slots), 1))
        new[evidence.slot, evidence.person] = False
        kept, weights = _thin(each.seen.ravel(), new.ravel(), misses, rng)
        slot, person = np.divmod(kept, each.signs.people)
        measures = np.vstack([np.ones(len(kept)), each.signs.habits.at(each.slots[slot], person)])
        cases.append(Cases(measures, each.seen[slot, person], weights))
    casual = fit_poisson(_joined(cases), casual)

    cases = []
    for each, evidence in zip(rehearsals, evidences, strict=True):
        seen = each.seen[evidence.slot, evidence.person]
        kept, weights = _thin(seen, each.judged[evidence.person], misses, rng)
        about = Chances(each.signs, Blend(casual, regular)).about(each.slots, evidence)
        cases.append(Cases(np.array([measure[kept] for measure in about]), seen[kept], weights))
    return Blend(casual, fit_logistic(_joined(cases), regular))


def _seen(history: History, slots: Slots) -> Flags:
    timetable = Timetable(slots.channel, slots.day * DAY + slots.second)
    morning = history.dates[history.day] * DAY
    stays = history.person, history.channel, morning + history.start, morning + history.end
    seen = np.zeros((len(slots), len(history.present)), np.bool_)
    seen[unpack(timetable.seen(*stays))] = True
    return seen


def _thin(
    seen: Flags, eligible: Flags, most: int, rng: np.random.Generator
) -> tuple[Integers, Floats]:
    """Up to `most` eligible cases of either outcome, weighted to stand for them all."""
    kept, weights = [], []
    for outcome in (seen, ~seen):
        cases = np.flatnonzero(outcome & eligible)
        chosen = np.sort(rng.choice(cases, min(most, len(cases)), replace=False, shuffle=False))
        kept.append(chosen)
        weights.append(np.full(len(chosen), len(cases) / max(len(chosen), 1)))
    return np.concatenate(kept), np.concatenate(weights)


def _joined(cases: list[Cases]) -> Cases:
    return Cases(*(np.concatenate(part, axis=-1) for part in zip(*cases, strict=True)))
