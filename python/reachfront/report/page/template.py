"""Makes one page that needs no network from a template, styles and scripts."""

from collections.abc import Sequence
from importlib.metadata import version
from importlib.resources import files
from importlib.resources.abc import Traversable

from reachfront.basics.wording import counted
from reachfront.report.wording import phrases
from reachfront.tables.validated import Tables


def render(
    template: Traversable,
    tables: Tables,
    *,
    styles: Sequence[Traversable] = (),
    scripts: Sequence[Traversable],
    **values: object,
) -> str:
    """The template extends `frame.html`, which needs a `headline` and `data`."""
    import jinja2

    here, breaks = files(__package__), tables.breaks
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (here / name).read_text("utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    first_day, last_day = breaks["day"].sort()[[0, -1]].dt.strftime("%-d %b %Y")
    pool = (
        f"{counted(breaks.height, 'break')} on {counted(breaks['channel'].n_unique(), 'channel')}"
    )
    return environment.from_string(template.read_text("utf-8")).render(
        phrases=phrases,
        context=f"{counted(tables.brands.height, 'brand')} · {pool} · {first_day} to {last_day}",
        version=version("reachfront"),
        style="\n".join(each.read_text("utf-8") for each in (here / "page.css", *styles)),
        script="\n".join(each.read_text("utf-8") for each in scripts),
        **values,
    )
