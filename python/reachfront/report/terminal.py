"""Results as text for a terminal. Users' text is never read as markup or as control codes."""

from collections.abc import Iterable, Mapping
from typing import Any

import polars as pl
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reachfront.basics.wording import counted, printable
from reachfront.plans.plan import Plan
from reachfront.report import phrases
from reachfront.report.digest import Digest, mean_reach

_SCREENFUL = 20
_WIDTH_OF_A_FILE = 1000


def console(*, stderr: bool = False) -> Console:
    screen = Console(stderr=stderr, markup=False, emoji=False, highlight=False, force_jupyter=False)
    if not screen.is_terminal:
        screen.width = _WIDTH_OF_A_FILE
    return screen


def say(screen: Console, text: str = "", style: str = "") -> None:
    lines = "\n".join(map(printable, text.split("\n")))
    screen.print(Text(lines, style), soft_wrap=not screen.is_terminal)


def show_table(screen: Console, columns: Mapping[str, Iterable[Any]], *, text: int = 1) -> None:
    """The first `text` columns are words, which may wrap. The others are figures, which may not."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, header in enumerate(columns):
        if index < text:
            table.add_column(Text(printable(header)), overflow="fold")
        else:
            table.add_column(Text(printable(header)), justify="right", no_wrap=True)
    for row in zip(*columns.values(), strict=True):
        table.add_row(*(Text("" if cell is None else printable(cell)) for cell in row))
    screen.print(table)


def show_result(screen: Console, digest: Digest) -> None:
    best = digest.summary(0)
    say(screen, f"{phrases.headline(digest)}.\n", "bold")
    _show_summary(screen, best, digest.references)
    say(screen, f"\nMean reach {mean_reach(best):.2f}. {phrases.goals_sentence(digest)}.", "bold")
    for reference, gain in digest.gains(0).items():
        say(screen, f"{phrases.gain_sentence(reference, gain)}.")
    say(screen, " ".join([phrases.worth_note(digest), *digest.remarks]), "dim")
    _show_explanations(screen, digest.reasons(0))
    say(screen, f"\n{phrases.AUDIENCES[digest.audience]}. {digest.caveat}")


def show_plan(screen: Console, plan: Plan) -> None:
    summary, audience = plan.summary, plan._model.audience
    broken = plan.violations.filter(pl.col("kind") == "rule")
    _show_summary(screen, summary, {})
    rules = (
        f"A rule is broken {counted(len(broken), 'time')}" if len(broken) else "No rule is broken"
    )
    goals = f"Goals are met for {summary['goals_met'].sum()} of {counted(len(summary), 'brand')}"
    say(screen, f"\nMean reach {plan.mean_reach:.2f}. {rules}. {goals}.", "bold")
    if len(broken):
        say(screen)
        # A screenful of each rule, so that a common fault does not hide a rare one.
        shown = broken.filter(pl.int_range(pl.len()).over("rule") < _SCREENFUL)
        show_table(screen, shown.drop("kind").to_dict(), text=4)
        if hidden := len(broken) - len(shown):
            say(screen, f"and {hidden:,} more, which --json lists")
    _show_explanations(screen, plan.explanations)
    say(screen, f"\n{phrases.AUDIENCES[audience.kind]}. {audience.caveat}")


def _show_summary(
    screen: Console, summary: pl.DataFrame, references: Mapping[str, pl.DataFrame]
) -> None:
    def figures(values: pl.Series, decimals: int) -> list[str]:
        return [f"{value:,.{decimals}f}" for value in values]

    columns = {"brand": summary["brand"].to_list(), "reach": figures(summary["reach"], 2)}
    if "holdout_reach" in summary.columns:
        columns["holdout"] = figures(summary["holdout_reach"], 2)
    for name, other in references.items():
        columns[f"vs {name}"] = list(map(phrases.signed, summary["reach"] - other["reach"]))
    columns |= {
        "GRP": figures(summary["grp"], 1),
        "spend": list(map(phrases.money, summary["spend"])),
        "budget": list(map(phrases.money, summary["budget"])),
        "spots": figures(summary["spots"], 0),
        "goals": ["met" if met else "MISSED" for met in summary["goals_met"]],
    }
    if screen.width < 100 and references:
        del columns["budget"]
    show_table(screen, columns)


def _show_explanations(screen: Console, explanations: pl.DataFrame) -> None:
    unspent = pl.col("topic") == "unspent"
    for heading, style, chosen in (
        ("Missed goals", "bold red", ~unspent),
        ("Unspent", "bold", unspent),
    ):
        rows = explanations.filter(chosen).select("brand", "detail").rows()
        if rows:
            say(screen, f"\n{heading}", style)
        for brand, detail in rows:
            say(screen, printable(f"  {brand}: {detail}"))
