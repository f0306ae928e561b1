"""`reachfront evaluate`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from reachfront.api import solve
from reachfront.api.campaign import Campaign, files_of
from reachfront.basics.errors import CampaignError
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.cli.reading import read_campaign
from reachfront.plans.plan import Plan, change_count, model_of
from reachfront.report.files import RESULT_FILES, write_comparison
from reachfront.report.lineup import lineup_of_given
from reachfront.report.store.promises import with_promises
from reachfront.report.terminal import console, say, show_comparison


@options.with_flags(reading=options.parse_reading, settings=options.parse_settings)
def evaluate(
    campaign: options.CampaignPath,
    spots: Annotated[
        list[Path],
        Argument(
            metavar="SPOTS...",
            help="Spots (break, brand and length), or a list of trades or swaps.",
        ),
    ],
    out: Annotated[
        Path | None, Option("--out", "-o", metavar="DIR", help="A folder to write a report to.")
    ] = None,
    *,
    reading: dict[str, Any],
    settings: dict[str, str],
    as_json: options.AsJson = False,
) -> Status:
    """Score any plans side by side, and list the rules they break and the goals they miss."""
    read = read_campaign([campaign], reading, settings)
    files = _titled(spots)
    plans = {title: _scored(read, file, len(files) > 1) for title, file in files.items()}
    lineup = with_promises(lineup_of_given(plans), list(files.values()))
    if out is not None:
        write_comparison(lineup, out, [*files_of(read), *spots])
    if as_json:
        each = [{"file": str(files[title])} | _document(plan) for title, plan in plans.items()]
        written = [] if out is None else [str(out / name) for name in RESULT_FILES]
        audience = {"audience": lineup.digest.audience, "caveat": lineup.digest.caveat}
        print_json(each[0] | audience | {"plans": each, "files": written})
    else:
        screen = console()
        show_comparison(screen, lineup.digest)
        if out is not None:
            say(screen, f"\nOpen {out / 'report.html'} to compare.", "bold")
    is_sound = all(plan.violations.is_empty() for plan in plans.values())
    return Status.DONE if is_sound else Status.FELL_SHORT


def _titled(files: list[Path]) -> dict[str, Path]:
    """By their names, with as many of the folders above as it takes to tell them apart."""
    places = {file.resolve(): file for file in files}
    depth = 1
    while len({place.parts[-depth:] for place in places}) < len(places):
        depth += 1
    return {Path(*place.parts[-depth:]).as_posix(): file for place, file in places.items()}


def _scored(campaign: Campaign, file: Path, is_one_of_several: bool) -> Plan:
    try:
        return solve.evaluate(campaign, file)
    except CampaignError as error:
        if is_one_of_several:
            raise CampaignError(f"In {file}: {error}") from error
        raise


def _document(plan: Plan) -> dict[str, Any]:
    return {
        "mean_reach": plan.mean_reach,
        "goals_met": plan.summary["goals_met"].all(),
        "changes": None if model_of(plan).tables.baseline is None else change_count(plan),
        "summary": plan.summary.to_dicts(),
        "gain": plan.gain.to_dicts(),
        "violations": plan.violations.to_dicts(),
        "explanations": plan.explanations.to_dicts(),
    }
