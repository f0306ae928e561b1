"""Ctrl-C while the command is still importing. The package imports this before anything else.

An exception would not do: it comes out of a library's import as any error, with a traceback.
"""

import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = 130
_COMMAND = ("reachfront", "reachfront.exe", "-mreachfront")


def _leave(*_: object) -> None:
    try:
        os.write(2, b"Interrupted.\n")
    finally:
        os._exit(INTERRUPTED)


@contextmanager
def interruptible() -> Iterator[None]:
    """Within it Ctrl-C raises `KeyboardInterrupt` as usual, so that work can be saved."""
    if signal.getsignal(signal.SIGINT) is not _leave:
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, _leave)


def _is_the_command() -> bool:
    """The script or module that Python runs is the last word before its own arguments."""
    return any(os.path.split(word)[1] in _COMMAND for word in sys.orig_argv[-len(sys.argv) :][:1])


if _is_the_command():
    gc.disable()  # until `main`: it would take a tenth of the imports' time, and find nothing
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _leave)
