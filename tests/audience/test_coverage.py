"""Times without data are unknown, not unwatched."""

import numpy as np
import pytest
import reachfront as rf

from tests.audience.panels import HALF, OTHER_HALF, audience_of, booked, by_chance, campaign, watch

WEEK = range(7)
STEADY = watch(OTHER_HALF, "Two", WEEK)


def all_day(people, days, channel="One"):
    """Nights, mornings and evenings, so that the records run from midnight to midnight."""
    return [
        *watch(people[:10], channel, days, 1, 2),
        *watch(people[10:40], channel, days, 7, 8),
        *watch(people, channel, days),
    ]


def warnings_of(given):
    return " ".join(audience_of(given).warnings)


@pytest.mark.parametrize(
    "days", [[0], [0, 1], [0, 1, 2], range(4), range(6), [5, 6], range(2, 7), [0, 1, 5, 6]], ids=str
)
def test_a_channel_is_forecast_from_the_days_on_which_it_has_data(days):
    given = campaign(watch(HALF, "One", days) + STEADY)
    assert booked(given).mean_reach == pytest.approx(50, abs=5)
    assert "no data for 'One'" in warnings_of(given)


def test_a_few_stray_records_do_not_make_a_day_of_data():
    strays = watch([0], "One", range(3, 7))
    given = campaign(watch(HALF, "One", range(3)) + strays + STEADY)
    assert booked(given).mean_reach == pytest.approx(50, abs=5)


def test_a_channel_that_is_off_air_every_weekend_has_no_gap():
    days = range(21)
    viewing = watch(HALF, "One", [day for day in days if day % 7 < 5])
    given = campaign(viewing + watch(OTHER_HALF, "Two", days), [("One", 22, 20), ("One", 26, 20)])
    assert booked(given, [0]).mean_reach > 45
    assert booked(given, [1]).mean_reach < 5
    assert not warnings_of(given)


def test_a_small_channels_quiet_days_are_no_gap():
    viewing = by_chance(np.full(200, 0.003), "One", range(14)) + watch(HALF, "Two", range(14))
    given = campaign(viewing)
    assert booked(given).mean_reach < 0.6
    assert not warnings_of(given)


def test_people_who_switch_channels_may_switch_back():
    given = campaign(watch(HALF, "One", [0]) + watch(HALF, "Two", [1]))
    assert 15 < booked(given).mean_reach <= 50


@pytest.mark.parametrize("days", [[0], [0, 1], [0, 7], [0, 1, 2], [0, 3, 4, 9]], ids=str)
def test_calendar_days_count_in_full_although_they_cut_broadcast_days(days):
    assert booked(campaign(all_day(HALF, days))).mean_reach == pytest.approx(50, abs=5)


@pytest.mark.parametrize("last_hour", [2, 8, 12, 19.5])
def test_a_break_after_the_end_of_the_viewing_is_forecast(last_hour):
    last_day = watch(HALF[:30], "One", [7], last_hour - 1, last_hour)
    given = campaign(all_day(HALF, WEEK) + last_day, [("One", 7, 20)])
    assert audience_of(given).kind == "forecast"
    assert booked(given).mean_reach == pytest.approx(50, abs=5)


def test_one_set_left_on_does_not_extend_the_viewing():
    last_day = watch(HALF[10:40], "One", [7], 7, 8) + watch([0], "One", [7], 9, 23)
    given = campaign(all_day(HALF, WEEK) + last_day, [("One", 7, 7.5), ("One", 7, 20)])
    assert audience_of(given).aired.tolist() == [True, False]


def test_a_break_in_one_channels_gap_is_forecast_and_the_others_are_observed():
    given = campaign(watch(HALF, "One", range(5)) + STEADY, [("One", 6, 20), ("Two", 6, 20)])
    assert audience_of(given).aired.tolist() == [False, True]
    assert booked(given).mean_reach == pytest.approx(50, abs=5)


def test_told_to_take_viewing_as_observed_it_warns_of_breaks_without_data():
    given = campaign(watch(HALF, "One", WEEK), settings={"audience": "observed"})
    assert booked(given).mean_reach == 0
    assert "no data for 1 break on 'One', from 2027-03-22 20:00" in warnings_of(given)


@pytest.mark.parametrize(
    ("days", "break_day", "missing"),
    [
        ([0, 1], 14, "at most 2 days of data for their channel and time of day"),
        (range(5), 12, "has no Saturday or Sunday"),
        (WEEK, 100, "ends 94 days before the first break"),
    ],
)
def test_check_and_optimize_say_what_a_history_lacks(days, break_day, missing):
    given = campaign(watch(HALF, "One", days), [("One", break_day, 20)])
    assert missing in " ".join(given.check().filter(topic="audience")["detail"])
    with pytest.warns(rf.CampaignWarning) as warned:
        rf.optimize(given, method="greedy")
    assert missing in " ".join(str(each.message) for each in warned)


def test_a_whole_week_needs_no_warning():
    assert not warnings_of(campaign(all_day(HALF, WEEK)))


def test_a_panel_of_whoever_watched_is_not_expected_to_return_in_full():
    viewing = watch(HALF, "One", [0]) + watch(range(50, 200), "One", [1])
    given = campaign(viewing)
    # 100 of the 250 stays are by people who were there on both days; the prior adds 10 to each.
    assert "expects 42% of the past audience" in warnings_of(given)
    assert booked(given).mean_reach == pytest.approx(0.42 * 62.5, abs=2)
