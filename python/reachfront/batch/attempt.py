"""One job of a batch, wherever it runs, and what becomes of it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from reachfront.basics.notices import collecting_warnings

Value = TypeVar("Value")
Job = Callable[..., Value]
"""Takes the keywords `threads` and `progress` of `optimize`. It must pickle."""
IsWanted = Callable[[], bool]
"""Asked during a search: whether the batch still waits for it."""

STOPPED = "The batch was stopped first."
POLL_SECONDS = 0.1
"""On Windows, Ctrl-C cannot end a wait, so none is longer than this."""


@dataclass(frozen=True)
class Ending(Generic[Value]):
    value: Value | None = None
    error: str | None = None
    warnings: tuple[str, ...] = ()


def attempt(job: Job[Value], threads: int, is_wanted: IsWanted) -> Ending[Value]:
    def require_wanted(_progress: object = None) -> None:
        if not is_wanted():
            # An error, so that a search that was cut short cannot pass for finished.
            raise ValueError(STOPPED)

    def run() -> Value:
        require_wanted()
        return job(threads=threads, progress=require_wanted)

    return ending_of(run)


def ending_of(work: Callable[..., Value], *arguments: object) -> Ending[Value]:
    """Whatever goes wrong in one campaign's work stays with that campaign."""
    with collecting_warnings() as warnings:
        try:
            value = work(*arguments)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # A panic in Rust is not an `Exception`.
            return Ending(error=described(error), warnings=tuple(warnings))
    return Ending(value, warnings=tuple(warnings))


def described(error: BaseException) -> str:
    if isinstance(error, ValueError) and str(error):
        return str(error)
    if isinstance(error, OSError) and error.strerror and error.filename:
        return f"{error.filename}: {error.strerror}."
    return f"{type(error).__name__}: {error}".removesuffix(": ")
