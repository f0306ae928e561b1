"""Makes one page that needs no network from a template, styles and scripts."""

import re
from collections.abc import Sequence
from hashlib import sha256
from importlib.metadata import version
from importlib.resources import files
from importlib.resources.abc import Traversable
from urllib.parse import quote

from reachfront.basics.wording import counted
from reachfront.report.wording import phrases
from reachfront.tables.validated import Tables

_IMPORTED = re.compile(r'^import [^";]*"(.+)";$', re.MULTILINE)


def render(
    template: Traversable,
    tables: Tables,
    *,
    styles: Sequence[Traversable] = (),
    script: str,
    **values: object,
) -> str:
    """The template extends `frame.html`, which needs a `headline` and `data`.

    `script` is the module to run. Modules are named by their path in `report/`.
    """
    import jinja2

    here = files(__package__)
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (here / name).read_text("utf-8")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters["sha256"] = lambda text: sha256(text.encode()).hexdigest()
    return environment.from_string(template.read_text("utf-8")).render(
        phrases=phrases,
        context=context_of(tables),
        version=version("reachfront"),
        style="\n".join(each.read_text("utf-8") for each in (here / "page.css", *styles)),
        script=script,
        import_map={"imports": _module_urls(script)},
        **values,
    )


def context_of(tables: Tables) -> str:
    breaks = tables.breaks
    first_day, last_day = breaks["day"].sort()[[0, -1]].dt.strftime("%-d %b %Y")
    pool = (
        f"{counted(breaks.height, 'break')} on {counted(breaks['channel'].n_unique(), 'channel')}"
    )
    return f"{counted(tables.brands.height, 'brand')} · {pool} · {first_day} to {last_day}"


def in_the_app(page: bytes, *, is_for_client: bool = False) -> bytes:
    """For a reader with no terminal. Users' text cannot hold this tag, as it is escaped."""
    classes = "no-commands" + " for-client" * is_for_client
    return page.replace(b"<body>", f'<body class="{classes}">'.encode(), 1)


def _module_urls(script: str) -> dict[str, str]:
    """A module and all that it needs, as data URLs: only a URL can be imported."""
    urls, wanted = {}, [script]
    while wanted:
        if (name := wanted.pop()) not in urls:
            source = files("reachfront.report").joinpath(name).read_text("utf-8")
            wanted += _IMPORTED.findall(source)
            # The comment gives the module its name in the browser's debugger.
            urls[name] = "data:text/javascript," + quote(f"{source}//# sourceURL={name}")
    return urls
