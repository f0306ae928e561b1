"""`report.html`: one page that needs no network."""

from importlib.metadata import version
from importlib.resources import files

from reachfront.basics.wording import counted
from reachfront.plans.outcome import Outcome
from reachfront.report import phrases
from reachfront.report.digest import Digest, mean_reach
from reachfront.report.page.data import page_data

_SCRIPTS = ("formats.js", "tables.js", "charts.js", "front.js", "choosing.js")


def render_page(outcome: Outcome, digest: Digest) -> str:
    import jinja2

    here, days = files(__name__), outcome.tables.breaks["day"]
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters.update(money=phrases.money, signed=phrases.signed, counted=counted)
    return environment.from_string(here.joinpath("page.html").read_text("utf-8")).render(
        digest=digest,
        phrases=phrases,
        mean_reach=mean_reach,
        breaks=len(days),
        channels=outcome.tables.breaks["channel"].n_unique(),
        first_day=days.min(),
        last_day=days.max(),
        version=version("reachfront"),
        data=page_data(outcome, digest),
        style=here.joinpath("page.css").read_text("utf-8"),
        plotly=files("plotly").joinpath("package_data/plotly.min.js").read_text("utf-8"),
        script="\n".join(here.joinpath(name).read_text("utf-8") for name in _SCRIPTS),
    )
