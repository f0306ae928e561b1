"""The breaks as the ratings model sees them."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reachfront.audience.stays import usual_day
from reachfront.basics.seconds import DAY
from reachfront.tables.validated import Tables

# Percent of people who are watching, over a whole day. What the pool's channels leave of it goes to
# channels outside the pool.
_ALL_TELEVISION = 10.0
_FEW_POINTS = 2.0  # of GRP, which say little about who watches a channel


@dataclass(frozen=True)
class Pool:
    """One value for each break, in order of time; and one for each channel."""

    time: NDArray[np.int64]
    """Elapsed seconds."""
    hour: NDArray[np.int64]
    """By the clock."""
    channel: NDArray[np.int64]
    rating: NDArray[np.float64]
    """Percent of one target group."""
    channel_shares: NDArray[np.float64]
    """Of all that target group's viewing."""
    channel_profiles: NDArray[np.float64]
    """Channels by all the targets: the logarithm of how far a channel leans towards each."""

    @classmethod
    def of(cls, tables: Tables, rating: NDArray[np.float64]) -> Self:
        breaks = tables.breaks
        hour = breaks["start"].dt.hour().to_numpy().astype(np.int64)
        channel = breaks["channel_index"].to_numpy().astype(np.int64)
        usual = np.bincount(channel, usual_day(3600)[hour]).clip(min=1e-9)
        all_day = np.bincount(channel, rating) / usual
        shares = all_day / max(all_day.sum(), _ALL_TELEVISION)
        return cls(
            breaks["time"].to_numpy(), hour, channel, rating, shares, _profiles(tables, channel)
        )

    def __len__(self) -> int:
        return len(self.time)

    def since_previous(self) -> NDArray[np.float64]:
        """Seconds since the break before on the same channel; infinite for its first."""
        order = np.argsort(self.channel, kind="stable")
        is_first = np.diff(self.channel[order], prepend=-1) != 0
        seconds = np.empty(len(self))
        seconds[order] = np.where(is_first, np.inf, np.diff(self.time[order], prepend=0))
        return seconds

    def take(self, rows: NDArray[np.int64]) -> Self:
        """Some of the breaks. Rows past the end are the same schedule again on later days."""
        lap, row = np.divmod(rows, len(self))
        period = (int(np.ptp(self.time)) // DAY + 2) * DAY
        return replace(
            self,
            time=self.time[row] + lap * period,
            hour=self.hour[row],
            channel=self.channel[row],
            rating=self.rating[row],
        )


def _profiles(tables: Tables, channel: NDArray[np.int64]) -> NDArray[np.float64]:
    """Affinity indices, which are 1 for a channel with few points. With one target, all are."""
    assert tables.ratings is not None
    points = np.array([np.bincount(channel, rating) for rating in tables.ratings]).T
    expected = np.outer(points.sum(axis=1), points.sum(axis=0)) / max(points.sum(), 1e-9)
    index = np.log((points + _FEW_POINTS) / (expected + _FEW_POINTS))
    return np.asarray(index - index.mean(axis=1, keepdims=True))
