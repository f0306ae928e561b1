"""What a forecast learns from how its history's weeks differ."""

import numpy as np
import polars as pl
import pytest
import reachfront as rf
from reachfront.audience.forecast.history import Slots
from reachfront.audience.forecast.swings import measure_swings
from reachfront.audience.stays import break_times

from tests.audience.panels import booked, by_chance, campaign, history_of

PEOPLE = 3_000
HOURS = (18, 20, 22)


def viewing(factor, weeks):
    """A tenth of the people watch each programme, times the `factor` of its day and hour."""
    return [
        record
        for day in range(7 * weeks)
        for hour in HOURS
        for record in by_chance(
            np.full(PEOPLE, 0.1 * factor(day, hour)), "One", [day], hour, hour + 1, 24 * day + hour
        )
    ]


def next_week(factor, weeks=4, days=7):
    breaks = [("One", 7 * weeks + day, hour + 0.5) for day in range(days) for hour in HOURS]
    return campaign(viewing(factor, weeks), breaks, PEOPLE)


def swings_of(given):
    times = break_times(given._tables)
    return measure_swings(history_of(given), Slots(0 * times, *np.divmod(times, 86_400)))


def outlook(given, breaks=(1, 7, 13)):
    _, reach, low, high = booked(given, list(breaks)).outlook.row(0)
    return reach, high - low


def test_a_swinging_week_is_told_from_swinging_programmes():
    by_week = swings_of(next_week(lambda day, _: (0.8, 1.2)[day // 7 % 2], weeks=8))
    assert by_week.week == pytest.approx(0.22, abs=0.04)
    draws = np.random.default_rng(0).uniform(0.5, 1.5, (56, 24))  # a standard deviation of 0.29
    by_programme = swings_of(next_week(lambda day, hour: draws[day, hour], weeks=8))
    assert by_programme.programme == pytest.approx(1.25 * 0.29, abs=0.04)
    assert by_programme.week < by_week.week / 2
    assert by_week.programme < by_programme.programme / 3


def test_a_series_that_recurs_is_no_swing():
    found = swings_of(next_week(lambda day, hour: 1 + (day % 7 == 2 and hour == 20)))
    assert found.programme < 0.06


def test_weeks_that_swing_widen_the_range_and_the_last_one_is_not_taken_for_a_trend():
    steady, narrow = outlook(next_week(lambda *_: 1))
    swinging, wide = outlook(next_week(lambda day, _: (1, 0.7, 1.3, 1)[day // 7]))
    assert wide > 3 * narrow
    assert swinging == pytest.approx(steady, abs=3)
    after_a_bad_week, _ = outlook(next_week(lambda day, _: (0.9, 1.3, 1.1, 0.7)[day // 7]))
    assert after_a_bad_week > 0.75 * steady


def test_a_steady_decline_goes_on():
    reach, _ = outlook(next_week(lambda day, _: 0.92 ** (day // 7)))
    assert reach == pytest.approx(100 * (1 - (1 - 0.1 * 0.92**4) ** 3), abs=1.5)


def test_the_gain_has_a_narrower_range_than_the_reach_where_weeks_swing():
    baseline = pl.DataFrame({"break": [1, 7, 13], "brand": "A", "length": 30})
    given = next_week(lambda day, _: (1, 0.7, 1.3, 1)[day // 7]).replace(baseline=baseline)
    _, gain, low, high = booked(given, [1, 7, 16]).gain.row(0)
    assert low < 0 < high < gain + outlook(given)[1] / 4
    assert rf.evaluate(given, baseline).gain.row(0) == ("A", 0, 0, 0)
