"""What the `settings` table can say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal

from reachfront.formats.values.dates import DateOrder
from reachfront.formats.values.numbers import DecimalMark

AudienceSetting = Literal["auto", "observed", "forecast", "ratings"]
PodSetting = Literal["auto", "booked", "off"]


@dataclass(frozen=True)
class Correction:
    table: str
    origin: str
    row: int
    header: str | None = None
    """`None` leaves the row out."""
    value: str = ""


@dataclass(frozen=True)
class ListOptions:
    """What the user says of her list of spots."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """The header of a column, or empty text if the list has none."""
    fill: Mapping[str, str] = field(default_factory=dict)
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    corrections: tuple[Correction, ...] = ()
    """Only a project has any."""


_NO_OPTIONS = ListOptions()


@dataclass(frozen=True)
class Settings:
    day_start: timedelta = timedelta(hours=6)
    audience: AudienceSetting = "auto"
    pods: PodSetting = "auto"
    universe: float | None = None
    dates: Literal["calendar", "broadcast"] | None = None
    has_broadcast_moments: bool = False
    """Whether `dates` also holds for a date and a time in one cell. It is no setting of its own."""
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    time_zone: str | None = None
    encoding: str | None = None
    tolerance: float | None = None
    swaps: Literal["free", "like_for_like"] = "free"
    changes_from: datetime | None = None
    headers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By table and column, the header that the user's file has for it."""
    list_options: ListOptions = _NO_OPTIONS
    """No setting of its own either."""
