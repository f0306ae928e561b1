"""Who sees each break: observed on a panel, forecast from its past, or modelled from ratings."""

from reachfront.audience.build import breaks_without_viewing, build_audience, has_same_audience

__all__ = ["breaks_without_viewing", "build_audience", "has_same_audience"]
