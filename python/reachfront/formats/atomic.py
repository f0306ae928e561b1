"""Writing that a full disk or a kill cannot leave half done.

with replacing_file(path) as draft:
    frame.write_csv(draft)

with replacing_folder(path) as drafts:
    frame.write_csv(drafts / "spots.csv")
"""

import ctypes
import errno
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex

_DRAFTS = ".reachfront-draft-"
_ASIDE = ".reachfront-earlier-"
_ABANDONED_AFTER_SECONDS = 24 * 3600
_MOST_FILES_TO_MIRROR = 20_000


@contextmanager
def replacing_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a path to write to. It replaces `path` if the block ends without an error."""
    target = Path(path).resolve()
    _require_replaceable(target)
    with _drafts_in(target.parent) as drafts:
        draft = drafts / Path(path).name
        yield draft
        _finish(draft, target)
        draft.replace(target)


@contextmanager
def replacing_folder(
    path: str | os.PathLike[str], *, obsolete: Iterable[str] = ()
) -> Iterator[Path]:
    """Yield an empty folder. The files written to it arrive in `path` together, or not at all.

    Files of the same names are replaced and those named in `obsolete` go in the same step.
    Everything else in `path` stays.
    """
    folder = Path(path).resolve()
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "It is a file, not a folder", str(folder))
    with _drafts_in(folder if folder.exists() else folder.parent) as drafts:
        yield drafts
        written = {draft.name for draft in drafts.iterdir()}
        for name in written:
            _require_replaceable(folder / name)
            _finish(drafts / name, folder / name)
        if not folder.exists():
            drafts.rename(folder)
            return
        replaced = written | {name for name in obsolete if (folder / name).is_file()}
        with _behind_stand_in(folder, drafts, replaced) as real:
            _move_in(real / drafts.name if drafts.parent == folder else drafts, real, replaced)


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _require_replaceable(target: Path) -> None:
    if target.exists() and not target.is_file():
        raise FileExistsError(errno.EEXIST, "It exists and is not a file", str(target))


@contextmanager
def _drafts_in(parent: Path) -> Iterator[Path]:
    parent.mkdir(parents=True, exist_ok=True)
    for leftover in parent.glob(f"{_DRAFTS}*"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(leftover)
    drafts = parent / f"{_DRAFTS}{token_hex(6)}"
    drafts.mkdir()
    try:
        yield drafts
    finally:
        shutil.rmtree(drafts, ignore_errors=True)


def _finish(draft: Path, target: Path) -> None:
    """Put the draft on the disk, which may only now turn out full, with the target's access."""
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    with suppress(OSError):
        shutil.copymode(target, draft)


def _move_in(drafts: Path, folder: Path, replaced: set[str]) -> None:
    """All the old files leave before a new one comes, so that the two never mix."""
    aside = folder / f"{_ASIDE}{token_hex(6)}"
    moves = [(folder / name, aside / name) for name in replaced if os.path.lexists(folder / name)]
    moves += [(draft, folder / draft.name) for draft in drafts.iterdir()]
    aside.mkdir()
    try:
        for source, destination in moves:
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(moves):
            if not os.path.lexists(source):
                destination.rename(source)
        aside.rmdir()
        raise
    shutil.rmtree(aside, ignore_errors=True)


@contextmanager
def _behind_stand_in(folder: Path, drafts: Path, replaced: set[str]) -> Iterator[Path]:
    """Show a finished twin under the folder's name while the folder itself is changed.

    The real folder comes back, so that its access rights and the shells that are in it survive.
    Where folders cannot be swapped (Windows, a mount point) it is changed in view, and a kill
    within those few renames leaves the earlier files in a subfolder.
    """
    twin = folder.parent / f"{_ASIDE}{token_hex(6)}"
    identity = folder.stat()
    made: list[Path] = []
    try:
        with suppress(OSError):
            _mirror(folder, twin, {*replaced, drafts.name}, made)
            for draft in drafts.iterdir():
                (twin / draft.name).hardlink_to(draft)
                made.append(twin / draft.name)
            _swap(folder, twin)
        yield folder if os.path.samestat(folder.stat(), identity) else twin
    finally:
        if not os.path.samestat(folder.stat(), identity):
            _swap(folder, twin)
        # Only what was made here goes, in case another program has saved a file meanwhile.
        for entry in reversed(made):
            with suppress(OSError):
                entry.rmdir() if entry.is_dir() and not entry.is_symlink() else entry.unlink()


def _mirror(source: Path, twin: Path, left_out: set[str], made: list[Path]) -> None:
    twin.mkdir(mode=source.stat().st_mode | 0o700)
    made.append(twin)
    for entry in source.iterdir():
        if len(made) > _MOST_FILES_TO_MIRROR:
            raise OSError(errno.EMLINK, "Too many files to mirror", str(source))
        if entry.name in left_out:
            continue
        if entry.is_dir() and not entry.is_symlink():
            _mirror(entry, twin / entry.name, set(), made)
        else:
            link = twin / entry.name
            link.symlink_to(entry.readlink()) if entry.is_symlink() else link.hardlink_to(entry)
            made.append(link)


def _swap(first: Path, second: Path) -> None:
    """Exchange two names in one step, which the standard library has no call for."""
    exchange, working_directory = 2, -100
    libc = None if sys.platform == "win32" else ctypes.CDLL(None, use_errno=True)
    if swap := getattr(libc, "renameat2", None):
        failed = swap(working_directory, bytes(first), working_directory, bytes(second), exchange)
    elif swap := getattr(libc, "renamex_np", None):
        failed = swap(bytes(first), bytes(second), exchange)
    else:
        raise OSError(errno.ENOTSUP, "Folders cannot be swapped here")
    if failed:
        code = ctypes.get_errno()
        raise OSError(code, os.strerror(code), str(first))
