"""Files that are open in another program, such as Excel, and so cannot be replaced."""

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from reachfront.basics.notices import warn
from reachfront.formats.disk.atomic import replacing_folder, require_file

# What moving such a file gives: on Windows, and on a network share elsewhere.
_LOCKED = (errno.EACCES, errno.EBUSY)


def require_replaceable(target: Path) -> None:
    require_file(target)
    if _is_locked(target):
        raise PermissionError(errno.EACCES, "It cannot be replaced", str(target))


@contextmanager
def replacing_around_locks(folder: Path, *, obsolete: Iterable[str] = ()) -> Iterator[Path]:
    """As `replacing_folder`, but a locked file stays, and its successor gets another name."""
    successors = {}
    unlocked = (name for name in obsolete if not _is_locked(folder / name))
    with replacing_folder(folder, obsolete=unlocked) as drafts:
        yield drafts
        for draft in sorted(drafts.iterdir()):
            if (old := folder / draft.name).is_file() and _is_locked(old):
                successors[old] = draft.rename(drafts / free_name(old)).name
    for old, new in successors.items():
        warn(
            f"{old} is open in another program, and is out of date. "
            f"The new one is {new}, beside it."
        )


def _is_locked(file: Path) -> bool:
    try:
        file.rename(file)  # changes nothing, but needs the access that replacing needs
    except OSError as error:
        return error.errno in _LOCKED
    return False


def free_name(file: Path) -> str:
    numbered = (file.with_stem(f"{file.stem} ({number})") for number in count(2))
    return next(each.name for each in numbered if not os.path.lexists(each))
