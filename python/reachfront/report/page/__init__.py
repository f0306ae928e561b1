"""`report.html`: one page that needs no network."""

from importlib.resources import files

from reachfront.report.lineup import Lineup
from reachfront.report.page.data import page_data
from reachfront.report.page.template import render
from reachfront.report.wording import phrases


def render_page(lineup: Lineup) -> str:
    here, digest = files(__name__), lineup.digest
    return render(
        here / "page.html",
        lineup.model.tables,
        script="page/start.js",
        headline=phrases.headline(digest),
        weights=phrases.weights_sentence(digest),
        digest=digest,
        data=page_data(lineup),
    )
