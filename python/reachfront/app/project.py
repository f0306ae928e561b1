"""A project's folder. One file says where she is, so replacing it takes a step whole or not at all.

Nothing else that a step refers to is ever changed or deleted, which is all that undoing needs.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path, PurePath
from secrets import token_hex

import msgspec
from filelock import FileLock
from msgspec import Struct
from msgspec.structs import replace

from reachfront.app import ledger
from reachfront.app.state import Kind, Search, State, fingerprint
from reachfront.formats.disk.atomic import replacing_file
from reachfront.formats.sources import SUFFIXES
from reachfront.report.files import write_csv
from reachfront.tables.files.places import MANIFEST
from reachfront.tables.files.project import FORMAT, File, as_frame, read_manifest

_NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]')
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$)")
_LONGEST_STEM = 100  # bytes, so that a whole path still suits Windows
_LOCK_SECONDS = 30


class OutOfDateError(Exception):
    """Another tab or program has taken a step since this one last looked."""


class Turn(Struct, frozen=True):
    """A step that can be undone or redone, and the state that this leads to."""

    label: str
    state: str


class Manifest(Struct, frozen=True):
    format: int = FORMAT
    revision: int = 0
    state: State = State()
    undo: list[Turn] = []
    redo: list[Turn] = []


class _Earlier(Struct):
    format: int
    state: State


class Project:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self) -> Manifest:
        with self._lock():  # Windows cannot replace a file that is being read.
            return read_manifest(self.folder / MANIFEST, Manifest)

    def begin(self, state: State) -> None:
        self._write(Manifest(state=state))

    def take(self, revision: int, step: Callable[[State], tuple[str, State]]) -> Manifest:
        with self._at(revision) as now:
            label, state = step(now.state)
            if state == now.state:
                return now
            undo = [*now.undo, Turn(label, self._kept(now.state))]
            return self._write(Manifest(FORMAT, revision + 1, state, undo))

    def turn(self, revision: int, *, is_back: bool) -> Manifest:
        with self._at(revision) as now:
            ahead, behind = (now.undo, now.redo) if is_back else (now.redo, now.undo)
            if not ahead:
                return now
            state = read_manifest(self._in_history(ahead[-1].state), _Earlier).state
            stacks = ahead[:-1], [*behind, replace(ahead[-1], state=self._kept(now.state))]
            undo, redo = stacks if is_back else stacks[::-1]
            return self._write(Manifest(FORMAT, revision + 1, state, undo, redo))

    @contextmanager
    def adding(self, name: str) -> Iterator[tuple[File, Path]]:
        """A new file, and where to write it. It keeps its name, which may name its station."""
        file = File(f"files/{token_hex(4)}/{stored_name(name)}")
        try:
            with replacing_file(self.folder / file.path) as draft:
                yield file, draft
        finally:
            with suppress(OSError):  # It is empty only if the file never came.
                (self.folder / file.path).parent.rmdir()

    def results(self, kind: Kind, search: Search) -> Path:
        return self.folder / "results" / f"{kind} {safe_name(search.name)}"

    @property
    def view(self) -> str:
        """The one that she saw last. Looking is no step."""
        with suppress(OSError, UnicodeError):
            return (self.folder / ".view").read_text("utf-8")
        return ""

    def remember(self, view: str) -> None:
        (self.folder / ".view").write_text(view, "utf-8")

    @property
    def last_used(self) -> float:
        files = (self.folder / name for name in (MANIFEST, ".view"))
        return max(file.stat().st_mtime for file in files if file.exists())

    @contextmanager
    def _at(self, revision: int) -> Iterator[Manifest]:
        with self._lock():
            now = read_manifest(self.folder / MANIFEST, Manifest)
            if now.revision != revision:
                raise OutOfDateError
            yield now

    def _lock(self) -> AbstractContextManager[object]:
        return FileLock(self.folder / ".lock", timeout=_LOCK_SECONDS)

    def _kept(self, state: State) -> str:
        name = fingerprint(state)
        if not (path := self._in_history(name)).exists():
            _write_json(path, _Earlier(FORMAT, state))
        return name

    def _in_history(self, name: str) -> Path:
        return self.folder / "history" / f"{safe_name(name)}.json"

    def _write(self, manifest: Manifest) -> Manifest:
        _write_json(self.folder / MANIFEST, manifest)
        # A copy for the commands' --replies. The step stands even if Excel holds that file.
        rows, copy = ledger.answered(manifest.state), self.folder / "replies.csv"
        with suppress(OSError):
            if not rows:
                copy.unlink(missing_ok=True)
            else:
                with replacing_file(copy) as draft:
                    write_csv(as_frame(rows), draft)
        return manifest


def stored_name(name: str) -> str:
    given = PurePath(re.split(r"[/\\]", name)[-1])
    if given.suffix.lower() not in SUFFIXES:
        raise ValueError(
            f"{given.name!r} is no table. Give a workbook, or a CSV, text or Parquet file."
        )
    return safe_name(given.stem) + given.suffix


def safe_name(name: str) -> str:
    """One that every system takes for a visible file in the folder where it is put."""
    plain = _NOT_IN_A_NAME.sub("_", name).encode()[:_LONGEST_STEM].decode(errors="ignore")
    plain = plain.strip(". ~") or "Untitled"
    return f"_{plain}" if _DEVICE.match(plain) else plain


def _write_json(path: Path, value: Struct) -> None:
    with replacing_file(path) as draft:
        draft.write_bytes(msgspec.json.format(msgspec.json.encode(value), indent=1))
