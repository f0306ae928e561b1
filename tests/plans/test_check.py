import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, optimize_quietly, slot, spots
from tests.naive import Naive, random_tables

SLOTS = [slot("abc"), slot("cd", channel="Two"), slot("e", channel="Two")]


def findings(brand, **others):
    found = campaign(SLOTS, {"A": {"budget": 30.0} | brand}, **others).check()
    return found.select(pl.format("{} {}: {}", "severity", "topic", "detail")).to_series().to_list()


def limit(measure, **columns):
    return {
        "brand": "A",
        "measure": measure,
        "where": None,
        "per": None,
        "min": None,
        "max": None,
    } | columns


def test_a_goal_that_can_just_be_met_is_no_finding():
    assert findings({"min_reach": 50, "min_grp": 60, "min_spend": 1}) == []


@pytest.mark.parametrize(
    ("brand", "others", "expected"),
    [
        (
            {"min_reach": 51},
            {},
            "impossible min_reach: `min_reach` is 51, but with the pool to itself the brand gets "
            "at most 50",
        ),
        ({"min_grp": 55, "budget": 20.0}, {}, "gets at most 50"),
        ({"budget": 100.0, "min_spend": 0.9}, {}, "impossible pool"),
        ({"budget": 10.0}, {}, "warning pool"),
        ({}, {"commercials": [{"brand": "A", "length": 45}]}, "fits no break"),
        ({}, {"limits": [limit("spots", per="channel", min=2)]}, "impossible limit_min"),
        (
            {},
            {"limits": [limit("spots", min=2, max=1)]},
            "asks for 2 spots, where limits row 1 allows 1",
        ),
        (
            {},
            {"limits": [limit("spots", per="channel", min=1), limit("spots", max=1)]},
            "impossible limits",
        ),
        (
            {"min_spend": 0.9},
            {"limits": [limit("budget_share", per="channel", max=0.4)]},
            "allows 24 in all",
        ),
        (
            {},
            {
                "limits": [
                    limit("budget_share", where=f"channel = '{name}'", min=0.6)
                    for name in ("One", "Two")
                ]
            },
            "together ask for a spend of 36",
        ),
    ],
)
def test_what_cannot_work_is_found(brand, others, expected):
    assert any(expected in finding for finding in findings(brand, **others))


def test_impossible_is_never_said_of_a_campaign_that_has_a_plan():
    given = {seed: random_tables(seed, breaks=4) for seed in range(100, 140)}
    has_a_plan = {seed for seed in given if Naive(given[seed]).front()}
    called_impossible = {
        seed for seed in given if "impossible" in rf.Campaign(**given[seed]).check()["severity"]
    }
    assert has_a_plan & called_impossible == set()
    assert min(len(has_a_plan), len(called_impossible)) >= 10


def test_unspent_money_comes_with_the_rule_that_blocks_it():
    close = [slot("a", minute=0, cost=100.0), slot("b", minute=1), slot("c", minute=2)]
    plan = rf.evaluate(campaign(close, {"A": {"min_gap": 5}}), spots("b0:A"))
    assert plan.explanations.rows() == [
        (
            "A",
            "unspent",
            "900 of 1,000 unspent on the 30 s commercial: `min_gap` blocks the 2 remaining breaks",
        )
    ]


@pytest.mark.parametrize(
    ("brands", "reason"),
    [
        ({"A": {"min_reach": 60}}, "it is impossible"),
        ({"A": {"min_spend": 0.9, "budget": 19.0}}, "the cheapest spot still open costs 10"),
        ({"A": {"min_reach": 50, "priority": 2}, "B": {"min_reach": 50}}, "is full or too short"),
    ],
)
def test_a_missed_goal_comes_with_its_reason(brands, reason):
    best = optimize_quietly(campaign(SLOTS, brands), method=rf.Hybrid(effort=0.05)).best
    assert reason in best.explanations.filter(pl.col("topic") != "unspent", brand="A")["detail"][0]
