"""`reachfront export`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reachfront.basics.arguments import MOST_CHANGES, whole_number
from reachfront.basics.notices import warn
from reachfront.basics.wording import counted, printable
from reachfront.cli import options
from reachfront.cli.outlet import Status, print_json
from reachfront.engine.weights import brand_index, brand_weights
from reachfront.plans import picks
from reachfront.report.figures.digest import Digest, mean_reach
from reachfront.report.files import export_plan, export_swaps
from reachfront.report.store.stored import Stored, read_stored
from reachfront.report.terminal import console, say
from reachfront.report.wording import phrases


def export(
    results: Annotated[Path, Argument(metavar="RESULTS", help="The folder that optimize wrote.")],
    out: Annotated[
        Path, Option("--out", "-o", metavar="FILE", help="A .xlsx, .csv or .parquet file.")
    ],
    plan: Annotated[
        str | None,
        Option(
            "--plan",
            metavar="NAME",
            help="best (the default), no_loss, fair, baseline, or a name from the report.",
        ),
    ] = None,
    max_changes: Annotated[
        int | None,
        Option("--max-changes", metavar="N", help="The best plan with at most so many changes."),
    ] = None,
    brand: Annotated[
        str | None, Option("--brand", metavar="BRAND", help="The plan that is best for this brand.")
    ] = None,
    weights: options.Weights = None,
    swaps: Annotated[
        bool, Option("--swaps", help="Write just the list to send, station by station.")
    ] = False,
    as_json: options.AsJson = False,
) -> Status:
    """Write one plan of earlier results to a file, without searching again."""
    weight_of, name = options.parse_weights(weights), _name(plan)
    if sum(way is not None for way in (plan, max_changes, brand, weight_of)) > 1:
        raise ValueError("Choose the plan in one way: --plan, --max-changes, --brand or --weight.")
    stored = read_stored(results)
    if max_changes is not None or name == "no_loss":
        stored = _with_baseline(stored)
    digest = stored.digest
    if max_changes is not None:
        number = _within(stored, max_changes)
    elif brand is not None:
        number = digest.best_for[brand_index(digest.brands, brand)]
    elif weight_of is not None:
        number = picks.best_under(digest.objectives, brand_weights(digest.brands, weight_of))
    else:
        number = _named(digest, name)

    if number == digest.baseline and name != "baseline" and not digest.entries[number].keeps_rules:
        warn("No valid plan fits this pick, so it is the booked one, which breaks rules.")
    stored = stored.telling_of(number)
    if swaps:
        listed = export_swaps(stored, number, out)
        stations = counted(listed["channel"].n_unique(), "station")
        size = f"{counted(listed.height, 'line')} for {stations}"
    else:
        export_plan(stored, number, out)
        size = counted(float(digest.summary(number)["spots"].sum()), "spot")
    _tell_of(stored.digest, number, out, size, as_json)
    entry = digest.entries[number]
    return (
        Status.DONE if entry.keeps_rules and entry.figures["goals_met"].all() else Status.FELL_SHORT
    )


def _name(plan: str | None) -> str:
    return "best" if plan is None else plan.lower().replace(" ", "").replace("-", "_")


def _with_baseline(stored: Stored) -> Stored:
    if stored.digest.baseline is None:
        raise ValueError("This pick compares plans with the `baseline`, and the campaign had none.")
    return stored.with_every_pick()


def _within(stored: Stored, max_changes: int) -> int:
    digest = stored.digest
    number = digest.candidates.within(whole_number("--max-changes", max_changes, 0, MOST_CHANGES))
    if number == digest.baseline and max_changes and digest.is_search:
        cause = (
            "These results are from release 0.1, which found no steps. "
            * stored.is_of_first_release
        )
        warn(
            f"No stored plan with at most {counted(max_changes, 'change')} is better than the "
            f"booked one. {cause}To search for one, run optimize with --max-changes {max_changes}."
        )
    return number


def _named(digest: Digest, name: str) -> int:
    stored = {entry.name: n for n, entry in enumerate(digest.entries) if n != digest.greedy}
    steps = {f"step{number}": plan for number, plan in enumerate(digest.steps, start=1)}
    if (number := (stored | steps | digest.named).get(name)) is not None:
        return number
    names = [f"a number from 0 to {digest.plan_count - 1}"]
    names += [f"step1 to step{len(steps)}"] * bool(steps)
    names += dict.fromkeys(
        [*digest.named, *(["no_loss", "baseline"] if "baseline" in stored else [])]
    )
    raise ValueError(f"There is no plan {name!r}. Give {', '.join(names[:-1])} or {names[-1]}.")


def _tell_of(digest: Digest, number: int, out: Path, size: str, as_json: bool) -> None:
    entry, summary = digest.entries[number], digest.summary(number)
    if as_json:
        print_json(
            {
                "plan": number if number < digest.plan_count else entry.name,
                "file": str(out),
                "mean_reach": mean_reach(summary),
                "goals_met": summary["goals_met"].all(),
                "changes": entry.changes,
                "summary": summary.to_dicts(),
            }
        )
        return
    screen = console()
    say(screen, printable(f"Wrote {phrases.subject(digest, number)} to {out}: {size}."))
    say(screen, printable(f"{phrases.headline(digest, number)}."), "bold")
    for sentence in phrases.figure_sentences(digest, number):
        say(screen, printable(sentence))
