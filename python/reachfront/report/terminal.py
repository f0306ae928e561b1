"""Results as text for a terminal. Users' text is never read as markup or as control codes."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl
from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reachfront.basics.wording import SCREENFUL, counted, printable
from reachfront.report.figures.brands import brand_table
from reachfront.report.figures.digest import Digest
from reachfront.report.figures.measures import losses
from reachfront.report.figures.payments import payments, payments_sentence
from reachfront.report.figures.units import Figures, words
from reachfront.report.wording import phrases
from reachfront.report.wording.choices import (
    choices,
    command_line,
    export_words,
    shortest_choice,
    side_by_side,
    why_a_brand_must_lose,
)

_FAULTS_LISTED = 2
_DETAILS = ("Gain range", "Range", "Loses most", "Its loss")
_WIDTH_OF_A_FILE = 1000
# Longer words wrap in a table.
_WIDEST_WORDS = 20


def console(*, stderr: bool = False) -> Console:
    screen = Console(stderr=stderr, markup=False, emoji=False, highlight=False, force_jupyter=False)
    if not screen.is_terminal:
        screen.width = _WIDTH_OF_A_FILE
    return screen


def say(screen: Console, text: str = "", style: str = "") -> None:
    lines = "\n".join(map(printable, text.split("\n")))
    screen.print(Text(lines, style), soft_wrap=not screen.is_terminal)


def show_table(
    screen: Console,
    columns: Mapping[str, Iterable[Any]],
    *,
    text: int = 1,
    styles: Sequence[str] = (),
) -> None:
    """The first `text` columns are words, which may wrap. The others are figures, which may not."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, header in enumerate(columns):
        heading = Text("\n".join(map(printable, header.split("\n"))))
        if index < text:
            table.add_column(heading, overflow="fold")
        else:
            table.add_column(heading, justify="right", no_wrap=True)
    for number, row in enumerate(zip(*columns.values(), strict=True)):
        cells = (Text("" if cell is None else printable(cell)) for cell in row)
        table.add_row(*cells, style=styles[number] if styles else None)
    screen.print(table)


def show_notes(screen: Console, notes: Iterable[str]) -> None:
    """Of a note with a list, only its heading."""
    for note in notes:
        say(screen, note.partition("\n")[0], "yellow")


def show_command(screen: Console, *words: object) -> None:
    screen.print(Text(printable(f"  {command_line(*words)}")), soft_wrap=True)


def show_search(screen: Console, digest: Digest) -> None:
    """The gain and the choice, on one screen. The report has the rest."""
    say(screen, printable(f"{phrases.headline(digest)}."), "bold")
    if weights := phrases.weights_sentence(digest):
        say(screen, weights)
    if empty := digest.entries[0].left_empty:
        say(screen, empty, "yellow")
    show_notes(screen, digest.notes)
    say(screen)
    offered = choices(digest)
    figures = side_by_side(digest, [choice.plan for choice in offered])
    names = [digest.entries[choice.plan].name for choice in offered]
    named = [
        words("Plan", [choice.title for choice in offered]),
        words("--plan", [None if name == "greedy" else name for name in names]),
    ]
    show_what_fits(screen, named, [each for each in figures if each.header not in _DETAILS])
    if who_pays := payments_sentence(payments(digest, 0)):
        say(screen, printable(who_pays))
    missed = phrases.brand_reasons(digest, 0).get(phrases.MISSED_GOALS, pl.DataFrame())
    faults = [*digest.entries[0].broken["brand", "detail"].rows(), *missed.rows()]
    for brand, detail in faults[:_FAULTS_LISTED]:
        say(screen, printable(detail if brand is None else f"{brand}: {detail}"), "red")
    if hidden := len(faults[_FAULTS_LISTED:]):
        say(screen, f"and {hidden:,} more, which the report lists", "red")
    if remedy := why_a_brand_must_lose(digest):
        say(screen, remedy, "yellow")
    say(screen, digest.caveat, "dim")


