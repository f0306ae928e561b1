"""Lists of spots that name their breaks by channel and time."""

import random
from datetime import datetime

import polars as pl
import pytest
import reachfront as rf

pytestmark = pytest.mark.usefixtures("quiet")

POOL = {
    "breaks": """
        break,channel,start,length,cost,rating
        1,One,2027-03-01 20:15:10,30,100,5
        2,One,2027-03-02 20:20:00,120,400,4
        3,Two,2027-03-03 21:00:00,30,100,3
        4,Two,2027-03-03 21:00:00,15,50,3
        5,Two,2027-03-03 21:00:00,30,120,3
        6,Two,2027-03-05 01:30:00,30,100,3
    """,
    "brands": "brand,budget / Alpha,100 / Beta,100",
    "commercials": "brand,length / Alpha,30 / Beta,30",
}


@pytest.fixture
def found(folder, tmp_path):
    def breaks_of(text, **more):
        spots = tmp_path / "list.csv"
        spots.write_text(text.replace(" / ", "\n"), encoding="utf-8")
        plan = rf.evaluate(folder(**POOL, **more), spots)
        return plan.spots.sort("brand", "break")["break"].to_list()

    return breaks_of


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("One,2027-03-01,20:15:10,Alpha,30", [1]),
        ("ONE,2027-03-01,20:15,Alpha,30", [1]),
        ("One,2027-03-01,20:15:09,Alpha,30", [1]),
        ("One,2027-03-02,20:21:30,Alpha,30 / One,2027-03-02,20:20:00,Beta,30", [2, 2]),
        ("One,02/03/2027,20:20,Alpha,30", [2]),
        ("One,03/02/2027,20:20,Alpha,30", [2]),
        ("Two,2027-03-03,21:00,Alpha,15 / Two,2027-03-03,21:00,Beta,30", [4, 3]),
        ("Two,2027-03-03,21:00,Alpha,20 / Two,2027-03-03,21:00,Beta,20", [3, 5]),
    ],
)
def test_spots_are_found_by_channel_and_time(found, rows, expected):
    assert found(f"Station,Date,Time,Brand,Duration / {rows}") == expected


def test_units_of_one_time_are_told_apart_by_cost(found):
    rows = "Two,2027-03-03 21:00,Alpha,30,120 / Two,2027-03-03 21:00,Beta,30,100"
    assert found(f"channel,start,brand,length,cost / {rows}") == [5, 3]


def test_a_row_added_by_hand_needs_no_id(found):
    rows = "3,Two,2027-03-03 21:00,Alpha,30 / ,Two,2027-03-03 21:00,Beta,30"
    assert found(f"break,channel,start,brand,length / {rows}") == [3, 5]


def test_a_list_has_the_campaigns_kind_of_dates(found):
    spots = "channel,date,time,brand,length / Two,2027-03-05,01:30,Alpha,30"
    assert found(spots, settings="setting,value / dates,broadcast") == [6]


def test_a_stations_own_ids_yield_to_channel_and_time(found):
    with pytest.warns(rf.CampaignWarning, match="found by channel and time"):
        assert found("break,channel,start,brand,length / X9,One,2027-03-02 20:20,Beta,30") == [2]


@pytest.mark.parametrize(
    ("header", "cells", "column"),
    [
        ("channel,start", "Two,2027-03-03 21:00", "channel"),
        ("channel,start", "One,2027-03-02 20:20", "start"),
        ("date,time", "2027-03-02,20:15", "start"),
        ("date", "2027-03-02", "start"),
        ("time", "21:15", "start"),
    ],
)
def test_an_id_and_a_time_that_disagree_are_a_fault(found, header, cells, column):
    fault = f"row 2, column {column}.* disagrees .* break 1 is on 'One' at 2027-03-01 20:15:10"
    with pytest.raises(rf.CampaignError, match=fault):
        found(f"break,brand,length,{header} / 1,Alpha,30,{cells}")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("time", "20:15"),
        ("date", "2027-03-01"),
        ("network,time", "Media Group,prime"),
        ("Day", "1"),
    ],
)
def test_loose_words_beside_an_id_are_no_fault(found, header, cells):
    assert found(f"break,brand,length,{header} / 1,Alpha,30,{cells}") == [1]


