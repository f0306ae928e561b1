"""Telling the user how a search is getting on."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np


@dataclass(frozen=True)
class Progress:
    """What a `progress` callable gets, about ten times a second.

    Attributes:
        fraction: The share of the work that is done, from 0 to 1.
        seconds: The time since `optimize` was called.
        mean_reach: That of the best plan so far, or `None` before there is one.
    """

    fraction: float
    seconds: float
    mean_reach: float | None


ProgressOption: TypeAlias = bool | Callable[[Progress], object] | None
OnProgress: TypeAlias = Callable[[float, float | None], bool]


@contextmanager
def watching(progress: ProgressOption, started: float) -> Iterator[OnProgress]:
    """The core's callback for the user's `progress` argument."""
    if callable(progress):
        yield _calling(progress, started)
    elif progress is None or isinstance(progress, bool):
        if progress or (progress is None and _is_watched()):
            with _bar() as on_progress:
                yield on_progress
        else:
            yield lambda _fraction, _mean_reach: True
    else:
        raise TypeError(f"progress must be None, True, False or a callable, not {progress!r}")


def _calling(callback: Callable[[Progress], object], started: float) -> OnProgress:
    def on_progress(fraction: float, mean_reach: float | None) -> bool:
        answer = callback(Progress(fraction, time.perf_counter() - started, mean_reach))
        return answer is not False and answer is not np.False_

    return on_progress


def _is_watched() -> bool:
    return _in_notebook() or (sys.stderr is not None and sys.stderr.isatty())


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _bar() -> Iterator[OnProgress]:
    from rich import progress as bars
    from rich.console import Console

    console = Console(stderr=True, force_jupyter=False)
    bar = bars.Progress(
        bars.TextColumn("{task.description}"),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        bars.TextColumn("{task.fields[reach]}"),
        console=console,
        transient=console.is_terminal,
        redirect_stdout=False,
    )
    task = bar.add_task("Preparing", total=None, reach="")

    def update(fraction: float, mean_reach: float | None) -> bool:
        reach = "" if mean_reach is None else f"mean reach {mean_reach:.2f}"
        bar.update(task, description="Searching", total=1, completed=fraction, reach=reach)
        return True

    if not _in_notebook():
        with bar:
            yield update
        return

    # Rich's live display needs ipywidgets in a notebook; a display handle needs nothing.
    display = sys.modules["IPython"].display.display
    handle = display(bar.make_tasks_table(bar.tasks), display_id=True)

    def redraw(fraction: float, mean_reach: float | None) -> bool:
        update(fraction, mean_reach)
        handle.update(bar.make_tasks_table(bar.tasks))
        return True

    try:
        yield redraw
    finally:
        handle.update({"text/plain": ""}, raw=True)
