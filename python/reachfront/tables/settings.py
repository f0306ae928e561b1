"""What the `settings` table can say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta

from reachfront.formats.dates import DateOrder
from reachfront.formats.numbers import DecimalMark
from reachfront.tables.validated import AudienceSetting, PodSetting


@dataclass(frozen=True)
class Settings:
    day_start: timedelta = timedelta(hours=6)
    audience: AudienceSetting = "auto"
    pods: PodSetting = "auto"
    universe: float | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    time_zone: str | None = None
    encoding: str | None = None
    headers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By table and column, the header that the user's file has for it."""
