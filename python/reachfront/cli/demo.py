"""`reachfront demo`."""

import hashlib
from pathlib import Path
from typing import Annotated

import polars as pl
from typer import Option

from reachfront.api.campaign import Campaign
from reachfront.api.solve import evaluate
from reachfront.cli import options
from reachfront.cli.optimize import search_and_report
from reachfront.cli.outlet import Status, tell
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES, size_of
from reachfront.formats.atomic import replacing_file
from reachfront.report import units
from reachfront.report.digest import Digest, mean_reach
from reachfront.report.files import write_comparison
from reachfront.report.lineup import lineup_of_given
from reachfront.report.promises import with_promises
from reachfront.report.terminal import console, say, show_table


def demo(
    out: Annotated[
        Path, Option("--out", "-o", metavar="DIR", help="The folder for campaign and results.")
    ] = Path("reachfront-demo"),
    name: Annotated[
        str, Option("--example", metavar="NAME", help=f"One of: {', '.join(SIZES)}.")
    ] = "forecast",
    workbook: Annotated[
        bool, Option("--workbook", help="Write the campaign as one Excel workbook, not a folder.")
    ] = False,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> Status:
    """Plan a simulated campaign ahead, and show what was promised beside what then aired.

    The campaign is written too, to use as a template.
    """
    template, results = out / ("campaign.xlsx" if workbook else "campaign"), out / "results"
    planned, aired = simulate(size_of(name))
    _write_template(Campaign(**planned), template)
    tell(f"Wrote a simulated campaign to {template}. Use it as a template for your own.\n")
    campaign = Campaign.read(template)
    status = search_and_report(
        campaign, results, as_json, time_limit=time_limit, seed=seed, threads=threads
    )
    if aired is not planned and status != Status.INTERRUPTED:
        spots = results / "spots.csv"
        plan = evaluate(Campaign(**aired), spots)
        lineup = with_promises(lineup_of_given({"The best plan": plan}), [spots])
        write_comparison(lineup, out / "aired", [template, spots])
        if not as_json:
            _show_what_aired(lineup.digest, out / "aired")
    return status


def _show_what_aired(digest: Digest, folder: Path) -> None:
    best, booked = digest.entries
    assert best.promise is not None
    promised, screen = best.promise.brands, console()

    def with_mean(figures: pl.DataFrame) -> list[str]:
        return [units.POINTS.text(reach) for reach in [*figures["reach"], mean_reach(figures)]]

    ranges = [*promised["low", "high"].rows(), best.promise.mean_range]
    columns = {
        "Brand": [*best.figures["brand"], "Mean"],
        "Booked plan\nreached": with_mean(booked.figures),
        "Best plan\npromised": with_mean(promised),
        "Range": [ends and units.range_text(ends) for ends in ranges],
        "Best plan\nreached": with_mean(best.figures),
    }
    say(screen, "\nThen the week aired. Reach in percent, on viewing that no search saw:", "bold")
    show_table(screen, columns)
    say(screen, f"\nOpen {folder / 'report.html'} for the audit.", "bold")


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
