"""The sentences and tables that the page, the workbook and the terminal share."""

import io
from dataclasses import replace

import pytest
import reachfront as rf
from reachfront.plans.plan import outlook_of
from reachfront.report.figures import units
from reachfront.report.figures.brands import brand_table
from reachfront.report.lineup import lineup_of_given, lineup_of_search
from reachfront.report.terminal import show_search
from reachfront.report.wording import phrases
from reachfront.report.wording.choices import advice, choices, side_by_side
from rich.console import Console

from tests.handmade import campaign, optimize_quietly, slot, spots

QUICK = rf.Hybrid(effort=0.05)


def digest_of(result):
    return lineup_of_search(result._outcome).digest


def texts(columns):
    return {column.header: column.texts() for column in columns}


def on_screen(digest, width=200):
    screen = Console(file=io.StringIO(), width=width)
    show_search(screen, digest)
    return screen.file.getvalue()


@pytest.mark.parametrize(
    ("unit", "value", "text"),
    [
        (units.POINTS, 62.125, "62.13"),  # as a spreadsheet does, and `round` does not
        (units.POINTS, 1.005, "1.01"),
        (units.POINTS_GAINED, -0.004, "0.00"),
        (units.POINTS_GAINED, -0.005, "-0.01"),
        (units.GRP_GAINED, 1234.56, "+1,234.6"),
        (units.MONEY, 1216.5, "1,217"),
        (units.MONEY, 2.5, "2.50"),
    ],
)
def test_rounding(unit, value, text):
    assert unit.text(value) == text


def test_the_choices_stand_side_by_side(stepped):
    digest = digest_of(stepped)
    offered = choices(digest)
    assert [each.title for each in offered] == ["Booked", "Few changes", "No brand loses", "Best"]
    assert texts(side_by_side(digest, [each.plan for each in offered])) == {
        "Mean reach 1+ %": ["50.00", "65.00", "65.00", "75.00"],
        "Gain": ["0.00", "+15.00", "+15.00", "+25.00"],
        "Changes": ["0", "4", "4", "8"],
        "Brands that lose": ["0", "0", "0", "1"],
        "Loses most": ["", "", "", "B"],
        "Its loss": ["", "", "", "-10.00 points"],
        "Goals met": ["2 of 2"] * 4,
    }


def test_the_terminal_leads_with_the_headline_and_the_notes_and_prices_no_gain(stepped):
    shown = on_screen(digest_of(stepped))
    assert shown.startswith(
        "Hindsight: the best plan gains 25.00 points of reach on the booked plan, with 8 changes."
        "\nIt leaves 60 s of booked airtime empty, in 2 breaks, at a cost of 20.00."
        "\nMind the gap.\n"
    )
    assert "worth" not in shown.lower()


def test_a_narrow_terminal_cuts_no_figure(stepped):
    shown = on_screen(digest_of(stepped), width=60)
    assert "…" not in shown
    assert "+25.00" in shown


def test_a_universe_gives_thousands_and_their_cost():
    panel = [
        {"person": name, "weight": 1.0, "age": 20 if name < "e" else 60} for name in "abcdefgh"
    ]
    brands = {"Young": {"target": "age < 30"}, "Idle": {}}
    pool = campaign([slot("abe"), slot("a")], brands, panel=panel, settings={"universe": 8000})
    digest = lineup_of_given({"mine": rf.evaluate(pool, spots("b0:Young b1:Young"))}).digest
    table = brand_table(digest, 0)
    assert texts(table.who)["Target"] == ["age < 30", "everybody"]
    assert texts(table.people) == {
        "Thousands reached": ["2.0", "0.0"],
        "Cost per thousand reached": ["10.00", ""],
        "Cost per thousand contacts": ["6.67", ""],
    }


def test_a_brand_that_maximises_grp_leads_with_grp_and_loses_nothing_by_its_reach():
    slots = [slot("abc"), slot("abc"), slot("d")]
    brands = {"A": {"budget": 20.0, "maximize": "grp"}}
    pool = campaign(slots, brands, people="abcd", baseline=spots("b0:A b2:A"))
    digest = digest_of(rf.optimize(pool, method=QUICK))
    assert "gains 50.0 GRP on the booked plan" in phrases.headline(digest)
    assert phrases.losers_sentence(digest, 0) == "No brand loses"
    assert brand_table(digest, 0).leading[0].header == "GRP"


