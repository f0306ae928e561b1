"""The breaks as the ratings model sees them."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from reachfront.tables.validated import Tables

_DAY = 86_400


@dataclass(frozen=True)
class Pool:
    """One value for each break, in order of time."""

    time: NDArray[np.int64]
    """Elapsed seconds."""
    hour: NDArray[np.float64]
    """The clock's hour, with its fraction."""
    channel: NDArray[np.int64]
    rating: NDArray[np.float64]
    """Percent of one target group."""

    @classmethod
    def of(cls, tables: Tables, rating: NDArray[np.float64]) -> Self:
        breaks = tables.breaks
        return cls(
            time=breaks["time"].to_numpy(),
            hour=breaks["start"].dt.epoch("s").to_numpy() % _DAY / 3600,
            channel=breaks["channel_index"].to_numpy().astype(np.int64),
            rating=rating,
        )

    def __len__(self) -> int:
        return len(self.time)

    def take(self, rows: NDArray[np.int64]) -> Self:
        """Some of the breaks. Rows past the end are the same schedule again on later days."""
        lap, row = np.divmod(rows, len(self))
        period = (int(np.ptp(self.time)) // _DAY + 2) * _DAY
        return type(self)(
            time=self.time[row] + lap * period,
            hour=self.hour[row],
            channel=self.channel[row],
            rating=self.rating[row],
        )
