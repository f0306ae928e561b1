"""`reachfront backtest`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from reachfront.api.backtest import backtest as test_the_forecast
from reachfront.api.campaign import files_of, tables_of
from reachfront.basics.notices import collecting_warnings, warn
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.cli.reading import read_campaign
from reachfront.report.files import check_place
from reachfront.report.terminal import console, say


@options.with_flags(reading=options.parse_reading)
def backtest(
    campaign: options.CampaignPaths,
    out: Annotated[
        Path | None,
        Option(
            "--out", "-o", metavar="DIR", help="The folder for the report. Default: NAME-backtest."
        ),
    ] = None,
    *,
    reading: dict[str, Any],
    as_json: options.AsJson = False,
) -> Status:
    """Show how the forecast would have done on the campaign's own history."""
    # The other commands need not wait for these.
    from reachfront.report.reviews.files import PAGE, write_page
    from reachfront.report.reviews.page import render_backtest
    from reachfront.report.reviews.tables import backtest_rows
    from reachfront.report.reviews.terminal import show_backtest

    read, out = (
        read_campaign(campaign, reading),
        out or options.default_out(campaign[0], "backtest"),
    )
    check_place(out, [PAGE], files_of(read))
    with collecting_warnings() as notes:
        tests = test_the_forecast(read)
    for note in notes:
        warn(note)
    rows = backtest_rows(tests)
    write_page(render_backtest(tables_of(read), rows, notes), out)
    if as_json:
        print_json({"tests": tests.to_dicts(), "notes": notes, "files": [str(out / PAGE)]})
    else:
        screen = console()
        show_backtest(screen, rows)
        say(screen, f"\nOpen {out / PAGE} for the pictures.", "bold")
    return Status.DONE
