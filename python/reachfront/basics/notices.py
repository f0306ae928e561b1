"""Issuing a `CampaignWarning`, and keeping apart those of campaigns that run side by side."""

import contextlib
import warnings
from collections.abc import Iterator
from contextvars import ContextVar
from inspect import currentframe
from pathlib import Path

from reachfront.basics.errors import CampaignWarning

_NOT_THE_USERS = (str(Path(__file__).parents[1]), contextlib.__file__)
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


def warn(message: str) -> None:
    """Warn from the line of the user's code that called the package."""
    if (collected := _collected.get()) is not None:
        collected.append(message)
        return
    frame, levels = currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(_NOT_THE_USERS):
        frame, levels = frame.f_back, levels + 1
    warnings.warn(message, CampaignWarning, stacklevel=levels)


@contextlib.contextmanager
def collecting_warnings() -> Iterator[list[str]]:
    """Hold back this thread's warnings. `warnings.catch_warnings` would take every thread's."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)
