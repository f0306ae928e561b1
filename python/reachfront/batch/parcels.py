"""Files on their way to a worker, which may have another working folder, disk or system."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reachfront.tables.files.places import MANIFEST, files_in, is_project


@dataclass(frozen=True)
class Parcel:
    """A file or a campaign's folder. It holds no `Path`, which loads only on its own system."""

    address: str
    """Where it is at home, which is what errors should name."""
    name: str
    content: bytes | dict[str, bytes]


def packed(path: Path) -> Parcel:
    if not path.is_dir():
        return Parcel(str(path), path.name, path.read_bytes())
    # Other files go by name alone, for the warnings about them.
    names = {file.name: b"" for file in path.iterdir() if file.is_file()}
    tables = {file.relative_to(path).as_posix(): file.read_bytes() for file in input_files(path)}
    return Parcel(str(path), path.resolve().name or "campaign", names | tables)


@contextmanager
def unpacked(given: Any) -> Iterator[Any]:
    """The path of a copy of a parcel. Anything else comes as it is."""
    if not isinstance(given, Parcel):
        yield given
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, given.name)
        if isinstance(given.content, bytes):
            copy.write_bytes(given.content)
        else:
            copy.mkdir()
            for name, data in given.content.items():
                (copy / name).parent.mkdir(parents=True, exist_ok=True)
                (copy / name).write_bytes(data)
        try:
            yield copy
        except ValueError as error:
            raise ValueError(str(error).replace(os.fspath(copy), given.address)) from error


def input_files(campaign: Path) -> list[Path]:
    if not is_project(campaign):
        return files_in(campaign)
    from reachfront.tables.files.project import read_inputs  # as only a project needs msgspec

    files = read_inputs(campaign).booked.files
    return [campaign / MANIFEST, *(campaign / file.path for file in files)]
