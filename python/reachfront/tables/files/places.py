"""What lies at a campaign's path, without reading it."""

from contextlib import suppress
from pathlib import Path

from reachfront.formats.faults import Faults
from reachfront.formats.sources import paths_of
from reachfront.tables.files.discovery import discover

MANIFEST = "reachfront-project.json"
"""The file that makes a folder a project of the app."""


def files_in(campaign: Path) -> list[Path]:
    """Those that it is read from."""
    faults = Faults()
    found = [campaign] if campaign.is_file() else discover([campaign], set(), faults).values()
    if faults:
        faults.report()
    return sorted(set(paths_of(found)))


def is_project(path: Path) -> bool:
    with suppress(OSError):  # Opening it then says what is wrong.
        return (path / MANIFEST).is_file()
    return False
