"""`reachfront demo`."""

import hashlib
from pathlib import Path
from typing import Annotated

from typer import Option

from reachfront.api.campaign import Campaign
from reachfront.cli import options
from reachfront.cli.optimize import search_and_report
from reachfront.cli.outlet import Status, tell
from reachfront.example import example
from reachfront.example.sizes import SIZES
from reachfront.formats.atomic import replacing_file


def demo(
    out: Annotated[
        Path, Option("--out", "-o", metavar="DIR", help="The folder for campaign and results.")
    ] = Path("reachfront-demo"),
    name: Annotated[
        str, Option("--example", metavar="NAME", help=f"One of: {', '.join(SIZES)}.")
    ] = "small",
    workbook: Annotated[
        bool, Option("--workbook", help="Write the campaign as one Excel workbook, not a folder.")
    ] = False,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> Status:
    """Write a simulated campaign to use as a template, and optimise it."""
    template = out / ("campaign.xlsx" if workbook else "campaign")
    _write_template(example(name), template)
    tell(f"Wrote a simulated campaign to {template}. Use it as a template for your own.\n")
    campaign = Campaign.read(template)
    return search_and_report(
        campaign, out / "results", as_json, time_limit=time_limit, seed=seed, threads=threads
    )


def _write_template(campaign: Campaign, template: Path) -> None:
    """Replace an earlier demo's template only if nobody has made it their own."""
    seal = template.with_name(f".{template.name}.sha256")
    if template.exists() and not (
        seal.exists() and seal.read_text("utf-8") == _fingerprint(template)
    ):
        raise ValueError(
            f"{template} has been edited, or is not from a demo, so it stays as it is. "
            "Choose another --out."
        )
    campaign.write(template)
    with replacing_file(seal) as draft:
        draft.write_text(_fingerprint(template), "utf-8")


def _fingerprint(template: Path) -> str:
    fingerprint = hashlib.sha256()
    for file in sorted(template.iterdir()) if template.is_dir() else [template]:
        if file.is_file() and not file.name.startswith("."):
            fingerprint.update(file.read_bytes())
    return fingerprint.hexdigest()
