"""Reads a command's campaign, and says how it was understood."""

from collections.abc import Mapping
from pathlib import Path

from reachfront.api.campaign import Campaign, notes_of
from reachfront.basics.wording import printable
from reachfront.cli.outlet import tell


def read_campaign(path: Path, settings: Mapping[str, str] | None = None) -> Campaign:
    campaign = Campaign.read(path, settings=settings or {})
    for note in notes_of(campaign):
        tell(printable(note))
    return campaign
