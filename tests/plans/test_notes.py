"""What a result tells the planner, wherever it is shown."""

import html
import warnings

import polars as pl
import pytest
import reachfront as rf
from reachfront.plans.display import Display

from tests.cli.test_commands import QUICK, run
from tests.handmade import DAY, campaign, optimize_quietly, slot, spots


def warned(made, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        rf.optimize(made, **{"method": rf.Hybrid(effort=0.05), "threads": 1, **options})
    return "\n".join(str(each.message) for each in caught)


def at_its_best(free_breaks=1):
    slots = [slot("a")] * (1 + free_breaks)
    return campaign(slots, {"A": {"budget": 10.0}}, baseline=spots("b0:A"))


def in_flights(days_apart=14):
    """Six booked spots on one day that all reach one person, and six better ones on another."""
    slots = [slot("a", minute=10 * number) for number in range(6)]
    slots += [slot(seen, minute=days_apart * DAY + 10 * n) for n, seen in enumerate("bcdefg")]
    baseline = spots(" ".join(f"b{number}:A" for number in range(6)))
    return campaign(slots, {"A": {"budget": 60.0}}, baseline=baseline)


NOTES = {
    "No plan better than the baseline": (at_its_best(), None),
    "outside the booked flights": (in_flights(), None),
    "gave way": (campaign([slot("a")], {"A": {"min_spend": None}}), None),
    "The fewest found is 1": (campaign([slot("a")], baseline=spots("b0:A b0:A")), 0),
}


@pytest.mark.parametrize("note", NOTES)
def test_a_note_is_in_the_result_the_terminal_and_the_report(note, tmp_path):
    made, cap = NOTES[note]
    assert note in warned(made, max_changes=cap)
    assert note in " ".join(repr(optimize_quietly(made, max_changes=cap)).split())
    made.write(tmp_path / "c")
    command = ["optimize", tmp_path / "c", "--out", tmp_path / "out", *QUICK]
    command += [] if cap is None else ["--max-changes", cap]
    output = run(*command).output
    assert " ".join(output.split()).count(note) == 1
    assert note in html.unescape((tmp_path / "out/report.html").read_text("utf-8"))


@pytest.mark.parametrize(
    ("breaks", "options", "reason"),
    [
        (1, {}, "Every valid plan was tried"),
        (1, {"keep": "week"}, "loosen `keep`"),
        (1, {"method": "greedy"}, "Use the default, `hybrid`"),
        (200, {"max_changes": 1}, "a swap takes two changes"),
        (200, {"time_limit": 0}, "Raise `time_limit`"),
        (200, {"max_loss": 0}, "little room within `max_loss`"),
        (200, {}, "a higher `effort`"),
    ],
)
def test_no_gain_comes_with_its_likely_reason(breaks, options, reason):
    assert reason in warned(at_its_best(breaks), **options)


def test_a_plan_that_gains_or_mends_the_baseline_needs_no_note():
    slots, brands = [slot("a"), slot("bc")], {"A": {"budget": 10.0}}
    assert warned(campaign(slots, brands, baseline=spots("b0:A"))) == ""
    assert warned(campaign(slots, brands, baseline=spots("b0:A b1:A"))) == ""


@pytest.mark.parametrize(("days_apart", "column"), [(14, "week"), (3, "date")])
def test_dissolved_flights_name_the_column_that_keeps_them(days_apart, column):
    assert f"--keep {column}" in warned(in_flights(days_apart))
    assert "flights" not in warned(in_flights(days_apart), keep=[column])


def test_keeping_the_week_does_not_hide_that_the_days_dissolve():
    assert "--keep date" in warned(in_flights(3), keep=["week"])


def test_a_frequency_that_the_budget_cannot_buy_is_named_by_check_and_optimize():
    made = campaign([slot("abc")] * 3, {"A": {"budget": 20.0, "frequency": 3}})
    fault = "at most 2 spots, which cannot give 3 contacts"
    assert fault in made.check().filter(topic="frequency")["detail"].item()
    assert fault in warned(made)


def test_notes_with_a_list_are_printed_line_by_line():
    shown = Display("Head", pl.DataFrame({"brand": ["A"]}), ["Two:\n  - one\n  - two"])
    assert shown.text().splitlines()[-2:] == ["  - one", "  - two"]
