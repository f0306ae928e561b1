"""Replacing files so that a full disk, an error or a kill leaves none of them half written."""

import errno
import os
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from secrets import token_hex

from reachfront.basics.notices import warn

_DRAFTS = ".reachfront-draft-"
_EARLIER = ".reachfront-earlier-"
_ABANDONED_AFTER_SECONDS = 24 * 3600
# What moving a file that is open in Excel gives: on Windows, and on a network share elsewhere.
_LOCKED = (errno.EACCES, errno.EBUSY)


@contextmanager
def replacing_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a path to write to. It replaces `path` if the block ends without an error."""
    target = Path(path).resolve()
    require_replaceable(target)
    with _drafts_in(target.parent, shown_as=target) as drafts:
        draft = drafts / Path(path).name
        yield draft
        _flush(draft, target)
        draft.replace(target)


@contextmanager
def replacing_folder(
    path: str | os.PathLike[str], *, obsolete: Iterable[str] = (), beside_locked: bool = False
) -> Iterator[Path]:
    """Yield an empty folder. The files written to it arrive in `path` together, or not at all.

    Files of the same names are replaced, those named in `obsolete` go, and all others stay. A file
    that another program has locked is an error, or with `beside_locked` gets its successor beside
    it under another name, with a warning.
    """
    folder = Path(path).resolve()
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "It is a file, not a folder", str(folder))
    with _drafts_in(folder if folder.exists() else folder.parent, shown_as=folder) as drafts:
        yield drafts
        written = sorted(draft.name for draft in drafts.iterdir())
        for name in written:
            _require_file(folder / name)
            _flush(drafts / name, folder / name)
        if not folder.exists():
            drafts.rename(folder)
            return
        leaving = {*written, *(name for name in obsolete if (folder / name).is_file())}
        locked = {name for name in leaving if beside_locked and _is_locked(folder / name)}
        arriving = {
            name: _free_name(folder / name) if name in locked else folder / name for name in written
        }
        _exchange(folder, leaving - locked, {drafts / name: to for name, to in arriving.items()})
    for name in sorted(locked):
        successor = f" The new one is {arriving[name].name}, beside it." if name in written else ""
        warn(f"{folder / name} is open in another program, and is out of date.{successor}")


def require_replaceable(target: Path) -> None:
    _require_file(target)
    if _is_locked(target):
        raise PermissionError(errno.EACCES, "It cannot be replaced", str(target))


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _require_file(target: Path) -> None:
    if target.exists() and not target.is_file():
        raise FileExistsError(errno.EEXIST, "It exists and is not a file", str(target))


def _is_locked(file: Path) -> bool:
    try:
        file.rename(file)  # changes nothing, but needs the access that replacing needs
    except OSError as error:
        return error.errno in _LOCKED
    return False


def _free_name(file: Path) -> Path:
    numbered = (file.with_stem(f"{file.stem} ({number})") for number in count(2))
    return next(each for each in numbered if not os.path.lexists(each))


@contextmanager
def _drafts_in(parent: Path, shown_as: Path) -> Iterator[Path]:
    """A hidden folder on the target's disk. Errors name `shown_as`, which the user knows."""
    parent.mkdir(parents=True, exist_ok=True)
    for leftover in parent.glob(f"{_DRAFTS}*"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(leftover)
    drafts = parent / f"{_DRAFTS}{token_hex(6)}"
    try:
        drafts.mkdir()
        yield drafts
    except OSError as error:
        if drafts.name in str(error.filename):
            raise OSError(error.errno, error.strerror, str(shown_as)) from error
        raise
    finally:
        shutil.rmtree(drafts, ignore_errors=True)


def _flush(draft: Path, target: Path) -> None:
    """Put the draft on the disk, which may only now turn out full, with the target's access."""
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    with suppress(OSError):
        shutil.copymode(target, draft)


def _exchange(folder: Path, leaving: set[str], arriving: dict[Path, Path]) -> None:
    """All the old files leave before a new one comes, so that the two never mix.

    An error undoes the moves. A kill amid them leaves the old files in a hidden subfolder.
    """
    earlier = folder / f"{_EARLIER}{token_hex(6)}"
    moves = [(folder / name, earlier / name) for name in leaving if os.path.lexists(folder / name)]
    moves += arriving.items()
    earlier.mkdir()
    try:
        for source, destination in moves:
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(moves):
            if not os.path.lexists(source):
                destination.rename(source)
        earlier.rmdir()
        raise
    shutil.rmtree(earlier, ignore_errors=True)
