"""Who has joined a panel late or left it early, as far as their silences tell.

`active` is people by days: who has a record.
"""

import numpy as np

from reachfront.audience.exposures import Flags, Floats, Integers

_SHORTEST_ABSENCE = 4  # days
_UNLIKELY = 0.002
# Shares of a day's viewers who never come again. `live_ahead` stays below the second.
_USUAL_LEAVING, _RENEWAL = 0.01, 0.1
_ROUNDS = 10
_RETURNING = 0.01  # the least chance that somebody comes back. The regressions learn the real one


def after_any_absence(active: Flags) -> Flags:
    """A silence before a person's first record is absence from the panel if it is too long to be
    chance for somebody who otherwise watches that often."""
    silence, chance = _first_silence(active)
    return np.asarray(np.arange(active.shape[1]) >= (silence * (chance < _UNLIKELY))[:, None])


def chance_of_staying(active: Flags) -> Floats:
    """By person: that they have not stopped watching, by Bayes' rule.

    If many of their last day's viewers never came again, the prior is that share. It is found by
    expectation maximisation, and not in the last week, where it may be a weekday's habit.
    """
    silence, chance = _first_silence(active[:, ::-1])
    viewers = active.sum(axis=0)[::-1] + 1

    def has_left(prior: Floats) -> Floats:
        own = prior[silence] * (chance < 1)
        return np.asarray(own / (own + (1 - own) * chance))

    leaving = usual = np.full(len(viewers), _USUAL_LEAVING)
    for _ in range(_ROUNDS):
        leaving = np.bincount(silence, has_left(leaving), len(viewers)) / viewers
    is_renewal = (leaving > _RENEWAL) & (np.arange(len(viewers)) >= 7)
    return np.asarray(1 - has_left(np.where(is_renewal, leaving, usual))).clip(min=_RETURNING)


def _first_silence(active: Flags) -> tuple[Integers, Floats]:
    """By person: the days before their first record, and the chance of so many; 1 for a few."""
    days, silence = active.shape[1], active.argmax(axis=1)
    span = days - silence - active[:, ::-1].argmax(axis=1)
    misses = span - active.sum(axis=1)
    log_factorial = np.append(0, np.log(np.arange(1, 2 * days + 2)).cumsum())
    # Laplace's rule of succession, applied to each silent day in turn.
    log_chance = log_factorial[misses + silence] - log_factorial[misses]
    log_chance -= log_factorial[span + silence + 1] - log_factorial[span + 1]
    return silence, np.where(silence >= _SHORTEST_ABSENCE, np.exp(log_chance), 1)
