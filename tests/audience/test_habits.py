"""The parts of a forecast, against values by hand and against models that made the viewing."""

import numpy as np
import pytest
from reachfront.audience.forecast.pulls import PULL_STEP, Pulls
from reachfront.audience.forecast.regression import Cases, fit_logistic, fit_poisson
from reachfront.audience.forecast.smoothing import occupancy, smoother

from tests.audience.panels import HALF, audience_of, booked, by_chance, campaign, history_of, watch

MONTH = range(28)
MIDNIGHT = {"settings": {"day_start": "00:00"}}


def chances_of(given, break_index=0):
    """By panellist: the share of their copies who see the break."""
    sample = audience_of(given).scoring
    seen = sample.viewers[sample.offsets[break_index] : sample.offsets[break_index + 1]]
    copies = np.bincount(sample.panellist)
    return np.bincount(sample.panellist[seen], minlength=len(copies)) / copies


def test_occupancy_is_the_share_of_each_hour_that_stays_cover():
    viewing = watch([0], "One", [0], 19.5, 21.25) + watch([1], "One", [0], 20.25, 20.75)
    history = history_of(campaign(viewing, **MIDNIGHT))
    seen = occupancy(history, np.zeros(2, int), 1, 3600, weights=np.array([1.0, 2.0]))
    assert seen[0, 18:23] == pytest.approx([0, 0.5, 2, 0.25, 0])


def test_smoothing_keeps_the_total_and_wraps_around_midnight():
    blurred = smoother(3600, 3600) @ np.eye(24)[0]
    assert blurred.sum() == pytest.approx(1)
    assert blurred[[1, 23]] / blurred[0] == pytest.approx([np.exp(-0.5)] * 2)


@pytest.mark.parametrize(
    ("fit", "expected"),
    [(fit_poisson, np.log([0.2, 3])), (fit_logistic, np.log([0.25, 6]))],
    ids=["poisson", "logistic"],
)
def test_a_regression_finds_the_rates_of_two_groups(fit, expected):
    """One sees a fifth of the breaks, and the other three fifths."""
    measures, seen = np.array([[1, 1, 1, 1], [0, 0, 1, 1]]), np.array([True, False, True, False])
    weights = np.array([1, 4, 3, 2])
    assert fit(Cases(measures, seen, 1e5 * weights), np.zeros(2)) == pytest.approx(
        expected, abs=0.01
    )
    assert fit(Cases(measures, seen, 1e-5 * weights), np.ones(2)) == pytest.approx([1, 1], abs=0.01)
    one_by_one = Cases(
        *(each.repeat(5_000 * weights, -1) for each in (measures, seen)), np.ones(50_000)
    )
    assert fit(one_by_one, np.zeros(2)) == pytest.approx(expected, abs=0.03)


def test_pulls_find_each_channels_rating_at_each_time():
    viewing = watch(HALF, "One", MONTH, 19, 23) + watch(range(100, 120), "Two", MONTH, 9, 23)
    ratings = Pulls(history_of(campaign(viewing, **MIDNIGHT)), np.ones(200)).ratings()
    on_monday = ratings[:, 0, np.array([12, 21]) * 3600 // PULL_STEP]
    assert on_monday.ravel() == pytest.approx([0, 0.5, 0.1, 0.1], abs=0.01)


def test_a_forecast_finds_each_persons_own_chance():
    truth = np.repeat([0.05, 0.3, 0.7], 300)
    found = chances_of(campaign(by_chance(truth, "One", MONTH), [("One", 30, 20)], people=900))
    assert found.reshape(3, -1).mean(axis=1) == pytest.approx([0.05, 0.3, 0.7], abs=0.06)


def test_luck_is_not_taken_for_habit():
    found = chances_of(campaign(by_chance(np.full(900, 0.2), "One", MONTH), [("One", 30, 20)], 900))
    assert found.mean() == pytest.approx(0.2, abs=0.02)
    assert found.std() < 0.5 * np.sqrt(0.2 * 0.8 / 28)  # half that of their own past shares


def test_the_followers_of_a_weekly_series_stand_out_on_its_day():
    others = by_chance(np.full(3_000, 0.1), "One", MONTH, 17, 23)
    followers = by_chance(np.full(1_000, 0.8), "One", MONTH[2::7], 20, 21, seed=1)
    given = campaign(others + followers, [("One", 30, 20.5), ("One", 31, 20.5)], people=3_000)
    on_its_day, a_day_later = chances_of(given, 0), chances_of(given, 1)
    assert on_its_day[:1_000].mean() > 2.5 * on_its_day[1_000:].mean()
    assert a_day_later[:1_000].mean() == pytest.approx(0.1, abs=0.05)
    assert not audience_of(given).warnings


def test_reach_over_a_week_is_that_of_the_model_that_made_the_history():
    truth = np.random.default_rng(1).beta(0.6, 3, 1_500)
    breaks = [("One", day, 20) for day in range(28, 35)]
    plan = booked(campaign(by_chance(truth, "One", MONTH), breaks, people=1_500), range(7))
    assert plan.mean_reach == pytest.approx(100 * np.mean(1 - (1 - truth) ** 7), abs=2.5)
