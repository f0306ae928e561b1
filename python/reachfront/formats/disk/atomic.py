"""Replacing files so that a full disk, an error or a kill leaves none of them half written."""

import errno
import os
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex

_DRAFTS = ".reachfront-draft-"
_EARLIER = ".reachfront-earlier-"
_ABANDONED_AFTER_SECONDS = 24 * 3600


@contextmanager
def replacing_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a path to write to. It replaces `path` if the block ends without an error."""
    target = Path(path).resolve()
    require_file(target)
    with _drafts_in(target.parent, shown_as=target) as drafts:
        draft = drafts / Path(path).name
        yield draft
        _flush(draft, target)
        draft.replace(target)


@contextmanager
def replacing_folder(
    path: str | os.PathLike[str], *, obsolete: Iterable[str] = ()
) -> Iterator[Path]:
    """Yield an empty folder. The files written to it arrive in `path` together, or not at all.

    Files of the same names are replaced, those named in `obsolete` go, and all others stay.
    """
    folder = Path(path).resolve()
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "It is a file, not a folder", str(folder))
    with _drafts_in(folder if folder.exists() else folder.parent, shown_as=folder) as drafts:
        yield drafts
        written = sorted(drafts.iterdir())
        for draft in written:
            require_file(folder / draft.name)
            _flush(draft, folder / draft.name)
        if folder.exists():
            _exchange(folder, written, obsolete)
        else:
            drafts.rename(folder)


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def require_file(target: Path) -> None:
    if target.exists() and not target.is_file():
        raise FileExistsError(errno.EEXIST, "It exists and is not a file", str(target))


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
        if error.errno and (error.filename is None or drafts.name in str(error.filename)):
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


def _exchange(folder: Path, drafts: list[Path], obsolete: Iterable[str]) -> None:
    """All the old files leave before a new one comes, so that the two never mix.

    An error undoes the moves. A kill amid them leaves the old files in a hidden subfolder.
    """
    earlier = folder / f"{_EARLIER}{token_hex(6)}"
    leaving = {*(draft.name for draft in drafts), *obsolete}
    moves = [(folder / name, earlier / name) for name in leaving if (folder / name).is_file()]
    moves += [(draft, folder / draft.name) for draft in drafts]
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
