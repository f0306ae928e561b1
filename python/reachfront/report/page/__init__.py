"""`report.html`: one page that needs no network."""

from importlib.metadata import version
from importlib.resources import files

from reachfront.basics.wording import counted
from reachfront.report import phrases
from reachfront.report.lineup import Lineup
from reachfront.report.page.data import page_data

_SCRIPTS = (
    "elements.js",
    "table.js",
    "chart.js",
    "choice.js",
    "brands.js",
    "swaps.js",
    "delivery.js",
    "front.js",
    "start.js",
)


def render_page(lineup: Lineup) -> str:
    import jinja2

    here, digest, breaks = files(__name__), lineup.digest, lineup.model.tables.breaks
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters.update(counted=counted)
    first_day, last_day = breaks["day"].sort()[[0, -1]].dt.strftime("%-d %b %Y")
    return environment.from_string(here.joinpath("page.html").read_text("utf-8")).render(
        digest=digest,
        phrases=phrases,
        breaks=breaks.height,
        channels=breaks["channel"].n_unique(),
        first_day=first_day,
        last_day=last_day,
        version=version("reachfront"),
        data=page_data(lineup),
        style=here.joinpath("page.css").read_text("utf-8"),
        script="\n".join(here.joinpath(name).read_text("utf-8") for name in _SCRIPTS),
    )
