"""A review's GRP, reach and money, against figures by hand and the referee."""

import pickle
from datetime import timedelta

import numpy as np
import polars as pl
import pytest
import reachfront as rf
from reachfront.basics.notices import collecting_warnings
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES
from reachfront.example.viewers import FIRST_MORNING

from tests.audience.panels import HALF, at, by_chance, campaign, watch
from tests.reviews.cases import DAY, a_week, booking, later, listed, quietly
from tests.trades.cases import answered, two_trades

AS_LOGGED = ["brand", "channel", "start", "length"]
BASELINE = pl.DataFrame({"break": [0], "brand": "A", "length": 30})


def logged(*hours, day=14, **columns):
    starts = [at(day, hour) for hour in hours]
    return pl.DataFrame({"brand": "A", "channel": "One", "start": starts, "length": 30} | columns)


@pytest.fixture(scope="module")
def simulated():
    """The campaign beforehand, its tables once it has aired, and the later viewing alone."""
    given, aired = simulate(SIZES["forecast"])
    whole = given | {"viewing": pl.concat([given["viewing"], aired["viewing"]])}
    return rf.Campaign(**given), whole, rf.Campaign(**aired)


def test_half_the_ratings_are_half_the_money():
    booked = booking(("A", 0), ("B", DAY), rating=10.0, cost=1_000.0)
    review = rf.review(booked, listed(("A", 0), ("B", DAY), TVR=5.0))
    figures = "grp_booked", "grp_aired", "reach_booked", "reach_aired", "owed", "outside"
    assert review.summary[figures].rows() == [pytest.approx((10, 5, 10, 5, 500, "below"))] * 2
    assert review.stations.rows() == [("One", brand, 10, 5, 500, 0) for brand in "AB"]


def test_extra_spots_pay_a_debt_only_on_their_own_station():
    booked = booking(
        ("A", 0), ("A", 60), ("A", 0, "Two"), ("A", 2 * DAY, "Two"), cost=[100.0, 300, 50, 50]
    )
    two = [("A", day * DAY, "Two") for day in range(3)]
    review = rf.review(booked, listed(("A", 0), ("A", DAY), *two, rating=[2.0, 1, 2, 9, 2]))
    assert review.stations["grp_booked", "grp_aired", "owed"].rows() == [(4, 3, 100), (4, 13, 0)]
    assert review.summary["spots_booked", "spots_aired", "spend_aired", "owed"].row(0) == (
        4,
        5,
        200,
        100,
    )


def test_a_spot_that_went_to_another_brand_counts_for_that_one():
    review = rf.review(booking(("A", 0), ("B", 120)), listed(("B", 0), ("B", 120)))
    assert review.summary["grp_aired", "spend_aired", "owed"].rows() == [(0, 0, 100), (4, 200, 0)]


def test_nothing_is_owed_for_what_is_to_come():
    booked = booking(("A", 0), ("A", 60), ("A", 120), ("A", DAY), cost=[100.0, 100, 100, 900])
    summary = rf.review(booked, listed(("A", 0), ("A", 120))).summary.row(0, named=True)
    assert summary["owed"] == pytest.approx(100)
    assert [summary[f"grp_{when}"] for when in ("booked", "aired", "to_come")] == [8, 4, 2]
    assert summary["reach_aired"] < summary["reach_expected"] < summary["reach_booked"]


def test_a_log_that_is_the_booking_delivers_the_promise():
    ratings = rf.example("ratings")
    booked = quietly(rf.optimize, ratings, method="greedy").baseline
    summary = rf.review(ratings, later(booked.spots[AS_LOGGED], seconds=50)).summary
    assert summary["reach_aired"].to_list() == booked.summary["reach"].to_list()
    assert summary["low", "high"].equals(booked.outlook["low", "high"])
    assert summary["owed"].sum() == 0


def test_without_an_audience_claims_follow_the_costs():
    booked = quietly(rf.Campaign, spots=listed(("A", 0), ("A", 60), cost=[70.0, 100]))
    review = rf.review(booked, listed(("A", 60)))
    assert review.summary["owed", "grp_booked", "reach_aired"].row(0) == (70, None, None)


