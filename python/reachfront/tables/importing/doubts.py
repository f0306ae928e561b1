"""Puts what is in doubt about a list's columns to the user, with the flag that settles it."""

from collections.abc import Mapping

import polars as pl

from reachfront.basics.wording import flag, joined
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing
from reachfront.tables.importing.samples import Sample
from reachfront.tables.layout.choice import Choice
from reachfront.tables.layout.header_gaps import MOST_HEADERS_LISTED
from reachfront.tables.parse.table import Table

NAMES = ("channel", "brand")
"""The columns that one value for every row may well stand for."""
_MOST_WAYS = 6


def report_doubts(table: Table, choices: Mapping[str, Choice]) -> None:
    """A question is an error, and a guess is a warning."""
    faults, start = table.faults, table.headers.get("start", "")
    if table.sheet.is_text and ":" in start and Sample(pl.Series([start])).shows("start"):
        faults.error(f"{table.place}: its first row is a spot. Put a row of headers above it.")
    for choice in choices.values():
        if choice.confidence == "open":
            table.faulty |= {choice.column, "start"} if choice.column == "date" else {choice.column}
            faults.error(f"{table.place}: {_question(choice)}")
        elif choice.confidence == "guess":
            faults.warn(f"{table.place}: {_guess(choice)}")
    spare = [header for header in table.sheet.cells.columns if header not in table.headers.values()]
    left = f" The headers left over are {listing(spare, MOST_HEADERS_LISTED)}." if spare else ""
    for name in (*NAMES, "start", "length"):
        own = choices.get(name)
        if own is None or not (own.header or own.value or own.rivals):
            fill = f", or give every spot one with {flag('--fill', name, 'VALUE')}"
            faults.error(
                f"{table.place}: the column `{name}` is missing. Name its header with "
                f"{flag('--column', name, 'HEADER')}{fill * (name != 'start')}.{left}"
            )
            left = ""


def _question(choice: Choice) -> str:
    name, rivals = choice.column, choice.rivals
    ways = [flag("--column", name, header) for header in rivals[:_MOST_WAYS]]
    ways += [flag("--fill", name, "NAME")] * (name in NAMES)
    could = (
        f"columns {listing(rivals)} could each" if rivals[1:] else f"column {listing(rivals)} could"
    )
    return f"the {could} be `{name}`, {choice.reason}. Add {joined(ways, 'or')}."


def _guess(choice: Choice) -> str:
    name = choice.column
    if choice.header is None and choice.value is None:
        return f"{_question(choice)} Until then none is used."
    taken = f"{quoted(choice.header)} is read as `{name}`"
    if choice.header is None:
        taken = f"every spot gets the {name} {quoted(choice.value)}"
    ways = [flag("--column", name, header) for header in choice.rivals[:_MOST_WAYS] or ["HEADER"]]
    if name in NAMES:
        ways.append(flag("--fill", name, "NAME"))
    elif name in ("cost", "rating"):
        ways.append(f"{flag('--column', name, '')} for none")
    return f"{taken}, as {choice.reason}. If that is wrong, add {joined(ways, 'or')}."
