"""Curves on a screen."""

from rich.console import Console

from reachfront.basics.wording import SCREENFUL, printable
from reachfront.report.curves import figures, wording
from reachfront.report.terminal import say, show_notes, show_what_fits
from reachfront.spending.curve_set import CurveSet


def show_curves(screen: Console, found: CurveSet) -> None:
    """The points too, if they are few: somebody then asked for just those."""
    say(screen, printable(f"{wording.headline(found)}."), "bold")
    show_notes(screen, found.notes)
    tables = [figures.worth_figures(found), figures.point_figures(found)]
    for brand, *columns in tables[: 1 + (len(found.drawn) <= SCREENFUL)]:
        say(screen)
        show_what_fits(screen, [brand], columns)
    say(screen, f"\n{wording.key(found)} {found.model.audience.caveat}", "dim")
