"""How a time limit is shared between reading, set-up and the search."""

import time
from dataclasses import dataclass, field

# However long set-up took, since a plan that is a little late beats the baseline on time. Both are
# within what a call may overrun: a tenth of its limit, or a second.
_LEAST_SHARE, _LEAST_SECONDS = 0.08, 0.7
_MOST_OF_A_TINY_LIMIT = 0.5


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
        least = min(_LEAST_SECONDS, _MOST_OF_A_TINY_LIMIT * self.limit)
        return max(self.limit - self.elapsed(), _LEAST_SHARE * self.limit, least)