def test_the_viewing_counts_at_the_time_that_aired_and_comes_before_the_logs_ratings():
    viewing = watch(HALF, "One", range(14)) + watch(range(20), "One", [14], 19, 20.1)
    viewing += watch(range(100, 160), "One", [14], 20.1, 22)
    review = quietly(rf.review, campaign(viewing, baseline=BASELINE), logged(20.25, rating=9.0))
    assert review.spots["aired_rating", "rating_from"].row(0) == (pytest.approx(30), "viewing")
    assert review.summary["reach_booked", "reach_aired"].row(0) == pytest.approx((50, 30), abs=1)


def test_beyond_the_viewing_the_logs_ratings_count():
    given = campaign(watch(HALF, "One", range(14)), baseline=BASELINE)
    summary = quietly(rf.review, given, logged(20.25, rating=20.0)).summary
    assert summary["grp_aired", "reach_aired"].row(0) == pytest.approx((20, 20), abs=0.5)


def test_people_who_left_are_not_reached_in_the_promise_either():
    viewing = by_chance(np.full(600, 0.5), "One", range(29))
    stayed = [record for record in viewing if record[0] < 300 or record[2] < at(16, 6)]
    given = campaign(stayed, [("One", 28, 20)], people=600, baseline=BASELINE)
    summary = quietly(rf.review, given, logged(20, day=28)).summary
    assert summary["reach_booked", "reach_aired"].row(0) == pytest.approx((25, 25), abs=3)


def test_without_earlier_viewing_the_booked_ratings_promise_or_else_nothing_does():
    given = campaign(watch(HALF, "One", [14]), baseline=BASELINE)
    with pytest.warns(rf.CampaignWarning, match="no promise"):
        assert rf.review(given, logged(20)).summary["reach_booked", "low"].row(0) == (50, None)
    rated = given._tables.breaks["break", "channel", "start", "length", "cost"].with_columns(
        rating=80.0
    )
    summary = quietly(rf.review, given.replace(breaks=rated), logged(20)).summary
    assert summary["grp_booked", "grp_aired", "owed"].row(0) == pytest.approx((80, 50, 3 / 8))


def test_the_promise_is_the_one_that_was_made_and_the_gain_is_held_to_its_own(simulated):
    before, whole, after = simulated
    plan = quietly(rf.optimize, before, method="greedy").best
    summary = rf.review(rf.Campaign(**whole), plan.spots[AS_LOGGED], plan).summary
    assert summary["reach_booked", "low", "high"].rows() == plan.outlook.drop("brand").rows()
    assert summary["gain_booked", "gain_low", "gain_high"].rows() == plan.gain.drop("brand").rows()
    reached = rf.evaluate(after, plan)
    assert summary["reach_aired"].to_list() == pytest.approx(reached.summary["reach"].to_list())
    assert summary["gain_aired"].to_list() == pytest.approx(reached.gain["gain"].to_list())


def test_in_mid_flight_what_has_aired_is_measured_and_the_rest_forecast(simulated):
    _, whole, after = simulated
    so_far = pl.col("start") < FIRST_MORNING + timedelta(days=3)
    log = rf.evaluate(after, whole["baseline"]).spots.filter(so_far)
    given = rf.Campaign(**whole | {"viewing": whole["viewing"].filter(so_far)})
    review = pickle.loads(pickle.dumps(rf.review(given, log[AS_LOGGED])))
    measured, summary = rf.evaluate(after, log).summary, review.summary
    for figure in ("reach", "grp"):
        assert summary[f"{figure}_aired"].to_list() == pytest.approx(measured[figure].to_list())
    assert (summary["spots_aired"] + summary["spots_to_come"]).equals(summary["spots_booked"])
    assert (summary["reach_expected"] - summary["reach_booked"]).abs().max() < 6
    assert "So far" in repr(review)


def test_exposures_give_the_audience_of_the_booked_breaks():
    given = quietly(
        rf.example("tiny").replace,
        viewing=None,
        exposures=pl.DataFrame({"person": range(1, 51), "break": "B01"}),
    )
    booked = quietly(rf.optimize, given, method="greedy").baseline
    summary = quietly(rf.review, given, later(booked.spots[AS_LOGGED], minutes=2)).summary
    assert summary["reach_aired"].to_list() == booked.summary["reach"].to_list()
    assert summary["grp_aired"].sum() > 0


