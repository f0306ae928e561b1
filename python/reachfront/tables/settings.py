"""The `settings` table."""

from dataclasses import dataclass
from datetime import timedelta

from reachfront.tables.validated import AudienceSetting


@dataclass(frozen=True)
class Settings:
    day_start: timedelta = timedelta(hours=6)
    audience: AudienceSetting = "auto"