def test_brands_of_both_kinds_are_each_counted_in_their_own_measure():
    brands = {"A": {}, "G": {"maximize": "grp"}}
    pool = campaign([slot("abc"), slot("d")], brands, baseline=spots("b0:G b1:A"))
    digest = lineup_of_given({"mine": rf.evaluate(pool, spots("b0:A b1:G"))}).digest
    assert "gains 20.00 points of reach for 1 brand and loses 20.0 GRP for 1 brand" in (
        phrases.headline(digest)
    )
    assert phrases.losers_sentence(digest, 0) == "Only G loses: -20.0 GRP"


def test_with_a_holdout_the_held_out_gain_leads():
    result = optimize_quietly(rf.example("small"), method="greedy", holdout=0.4)
    held_out, whole = (
        (result.best.summary[name] - result.baseline.summary[name]).mean()
        for name in ("holdout_reach", "reach")
    )
    assert abs(held_out - whole) > 0.1
    headline = phrases.headline(digest_of(result))
    assert "held out" in headline
    assert f"{abs(held_out):.2f} points" in headline


@pytest.mark.parametrize(("name", "basis"), [("forecast", "Forecast"), ("ratings", "Model of")])
def test_a_promise_says_what_it_is_and_gives_its_range(name, basis):
    result = optimize_quietly(rf.example(name), method="greedy")
    digest, (_, _, low, high) = digest_of(result), result.best.outlook.row(0)
    assert phrases.headline(digest).startswith(basis)
    assert phrases.headline(digest).endswith(
        "{:.2f} to {:.2f}%".format(*outlook_of(result.best).of_mean)
    )
    assert "{:.2f} to {:.2f}%".format(*outlook_of(result.best).of_mean) in on_screen(digest)
    assert texts(brand_table(digest, 0).leading)["Range"][0] == f"{low:.2f} to {high:.2f}"


def test_a_mean_of_different_frequencies_says_so():
    pool = campaign([slot("abc", length=60), slot("a")], {"A": {}, "B": {"frequency": 2}})
    digest = lineup_of_given({"mine": rf.evaluate(pool, spots("b0:A b0:B b1:B"))}).digest
    assert phrases.figure_sentences(digest)[:2] == [
        "Mean reach 1+ and 2+: 20.00%.",
        "The mean mixes effective frequencies: 30.00% at 1+ (1 brand) and 10.00% at 2+ (1 brand).",
    ]


def test_pods_are_counted():
    pool = campaign([slot("a", minute=0), slot("b", minute=0), slot("c")])
    assert "2 rows of airtime are units of 1 pod" in " ".join(digest_of(rf.optimize(pool)).remarks)


def test_a_step_says_what_it_keeps_of_the_gain(stepped):
    digest = digest_of(stepped)
    assert "It has 60% of the best plan's gain, with 50% of its changes." in (
        phrases.figure_sentences(digest, digest.steps[0])
    )
    assert phrases.share_sentence(digest, 0) is None


def test_airtime_that_falls_empty_is_named(stepped):
    digest = digest_of(stepped)
    assert digest.entries[0].left_empty == (
        "It leaves 60 s of booked airtime empty, in 2 breaks, at a cost of 20.00."
    )
    assert digest.entries[digest.steps[0]].left_empty is None


def test_where_no_plan_is_both_short_and_harmless_the_flags_for_one_are_named(stepped, monkeypatch):
    assert advice(digest_of(stepped)) is None
    without_steps = digest_of(rf.Result(replace(stepped._outcome, steps=())))
    assert "`--max-changes 8 --max-loss 0`" in advice(without_steps)
    monkeypatch.setattr("reachfront.report.wording.choices._MOST_THAT_ARE_FEW", 6)
    assert advice(without_steps) == "For a shorter list, optimize with `--max-changes 6`."
