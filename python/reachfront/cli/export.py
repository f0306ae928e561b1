"""`reachfront export`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reachfront.basics.wording import counted
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.engine.weights import brand_index, brand_weights
from reachfront.report.digest import Digest, mean_reach
from reachfront.report.files import export_plan
from reachfront.report.stored import read_stored
from reachfront.report.terminal import console, say


def export(
    results: Annotated[Path, Argument(metavar="RESULTS", help="The folder that optimize wrote.")],
    out: Annotated[
        Path, Option("--out", "-o", metavar="FILE", help="A .xlsx, .csv or .parquet file.")
    ],
    plan: Annotated[
        str | None,
        Option("--plan", metavar="N", help="A number from the report, best (the default) or fair."),
    ] = None,
    brand: Annotated[
        str | None, Option("--brand", metavar="BRAND", help="The plan that is best for this brand.")
    ] = None,
    weights: options.Weights = None,
    as_json: options.AsJson = False,
) -> Status:
    """Write one plan of earlier results to a file, without searching again."""
    stored = read_stored(results)
    number = _pick(stored.digest, plan, brand, options.parse_weights(weights))
    export_plan(stored, number, out)
    summary = stored.digest.summary(number)
    reach, missed = mean_reach(summary), int((~summary["goals_met"]).sum())
    if as_json:
        figures = {"mean_reach": reach, "goals_met": not missed, "summary": summary.to_dicts()}
        print_json({"plan": number, "file": str(out)} | figures)
    else:
        spots = counted(float(summary["spots"].sum()), "spot")
        goals = f"a goal missed for {counted(missed, 'brand')}" if missed else "every goal met"
        say(console(), f"Wrote plan {number} to {out}: {spots}, mean reach {reach:.2f}, {goals}.")
    return Status.FELL_SHORT if missed else Status.DONE


def _pick(
    digest: Digest, plan: str | None, brand: str | None, weights: dict[str, float] | None
) -> int:
    if sum(way is not None for way in (plan, brand, weights)) > 1:
        raise ValueError("Choose the plan in one way: --plan, --brand or --weight.")
    if brand is not None:
        return digest.best_for[brand_index(digest.brands, brand)]
    if weights is not None:
        return digest.best_under(brand_weights(digest.brands, weights))
    numbers = {str(number): number for number in range(digest.plan_count)}
    known = numbers | {"best": 0, "fair": digest.fair}
    if (name := "best" if plan is None else plan.strip().lower()) not in known:
        raise ValueError(
            f"There is no plan {plan!r}. Give a number from 0 to {digest.plan_count - 1}, "
            "best or fair."
        )
    return known[name]