def show_comparison(screen: Console, digest: Digest) -> None:
    """The user's own plans side by side, and then each of them."""
    say(screen, printable(f"{phrases.headline(digest)}."), "bold")
    if len(choices(digest)) > 1:
        say(screen)
        _show_choices(screen, digest)
    for plan in range(digest.plan_count):
        _show_plan(screen, digest, plan)
    say(screen, f"\n{' '.join(phrases.small_print(digest))}", "dim")


def show_how_to_send(screen: Console, digest: Digest, folder: Path) -> None:
    if (plan := shortest_choice(digest)) is not None:
        changes = counted(digest.entries[plan].changes or 0, "change")
        say(screen, f"To write the {changes} of {phrases.subject(digest, plan)} as a list to send:")
        show_command(screen, *export_words(digest, plan, swaps=True, folder=folder))


def _show_choices(screen: Console, digest: Digest) -> None:
    """A column for each plan, or a row if there are too many for that."""
    offered = choices(digest)
    figures = side_by_side(digest, [choice.plan for choice in offered])
    figures = [each for each in figures if any(each.texts())]
    titles = [choice.title for choice in offered]
    rows = zip(*(each.texts() for each in figures), strict=True)
    columns = {"": [each.header for each in figures]} | dict(
        zip(titles, map(list, rows), strict=True)
    )
    if (
        sum(max(map(cell_len, [title, *cells])) + 2 for title, cells in columns.items())
        <= screen.width
    ):
        show_table(screen, columns)
    else:
        show_what_fits(screen, [words("Plan", titles)], figures)


def _show_plan(screen: Console, digest: Digest, plan: int) -> None:
    say(screen)
    say(screen, printable(f"Each brand in {phrases.subject(digest, plan)}"), "bold")
    table = brand_table(digest, plan)
    groups = [table.leading, [table.goals], table.further[:1], table.money, table.people]
    styles = ["red" if loses else "" for loses in losses(digest, plan).losing]
    show_what_fits(screen, table.who, [each for group in groups for each in group], styles)
    say(screen)
    for sentence in phrases.figure_sentences(digest, plan):
        say(screen, printable(sentence))
    if (broken := digest.entries[plan].broken).height:
        say(screen, "\nBroken rules", "bold red")
        # A screenful of each rule, so that a common fault does not hide a rare one.
        shown = broken.filter(pl.int_range(pl.len()).over("rule") < SCREENFUL)
        show_table(screen, shown.to_dict(), text=4)
        if hidden := len(broken) - len(shown):
            say(screen, f"and {hidden:,} more, which --json lists")
    for heading, reasons in phrases.brand_reasons(digest, plan).items():
        is_goal = heading == phrases.MISSED_GOALS
        say(screen, f"\n{heading}", "bold red" if is_goal else "bold")
        for brand, detail in reasons.rows():
            say(screen, printable(f"  {brand}: {detail}"))


def show_what_fits(
    screen: Console, names: list[Figures], figures: list[Figures], styles: Sequence[str] = ()
) -> None:
    """Columns that are too many for the screen are left out from the right."""
    columns = {_stacked(each.header): each.texts() for each in names}
    room = screen.width - sum(min(_width(*each), _WIDEST_WORDS) for each in columns.items())
    for each in figures:
        header, cells = _stacked(each.header), each.texts()
        if (room := room - _width(header, cells)) < 0:
            break
        if any(cells):
            columns[header] = cells
    show_table(screen, columns, text=len(names), styles=styles)


def _stacked(header: str) -> str:
    """On two lines, since a header is often wider than its figures."""
    spaces = [at for at, sign in enumerate(header.removesuffix(" %")) if sign == " "]
    if len(header) <= len("Frequency") or not spaces:
        return header
    middle = min(spaces, key=lambda at: abs(2 * at - len(header)))
    return f"{header[:middle]}\n{header[middle + 1 :]}"


def _width(header: str, cells: list[str]) -> int:
    return max(map(cell_len, [*header.split("\n"), *cells])) + 2
