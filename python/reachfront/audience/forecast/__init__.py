"""Who will see breaks that have not aired, from the panel's past viewing."""

from reachfront.audience.forecast.build import forecast_audience

__all__ = ["forecast_audience"]
