"""How a time limit is shared between reading, set-up and the search."""

import time
from dataclasses import dataclass, field

# Of the limit, however long set-up took. A plan that is a little late beats the baseline on time.
_LEAST_SEARCH = 0.25


@dataclass(frozen=True)
class Deadline:
    limit: float | None
    """Seconds from `started`."""
    started: float = field(default_factory=time.perf_counter)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def seconds_to_search(self) -> float | None:
        """For a search that starts now."""
        if self.limit is None:
            return None
        return max(self.limit - self.elapsed(), _LEAST_SEARCH * self.limit)
