"""What is to be known of a sheet's appearance. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field

Place = tuple[int, int]
Range = tuple[Place, Place]

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hH]+\])[^\]]*\]')


@dataclass
class Appearance:
    hidden_rows: list[int] = field(default_factory=list)
    percentages: list[Place] = field(default_factory=list)
    merged: list[Range] = field(default_factory=list)
    errors: dict[Place, str] = field(default_factory=dict)
    has_formulas: bool = False
    awaits_calculation: bool = False
    """Programs that cannot calculate ask Excel to do so on opening the file."""


def shows_percent(number_format: str) -> bool:
    """`0%` shows 0.05 as 5%, while `0"%"` only puts the sign after a 5."""
    return "%" in _LITERAL.sub("", number_format)


def shows_clock(number_format: str) -> bool:
    """`h:mm` shows 1.25 as 6:00, while `[h]:mm` shows it as 30:00."""
    return shows_hours(number_format) and "[h" not in number_format.lower()


def shows_hours(number_format: str) -> bool:
    return "h" in _LITERAL.sub("", number_format).lower()
