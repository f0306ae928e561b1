"""How a search ends: for a program with an exception or warnings, for a command with neither."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import TypeVar

from reachfront.basics.notices import warn

_Found = TypeVar("_Found")
_held: ContextVar[list[BaseException | None] | None] = ContextVar("held", default=None)


def conclude(interruption: BaseException | None, notes: Iterable[str]) -> None:
    """Raise what interrupted the search, or else warn of the notes on what it found."""
    if (held := _held.get()) is not None:
        held.append(interruption)
    elif interruption is not None:
        raise interruption
    else:
        for note in notes:
            warn(note)


def until_interrupted(search: Callable[[], _Found]) -> tuple[_Found, BaseException | None]:
    """What a search has found so far, and what interrupted it.

    The notes are left to the caller to show.
    """
    held: list[BaseException | None] = []
    token = _held.set(held)
    try:
        return search(), held[-1]
    finally:
        _held.reset(token)
