from dataclasses import replace

import numpy as np
import polars as pl
import pytest
import reachfront as rf
from reachfront.example.simulation import simulate
from reachfront.example.sizes import Size

from tests.audience.panels import HALF, OTHER_HALF, booked, by_chance, campaign, watch
from tests.handmade import optimize_quietly

SMALL = Size(breaks=150, brands=6, channels=4, people=400, audience="forecast")


def width(plan):
    ((_, reach, low, high),) = plan.outlook.rows()
    assert 0 <= low <= reach <= high <= 100
    return high - low


def forecast(days, people):
    return booked(campaign(by_chance(np.full(people, 0.4), "One", days), [("One", 28, 20)], people))


def test_observed_reach_has_no_range():
    plan = booked(campaign(watch(HALF, "One", [0]), [("One", 0, 20)]))
    assert plan.outlook.rows(named=True) == [{"brand": "A", "reach": 50, "low": 50, "high": 50}]


def test_a_long_history_leaves_about_the_binomial_interval():
    assert width(forecast(range(28), 200)) == pytest.approx(329 * np.sqrt(0.24 / 200), rel=0.15)


def test_thin_history_and_small_panels_widen_the_range():
    widths = [width(forecast(range(28 - days, 28), 600)) for days in (28, 7, 2)]
    assert widths == sorted(widths)
    assert widths[2] > 2 * widths[0]
    assert width(forecast(range(28), 100)) > 1.8 * widths[0]


def test_reach_that_has_aired_is_certain():
    viewing = watch(HALF, "One", range(8)) + by_chance(np.full(200, 0.01), "Two", range(8))
    given = campaign(viewing + watch(OTHER_HALF[:1], "Two", [7]), [("One", 7, 20), ("Two", 9, 20)])
    assert width(booked(given, [0])) == 0
    outlook = booked(given, [0, 1]).outlook
    assert 50 <= outlook["low"].item() < outlook["high"].item() < 54


def test_about_nine_in_ten_brands_reach_what_their_range_says():
    inside = []
    for seed in range(10):
        given, aired = simulate(replace(SMALL, history_weeks=1 + 3 * (seed % 2)), seed=seed)
        outlook = rf.evaluate(rf.Campaign(**given), given["baseline"]).outlook
        reached = rf.evaluate(rf.Campaign(**aired), given["baseline"]).summary["reach"]
        inside.append(reached.is_between(outlook["low"], outlook["high"]))
    assert 0.8 <= pl.concat(inside).mean() < 1


def test_about_nine_in_ten_gains_are_within_their_range():
    inside = []
    for seed in range(10):
        given, aired = simulate(SMALL, seed=seed)
        plan = optimize_quietly(rf.Campaign(**given), method="greedy").best
        gained = rf.evaluate(rf.Campaign(**aired), plan).gain["gain"]
        inside.append(gained.is_between(*plan.gain["low", "high"]))
    assert 0.8 <= pl.concat(inside).mean() < 1


def test_an_observed_gain_is_exact_and_without_a_baseline_there_is_none():
    viewing = watch(HALF, "One", [0]) + watch(OTHER_HALF[:40], "One", [0], 19, 20.5)
    given = campaign(viewing, [("One", 0, 20), ("One", 0, 21)])
    assert booked(given).gain.is_empty()
    baseline = pl.DataFrame({"break": [1], "brand": "A", "length": 30})
    gain = booked(given.replace(baseline=baseline)).gain
    assert gain.rows(named=True) == [{"brand": "A", "gain": 20, "low": 20, "high": 20}]


def test_one_day_of_viewing_gives_a_range():
    assert width(booked(campaign(watch(HALF, "One", [0], 19, 21), [("One", 0, 21)]))) > 0
