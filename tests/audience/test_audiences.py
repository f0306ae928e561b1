from dataclasses import replace
from datetime import timedelta

import polars as pl
import pytest
import reachfront as rf
from reachfront.engine.deadline import Deadline
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES
from reachfront.example.viewers import FIRST_MORNING, Habits

from tests.handmade import optimize_quietly

QUICK = {"method": rf.Hybrid(effort=0.3), "max_plans": 6}
FORECAST = replace(SIZES["forecast"], people=2_500)


@pytest.fixture(scope="module")
def future():
    return simulate(SIZES["forecast"])


@pytest.mark.parametrize(
    ("weeks", "habits"),
    [
        (1, Habits()),
        (12, Habits(channel_variety=1, series_per_person=4)),
        (4, Habits(drift=0.05)),
    ],
    ids=["one week", "twelve loyal weeks", "changing tastes"],
)
def test_a_forecast_plan_reaches_what_it_promised_and_beats_the_baseline(weeks, habits):
    given, aired = simulate(replace(FORECAST, history_weeks=weeks), habits)
    result = optimize_quietly(rf.Campaign(**given), **QUICK)
    aired = rf.Campaign(**aired)
    reached = rf.evaluate(aired, result.best).mean_reach
    assert result.audience == "forecast"
    assert reached == pytest.approx(result.best.mean_reach, abs=2.5)
    assert reached > rf.evaluate(aired, given["baseline"]).mean_reach


def test_people_who_join_late_count_in_full_and_those_who_left_not_at_all(future):
    is_early = pl.col("start") < FIRST_MORNING - timedelta(days=14)
    away = pl.when(is_early).then(pl.col("person") % 3 == 0).otherwise(pl.col("person") % 3 == 1)
    changing = future.tables | {"viewing": future.tables["viewing"].filter(~away)}
    steady, changed = (
        rf.evaluate(rf.Campaign(**given), given["baseline"]).summary["grp"].sum()
        for given in (future.tables, changing)
    )
    assert changed == pytest.approx(2 / 3 * steady, rel=0.08)


def test_a_forecast_is_scored_on_other_draws_than_the_search_saw(future):
    result = rf.optimize(rf.Campaign(**future.tables), **QUICK)
    model, best = result._outcome.model, result.best
    searched = model.search_for(QUICK["method"], Deadline(None))
    assert best.mean_reach < searched.score(best._spots)["reach"].mean()
    assert best.violations.is_empty()
    assert rf.evaluate(rf.Campaign(**future.tables), best.spots).summary.equals(best.summary)
    assert best.frequency["reach"].sum() == pytest.approx(best.summary["grp"].sum())


def test_a_forecast_is_scaled_to_given_ratings(future):
    given = future.tables | {
        "breaks": future.tables["breaks"].with_columns(rating=2.0),
        "brands": future.tables["brands"].drop("target"),
    }
    summary = rf.evaluate(rf.Campaign(**given), given["baseline"]).summary
    assert (summary["grp"] / summary["spots"]).to_list() == pytest.approx([2] * 4, rel=0.02)


def test_a_channel_without_history_is_named(future):
    given = future.tables | {"viewing": future.tables["viewing"].filter(pl.col("channel") != "TV2")}
    with pytest.raises(rf.CampaignError, match="no history of the channel 'TV2'"):
        rf.optimize(rf.Campaign(**given))


def test_spots_that_have_aired_count_with_their_observed_audience(future):
    now = FIRST_MORNING + timedelta(days=3)
    so_far = pl.concat(
        [future.tables["viewing"], future.aired["viewing"].filter(pl.col("start") < now)]
    )
    past = future.tables["breaks"].filter(pl.col("start") < now)
    aired = future.tables["baseline"].join(past, on="break", how="semi")
    half = rf.Campaign(**future.tables | {"viewing": so_far, "locked": aired})
    observed = rf.evaluate(rf.Campaign(**future.aired), aired).summary["reach"]
    assert rf.evaluate(half, aired).summary["reach"].to_list() == pytest.approx(observed.to_list())
    result = optimize_quietly(half, **QUICK)
    assert result.audience == "mixed"
    assert result.best.changes["start"].min() >= now


def test_from_ratings_grp_is_their_sum_and_reach_is_near_the_hidden_panels():
    given, aired = simulate(SIZES["ratings"])
    result = optimize_quietly(rf.Campaign(**given), **QUICK)
    rated = result.best.spots.join(given["brands"], on="brand").join(
        given["ratings"], on=["break", "target"]
    )
    assert result.best.summary["grp"].sum() == pytest.approx(rated["rating"].sum(), abs=1e-9)
    hidden = rf.Campaign(**aired)
    baseline = rf.evaluate(hidden, given["baseline"])
    assert result.baseline.mean_reach == pytest.approx(baseline.mean_reach, abs=2.5)
    assert rf.evaluate(hidden, result.best).mean_reach > baseline.mean_reach


def test_without_known_reach_the_result_says_that_it_is_an_estimate():
    given = simulate(SIZES["ratings"]).tables | {"known_reach": None}
    assert "default habits" in repr(optimize_quietly(rf.Campaign(**given), method="greedy"))


def test_holdout_shows_how_much_of_the_reach_is_hindsight():
    result = optimize_quietly(rf.example("small"), holdout=0.3, **QUICK)
    assert result.best.summary["holdout_reach"].mean() < result.best.mean_reach
    assert "hindsight" in repr(result)


@pytest.mark.parametrize("name", ["tiny", "small", "case1", "forecast", "ratings"])
def test_an_examples_baseline_keeps_every_rule_and_goal(name):
    assert rf.evaluate(
        rf.example(name), simulate(SIZES[name]).tables["baseline"]
    ).violations.is_empty()
