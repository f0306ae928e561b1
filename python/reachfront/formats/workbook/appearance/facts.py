"""What is to be known of a sheet's appearance. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field

Place = tuple[int, int]
Range = tuple[Place, Place]

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hH]+\])[^\]]*\]')
_BUILT_IN_PERCENTAGES = {9: "0%", 10: "0.00%"}
_UNIT = re.compile(r"(?i)^(?!general$).*[a-z]")
_DIGITS = re.compile(r"[#?]|general|^(?!.*(?::|yy|\bs\.0|ss\b)).*0")
_ELAPSED = re.compile(r"\[(?:h+|m+|s+)\]")


@dataclass
class Appearance:
    hidden_rows: list[int] = field(default_factory=list)
    formats: list[tuple[int, int, str]] = field(default_factory=list)
    """The row, column and number format of the cells that calamine would misread."""
    merged: list[Range] = field(default_factory=list)
    errors: dict[Place, str] = field(default_factory=dict)
    may_have_formulas: bool = False
    may_have_merged: bool = False
    """These two are for calamine to look for."""
    awaits_calculation: bool = False
    """Programs that cannot calculate ask Excel to do so on opening the file."""


def telling_styles(format_of_style: list[int], codes: dict[int, str]) -> dict[int, str]:
    """The format of each style that calamine misreads: a percentage, or digits with a unit."""
    telling = {
        number: code
        for number, code in (_BUILT_IN_PERCENTAGES | codes).items()
        if shows_percent(code) or (shows_digits(code) and _UNIT.search(_LITERAL.sub("", code)))
    }
    return {style: telling[n] for style, n in enumerate(format_of_style) if n in telling}


def shows_digits(number_format: str) -> bool:
    """`#,##0.00 EUR` shows a number, and `mm:ss.0` does not."""
    code = number_format.lower().partition(";")[0]
    return bool(_DIGITS.search(_LITERAL.sub("", code))) and not _ELAPSED.search(code)


def shows_percent(number_format: str) -> bool:
    """`0%` shows 0.05 as 5%, while `0"%"` only puts the sign after a 5."""
    return "%" in _LITERAL.sub("", number_format)


def shows_clock(number_format: str) -> bool:
    """`h:mm` shows 1.25 as 6:00, while `[h]:mm` shows it as 30:00."""
    return shows_hours(number_format) and "[h" not in number_format.lower()


def shows_hours(number_format: str) -> bool:
    return "h" in _LITERAL.sub("", number_format).lower()
