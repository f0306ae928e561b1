"""Reads a command's campaign, and says how it was understood."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from reachfront.api.campaign import Campaign, notes_of, readings_of
from reachfront.basics.wording import counted, printable
from reachfront.cli.options import with_settings
from reachfront.cli.outlet import tell
from reachfront.formats.faults import quoted
from reachfront.formats.names import listing
from reachfront.tables.layout.choice import Choice, Reading


def read_campaign(
    paths: Sequence[Path], reading: dict[str, Any], settings: dict[str, str] | None = None
) -> Campaign:
    campaign = Campaign.read(paths, **with_settings(reading, settings or {}))
    tell_readings(readings_of(campaign), "booked spot", notes_of(campaign))
    return campaign


def tell_readings(readings: Sequence[Reading], noun: str, notes: Sequence[str]) -> None:
    for line in (*_described(readings, noun), *notes):
        tell(printable(line))


def _described(readings: Sequence[Reading], noun: str) -> Iterator[str]:
    """Files that were read alike are described once."""
    alike: dict[tuple[Choice, ...], list[Reading]] = {}
    for reading in readings:
        alike.setdefault(reading.choices, []).append(reading)
    for choices, own in alike.items():
        spots = counted(sum(reading.spots for reading in own), noun)
        yield f"Read {'; '.join(reading.origin for reading in own)} as {spots}:"
        sources = [_source(choice) for choice in choices]
        width = max(map(len, sources))
        for source, choice in zip(sources, choices, strict=True):
            passed_over = f". Not {listing(choice.rivals)}" if choice.rivals else ""
            yield f"  {source:{width}}  {choice.confidence}: {choice.reason}{passed_over}"
        if others := dict.fromkeys(header for reading in own for header in reading.other_columns):
            yield f"  Other columns: {listing(others, 40)}."


def _source(choice: Choice) -> str:
    if choice.header is not None:
        return f"{choice.column} from {quoted(choice.header)}"
    return (
        f"no {choice.column}"
        if choice.value is None
        else f"{choice.column} is {quoted(choice.value)}"
    )
