"""Simulated people: heavy or light viewers, each loyal to some channels and to a time of day."""

import numpy as np
from numpy.typing import NDArray

DEFAULT_SPREAD = 1.0
GROUP_SIZE = 50

# Coefficients of variation between people at a spread of 1.
_HEAVINESS = 0.8
_CHANNEL_LOYALTY = 0.85
# Seconds after which a channel's whole audience has turned over, at a spread of 1.
_TURNOVER = 70 * 60
# The share of sessions that start near the person's favourite hour at a spread of 1, and how
# near, as a share of the day's viewing.
_HOUR_LOYALTY = 0.4
_HOUR_WIDTH = 0.12
# Viewing in each hour of an ordinary day from midnight, which is also how common it is as a
# favourite hour.
_DAY_CURVE = (8, 4, 2, 1, 1, 1, 3, 5, 6, 6, 6, 7, 9, 10, 10, 11, 13, 17, 23, 30, 36, 36, 28, 16)
_DAY_ELAPSED = np.cumsum((0, *_DAY_CURVE)) / sum(_DAY_CURVE)
# A weighted draw is a look-up among this many tickets, so sums of 16-bit numbers wrap round them.
_TICKETS = 2**16


class Habits:
    """People of equal weight, in groups that share a heaviness and a favourite hour.

    Groups are in order of that hour. Every group has the same likings for a channel, dealt to
    its members differently for each channel. The larger `spread` is, the more people differ and
    the longer they stay, so the more the same few see every spot. Near 0, spots are independent.
    """

    def __init__(self, people: int, channels: int, spread: float, rng: np.random.Generator) -> None:
        groups = people // GROUP_SIZE
        self.people = people
        self._rng = rng
        self._turnover = spread * _TURNOVER
        self._group = _tickets(groups, spread * _HEAVINESS, rng)
        self._liking = _tickets(GROUP_SIZE, spread * _CHANNEL_LOYALTY, rng)
        self._deal = rng.integers(GROUP_SIZE, size=(channels, groups), dtype=np.uint8)
        loyal = round(_TICKETS * (1 - (1 - _HOUR_LOYALTY) ** spread))
        near, anywhere = rng.normal(0, _HOUR_WIDTH, loyal) % 1, rng.random(_TICKETS - loyal)
        self._hours_off = (np.concatenate((near, anywhere)) * _TICKETS).astype(np.uint16)

    def staying(self, seconds: NDArray[np.int64]) -> NDArray[np.float64]:
        """The share of a channel's viewers who are still there after so long."""
        return np.maximum(1 - seconds / self._turnover, 0)

    def tune_in(
        self, channel: NDArray[np.int64], hour: NDArray[np.float64], sessions: NDArray[np.int64]
    ) -> NDArray[np.int32]:
        """The people who start `sessions[i]` sessions on `channel[i]` at `hour[i]`, for each i."""
        timing, taste = self._rng.integers(_TICKETS, size=(2, sessions.sum()), dtype=np.uint16)
        now = (np.interp(hour, np.arange(25), _DAY_ELAPSED) * _TICKETS).astype(np.uint16)
        group = self._group.take(np.repeat(now, sessions) + self._hours_off.take(timing))
        deal = self._deal.take(np.repeat(channel * self._deal.shape[1], sessions) + group)
        return np.asarray(group * GROUP_SIZE + (self._liking.take(taste) + deal) % GROUP_SIZE)


def _tickets(holders: int, variation: float, rng: np.random.Generator) -> NDArray[np.int32]:
    """Each ticket's holder, where holdings are evenly spaced quantiles of a gamma distribution."""
    draws = np.sort(rng.gamma(variation**-2, size=holders * (20_000 // holders)))
    total = np.cumsum(rng.permutation(draws.reshape(holders, -1).sum(axis=1)))
    held = np.diff(np.rint(total / total[-1] * _TICKETS).astype(np.int64), prepend=0)
    return np.repeat(np.arange(holders, dtype=np.int32), held)
