"""Fits the two regressions of `chances.py`, by forecasting part of the history from the rest.

This is stacked generalisation (Wolpert, 1992): predictors are measured on some days, and their
coefficients are fitted to what people did on others, so none earns credit for having seen the
answer. Few people see any one break, so the fits use case-control sampling: all the hits or many of
them, a sample of the misses, and weights that restore the proportions.

The last week thereby teaches any steady bias, such as that of a panel whose people drift away. Its
passing swings would be learnt too, so they are first divided out.
"""

from typing import NamedTuple

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers
from reachfront.audience.forecast.chances import Coefficients, Predictors
from reachfront.audience.forecast.history import History, Slots
from reachfront.audience.forecast.regression import Cases, fit_logistic, fit_poisson
from reachfront.audience.forecast.swings import Swings
from reachfront.audience.stays import QUARTER
from reachfront.audience.threads import thread_count
from reachfront.basics.seconds import DAY

_PAIRS = 15_000_000  # of a slot and a person, over all folds
_MOST_SLOTS = 2_000
_CASES = 60_000  # of either outcome, for each regression
_CANDIDATES_PER_CASE = 10  # misses looked at for each one taken: there are millions
_WORTH_THINNING = 4  # times as many as that, below which listing them all is as quick
_LEAST_SIZE = 0.2  # of the mean, added to each case's size so that no weight is huge
_DAYS_TO_SPARE_A_WEEK = 21
_LEAST_EXODUS = 0.05  # of the panel in a week, beyond all who left before. `live_ahead` has less
_BEYOND_DOUBT = 0.95
_JITTER = 3600  # seconds by which a stand-in may be earlier or later than its break
_SAME_SITTING = 1800  # seconds within which two slots tell the same story
# Without a fit, a regular's odds are the geometric mean of the casual chance and of the share of
# days on which they watched, times the chance that they still do. The core's other twenty
# predictors count for nothing.
_REGULAR_PRIOR = np.pad([0.0, 0.5, 0.5, 1.0], (0, 20))


class Fold(NamedTuple):
    """Stand-ins for the campaign's breaks, on days that `predictors` know nothing of."""

    predictors: Predictors
    slots: Slots
    seen: Flags
    """Slots by people."""
    rough: Floats
    """Slots by people: the chances before any fit."""
    casual: Flags
    regular: Flags
    """Slots by people: the cases of either regression."""
    independence: float
    """What a case is worth. It is below 1 where many slots fall into the same few stays."""
    surprise: Floats
    """By slot: the factor on its audience that was a passing swing, and is not to be learnt."""


def prior_of(predictors: Predictors) -> Coefficients:
    return Coefficients(np.append(0.0, predictors.habits.defaults()), _REGULAR_PRIOR)


def learn(
    history: History, members: Flags, breaks: Slots, swings: Swings, rng: np.random.Generator
) -> Coefficients | None:
    """`None` if the history has no days to forecast from others."""
    folds = _folds(history, members, breaks, swings, rng)
    if not folds:
        return None
    prior = prior_of(folds[0].predictors)
    most = _CASES // len(folds)
    casual = fit_poisson(Cases.joined(_casual_cases(f, most, rng) for f in folds), prior.casual)
    # The casual chance is a predictor of the regulars', so it is fitted first.
    so_far = prior._replace(casual=casual)
    cases = Cases.joined(_regular_cases(fold, so_far, most, rng) for fold in folds)
    return Coefficients(casual, fit_logistic(cases, prior.regular))


