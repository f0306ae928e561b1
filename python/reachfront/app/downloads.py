"""The files that she saves, and the reports that the page shows in a frame."""

from collections.abc import Callable, Mapping
from functools import partial
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from starlette.responses import Response

from reachfront.api.proposal import trade_list_of
from reachfront.app import ledger
from reachfront.app.desk import Desk
from reachfront.app.project import safe_name
from reachfront.app.state import Kind, State
from reachfront.report.figures.swaps import swaps_of
from reachfront.report.files import export_plan
from reachfront.report.lineup import lineup_of_given
from reachfront.report.page import render_page
from reachfront.report.page.template import in_the_app
from reachfront.report.store.stored import Stored
from reachfront.report.trades import email
from reachfront.report.trades.page import render_trades
from reachfront.report.trades.sending import write_station_sheets
from reachfront.report.workbook.sheets import sheet_names, write_swaps

_TYPES = {
    ".html": "text/html",
    ".zip": "application/zip",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# A report has a policy of its own, which can say all but this.
_IN_OUR_FRAME_ONLY = {"Content-Security-Policy": "frame-ancestors 'self'"}


def response(name: str, desk: Desk, state: State, query: Mapping[str, str]) -> Response:
    content, suffix = _content(name, desk, state, query), Path(name).suffix
    if suffix == ".html":
        content = in_the_app(content, is_for_client=name == "client.html")
    return Response(content, media_type=_TYPES[suffix], headers=_IN_OUR_FRAME_ONLY)


def _content(name: str, desk: Desk, state: State, query: Mapping[str, str]) -> bytes:
    match name:
        case "trades.html":
            return render_trades(trade_list_of(desk.listing(state).value.proposal)).encode()
        case "client.html":
            listed = desk.listing(state).value
            plan = listed.proposal.plan(listed.promised(state))
            return render_page(lineup_of_given({"The plan with the trades": plan})).encode()
        case "stations.xlsx":
            return _station_sheets(state, int(query.get("round", 0)), query.get("station"))
        case "plan.html":
            return _result(desk, state, "plan", "report.html")
        case "plan.xlsx":
            return _written(lambda path: export_plan(*desk.whole_plan(state), path))
        case "swaps.zip":
            return _swaps_by_station(*desk.whole_plan(state))
        case "curves.html":
            return _result(desk, state, "curves", "report.html")
        case "curves.xlsx":
            return _result(desk, state, "curves", name)
        case "review.html":
            return desk.reviewing(state).value["report.html"]
        case "review.xlsx":
            return desk.reviewing(state).value[name]
    raise ValueError(f"There is no download {name!r}.")


def _station_sheets(state: State, round: int, station: str | None) -> bytes:
    rows = [row.cells for row in state.sent if row.round == round and not row.is_renumbered]
    if not (rows := [row for row in rows if station in (None, row["station"])]):
        raise ValueError("Nothing was sent to that station in that round.")
    return _written(lambda path: write_station_sheets(ledger.as_sheet(rows), path))


def _swaps_by_station(stored: Stored, plan: int) -> bytes:
    """A workbook and an email each, as no station should see another's spots."""
    changes = stored.changes(stored.spots(plan))
    if changes is None or changes.is_empty():
        raise ValueError("This plan changes no booked spot, so there is nothing to send.")
    stations = swaps_of(changes).partition_by("channel", maintain_order=True)
    names = sheet_names([safe_name(str(swaps["channel"][0])) for swaps in stations])
    with ZipFile(content := BytesIO(), "w") as archive:
        for name, swaps in zip(names, stations, strict=True):
            archive.writestr(f"{name}.xlsx", _written(partial(write_swaps, stored.digest, swaps)))
            archive.writestr(f"{name}.txt", email.cover(str(swaps["channel"][0]), swaps.height))
    return content.getvalue()


def _result(desk: Desk, state: State, kind: Kind, name: str) -> bytes:
    if (search := state.searches.get(kind)) is None:
        raise ValueError("No search has been run for this yet.")
    return (desk.project.results(kind, search) / name).read_bytes()


def _written(write: Callable[[Path], object]) -> bytes:
    with TemporaryDirectory() as scratch:
        write(path := Path(scratch, "download.xlsx"))
        return path.read_bytes()
