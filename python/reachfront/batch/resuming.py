"""Whether a campaign's earlier results are whole, and what of them the planner has edited."""

import zlib
from pathlib import Path
from typing import Literal
from zipfile import BadZipFile, ZipFile

import polars as pl

from reachfront.basics.notices import warn
from reachfront.formats.disk.locks import free_name
from reachfront.report.figures.digest import Digest
from reachfront.report.files import RESULT_FILES, csv_of
from reachfront.report.store.stored import (
    FILE_NAME,
    STEPS_FILE_NAME,
    DamagedError,
    Stored,
    read_stored,
)

_State = Literal["as written", "edited", "spoilt"]
# Every spreadsheet program puts its own version in its place.
_OUR_WRITER = b"<AppVersion>12.0000<"


def finished(folder: Path, fingerprint: str | None) -> Digest | None:
    """`None` if the campaign must run. Edited files that it would replace are first set aside."""
    stored = None
    try:
        if (stored := read_stored(folder)).fingerprint != fingerprint:
            return None
    except DamagedError:
        pass
    except ValueError:
        return None
    states = {name: _state(folder / name, stored) for name in RESULT_FILES}
    spoilt = [name for name, state in states.items() if state == "spoilt"]
    if stored is not None and not spoilt:
        return stored.digest
    edited = [folder / name for name, state in states.items() if state == "edited"]
    kept = [file.rename(folder / free_name(file)).name for file in edited]
    warn(
        f"It runs again, since its results have lost all or a part of {', '.join(spoilt)}."
        + f" What may have been edited is kept as {', '.join(kept)}." * bool(kept)
    )
    return None


def _state(file: Path, stored: Stored | None) -> _State:
    if not file.is_file():
        return "spoilt"
    if file.suffix == ".xlsx":
        return _state_of_workbook(file)
    if file.suffix == ".csv":
        if stored is None:
            return _state_of_list(file.read_bytes(), None)
        frame = stored.spots(0) if file.stem == "spots" else stored.digest.front
        return _state_of_list(file.read_bytes(), frame)
    if file.suffix == ".html":
        is_whole = b"</html>" in (page := file.read_bytes()) and b"\0" not in page
    elif stored is None:
        is_whole = file.name != FILE_NAME
    else:
        is_whole = file.name != STEPS_FILE_NAME or stored.has_its_steps()
    return "as written" if is_whole else "spoilt"


def _state_of_list(found: bytes, frame: pl.DataFrame | None) -> _State:
    """A crash leaves zeros where the content never reached the disk."""
    written = None if frame is None else csv_of(frame)
    if found == written:
        return "as written"
    is_cut = written is not None and written.startswith(found)
    return "spoilt" if is_cut or b"\0\0\0\0" in found else "edited"


def _state_of_workbook(file: Path) -> _State:
    try:
        with ZipFile(file) as book:
            if book.testzip() is not None:
                return "spoilt"
            about = book.read("docProps/app.xml") if "docProps/app.xml" in book.namelist() else b""
    except (BadZipFile, zlib.error, EOFError, NotImplementedError):
        return "spoilt"
    return "as written" if _OUR_WRITER in about else "edited"
