"""The files that she saves, and the reports that the page shows in a frame."""

from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from starlette.responses import Response

from reachfront.api.proposal import trade_list_of
from reachfront.app import ledger
from reachfront.app.desk import Desk
from reachfront.app.state import Kind, State
from reachfront.report.files import export_plan, export_swaps
from reachfront.report.lineup import lineup_of_given
from reachfront.report.page import render_page
from reachfront.report.page.template import without_commands
from reachfront.report.trades.page import render_trades
from reachfront.report.trades.sending import write_station_sheets

_TYPES = {
    ".html": "text/html",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# A report has a policy of its own, which can say all but this.
_IN_OUR_FRAME_ONLY = {"Content-Security-Policy": "frame-ancestors 'self'"}


def response(name: str, desk: Desk, state: State, query: Mapping[str, str]) -> Response:
    content, suffix = _content(name, desk, state, query), Path(name).suffix
    if suffix == ".html":
        content = without_commands(content)
    return Response(content, media_type=_TYPES[suffix], headers=_IN_OUR_FRAME_ONLY)


def _content(name: str, desk: Desk, state: State, query: Mapping[str, str]) -> bytes:
    match name:
        case "trades.html":
            return render_trades(trade_list_of(desk.listing(state).value.proposal)).encode()
        case "client.html":
            listed = desk.listing(state).value
            plan = listed.proposal.plan(listed.sent(state) if state.sent else listed.ticked(state))
            return render_page(lineup_of_given({"The plan with the trades": plan})).encode()
        case "stations.xlsx":
            return _station_sheets(state, int(query.get("round", 0)), query.get("station"))
        case "plan.html":
            return _result(desk, state, "plan", "report.html")
        case "plan.xlsx":
            return _written(lambda path: export_plan(*desk.whole_plan(state), path))
        case "swaps.xlsx":
            return _written(lambda path: export_swaps(*desk.whole_plan(state), path))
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
    rows = [row.cells for row in state.sent if row.round == round]
    if not (rows := [row for row in rows if station in (None, row["station"])]):
        raise ValueError("Nothing was sent to that station in that round.")
    return _written(lambda path: write_station_sheets(ledger.as_sheet(rows), path))


def _result(desk: Desk, state: State, kind: Kind, name: str) -> bytes:
    if (search := state.searches.get(kind)) is None:
        raise ValueError("No search has been run for this yet.")
    return (desk.project.results(kind, search) / name).read_bytes()


def _written(write: Callable[[Path], object]) -> bytes:
    with TemporaryDirectory() as scratch:
        write(path := Path(scratch, "download.xlsx"))
        return path.read_bytes()
