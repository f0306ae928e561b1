"""An empty `min_spend` gives way where it cannot be met or costs too much. A typed one stands."""

import random
import warnings

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import METHODS, booked, campaign, optimize_quietly, slot, spots
from tests.naive import random_tables

GAVE_WAY = "default `min_spend`.*gave way"


def buys_nobody(min_spend=None):
    """Only the break that nobody sees spends 95% of the budget."""
    slots = [slot("abc", cost=90.0), slot("", cost=100.0)]
    return campaign(slots, {"A": {"budget": 100.0, "min_spend": min_spend}}, people="abcd")


def test_it_gives_way_rather_than_buy_nobody(method):
    with pytest.warns(rf.CampaignWarning, match=f"(?s){GAVE_WAY}.*A spends 90.00 of 100") as caught:
        best = rf.optimize(buys_nobody(), method=method).best
    assert (booked(best), best.mean_reach, len(caught)) == ("b0:A", 75, 1)
    assert best.violations.is_empty()
    assert best.summary["goals_met"].all()


def test_a_typed_one_stands(front_method):
    assert booked(rf.optimize(buys_nobody(0.95), method=front_method).best) == "b1:A"


@pytest.mark.parametrize(("seen", "expected"), [(39, "b1:A"), (37, "b0:A")])
def test_it_stands_while_it_costs_under_a_twentieth_of_the_reach(seen, expected, front_method):
    people = [f"p{number}" for number in range(40)]
    slots = [slot(people, cost=90.0), slot(people[:seen], cost=100.0)]
    made = campaign(slots, {"A": {"budget": 100.0, "min_spend": None}}, people=people)
    assert booked(optimize_quietly(made, method=front_method).best) == expected


def test_it_gives_way_only_for_the_brand_that_left_it_empty(method):
    brands = {"A": {"min_spend": None}, "B": {"min_spend": 0.95}}
    best = optimize_quietly(campaign([slot("a", length=60)], brands), method=method).best
    assert best.violations.select("brand", "rule").rows() == [("B", "min_spend")]


@pytest.mark.parametrize("time_limit", [None, 0.1])
@pytest.mark.parametrize("budget", [100.0, 1000.0])
def test_more_budget_does_not_buy_the_dear_break_that_few_see(budget, time_limit, method):
    slots = [slot("abcdefghi", cost=100.0), slot("j", cost=900.0, minute=30)]
    made = campaign(slots, {"A": {"budget": budget, "min_gap": 60, "min_spend": None}})
    assert optimize_quietly(made, method=method, time_limit=time_limit).best.mean_reach == 90


@pytest.mark.parametrize("seed", range(4))
def test_more_budget_never_gives_less_reach(seed):
    rng = random.Random(seed)
    slots = [
        slot(rng.sample("abcdefghij", rng.randint(0, 6)), cost=rng.choice([10.0, 20.0, 50.0, 90.0]))
        for _ in range(6)
    ]
    brands = [{"budget": budget, "min_gap": 90, "min_spend": None} for budget in range(20, 200, 30)]
    reach = [
        optimize_quietly(campaign(slots, {"A": each}), method=METHODS[0]).best.mean_reach
        for each in brands
    ]
    assert reach == sorted(reach)


def test_evaluate_agrees_with_the_search_that_it_gave_way():
    with pytest.warns(rf.CampaignWarning, match=GAVE_WAY):
        assert rf.evaluate(buys_nobody(), spots("b0:A")).violations.is_empty()
    assert rf.evaluate(buys_nobody(0.95), spots("b0:A")).violations["rule"].to_list() == [
        "min_spend"
    ]


@pytest.mark.parametrize("seed", range(12))
def test_every_method_and_evaluate_hold_a_plan_to_the_same_default(seed, method):
    given = random_tables(seed, breaks=12, brands=3)
    given["brands"] = given["brands"].drop("min_spend")
    best = optimize_quietly(rf.Campaign(**given), method=method, seed=seed).best
    with warnings.catch_warnings(action="ignore"):
        again = rf.evaluate(rf.Campaign(**given), best.spots)
    assert again.violations.equals(best.violations)


def test_evaluate_holds_a_plan_to_a_default_that_is_cheap_to_meet():
    made = campaign([slot("a"), slot("b")], {"A": {"budget": 20.0, "min_spend": None}})
    with warnings.catch_warnings(action="error"):
        assert rf.evaluate(made, spots("b0:A")).violations["rule"].to_list() == ["min_spend"]


@pytest.mark.parametrize(("min_spend", "severity"), [(None, "warning"), (0.95, "impossible")])
def test_check_calls_only_a_typed_one_impossible(min_spend, severity):
    found = campaign([slot("a")], {"A": {"min_spend": min_spend}}).check()
    assert set(found["severity"]) == {severity}
    assert ("gives way" in found.filter(topic="min_spend")["detail"].item()) == (min_spend is None)


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
def test_writing_keeps_an_empty_cell_empty(name, tmp_path):
    brands = {"A": {"min_spend": None}, "B": {"min_spend": 0.95}}
    campaign([slot("a")], brands).write(tmp_path / name)
    rf.Campaign.read(tmp_path / name).write(tmp_path / "again")
    assert pl.read_csv(tmp_path / "again/brands.csv")["min_spend"].to_list() == [None, 0.95]


@pytest.mark.parametrize("time_limit", [None, 0.1])
def test_equal_reach_goes_to_the_higher_grp(time_limit, front_method):
    slots = [slot("a", cost=40.0), slot("b", cost=160.0), slot("ab", cost=160.0)]
    made = campaign(slots, {"A": {"budget": 200.0, "min_spend": None}}, people="ab")
    assert booked(rf.optimize(made, method=front_method, time_limit=time_limit).best) == "b0:A b2:A"
