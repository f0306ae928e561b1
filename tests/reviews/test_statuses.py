"""Which booked spot each row of a log is."""

import numpy as np
import polars as pl
import pytest
import reachfront as rf

from tests.reviews.cases import DAY, a_week, booking, later, listed, quietly, statuses

LAST = ("A", 3 * DAY)


def test_each_status():
    booked = booking(("A", 0), ("A", 60), ("A", 180), ("B", DAY), ("B", 2 * DAY), ("B", 4 * DAY))
    log = listed(("A", 7), ("A", 120), ("B", 181), ("B", 2 * DAY - 30), LAST)
    spots = rf.review(booked, log).spots
    assert spots["status", "brand", "aired_brand"].rows() == [
        ("aired", "A", "A"),
        ("moved", "A", "A"),
        ("other_brand", "A", "B"),
        ("missed", "B", None),
        ("aired", "B", "B"),
        ("extra", "A", "A"),
        ("to_come", "B", None),
    ]
    assert spots["aired_start"].drop_nulls().to_list() == log["start"].to_list()
    assert " ".join(spots.columns[:9]) == (
        "status brand channel start aired_start length cost rating aired_rating"
    )


@pytest.mark.parametrize("step", [1, -1])
def test_it_is_an_assignment_and_not_the_nearest_first(step):
    log = listed(("A", 15), ("A", 45))[::step]
    assert statuses(booking(("A", 0), ("A", 20)), log) == ["aired", "aired"]


def test_of_two_close_spots_the_further_one_was_missed():
    booked = booking(("A", 0), ("A", 4), LAST)
    assert statuses(booked, listed(("A", 3), LAST)) == ["missed", "aired", "aired"]


def test_films_that_changed_places_keep_their_lengths():
    log = listed(("A", 0, "One", 15), ("A", 2, "One", 30))
    spots = rf.review(booking(("A", 0, "One", 30), ("A", 2, "One", 15)), log).spots
    assert spots["length"].to_list() == spots["aired_length"].to_list() == [30, 15]


def test_a_swap_that_was_made_is_not_two_moved_spots():
    booked = booking(("A", 0), ("B", 120), LAST)
    log = listed(("B", 1), ("A", 121), LAST)
    assert statuses(booked, log) == ["other_brand", "other_brand", "aired"]
    swapped = booked._tables.breaks["break", "length"].with_columns(brand=pl.Series(list("BAA")))
    assert statuses(booked, log, plan=swapped) == ["aired"] * 3


@pytest.mark.parametrize(("drift", "status"), [(10, "aired"), (9.9, "moved")])
def test_the_drift_is_in_minutes(drift, status):
    assert statuses(booking(("A", 0)), listed(("A", 10)), drift=drift) == [status]


def test_a_spot_moves_only_within_its_broadcast_day_and_channel():
    booked = booking(("A", 0), ("B", 0, "Two"), LAST)
    assert statuses(booked, listed(("A", 590), LAST))[:2] == ["moved", "missed"]
    assert statuses(booked, listed(("A", 610), ("B", 60), LAST)).count("missed") == 2


def test_each_stations_log_has_its_own_end():
    booked = booking(*(("A", day * DAY, channel) for day in range(3) for channel in ("One", "Two")))
    one, two = listed(("A", 0), ("A", 2 * DAY)), listed(("A", 0, "Two"))
    spots = rf.review(booked, [one, two]).spots.sort("channel", "start")
    assert spots["status"].to_list() == ["aired", "missed", "aired", "aired", "to_come", "to_come"]
    with pytest.warns(rf.CampaignWarning, match="no log of 'Two'"):
        assert rf.review(booked, one).stations["owed"].to_list() == [100, 0]


def test_a_shaken_log_with_spots_dropped_is_matched_in_full():
    booked, rng = a_week(2_000), np.random.default_rng(1)
    log = later(booked, seconds=pl.Series(rng.integers(-180, 181, 2_000)))
    log = log.filter(rng.random(2_000) > 0.03).sample(fraction=1, shuffle=True, seed=1)
    found = statuses(quietly(rf.Campaign, spots=booked), log)
    assert found.count("aired") == log.height < len(found) == 2_000


@pytest.mark.parametrize("drift", [-1, 2_000, float("nan"), "30"])
def test_a_bad_drift_is_refused(drift):
    with pytest.raises((ValueError, TypeError), match="drift must be"):
        rf.review(booking(("A", 0)), listed(("A", 0)), drift=drift)


def test_evaluate_finds_late_spots_in_the_same_way():
    booked = booking(("A", 0), ("B", 3), ("A", 20), rating=[1.0, 2.0, 4.0])
    with pytest.warns(rf.CampaignWarning, match="3 spots aired off .* 3 minutes in the median"):
        plan = rf.evaluate(booked, listed(("A", 3), ("B", 5), ("A", 45)))
    assert plan.changes.is_empty()
    assert plan.summary["grp"].to_list() == [5, 2]
    with pytest.raises(rf.CampaignError, match=r"row 2, column start.*use `review`"):
        quietly(rf.evaluate, booked, listed(("A", 3), ("B", 300)))


def test_evaluate_finds_the_late_spots_of_another_plan_than_the_booked_one():
    campaign = rf.example("tiny")
    best = quietly(rf.optimize, campaign, method="greedy").best
    log = later(best.spots["brand", "channel", "start", "length"], seconds=150)
    assert quietly(rf.evaluate, campaign, log).spots.equals(best.spots)


def test_evaluate_says_that_it_passes_over_a_logs_own_ratings(recwarn):
    booked = booking(("A", 0), ("B", 60))
    rf.evaluate(booked, listed(("A", 0), ("B", 60), TVR=2.0))
    assert not recwarn
    with pytest.warns(rf.CampaignWarning, match="booked ratings, and not those in 'TVR'.*`review`"):
        rf.evaluate(booked, listed(("A", 0), ("B", 60), TVR=1.0))


def test_evaluate_says_that_it_counts_spots_that_were_missed():
    with pytest.warns(rf.CampaignWarning, match="count 1 spot that did not air"):
        rf.evaluate(booking(("A", 0)), listed(("A", 0), Status="Missed"))
