"""An audience from ratings alone: simulated people who add up to each break's rating."""

from reachfront.audience.ratings.build import ratings_audience

__all__ = ["ratings_audience"]