def _folds(
    history: History, members: Flags, breaks: Slots, swings: Swings, rng: np.random.Generator
) -> list[Fold]:
    """Holds out the last week; or, of a history under three weeks, each of its days in turn."""
    day = np.arange(len(history.dates))
    last_week = day >= len(day) - 7
    held_out = [last_week] if len(day) >= _DAYS_TO_SPARE_A_WEEK else day == day[last_week, None]
    count = min(_PAIRS // len(history.present), _MOST_SLOTS) // len(held_out) + 1
    self_selected = history.is_self_selected()
    folds = []
    for held in held_out:
        known, hidden = history.on(~held), history.on(held)
        slots = _stand_ins(breaks, known, hidden, count, rng)
        if not len(known.person) or not len(slots):
            continue
        judged = known.has_joined[:, -1] & ~_in_an_exodus(history, known)
        if self_selected:
            # Whoever has no other record is on such a panel only for having watched on these days.
            judged &= known.days_active() > 0
        if judged.any():
            predictors = Predictors(known, members)
            seen, regular = _seen(hidden, slots), predictors.regulars(slots)
            worth = _independence(slots, seen, len(hidden.person))
            unrated = np.full(len(slots), np.nan, np.float32)
            chances = predictors.chances(prior_of(predictors))
            rough = chances.of(slots.columns, unrated, thread_count())
            cases = judged & ~regular, judged & regular
            surprise = _surprises(seen.sum(axis=1), rough.sum(axis=1), swings.programme)
            surprise *= swings.last_week if len(held_out) == 1 else 1
            folds.append(Fold(predictors, slots, seen, rough, *cases, worth, surprise))
    return folds


def _in_an_exodus(history: History, known: History) -> Flags:
    """If many left at once, as when a panel is renewed: they, and all who seemed about to.

    The regressions would take it for a weekly loss.
    """
    has_left, had_left = (each.staying < 1 / 2 for each in (history, known))
    usual = np.count_nonzero(had_left) + _LEAST_EXODUS * len(had_left)
    is_exodus = np.count_nonzero(has_left & ~had_left) > usual
    return np.asarray(is_exodus & (has_left | (known.staying < _BEYOND_DOUBT)))


def _stand_ins(
    breaks: Slots, known: History, hidden: History, count: int, rng: np.random.Generator
) -> Slots:
    """Slots on the hidden days, at about the breaks' times, where both histories have data."""
    like = breaks[np.sort(np.resize(rng.permutation(len(breaks)), count))]
    second = (like.second + rng.integers(-_JITTER, _JITTER, count)) % DAY
    day, quarter = rng.integers(len(hidden.dates), size=count), second // QUARTER
    slots = Slots(like.channel, hidden.dates[day], second)
    has_data = hidden.covered[like.channel, day, quarter] & (known.days_covered(slots) > 0)
    return slots[np.flatnonzero(has_data)]


def _seen(history: History, slots: Slots) -> Flags:
    seen = np.zeros((len(slots), len(history.present)), np.bool_)
    seen[history.viewers(slots)] = True
    return seen


def _surprises(seen: Integers, rough: Floats, swing: float) -> Floats:
    """The gamma-Poisson estimate of each slot's own swing. Together they keep the total."""
    expected = rough * seen.sum() / max(rough.sum(), 1e-9)
    surprise = (1 + swing**2 * seen) / (1 + swing**2 * expected)
    return np.asarray(surprise * ((seen / surprise).sum() + 1) / (seen.sum() + 1))


def _independence(slots: Slots, seen: Flags, stays: int) -> float:
    sittings = np.unique([slots.channel, slots.day, slots.second // _SAME_SITTING], axis=1)
    return min(sittings.shape[1] / len(slots), (stays + 1) / (np.count_nonzero(seen) + 1))


def _casual_cases(fold: Fold, most: int, rng: np.random.Generator) -> Cases:
    slot, person, weights = _case_control(fold, fold.casual, most, rng)
    habits = fold.predictors.habits.at(fold.slots[slot], person)
    return Cases(np.vstack([np.ones(len(slot)), habits]), fold.seen[slot, person], weights)


def _regular_cases(fold: Fold, so_far: Coefficients, most: int, rng: np.random.Generator) -> Cases:
    slot, person, weights = _case_control(fold, fold.regular, most, rng)
    chosen = np.zeros_like(fold.regular)
    chosen[slot, person] = True
    chances = fold.predictors.chances(so_far)
    return Cases(chances.predictors(fold.slots.columns, chosen).T, fold.seen[slot, person], weights)


def _case_control(
    fold: Fold, eligible: Flags, most: int, rng: np.random.Generator
) -> tuple[Integers, Integers, Floats]:
    """Slot, person and weight, in that order, of up to `most` eligible cases of either outcome.

    Misses say the most where a hit was likely, so they are sampled by their rough chance.
    """
    seen = np.flatnonzero(fold.seen & eligible)
    unseen, stands_for = _candidates(~fold.seen & eligible, _CANDIDATES_PER_CASE * most, rng)
    hits, of_hits = _systematic_sample(seen, np.ones(len(seen)), most, rng)
    misses, of_misses = _systematic_sample(unseen, fold.rough.ravel()[unseen], most, rng)
    pairs, place = np.unique(np.append(hits, misses), return_inverse=True)
    weights = np.append(
        of_hits / fold.surprise[hits // fold.predictors.people], stands_for * of_misses
    )
    slot, person = np.divmod(pairs, fold.predictors.people)
    return slot, person, fold.independence * np.bincount(place, weights)


def _candidates(cases: Flags, enough: int, rng: np.random.Generator) -> tuple[Integers, float]:
    """All the cases, or about `enough` of them at random, and how many each stands for."""
    stands_for = np.count_nonzero(cases) / enough
    if stands_for < _WORTH_THINNING:
        return np.flatnonzero(cases), 1.0
    tried = np.sort(rng.integers(cases.size, size=round(cases.size / stands_for)))
    return tried[cases.ravel()[tried]], float(stands_for)


def _systematic_sample(
    cases: Integers, sizes: Floats, most: int, rng: np.random.Generator
) -> tuple[Integers, Floats]:
    """Cases in proportion to their sizes, and the Horvitz-Thompson weight of each."""
    if len(cases) <= most:
        return cases, np.ones(len(cases))
    sizes = sizes + _LEAST_SIZE * sizes.mean()
    ends = np.cumsum(sizes, dtype=np.float64)
    step = ends[-1] / most
    chosen = np.searchsorted(ends, step * (np.arange(most) + rng.random())).clip(max=len(cases) - 1)
    return cases[chosen], step / sizes[chosen]
