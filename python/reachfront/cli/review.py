"""`reachfront review`."""

import re
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from reachfront.api.review import post_buy_of
from reachfront.api.review import review as hold_against_the_log
from reachfront.basics.errors import CampaignError
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.cli.reading import read_campaign, tell_readings
from reachfront.report.terminal import console, say
from reachfront.tables.spots.pairing import USUAL_DRIFT

_FLAG_OF_A_LIST = re.compile(r"(?<=\s--)(?=(?:column|fill|only) )")


def parse_log_reading(
    log_columns: Annotated[
        list[str] | None,
        Option("--log-column", metavar="COLUMN=HEADER", help="As --column, for the log alone."),
    ] = None,
    log_fill: Annotated[
        list[str] | None,
        Option("--log-fill", metavar="COLUMN=VALUE", help="As --fill, for the log alone."),
    ] = None,
    log_only: Annotated[
        list[str] | None,
        Option("--log-only", metavar="HEADER=VALUE", help="As --only, for the log alone."),
    ] = None,
) -> dict[str, Any]:
    return options.parse_reading(log_columns, log_fill, log_only)


@options.with_flags(reading=options.parse_reading, log_reading=parse_log_reading)
def review(
    campaign: options.CampaignPath,
    aired: Annotated[
        list[Path], Argument(metavar="AIRED...", help="The stations' logs of what aired.")
    ],
    plan: Annotated[
        list[Path] | None,
        Option(
            "--plan",
            metavar="FILE",
            help="What was meant to air, if not the booked plan: spots, or trades with their "
            "replies. Repeat it for every round of those, oldest first.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        Option(
            "--out", "-o", metavar="DIR", help="The folder for the review. Default: NAME-review."
        ),
    ] = None,
    drift: Annotated[
        float, Option("--drift", metavar="MINUTES", help="How early or late a spot may air.")
    ] = USUAL_DRIFT,
    *,
    reading: dict[str, Any],
    log_reading: dict[str, Any],
    as_json: options.AsJson = False,
) -> Status:
    """Hold what aired against the booking and the promise, and say what each station owes."""
    # The other commands need not wait for these.
    from reachfront.report.reviews.files import REVIEW_FILES, write_review
    from reachfront.report.reviews.terminal import show_review

    read, out = read_campaign([campaign], reading), out or options.default_out(campaign, "review")
    try:
        found = post_buy_of(hold_against_the_log(read, aired, plan, drift, **log_reading))
    except CampaignError as error:
        raise CampaignError(_FLAG_OF_A_LIST.sub("log-", str(error))) from None
    tell_readings(found.readings, "aired spot", found.remarks)
    write_review(found, out)
    if as_json:
        print_json(
            {
                "summary": found.summary.to_dicts(),
                "stations": found.stations.to_dicts(),
                "statuses": dict(found.spots["status"].value_counts().sort("status").rows()),
                "audience": found.basis,
                "notes": list(found.notes),
                "files": [str(out / name) for name in REVIEW_FILES],
            }
        )
    else:
        screen = console()
        show_review(screen, found)
        say(screen, f"\nWrote {', '.join(REVIEW_FILES)} to {out}.")
        say(
            screen,
            "Open report.html. In review.xlsx, each station has its sheet of claims.",
            "bold",
        )
    return Status.DONE
