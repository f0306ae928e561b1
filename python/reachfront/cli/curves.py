"""`reachfront curves`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from reachfront.api.campaign import files_of
from reachfront.api.curves import DEFAULT_SHARES, curve_set_of
from reachfront.api.curves import curves as find_curves
from reachfront.api.ending import until_interrupted
from reachfront.cli import options
from reachfront.cli.outlet import Status, carry_on_after, print_json
from reachfront.cli.reading import read_campaign
from reachfront.report.files import check_place
from reachfront.report.terminal import console, say
from reachfront.spending.worth import amount_of, worth_of_money


@options.with_flags(reading=options.parse_reading)
def curves(
    campaign: options.CampaignPaths,
    out: Annotated[
        Path | None,
        Option("--out", "-o", metavar="DIR", help="The folder for them. Default: NAME-curves."),
    ] = None,
    brands: Annotated[
        list[str] | None,
        Option("--brand", metavar="BRAND", help="Just this brand's curve. May be repeated."),
    ] = None,
    shares: Annotated[
        list[str] | None,
        Option(
            "--share",
            metavar="SHARE",
            help="Of what a brand books: 80% or 0.8 is a cut of a fifth. May be repeated. "
            "Default: 50% to 150%, in steps of 10%.",
        ),
    ] = None,
    *,
    reading: dict[str, Any],
    changes_from: options.ChangesFrom = None,
    notice: options.Notice = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    progress: options.ShowProgress = None,
    as_json: options.AsJson = False,
) -> Status:
    """Show what a cut costs each brand, and what more money would buy it.

    The report lists the spots to cancel or take over for every point.
    Ctrl-C stops the search and writes the curves that are finished.
    """
    # The other commands need not wait for these.
    from reachfront.report.curves.files import CURVE_FILES, write_curves
    from reachfront.report.curves.terminal import show_curves

    asked = [options.parse_share(text, "--share") for text in shares or []] or DEFAULT_SHARES
    settings = options.parse_settings(changes_from=changes_from, notice=notice)
    read = read_campaign(campaign, reading, settings)
    out = out or options.default_out(campaign[0], "curves")
    check_place(out, CURVE_FILES, files_of(read))
    search: dict[str, Any] = {"seed": seed, "threads": threads, "progress": progress}
    drawn, interruption = until_interrupted(
        lambda: find_curves(read, asked, brands=brands, **search)
    )
    found = curve_set_of(drawn)
    if interruption is not None and not found.curves:
        raise interruption
    was_interrupted = carry_on_after(interruption, "curves")
    write_curves(found, out)
    if as_json:
        document = {
            "points": found.points.to_dicts(),
            "worth": worth_of_money(found).to_dicts(),
            "amount": amount_of(found),
            "audience": found.model.audience.kind,
            "caveat": found.model.audience.caveat,
            "notes": list(found.notes),
            "seconds": found.seconds,
            "files": [str(out / name) for name in CURVE_FILES],
            "interrupted": was_interrupted,
        }
        print_json(document)
    else:
        screen = console()
        show_curves(screen, found)
        say(screen, f"\nWrote {', '.join(CURVE_FILES)} to {out}.")
        say(screen, f"Open {out / 'report.html'}, and choose a point for its spots.", "bold")
    return Status.INTERRUPTED if was_interrupted else Status.DONE
