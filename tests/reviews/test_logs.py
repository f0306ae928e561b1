"""Logs as stations send them, and those that do not fit."""

import polars as pl
import pytest
import reachfront as rf

from tests.reviews.cases import DAY, a_week, booking, later, listed, quietly, statuses

WEEK = a_week()
IS_NIGHT = pl.col("start").dt.hour() < 6


@pytest.fixture(scope="module")
def week():
    return quietly(rf.Campaign, spots=WEEK)


@pytest.fixture
def saved(tmp_path):
    def save(text, name="aired.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        (later(WEEK, hours=-1), "1 hour earlier than booked, as in another time zone"),
        (later(WEEK, minutes=332), "5.5 hours later than booked"),
        (later(WEEK, hours=2 * (pl.col("channel") == "TV1")), "on 'TV1' are 2 hours later"),
        (later(WEEK, days=-1 * IS_NIGHT), "as if the log gave broadcast days"),
        (later(WEEK, days=1 * IS_NIGHT), "as if the booking gave broadcast days"),
    ],
)
def test_another_clock_is_named_and_taken_out(week, log, cause):
    with pytest.warns(rf.CampaignWarning, match=cause):
        assert set(rf.review(week, log).spots["status"]) == {"aired"}


def test_a_few_spots_on_another_clock_are_only_pointed_out():
    rows = [("A", day * DAY) for day in range(3)]
    with pytest.warns(rf.CampaignWarning) as said:
        assert set(rf.review(booking(*rows), later(listed(*rows), hours=2)).spots["status"]) == {
            "moved"
        }
    assert "seem to be 2 hours later" in str(said[0].message)


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        (later(WEEK, days=60), "other dates, 2027-05-14 to 2027-05-21.* from 2027-03-15"),
        (WEEK.with_columns(channel=pl.lit("Radio")), "other stations, 'Radio'.*'TV0'"),
        (WEEK.with_columns(brand=pl.lit("Rival")), "other brands, 'Rival'.*'B0'"),
        (WEEK.clear(), "no spot that aired"),
        ([], "give the stations' log"),
    ],
)
def test_a_log_of_something_else_is_refused(week, log, cause):
    with pytest.raises(rf.CampaignError, match=cause):
        quietly(rf.review, week, log)


def test_a_log_that_matches_almost_nothing_says_what_may_be_wrong():
    with pytest.warns(
        rf.CampaignWarning, match="only . of the log's 40 .*time zone.*broadcast day"
    ):
        rf.review(quietly(rf.Campaign, spots=a_week(40)), a_week(40, seed=1))


def test_a_log_that_begins_late_says_so(week):
    with pytest.warns(rf.CampaignWarning, match="log begins on 2027-03-19"):
        rf.review(week, WEEK.tail(150))


def test_other_brands_are_left_out_with_a_word_and_capitals_do_not_matter():
    log = listed(("ALPHA", 0, "ONE"), ("Rival", 1))
    with pytest.warns(rf.CampaignWarning, match="without 1 spot of 'Rival'"):
        assert rf.review(booking(("Alpha", 0)), log).spots["status"].to_list() == ["aired"]


@pytest.mark.parametrize(
    "text",
    [
        "Sched Time,Aired Time\n{0},20:00,20:01\n{0},21:00,\n{0},22:00,22:01",
        "Time,Status\n{0},20:01,Aired\n{0},21:00,Pre-empted\n{0},22:01,Aired",
    ],
)
def test_a_row_that_did_not_air_is_a_missed_spot(saved, text):
    log = saved("Brand,Station,Length,Date," + text.format("A,One,30,2027-03-15"))
    assert statuses(booking(("A", 0), ("A", 60), ("A", 120)), log) == ["aired", "missed", "aired"]


def test_the_bookings_days_decide_what_a_date_means(saved):
    booked = quietly(rf.Campaign, spots=later(listed(("A", 0), rating=2.0), days=-11))
    for day in ("04/03/2027", "03/04/2027"):
        assert statuses(booked, saved(f"Brand,Station,Date,Time,Length\nA,One,{day},20:02,30")) == [
            "aired"
        ]


def test_the_actual_rating_counts_and_the_booked_one_fills_its_gaps(saved):
    head = "Brand,Station,Date,Time,Length,Booked TVR,Actual TVR\n"
    log = saved(head + "A,One,2027-03-15,20:00,30,2,1.5\nA,One,2027-03-15,21:00,30,2,")
    spots = quietly(rf.review, booking(("A", 0), ("A", 60)), log).spots
    assert spots["aired_rating", "rating_from"].rows() == [(1.5, "log"), (2, "estimate")]


