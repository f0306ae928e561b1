"""Slow work on a thread of its own, so that a page can watch it, stop it, and outlive its fault."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from reachfront.basics.notices import collecting_warnings
from reachfront.engine.progress import Progress
from reachfront.tables.parse.inspection import Inspection, inspecting

_Value = TypeVar("_Value")


class Job(Generic[_Value]):
    def __init__(self, key: str, label: str, work: Callable[["Job[Any]"], _Value]) -> None:
        self.key, self.label = key, label
        self.started = time.perf_counter()
        self.progress: Progress | None = None
        self.is_stopped = False
        self.warnings: list[str] = []
        self.seen = Inspection()
        self.error: str | None = None
        self._values: list[_Value] = []
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    @property
    def value(self) -> _Value:
        if self.is_running:
            raise BusyError(self)
        if self.error is not None:
            raise FailedError(self)
        return self._values[0]

    def status(self) -> dict[str, object]:
        now = self.progress
        return {
            "label": self.label,
            "seconds": time.perf_counter() - self.started,
            "fraction": now and now.fraction,
            "mean_reach": now and now.mean_reach,
            "is_stopped": self.is_stopped,
        }

    def watch(self, progress: Progress) -> bool:
        self.progress = progress
        return not self.is_stopped

    def go_on_to(self, label: str) -> None:
        self.label, self.progress = label, None

    def stop(self) -> None:
        self.is_stopped = True

    def wait(self, seconds: float | None = None) -> None:
        self._thread.join(seconds)

    def _run(self, work: Callable[["Job[Any]"], _Value]) -> None:
        with collecting_warnings() as self.warnings, inspecting() as self.seen:
            try:
                self._values.append(work(self))
            except BaseException as error:  # A panic of the core is no `Exception`.
                self.error = message_of(error)


class BusyError(Exception):
    def __init__(self, job: Job[Any]) -> None:
        self.job = job


class FailedError(ValueError):
    def __init__(self, job: Job[Any]) -> None:
        super().__init__(job.error)
        self.job = job


def patiently(ask: Callable[[], _Value], seconds: float | None = None) -> _Value:
    """Ask again whenever the job that it needs has ended, for so long at most."""
    started = time.perf_counter()
    while True:
        try:
            return ask()
        except BusyError as busy:
            left = None if seconds is None else seconds - (time.perf_counter() - started)
            if left is not None and left <= 0:
                raise
            busy.job.wait(left)


def message_of(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, and try again."
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The project'}: {error.strerror}. Earlier steps are saved."
    if isinstance(error, ValueError | OSError):
        return str(error)
    logging.getLogger("reachfront").error("The app met a fault of its own.", exc_info=error)
    return f"Reachfront met a fault of its own, and your work is saved. {error!r}"
