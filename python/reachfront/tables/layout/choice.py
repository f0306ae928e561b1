"""What a column of a list was taken from, and why: for a command to print or a page to show."""

from dataclasses import dataclass
from typing import Literal

Confidence = Literal["given", "sure", "likely", "guess", "open"]
"""A guess gets a warning. An open choice is a question to the user."""


@dataclass(frozen=True)
class Choice:
    column: str
    header: str | None
    """`None` if it is open, or if every row has `value`."""
    confidence: Confidence
    reason: str
    rivals: tuple[str, ...] = ()
    """Other headers that could be this column."""
    value: str | None = None


@dataclass(frozen=True)
class Reading:
    """Of one file, sheet or frame."""

    origin: str
    spots: int
    choices: tuple[Choice, ...]
    other_columns: tuple[str, ...]
