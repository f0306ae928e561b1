"""Chooses the kind of audience that a campaign's tables call for."""

from reachfront.audience.observed import observed_audience
from reachfront.audience.sample import Audience
from reachfront.tables.validated import Tables


def build_audience(tables: Tables) -> Audience:
    return observed_audience(tables)