def test_a_time_with_no_break_is_a_fault(found):
    with pytest.raises(rf.CampaignError, match=r"row 2.*is not the time of a break on 'One'"):
        found("channel,start,brand,length / One,2027-03-01 20:46,Alpha,30")


def test_a_time_within_half_an_hour_of_a_break_is_that_break(found):
    with pytest.warns(rf.CampaignWarning, match="1 spot aired off the booked time"):
        assert found("channel,start,brand,length / One,2027-03-01 20:45,Alpha,30") == [1]


def test_baseline_and_locked_by_time(folder):
    head = "Station,Date,Time,Brand,Duration"
    home = folder(
        **POOL,
        baseline=f"{head} / One,2027-03-01,20:15,Alpha,30 / One,2027-03-20,20:15,Beta,30",
        locked=f"{head} / One,2027-03-02,20:20,Beta,30",
    )
    with pytest.warns(rf.CampaignWarning, match="row 3.*dropped from the baseline"):
        tables = rf.Campaign.read(home)._tables
    assert tables.baseline.rows() == [(0, 0, 30)]
    assert tables.locked.rows() == [(1, 1, 30)]


def test_a_plan_can_be_scored_on_breaks_that_have_moved(folder):
    home = folder(**POOL)
    plan = rf.evaluate(home, pl.DataFrame({"break": [1], "brand": "Alpha", "length": 30}))
    folder(breaks=POOL["breaks"].replace("20:15:10", "20:25:00"))
    assert rf.evaluate(home, plan).spots["start"].dt.minute().to_list() == [25]


def crowded_list(seed):
    """Several brands in units of one start, which often have one length and one cost."""
    rng = random.Random(seed)
    starts = [datetime(2027, 3, 1, 20, 0, second) for second in (0, 0, 0, 20)]
    rows = [
        (rng.choice("ABC"), "One", rng.choice(starts), rng.choice([10, 30]), rng.choice([0, 90]), 1)
        for _ in range(7)
    ]
    return pl.DataFrame(
        rows, ["brand", "channel", "start", "length", "cost", "rating"], orient="row"
    )


@pytest.mark.parametrize("seed", range(10))
def test_a_list_against_itself_has_no_change_in_any_order(seed):
    spots = crowded_list(seed)
    with pytest.warns(rf.CampaignWarning, match="booked twice"):
        campaign = rf.Campaign(spots=spots)
    for same in (spots, spots.reverse(), spots.drop("cost").reverse()):
        assert rf.evaluate(campaign, same).changes.is_empty()


BOOKED = "break,brand,length / 3,Alpha,30 / 5,Beta,30"


def test_a_cost_still_shows_that_two_brands_changed_units(found):
    rows = "Two,2027-03-03 21:00,Alpha,30,120 / Two,2027-03-03 21:00,Beta,30,100"
    assert found(f"channel,start,brand,length,cost / {rows}", baseline=BOOKED) == [5, 3]


def test_a_lock_takes_the_unit_that_its_brand_booked(folder):
    locked = "channel,start,brand,length / Two,2027-03-03 21:00,Beta,30"
    tables = rf.Campaign.read(folder(**POOL, baseline=BOOKED, locked=locked))._tables
    assert tables.breaks["break"].gather(tables.locked["break_index"]).to_list() == [5]


def test_a_swap_takes_the_unit_of_the_brand_that_goes_out(found):
    swap = "station,start,brand_out,brand_in,length / Two,2027-03-03 21:00,Beta,Alpha,30"
    assert found(swap, baseline=BOOKED) == [3, 5]