def test_each_brand_is_measured_in_its_own_target():
    rows, targets = [("A", 0), ("B", 60)], ["W25-54", "M18-34"]
    booked = listed(*rows, cost=100.0, target=targets, **{f"TVR {each}": 4.0 for each in targets})
    log = listed(*rows, **{"TVR W25-54": 3.0, "TVR M18-34": 1.0})
    review = quietly(rf.review, quietly(rf.Campaign, spots=booked), log)
    assert review.summary["grp_aired", "owed"].rows() == [(3, 25), (1, 75)]


def test_a_log_has_options_of_its_own_and_may_be_a_folder(saved, tmp_path):
    saved("Wer,Uhr,Date,Length,Kunde\nA,20:01,2027-03-15,30,Us\nA,20:20,2027-03-15,30,Them")
    options = {"columns": {"brand": "Wer"}, "fill": {"channel": "One"}, "only": {"Kunde": "Us"}}
    assert statuses(booking(("A", 0)), tmp_path, **options) == ["aired"]
    with pytest.raises(rf.CampaignError, match="is to be read from 'Zeit'"):
        quietly(rf.review, booking(("A", 0)), tmp_path, columns={"start": "Zeit"})


def test_times_with_an_offset_are_put_on_the_bookings_clock():
    zoned = pl.col("start").dt.replace_time_zone("Europe/Berlin")
    booked = quietly(rf.Campaign, spots=listed(("A", 0), rating=2.0).with_columns(zoned))
    log = listed(("A", 1)).with_columns(zoned.dt.convert_time_zone("UTC"))
    assert statuses(booked, log) == ["aired"]


def test_a_bad_cell_is_named(saved):
    log = saved(
        "Brand,Station,Date,Time,Length\nA,One,2027-03-15,20:00,30\nA,One,2027-03-15,21:00,x"
    )
    with pytest.raises(rf.CampaignError, match=r"aired \(aired.csv\), row 3, column length.*'x'"):
        rf.review(booking(("A", 0)), log)


@pytest.mark.parametrize(("status", "verdict"), [("Preempted", "missed"), ("Scheduled", "to_come")])
def test_a_status_tells_a_missed_last_spot_from_one_to_come(status, verdict, recwarn):
    rows = [("A", 0), *(("A", day * DAY, "Two") for day in (1, 2, 3))]
    review = rf.review(booking(*rows), listed(*rows, Status=["Aired", *[status] * 3]))
    assert review.spots["status"].to_list() == ["aired", *[verdict] * 3]
    assert not recwarn


@pytest.mark.parametrize("header", ["Delivered TVR", "Act. TVR", "Posted Rating", "Ist GRP"])
def test_a_delivered_rating_comes_before_a_plain_one(header):
    log = listed(("A", 0), TVR=2.0, **{header: 1.0})
    assert rf.review(booking(("A", 0)), log).summary["owed"].item() == 50


def test_another_targets_rating_is_not_used():
    rows, targets = [("A", 0), ("B", 60)], ["W25-54", "M18-34"]
    booked = listed(*rows, cost=100.0, target=targets, **{f"TVR {each}": 4.0 for each in targets})
    with pytest.warns(rf.CampaignWarning, match="none of 'TVR W25-54' is used"):
        review = rf.review(quietly(rf.Campaign, spots=booked), listed(*rows, **{"TVR W25-54": 3.0}))
    assert review.spots["aired_rating", "rating_from"].rows() == [(3, "log"), (4, "estimate")]


@pytest.mark.parametrize(
    ("log", "words"),
    [
        (pl.concat([WEEK, WEEK]), "repeats a spot in 300 rows"),
        (pl.concat([WEEK, later(WEEK.head(5), days=-28)]), "5 spots on other dates, 2027-02-15"),
        (WEEK.with_columns(pl.col("rating") / 100), "Check that they are in percent"),
        (WEEK.rename({"rating": "Imps (000)"}), "needs the setting `universe`"),
    ],
)
def test_what_would_falsify_a_claim_gets_a_warning(week, log, words):
    with pytest.warns(rf.CampaignWarning, match=words):
        assert rf.review(week, log).summary["spots_aired"].sum() <= 305


def test_a_spot_may_air_just_after_the_last_midnight():
    assert statuses(booking(("A", 238)), listed(("A", 242))) == ["aired"]


def test_a_column_that_is_read_is_no_status_whatever_its_header():
    log = listed(("A", 0), ("B", 60)).rename({"start": "Aired"}).cast(pl.String)
    assert statuses(booking(("A", 0), ("B", 60)), log) == ["aired", "aired"]
