"""`reachfront evaluate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from reachfront.api import solve
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.report.terminal import console, show_plan


def evaluate(
    campaign: options.CampaignPath,
    spots: Annotated[
        Path, Argument(metavar="SPOTS", help="A file with the columns break, brand and length.")
    ],
    as_json: options.AsJson = False,
) -> Status:
    """Score any plan, and list the rules it breaks and the goals it misses."""
    plan = solve.evaluate(campaign, spots)
    violations, audience = plan.violations, plan._model.audience
    if as_json:
        print_json(
            {
                "mean_reach": plan.mean_reach,
                "goals_met": plan.summary["goals_met"].all(),
                "summary": plan.summary.to_dicts(),
                "violations": violations.to_dicts(),
                "explanations": plan.explanations.to_dicts(),
                "audience": audience.kind,
                "caveat": audience.caveat,
            }
        )
    else:
        show_plan(console(), plan)
    return Status.DONE if violations.is_empty() else Status.FELL_SHORT
