"""Checksums of stored plans. Polars checks none, and reads a damaged page as other spots.

`plans.parquet` holds its own in its metadata, so that a copy of it alone is checked too. That is
the SHA-256 of the whole file, with zeros in the checksum's place.
"""

import hashlib
import re
from pathlib import Path

_MARK = b"reachfront-sha256:"
_ZEROS = b"0" * 64
_SEAL = re.compile(rb"(?s)" + _MARK + rb"(.{64})")

BLANK_SEAL = {"checksum": (_MARK + _ZEROS).decode()}
"""The metadata that `seal` fills in. It goes last, after any text of the user's."""


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def seal(path: Path) -> None:
    content = path.read_bytes()
    with path.open("rb+") as file:
        file.seek(content.rindex(_MARK + _ZEROS) + len(_MARK))
        file.write(hashlib.sha256(content).hexdigest().encode())


def is_intact(path: Path) -> bool | None:
    """`None` if it has no seal."""
    content = path.read_bytes()
    if (found := _SEAL.match(content, max(content.rfind(_MARK), 0))) is None:
        return None
    whole, (start, end) = memoryview(content), found.span(1)
    digest = hashlib.sha256(whole[:start])
    digest.update(_ZEROS)
    digest.update(whole[end:])
    return digest.hexdigest().encode() == found[1]
