"""Random campaigns with every rule, against an implementation that shares no code."""

import itertools
import random
import string
from functools import cache

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import ANNEALER, Tuned, optimize_quietly, slot, tables
from tests.naive import Naive, as_list, dominates, random_tables

FIGURES = ["reach", "grp", "spend", "spots"]


@cache
def tiny(seed, breaks=5):
    given = random_tables(seed, breaks)
    return rf.Campaign(**given), Naive(given), Naive(given).front()


@cache
def crowded(seed):
    given = random_tables(seed, breaks=24, brands=4)
    return rf.Campaign(**given), Naive(given)


def assert_same_figures(plan, naive):
    spots = as_list(plan)
    missed = naive.missed(spots)
    for row in plan.summary.iter_rows(named=True):
        assert {name: row[name] for name in FIGURES} == pytest.approx(
            naive.figures(spots, row["brand"]), abs=1e-5
        )
        assert row["goals_met"] == all(brand != row["brand"] for brand, _ in missed)
    assert set(plan.violations.filter(kind="goal").select("brand", "rule").rows()) == missed
    assert plan.spots["cost"].to_list() == pytest.approx(list(map(naive.cost, spots)))


@pytest.mark.parametrize("seed", range(30))
def test_the_front_is_the_one_that_brute_force_finds(seed, front_method):
    campaign, naive, front = tiny(seed)
    plans = [as_list(plan) for plan in optimize_quietly(campaign, method=front_method).plans]
    assert not any(map(naive.broken, plans))
    assert sorted(naive.objectives(plan) for plan in plans if not naive.missed(plan)) == sorted(
        front
    )
    assert not front or not any(map(naive.missed, plans))


@pytest.mark.parametrize("seed", range(40))
def test_annealing_finds_the_best_plan_that_brute_force_finds(seed):
    campaign, naive, front = tiny(seed, breaks=7)
    best = as_list(optimize_quietly(campaign, method=ANNEALER, max_plans=1).best)
    assert not naive.broken(best)
    assert bool(naive.missed(best)) == (not front)
    assert not front or naive.objectives(best) in front
    # GRP counts in the sum on a scale of its own.
    if front and "grp" not in random_tables(seed, 7)["brands"]["maximize"].to_list():
        assert sum(naive.objectives(best)) == pytest.approx(max(map(sum, front)))


def test_enough_of_those_campaigns_have_a_front_to_find():
    assert sum(bool(tiny(seed)[2]) for seed in range(30)) >= 10


@pytest.mark.parametrize("seed", range(20))
def test_annealing_finds_the_best_four_of_thirty_breaks(seed):
    """Among 27,405 plans, moves that are valued wrongly do not pass the best one by chance."""
    rng, people = random.Random(seed), string.ascii_letters
    viewers = ["".join(rng.sample(people, 10)) for _ in range(30)]
    most = max(len(set("".join(four))) for four in itertools.combinations(viewers, 4))
    campaign = rf.Campaign(**tables(map(slot, viewers), {"A": {"budget": 40}}, people))
    without_tabu = Tuned(effort=0.1, params=ANNEALER.params | {"sparse": 0})
    best = optimize_quietly(campaign, method=without_tabu, max_plans=1).best
    assert best.mean_reach == pytest.approx(100 * most / len(people))


@pytest.mark.parametrize("seed", range(12))
def test_every_plan_is_valid_and_its_figures_are_right(seed, method):
    campaign, naive = crowded(seed)
    result = optimize_quietly(campaign, method=method, seed=seed, max_plans=6)
    assert 1 <= len(result.plans) <= 6
    for plan in result.plans:
        assert naive.broken(as_list(plan)) == set()
        assert set(naive.locked) <= set(as_list(plan))
        assert_same_figures(plan, naive)
    points = [naive.objectives(as_list(plan)) for plan in result.plans]
    assert len(set(points)) == len(points)
    assert not any(dominates(one, other) for one in points for other in points)


@pytest.mark.parametrize("seed", range(12))
def test_evaluate_finds_just_the_rules_that_a_random_plan_breaks(seed):
    campaign, naive = crowded(seed)
    rng = random.Random(seed)
    pairs = [(at, brand) for at in naive.breaks for brand in naive.brands]
    for size in (1, 2, 4, 8, 16, 48):
        spots = [
            (at, brand, rng.choice([length for name, length in naive.factors if name == brand]))
            for at, brand in rng.sample(pairs, size)
        ]
        plan = rf.evaluate(
            campaign, pl.DataFrame(spots, ["break", "brand", "length"], orient="row")
        )
        unlocked = set() if set(naive.locked) <= set(spots) else {"locked"}
        assert set(plan.violations.filter(kind="rule")["rule"]) == naive.broken(spots) | unlocked
        assert_same_figures(plan, naive)
