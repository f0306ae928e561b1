"""What each view shows of a project. A view yields its parts, so the early ones outlast a wait."""

from collections.abc import Callable, Iterator
from typing import Any

from reachfront.app.desk import Desk
from reachfront.app.jobs import BusyError, FailedError
from reachfront.app.messages import message, reported
from reachfront.app.project import Manifest
from reachfront.app.state import State
from reachfront.app.views import brands, reports, sending, sheets, trades

_VIEWS: dict[str, Callable[[Desk, State], Iterator[dict[str, Any]]]] = {
    "spots": sheets.booked,
    "brands": brands.grid,
    "trades": trades.listed,
    "plan": reports.whole_plan,
    "send": sending.rounds,
    "curves": reports.curves,
    "review": reports.review,
}


def known(name: str) -> str:
    if name not in _VIEWS:
        raise ValueError(f"There is no view {name!r}.")
    return name


def history(now: Manifest) -> dict[str, Any]:
    return {
        "revision": now.revision,
        "undo": now.undo[-1].label if now.undo else None,
        "redo": now.redo[-1].label if now.redo else None,
    }


def shown(name: str, desk: Desk, now: Manifest, *, is_content_to_wait: bool = False) -> object:
    state = now.state
    view = history(now) | {
        "is_example": state.is_example,
        "is_empty": not any(file.table is None for file in state.campaign.booked.files),
    }
    try:
        for part in _VIEWS[known(name)](desk, state):
            view |= part
    except BusyError as busy:
        if not is_content_to_wait:
            raise
        view["busy"] = busy.job.status()
    except FailedError as failed:
        view["failed"] = {
            "is_in_replies": "replies, row" in str(failed),
            "is_in_reading": failed.job is desk.reading(state),
            "messages": [message(*each) for each in reported(failed.job) if each[0] == "fault"],
        }
    return view
