"""What a page needs to show a reading, even one that fails: the rows, and each message's cells."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

import polars as pl

from reachfront.formats.sheet import Sheet
from reachfront.tables.layout.choice import Choice


@dataclass(frozen=True)
class Opened:
    """One file or sheet, before any cell is parsed."""

    table: str
    sheet: Sheet
    loaded: Sheet
    """With the rows that are passed over."""
    headers: Mapping[str, str]
    choices: tuple[Choice, ...]
    filtered: Mapping[str, pl.Series]
    """As in `Table`."""
    is_list: bool


@dataclass(frozen=True)
class Cells:
    table: str
    sheet: Sheet
    indices: pl.Series
    column: str


@dataclass
class Inspection:
    opened: list[Opened] = field(default_factory=list)
    cells: dict[str, Cells] = field(default_factory=dict)
    """By message. Those of a trial reading are among them."""


current: ContextVar[Inspection | None] = ContextVar("inspection", default=None)


@contextmanager
def inspecting() -> Iterator[Inspection]:
    token = current.set(inspection := Inspection())
    try:
        yield inspection
    finally:
        current.reset(token)
