"""`report.html`: one page that needs no network."""

from importlib.resources import files

from reachfront.report.lineup import Lineup
from reachfront.report.page.data import page_data
from reachfront.report.page.template import render
from reachfront.report.wording import phrases

_SCRIPTS = (
    "elements.js",
    "table.js",
    "chart.js",
    "choice.js",
    "brands.js",
    "stations.js",
    "swaps.js",
    "delivery.js",
    "front.js",
    "start.js",
)


def render_page(lineup: Lineup) -> str:
    here, digest = files(__name__), lineup.digest
    return render(
        here / "page.html",
        lineup.model.tables,
        scripts=[here / name for name in _SCRIPTS],
        headline=phrases.headline(digest),
        digest=digest,
        data=page_data(lineup),
    )
