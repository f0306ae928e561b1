"""A pod is one commercial break, for `evaluate` and for every method."""

import random
from datetime import timedelta
from functools import cache

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import booked, broken_rules, campaign, frame, optimize_quietly, slot, spots
from tests.naive import Naive, as_list, random_tables

RIVALS = [{"brand": "A", "competitor": "B"}]
TWO_BRANDS = {"A": {}, "B": {}}
ONE_POD = {
    "same start": [slot("abc", minute=0), slot("de", minute=0)],
    "end to start": [slot("abc", minute=0), slot("de", minute=0.5)],
    "column": [slot("abc", minute=0, pod="x"), slot("de", minute=3, pod="x")],
}
each_kind_of_pod = pytest.mark.parametrize("units", ONE_POD.values(), ids=ONE_POD)


@each_kind_of_pod
def test_evaluate_names_a_brand_twice_in_a_pod_and_rivals_in_one(units):
    def broken(plan, **others):
        return set(broken_rules(rf.evaluate(campaign(units, TWO_BRANDS, **others), spots(plan))))

    assert broken("b0:A b1:A") == {"one_per_break"}
    assert broken("b0:A b1:B") == set()
    assert broken("b0:A b1:B", competitors=RIVALS) == {"competitors"}
    for plan in ("b0:A b1:A", "b0:A b1:B"):
        assert broken(plan, competitors=RIVALS, settings={"pods": "off"}) == set()


@each_kind_of_pod
def test_a_brand_gets_one_unit_of_a_pod(units, method):
    assert booked(optimize_quietly(campaign(units), method=method).best) == "b0:A"
    apart = campaign(units, settings={"pods": "off"})
    assert optimize_quietly(apart, method=method).best.spots.height == 2


@each_kind_of_pod
def test_brands_share_a_pod_unless_they_are_rivals(units, method):
    for others, count in (({}, 2), ({"competitors": RIVALS}, 1)):
        best = optimize_quietly(campaign(units, TWO_BRANDS, **others), method=method).best
        assert best.spots.height == count


def test_a_locked_spot_closes_its_pod_to_its_brand_and_its_rivals(method):
    units = [*ONE_POD["end to start"], slot("f", minute=60)]
    made = campaign(units, TWO_BRANDS, competitors=RIVALS, locked=spots("b1:A"))
    for plan in optimize_quietly(made, method=method).plans:
        assert booked(plan) in ("b1:A b2:A", "b1:A b2:B")


def test_a_baseline_that_breaks_a_pod_is_not_handed_back(method):
    made = campaign(ONE_POD["same start"], baseline=spots("b0:A b1:A"))
    result = optimize_quietly(made, method=method)
    assert set(broken_rules(result.baseline)) == {"one_per_break"}
    assert booked(result.best) == "b0:A"


def test_each_unit_keeps_its_own_length_and_cost():
    units = [slot("a", minute=0, length=15, cost=4.0), slot("a", minute=0.25, length=45, cost=90.0)]
    made = campaign(units)
    assert broken_rules(rf.evaluate(made, spots("b0:A"))) == ["break_length"]
    assert rf.evaluate(made, spots("b1:A")).spots["cost"].to_list() == [60]


@cache
def in_pods(seed, breaks, brands):
    """A random campaign in which most breaks start with an earlier one, or as it ends."""
    given, rng = random_tables(seed, breaks, brands), random.Random(seed)
    rows = given["breaks"].to_dicts()
    for before, row in zip(rows, rows[2:], strict=False):
        if rng.random() < 0.6:
            lag = timedelta(seconds=rng.choice([0, before["length"]]))
            row |= {"start": before["start"] + lag, "show": before["show"]}
    given["breaks"] = frame(rows)
    if Naive(given).broken(Naive(given).locked):
        del given["locked"]
    return rf.Campaign(**given), Naive(given)


@pytest.mark.parametrize("seed", range(12))
def test_the_front_is_the_one_that_brute_force_finds(seed, front_method):
    made, naive = in_pods(seed, 5, 2)
    plans = [as_list(plan) for plan in optimize_quietly(made, method=front_method).plans]
    assert not any(map(naive.broken, plans))
    assert {naive.objectives(plan) for plan in plans if not naive.missed(plan)} == naive.front()


@pytest.mark.parametrize("seed", range(6))
def test_every_plan_of_a_crowded_campaign_keeps_its_pods(seed, method):
    made, naive = in_pods(seed, 24, 4)
    for plan in optimize_quietly(made, method=method, seed=seed, max_plans=6).plans:
        assert naive.broken(as_list(plan)) == set()


@pytest.mark.parametrize("seed", range(6))
def test_evaluate_finds_just_the_rules_that_a_random_plan_breaks(seed):
    made, naive = in_pods(seed, 24, 4)
    rng = random.Random(seed)
    lengths = dict(naive.factors.keys())
    pairs = [(at, brand, lengths[brand]) for at in naive.breaks for brand in naive.brands]
    for size in (2, 4, 8, 16, 32):
        plan = rng.sample(pairs, size)
        scored = rf.evaluate(made, pl.DataFrame(plan, ["break", "brand", "length"], orient="row"))
        assert set(broken_rules(scored)) - {"locked"} == naive.broken(plan)


def test_rows_of_one_break_give_one_spot_and_so_no_second_contact(method):
    brands = {name: {"budget": 20.0, "frequency": 2, "min_spend": None} for name in "AB"}
    rivals = [{"brand": "A", "competitor": "B"}]
    made = campaign([slot("a", minute=0)] * 4, brands, competitors=rivals)
    with pytest.warns(rf.CampaignWarning) as caught:
        best = rf.optimize(made, method=method).best
    assert (best.mean_reach, best.spots.height <= 1) == (0, True)
    assert any("at most 1 spot, which cannot give 2" in str(each.message) for each in caught)