def test_real_viewing_is_scored_as_the_referee_does(shared, referee):
    folder = shared / "campaigns/live_ahead/week8"
    files = [folder / "viewing.parquet", folder / "actual/viewing.parquet"]
    booked = quietly(rf.evaluate, folder, folder / "baseline.csv")
    review = quietly(rf.review, rf.Campaign.read(folder, viewing=files), booked.spots[AS_LOGGED])
    score = referee.Campaign.read(folder, files[1]).score(booked.spots)
    assert review.summary["reach_aired"].to_numpy() == pytest.approx(score.reach)
    assert review.summary["grp_aired"].to_numpy() == pytest.approx(score.grp)
    assert review.summary["reach_booked"].to_list() == booked.summary["reach"].to_list()


def test_a_missed_spot_with_no_booked_audience_is_owed_at_its_cost():
    booked = booking(("A", 0, "Two"), ("A", 60), rating=[0.0, 2.0])
    assert rf.review(booked, listed(("A", 60))).stations["owed"].to_list() == [0, 100]


def test_one_spot_on_a_new_station_leaves_the_other_brands_reach_alone():
    booked = a_week()
    log = pl.concat([booked, listed(("B0", 8 * 60, "New"), cost=1.0, rating=3.0)])
    summary = quietly(rf.review, quietly(rf.Campaign, spots=booked), log).summary.filter(
        pl.col("brand") != "B0"
    )
    assert (summary["reach_aired"] - summary["reach_booked"]).abs().max() < 0.6


def test_spots_that_the_panel_cannot_see_are_named():
    given = campaign(
        watch(HALF, "One", [14]), [("One", 14, 20), ("Two", 14, 20)], baseline=BASELINE
    )
    log = pl.concat([logged(20), logged(20).with_columns(channel=pl.lit("Two"))])
    with pytest.warns(rf.CampaignWarning) as said:
        rf.review(given, log)
    assert "no data for 1 aired spot on 'Two'" in str(said[-1].message)


def test_every_round_may_be_in_one_list_and_a_missing_round_is_named():
    given = two_trades()
    first = answered(rf.propose(given), "accepted", "refused", "refused", "refused")
    second = quietly(rf.propose, given, replies=first)
    mend = second.trades.filter("needed").with_columns(reply=pl.lit("accepted"))
    log = second.plan(mend["trade"].unique()).spots[AS_LOGGED].with_columns(rating=25.0)
    with collecting_warnings() as alone:
        rf.review(given, log, mend)
    with collecting_warnings() as together:
        review = rf.review(given, log, pl.concat([first, mend]))
    assert set(together) < set(alone)
    assert "mends trades of an earlier one" in (set(alone) - set(together)).pop()
    assert set(review.spots["status"]) == {"aired"}


def test_a_doubt_about_the_file_of_replies_is_not_lost(tmp_path):
    given = two_trades()
    proposal = rf.propose(given)
    replies = answered(proposal, *["accepted"] * 4).with_columns(
        note=pl.lit("Подтверждено на март")
    )
    (tmp_path / "replies.csv").write_bytes(replies.write_csv().encode("cp1251"))
    with collecting_warnings() as said:
        rf.review(given, proposal.plan().spots[AS_LOGGED], tmp_path / "replies.csv")
    assert sum("does not say how it is encoded" in each for each in said) == 1


def test_only_the_accepted_trades_of_every_round_were_meant_to_air():
    given = rf.example("small")
    first = quietly(rf.propose, given, max_spots=12).trades
    answers = [first.with_columns(reply=pl.when(pl.col("trade") == 1).then(pl.lit("accepted")))]
    second = quietly(rf.propose, given, max_spots=12, replies=answers)
    with pytest.warns(rf.CampaignWarning) as said:
        review = rf.review(given, second.plan([]).spots[AS_LOGGED], answers[0])
    assert set(review.spots["status"]) == {"aired"}
    assert "without a reply" in str(said[0].message)
    answers.append(second.trades.with_columns(reply=pl.lit("accepted")))
    review = quietly(rf.review, given, second.plan().spots[AS_LOGGED], answers)
    assert set(review.spots["status"]) == {"aired"}
