"""What leaves a command: results on standard output, the rest on standard error, and a status."""

import errno
import functools
import io
import json
import sys
import warnings
from collections.abc import Callable
from enum import IntEnum
from typing import Any, ParamSpec

import typer

import reachfront._startup as _startup
from reachfront.basics.errors import CampaignWarning
from reachfront.report.terminal import console, say

_Arguments = ParamSpec("_Arguments")
_ADVICE = {
    errno.ENOSPC: "Free some space or choose another --out. Earlier results are untouched.",
    errno.EACCES: "If the file is open in Excel, close it.",
}


class Status(IntEnum):
    DONE = 0
    FELL_SHORT = 1
    BAD_INPUT = 2
    INTERRUPTED = _startup.INTERRUPTED


def guarded(command: Callable[_Arguments, Status]) -> Callable[_Arguments, None]:
    """Exit with the command's status, and turn a user's mistake into a message."""

    @functools.wraps(command)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        with warnings.catch_warnings():
            warnings.simplefilter("always", CampaignWarning)
            warnings.showwarning = lambda message, *_: tell(f"Warning: {message}", "yellow")
            try:
                with _startup.interruptible():
                    status = command(*args, **kwargs)
            except KeyboardInterrupt:
                tell("Interrupted.")
                status = Status.INTERRUPTED
            except (ValueError, OSError, MemoryError) as error:
                status = refuse(error)
        raise typer.Exit(status.value)

    return run


def refuse(error: Exception) -> Status:
    tell(f"Error: {_explain(error)}", "red")
    return Status.BAD_INPUT


def carry_on_after(interruption: BaseException | None, found: str) -> bool:
    """Whether Ctrl-C ended a search, whose findings are then written all the same."""
    if interruption is None:
        return False
    if not isinstance(interruption, KeyboardInterrupt):
        raise interruption
    tell(f"Interrupted. Writing the {found} so far; Ctrl-C again gives them up.")
    return True


def tell(text: str, style: str = "") -> None:
    """A message on standard error."""
    say(console(stderr=True), text, style)


def print_json(document: dict[str, Any]) -> None:
    print(json.dumps(document, indent=2, default=str, allow_nan=False), flush=True)


def _explain(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or lower --max-plans."
    if not isinstance(error, OSError) or not error.strerror:
        return str(error)
    place = f"{error.filename}: " if error.filename else ""
    return f"{place}{error.strerror}. {_ADVICE.get(error.errno or 0, '')}".rstrip()
