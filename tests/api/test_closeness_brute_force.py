"""`max_changes`, `max_loss`, `keep`, the steps and the picks, against every valid plan."""

import pytest
import reachfront as rf

from tests.handmade import optimize_quietly
from tests.naive import as_list
from tests.naive_closeness import booked_campaign, changes

SEEDS = [3, 9, 11, 20, 35]
QUICK = rf.Hybrid(effort=0.05)
DEMANDS = [
    {"max_changes": 0},
    {"max_changes": 1},
    {"max_changes": 3},
    {"max_loss": 0},
    {"max_loss": 10},
    {"keep": {"channel": 0.5}},
    {"max_changes": 4, "max_loss": 0, "keep": {"channel": 1, "show": 0.5}},
]
each_seed = pytest.mark.parametrize("seed", SEEDS)


@each_seed
@pytest.mark.parametrize(
    ("is_large", "time_limit"),
    [(False, None), (False, 5), (True, None)],
    ids=["untimed", "timed", "too large to list"],
)
def test_hybrid_finds_the_best_plan_that_stays_close(seed, is_large, time_limit):
    case = booked_campaign(seed)
    made = case.campaign(is_large)
    for demand in DEMANDS:
        result = optimize_quietly(made, method=QUICK, time_limit=time_limit, max_plans=3, **demand)
        best = as_list(result.best)
        assert (case.naive.broken(best), case.is_close(best, **demand)) == (set(), True), demand
        assert case.total(best) == pytest.approx(case.most(**demand)), demand


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_every_plan_of_every_method_stays_close_and_best_is_no_worse(seed, method):
    case = booked_campaign(seed)
    made = case.campaign()
    for demand in DEMANDS:
        result = optimize_quietly(made, method=method, **demand)
        for plan in map(as_list, [*result.plans, *result.steps]):
            assert (case.naive.broken(plan), case.is_close(plan, **demand)) == (set(), True), demand
        assert case.total(as_list(result.best)) >= case.total(case.baseline) - 1e-5, demand


@each_seed
def test_no_change_can_be_undone_on_its_own_at_no_loss(seed, method):
    case = booked_campaign(seed)
    cap = 100 if isinstance(method, rf.Greedy) else None  # the plain greedy plan stays as it is
    result = optimize_quietly(case.campaign(too_large_to_list=True), method=method, max_changes=cap)
    for plan in [*result.plans, *result.steps]:
        assert case.needless_changes(as_list(plan)) == []


@each_seed
def test_steps_and_picks_are_the_best_for_their_changes(seed):
    case = booked_campaign(seed)
    result = optimize_quietly(case.campaign(), method=QUICK)
    for step in result.steps:
        count = changes(as_list(step), case.baseline)
        assert step.changes.height == count
        assert case.total(as_list(step)) == pytest.approx(case.most(max_changes=count))
    for cap in range(6):
        picked = as_list(result.pick(max_changes=cap))
        assert changes(picked, case.baseline) <= cap
        assert case.total(picked) == pytest.approx(case.most(max_changes=cap))
    assert case.total(as_list(result.pick("no_loss"))) == pytest.approx(case.most(max_loss=0))


def test_each_demand_costs_reach_in_some_of_those_campaigns():
    cases = list(map(booked_campaign, SEEDS))
    for demand in DEMANDS:
        assert any(case.most(**demand) < case.most() for case in cases), demand
