"""The views that show a report as the commands write it: the whole plan, curves and the review."""

from collections.abc import Iterator
from typing import Any

from reachfront.api.campaign import tables_of
from reachfront.app.desk import Desk
from reachfront.app.state import Kind, State
from reachfront.app.views.sheets import read_files
from reachfront.app.views.trades import lacking


def whole_plan(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    return _searched(desk, state, "plan")


def curves(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    return _searched(desk, state, "curves")


def review(desk: Desk, state: State) -> Iterator[dict[str, Any]]:
    yield {
        "accepted": sum(row.reply == "accepted" for row in state.sent),
        "has_whole_plan": "plan" in state.searches,
        "is_of_whole_plan": state.reviews_whole_plan,
    }
    yield from read_files(desk, state, "logs")
    if state.logs.files and (job := desk.reviewing(state)).error is None:
        yield {"report": job.key}


def _searched(desk: Desk, state: State, kind: Kind) -> Iterator[dict[str, Any]]:
    search = state.searches.get(kind)
    yield {"search": search, "has_replies": any(row.reply for row in state.sent)}
    if search is not None:
        if (job := desk.searching(kind, search)) is not None:
            yield {"can_stop": job.is_running}
            _ = job.value
        if desk.project.results(kind, search).is_dir():
            yield {"report": search.name, "is_stale": search.basis != state.basis}
    tables = tables_of(desk.reading(state).value)
    yield {"is_booked": tables.baseline is not None}
    yield lacking(tables, needs_booking=kind == "curves")
