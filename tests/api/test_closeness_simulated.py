"""Staying close to the baseline, and meeting goals, on simulated pools of every audience."""

import pickle
from functools import cache
from itertools import pairwise

import polars as pl
import pytest
import reachfront as rf
from reachfront.example.simulation import simulate
from reachfront.example.sizes import Size

from tests.handmade import optimize_quietly
from tests.naive import as_list
from tests.naive_closeness import changes

QUICK = rf.Hybrid(effort=0.05)
METHODS = [QUICK, rf.Moga(population=6, generations=4), rf.Greedy()]
each_method = pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
KINDS = ["observed", "forecast", "ratings"]


@cache
def simulated(kind, breaks=70, people=200):
    size = Size(
        breaks=breaks, brands=3, channels=3, people=people, days=14, audience=kind, history_weeks=1
    )
    return rf.Campaign(**simulate(size).tables)


def with_clear_gains(kind):
    """A forecast needs more breaks before its gains stand out."""
    return simulated(kind, 150, 300) if kind == "forecast" else simulated(kind)


@cache
def unrestricted(kind):
    return optimize_quietly(simulated(kind), method=QUICK, max_plans=10)


@cache
def with_gains_to_share(kind):
    """Steps need some effort."""
    return optimize_quietly(with_clear_gains(kind), method=rf.Hybrid(effort=0.5), max_plans=10)


def gains(plan, baseline):
    return plan.summary["reach"] - baseline.summary["reach"]


def weekly_spend(plan):
    week = (pl.col("start") - pl.duration(hours=6)).dt.week()
    rows = plan.spots.group_by("brand", week).agg(pl.col("cost").sum()).rows()
    return {(brand, week): spend for brand, week, spend in rows}


@each_method
@pytest.mark.parametrize(("kind", "holdout"), [*((kind, 0) for kind in KINDS), ("observed", 0.4)])
def test_all_three_demands_hold_in_the_reported_figures(kind, holdout, method):
    result = optimize_quietly(
        simulated(kind),
        method=method,
        holdout=holdout,
        max_plans=5,
        max_changes=20,
        max_loss=0,
        keep={"week": 0.2},
    )
    baseline = result.baseline
    for plan in [*result.plans, *result.steps]:
        assert changes(as_list(plan), as_list(baseline)) <= 20
        assert gains(plan, baseline).min() >= -1e-6
        assert weekly_spend(plan) == pytest.approx(weekly_spend(baseline), rel=0.2 + 1e-6)
        assert plan.violations.is_empty()


@pytest.mark.parametrize(("kind", "holdout"), [*((kind, 0) for kind in KINDS), ("observed", 0.4)])
def test_hybrid_gains_where_nobody_may_lose(kind, holdout):
    campaign = with_clear_gains(kind)
    result = optimize_quietly(campaign, method=QUICK, holdout=holdout, max_loss=0, max_plans=3)
    assert result.best.mean_reach > result.baseline.mean_reach
    assert min(gains(plan, result.baseline).min() for plan in result.plans) >= -1e-6


@pytest.mark.parametrize("kind", KINDS)
def test_hybrid_is_no_worse_than_greedy_under_all_three_demands(kind):
    demands = {"max_changes": 20, "max_loss": 0, "keep": {"week": 0.2}, "max_plans": 5}
    # On the smaller forecast `hybrid` draws a sample of its own, and either may win.
    campaign = with_clear_gains(kind)
    hybrid, greedy = (
        optimize_quietly(campaign, method=method, **demands) for method in (QUICK, "greedy")
    )
    assert hybrid.best.mean_reach >= greedy.best.mean_reach
    assert hybrid.best.mean_reach > hybrid.baseline.mean_reach


@each_method
@pytest.mark.parametrize("kind", KINDS)
def test_best_is_no_worse_than_a_good_start(kind, method):
    start = unrestricted(kind).best
    best = optimize_quietly(simulated(kind), method=method, start=start, max_plans=1, seed=1).best
    assert best.mean_reach >= start.mean_reach - 1e-6


@pytest.mark.parametrize("kind", KINDS)
def test_steps_rise_in_changes_and_reach_up_to_best(kind):
    result = with_gains_to_share(kind)
    assert 4 <= len(result.steps) <= 8
    assert result.steps[-1].spots.equals(result.best.spots)
    for lower, higher in pairwise([result.baseline, *result.steps]):
        assert lower.changes.height < higher.changes.height
        assert lower.mean_reach < higher.mean_reach
        assert higher.violations.is_empty()
        assert result.pick(max_changes=higher.changes.height).mean_reach >= higher.mean_reach
    assert result.pick(max_changes=0).spots.equals(result.baseline.spots)


@pytest.mark.parametrize("method", METHODS[1:])
def test_only_hybrid_has_steps(method):
    assert len(optimize_quietly(simulated("observed"), method=method, max_changes=8).steps) == 0


@pytest.mark.parametrize("kind", KINDS)
def test_nobody_loses_in_no_loss_and_everybody_gains_in_fair(kind):
    result = with_gains_to_share(kind)
    no_loss, fair = result.pick("no_loss"), result.pick("fair")
    assert gains(no_loss, result.baseline).min() >= -1e-6
    assert gains(fair, result.baseline).min() > 0.1
    assert no_loss.mean_reach >= fair.mean_reach


def test_a_pickled_result_keeps_its_steps_picks_and_demands():
    result = optimize_quietly(
        simulated("observed"), method=QUICK, max_plans=3, max_changes=30, max_loss=1, keep="week"
    )
    clone = pickle.loads(pickle.dumps(result))
    assert repr(clone) == repr(result)
    assert len(result.steps) > 1
    for one, other in zip(
        *(
            [*each.steps, each.pick("no_loss"), each.pick(max_changes=10)]
            for each in (result, clone)
        ),
        strict=True,
    ):
        assert one.changes.equals(other.changes)
        assert one.explanations.equals(other.explanations)


def test_a_large_pool_with_tight_goals_meets_them_and_beats_its_witness():
    given = simulate(Size(breaks=700, brands=5, channels=6, people=500)).tables
    witness = rf.evaluate(rf.Campaign(**given), given["baseline"])
    delivered = witness.summary
    given["brands"] = given["brands"].with_columns(
        min_reach=0.99 * delivered["reach"], min_grp=0.97 * delivered["grp"], min_spend=0.98
    )
    for baseline in (given["baseline"], None):
        made = rf.Campaign(**given | {"baseline": baseline})
        best = rf.optimize(made, method=rf.Hybrid(effort=0.1), threads=1, max_plans=1).best
        assert best.violations.is_empty()
        assert best.mean_reach > witness.mean_reach + 0.5
