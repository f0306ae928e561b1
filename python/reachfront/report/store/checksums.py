"""Checksums of stored plans. Polars checks none, and reads a damaged page as other spots.

`plans.parquet` holds its own in its metadata, so that a copy of it alone is checked too. That is
the SHA-256 of the whole file, with zeros in the checksum's place.
"""

import hashlib
from pathlib import Path

_MARK = b"reachfront-sha256:"
_ZEROS = b"0" * 64

BLANK_SEAL = {"checksum": (_MARK + _ZEROS).decode()}
"""The metadata that `sealed` fills in. It goes last, after any text of the user's."""


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def file_checksum(path: Path) -> str:
    """Without holding the file, which may be gigabytes of viewing."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def sealed(content: bytes) -> bytes:
    before, _, after = content.rpartition(_MARK + _ZEROS)
    return b"".join([before, _MARK, checksum(content).encode(), after])


def is_intact(content: bytes) -> bool | None:
    """`None` if it has no seal."""
    before, mark, rest = content.rpartition(_MARK)
    unsealed = b"".join([before, mark, _ZEROS, rest[len(_ZEROS) :]])
    return rest.startswith(checksum(unsealed).encode()) if mark else None
