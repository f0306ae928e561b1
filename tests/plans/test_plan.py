from datetime import datetime

import pytest
import reachfront as rf
from reachfront.plans.plan import model_of
from reachfront.report.page.delivery import Delivery

from tests.handmade import DAY, campaign, slot, spots

SLOTS = [slot("abc", length=60, cost=60.0), slot("ab", show="Film"), slot("ad", minute=DAY)]
BRANDS = {"Tea": {"frequency": 2}, "Soap": {"budget": 40.0}}
COMMERCIALS = [{"brand": "Tea", "length": 30}, {"brand": "Soap", "length": 15}]


def evaluate(plan, brands=BRANDS, **others):
    return rf.evaluate(campaign(SLOTS, brands, commercials=COMMERCIALS, **others), spots(plan))


def rounded(frame):
    return [tuple(round(v, 4) if isinstance(v, float) else v for v in row) for row in frame.rows()]


@pytest.fixture(scope="module")
def plan():
    return evaluate("b2:Tea b1:Tea b0:Tea b0:Soap:15", baseline=spots("b0:Tea b1:Soap:15"))


def test_spots(plan):
    assert plan.spots.columns == ["break", "brand", "length", "cost", "channel", "start", "show"]
    assert plan.spots["cost"].to_list() == [15, 30, 10, 10]
    assert plan.spots.row(2) == ("b1", "Tea", 30, 10, "One", datetime(2025, 3, 3, 21), "Film")


def test_summary(plan):
    assert plan.summary.columns == [
        *("brand", "reach", "grp", "spend", "budget", "spots"),
        *("cost_per_reach", "cost_per_grp", "goals_met"),
    ]
    assert rounded(plan.summary) == [
        ("Tea", 20, 70, 50, 1000, 3, 2.5, 0.7143, True),
        ("Soap", 30, 30, 15, 40, 1, 0.5, 0.5, True),
    ]
    assert plan.mean_reach == pytest.approx(25)


def test_frequency(plan):
    assert rounded(plan.frequency) == [
        ("Tea", 1, 40),
        ("Tea", 2, 20),
        ("Tea", 3, 10),
        ("Soap", 1, 30),
    ]


def test_reach_by_day(plan):
    plan = evaluate("b0:Tea b2:Tea")
    delivery = Delivery(model_of(plan))
    assert delivery.axes()["days"] == ["3 Mar", "4 Mar"]
    assert delivery.of(plan)["by_day"] == [[0, 10], [0, 0]]


def test_changes(plan):
    assert plan.changes["change", "break", "brand", "cost"].rows() == [
        ("added", "b0", "Soap", 15),
        ("removed", "b1", "Soap", 5),
        ("added", "b1", "Tea", 10),
        ("added", "b2", "Tea", 10),
    ]


def test_there_are_no_changes_without_a_baseline(plan):
    assert evaluate("b0:Tea").changes.equals(plan.changes.clear())


def test_a_spot_that_the_baseline_has_twice_is_removed_once():
    changes = evaluate("b0:Tea", baseline=spots("b0:Tea b0:Tea")).changes
    assert changes["change", "break"].rows() == [("removed", "b0")]


def test_changing_a_frame_does_not_change_the_plan(plan):
    summary = plan.summary
    summary[0, "reach"] = 99.0
    assert plan.summary["reach"][0] == pytest.approx(20)


def test_a_plan_prints_as_a_table(plan):
    assert repr(plan).splitlines() == [
        "Plan: mean reach 25.00 (observed audience), 4 spots, goals met for 2 of 2 brands",
        "brand  reach    grp  spend    budget  spots  goals_met",
        "Tea    20.00  70.00  50.00  1,000.00      3        yes",
        "Soap   30.00  30.00  15.00     40.00      1        yes",
    ]
    assert "Breaks a rule 1 time" in repr(evaluate("b1:Tea b1:Soap:15"))
