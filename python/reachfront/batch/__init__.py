"""Many campaigns at once, on this machine or on any executor."""

from reachfront.batch.many import optimize_many

__all__ = ["optimize_many"]
