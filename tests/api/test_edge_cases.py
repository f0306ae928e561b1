"""Campaigns at the edges of what is ordinary."""

from functools import cache

import polars as pl
import polars.selectors as cs
import pytest
import reachfront as rf

from tests.handmade import booked, broken_rules, campaign, optimize_quietly, slot, spots
from tests.naive import random_tables


def test_frequency_3_is_reached_from_an_empty_plan(method):
    slots = [slot("abcd"), slot("abcd"), slot("abcd"), slot("efg"), slot("hij")]
    three = campaign(slots, {"A": {"frequency": 3, "budget": 30.0}})
    best = rf.optimize(three, method=method, threads=1).best
    assert booked(best) == "b0:A b1:A b2:A"
    assert best.mean_reach == pytest.approx(40)


def test_200_brands_keep_their_competitors_apart(method):
    names = [f"brand {number}" for number in range(200)]
    # Brands 64 and 128 apart would be confused by a mask that wraps around.
    rivals = [{"brand": a, "competitor": b} for a, b in zip(names, names[129:], strict=False)]
    slots = [slot("abcde", length=30 * 200), slot("fghij", length=30 * 200)]
    many = campaign(slots, {name: {"budget": 0.05} for name in names}, competitors=rivals)
    best = rf.optimize(many, method=method, threads=1, max_plans=3).best
    assert best.summary["brand"].to_list() == names
    assert best.summary["reach"].to_list() == pytest.approx([50] * 200)
    break_of = dict(best.spots.select("brand", "break").rows())
    assert all(break_of[pair["brand"]] != break_of[pair["competitor"]] for pair in rivals)


def test_one_brand_has_a_front_of_one_plan(front_method):
    # The most reach for the money, b0, is a trap.
    slots = [slot("abcd", cost=6.0), slot("efg", cost=5.0), slot("hij", cost=5.0)]
    result = rf.optimize(campaign(slots, {"A": {"budget": 10.0}}), method=front_method, threads=1)
    assert [booked(plan) for plan in result.plans] == ["b1:A b2:A"]
    assert booked(result.greedy) == "b0:A"
    assert result.pick("fair") is result.pick(brand="A") is result.best


def test_free_breaks_are_taken(method):
    slots = [slot("ab", cost=0.0), slot("cd", cost=0.0), slot("efghij", cost=20.0)]
    best = rf.optimize(campaign(slots, {"A": {"budget": 10.0}}), method=method, threads=1).best
    assert booked(best) == "b0:A b1:A"
    assert best.summary.select("spend", "cost_per_reach", "cost_per_grp").row(0) == (0, 0, 0)


def test_breaks_that_nobody_saw_are_bought_to_spend_the_budget(method):
    brands = {"A": {"budget": 20.0, "min_spend": 1.0}}
    best = rf.optimize(campaign([slot("a"), slot("")], brands), method=method, threads=1).best
    assert booked(best) == "b0:A b1:A"


def test_a_brand_that_can_buy_nothing_has_no_cost_per_point(method):
    brands = {"A": {}, "Poor": {"budget": 1.0, "min_spend": 0.95}}
    with pytest.warns(rf.CampaignWarning, match="Poor: the 30 s commercial spends 0, 0.95 short"):
        result = rf.optimize(campaign([slot("ab")], brands), method=method, threads=1)
    assert result.best.summary.row(1) == ("Poor", 0, 0, 0, 1, 0, None, None, False)
    assert result.best.frequency.rows() == [("A", 1, pytest.approx(20)), ("Poor", 1, 0)]
    assert result.pick("fair") is result.best


def test_a_campaign_in_which_nothing_fits_has_an_empty_plan(method):
    result = rf.optimize(campaign([slot("ab", length=10)]), method=method, threads=1)
    assert [plan.spots.height for plan in result.plans] == [0]
    assert result.best.mean_reach == 0
    assert result.pick("fair") is result.best
    assert result.history.select(cs.float().is_finite().all()).row(0) == (True, True)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "hurry",
    [
        {"method": rf.Hybrid(effort=1e-6)},
        {"method": rf.Moga(population=2, generations=1)},
        {"method": "hybrid", "time_limit": 0},
        {"method": "moga", "time_limit": 0},
    ],
    ids=["little effort", "one generation", "hybrid in no time", "moga in no time"],
)
def test_an_excellent_baseline_is_never_made_worse(seed, hurry):
    result = rf.optimize(with_excellent_baseline(seed), seed=1, max_plans=1, threads=1, **hurry)
    assert result.baseline.violations.is_empty()
    assert (result.best.summary["reach"] >= result.baseline.summary["reach"]).all()


@cache
def with_excellent_baseline(seed):
    given = random_tables(seed, breaks=24, brands=4, goals=False)
    given["brands"] = given["brands"].drop("maximize")
    best = rf.optimize(rf.Campaign(**given), method=rf.Hybrid(effort=0.3), threads=1).best
    return rf.Campaign(**given, baseline=best.spots.select("break", "brand", "length"))


def test_a_baseline_that_breaks_rules_is_scored_but_never_returned(method):
    over = campaign([slot("abc"), slot("de")], {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A"))
    result = optimize_quietly(over, method=method)
    assert broken_rules(result.baseline) == ["budget"]
    assert result.baseline.mean_reach == pytest.approx(50)
    assert [booked(plan) for plan in result.plans] == ["b0:A"]


def test_even_no_time_at_all_gives_valid_plans(method):
    result = optimize_quietly(rf.example("small"), method=method, time_limit=0)
    assert result.best.spots.height > 0
    assert all(broken_rules(plan) == [] for plan in result.plans)


@pytest.mark.parametrize("name", ["czech", "case1", "coverage/585_600_0.05_2000"])
def test_the_referee_agrees(shared, referee, name, method):
    folder = shared / "campaigns" / name
    judge = referee.Campaign.read(folder)
    result = optimize_quietly(folder, method=method, max_plans=5)
    for plan in (*result.plans, result.greedy):
        score = judge.score(plan.spots)
        assert score.broken == []
        for figure in ("reach", "grp", "spend"):
            assert plan.summary[figure].to_numpy() == pytest.approx(
                getattr(score, figure), abs=1e-3
            )
        assert plan.summary["goals_met"].equals(pl.Series(score.goals_met))
