"""How large each example is."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Size:
    breaks: int
    brands: int
    channels: int
    people: int
    days: int = 7
    spots_per_break: float = 1.5
    """Offered to the baseline on average; those that would break a rule are left out."""
    audience: Literal["observed", "forecast", "ratings"] = "observed"
    history_weeks: int = 4
    """Of viewing before the campaign; only a forecast has any."""


SIZES = {
    "tiny": Size(breaks=24, brands=2, channels=2, people=200, days=2),
    "small": Size(breaks=240, brands=4, channels=6, people=2_000, spots_per_break=1.8),
    "case1": Size(breaks=112, brands=2, channels=14, people=6_000, spots_per_break=1.3),
    "case2": Size(breaks=1_364, brands=3, channels=40, people=6_000, spots_per_break=1.9),
    "germany": Size(breaks=1_500, brands=30, channels=8, people=10_000, days=28, spots_per_break=6),
    "week": Size(breaks=12_500, brands=25, channels=60, people=10_000),
    "canada": Size(breaks=125_000, brands=75, channels=100, people=10_000, days=28),
    "forecast": Size(breaks=300, brands=4, channels=6, people=1_500, audience="forecast"),
    "ratings": Size(breaks=300, brands=4, channels=6, people=3_000, audience="ratings"),
}


def size_of(name: str) -> Size:
    if name not in SIZES:
        raise ValueError(f"There is no example {name!r}. Choose from: {', '.join(SIZES)}.")
    return SIZES[name]
