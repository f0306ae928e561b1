"""What was read is checked for sense, and what makes sense is left as it is."""

import polars as pl
import pytest
import reachfront as rf

from tests.importing.logs import log

HEADER = "Brand,Channel,Date,Time,Length,Cost,Rating"


def timed(times):
    """From days and times such as `15/20:15`."""
    rows = (each.split("/") for each in times.split())
    return "\n".join([HEADER, *(f"Alpha,One,2027-03-{day},{time},30,1,1" for day, time in rows)])


NIGHTS = "15/18:10 15/22:40 15/00:35 16/09:15 16/21:20 16/01:05 17/20:00 17/02:00"
AFTER = ["15 18:10", "15 22:40", "16 00:35", "16 09:15", "16 21:20", "17 01:05"]
AFTER += ["17 20:00", "18 02:00"]


@pytest.mark.parametrize("times", [NIGHTS, " ".join(reversed(NIGHTS.split()))])
def test_nights_that_follow_their_evenings_are_the_nights_after(read, times):
    made = read(timed(times))
    assert made.column("start") == AFTER
    assert "--setting dates=calendar" in made.warnings
    settled = read(timed(times), settings={"dates": "calendar"})
    assert (settled.column("start")[0], settled.warnings) == ("15 00:35", "")


def test_a_station_whose_day_starts_early_keeps_its_mornings(read):
    assert read(timed(f"15/05:10 {NIGHTS}")).column("start") == ["15 05:10", *AFTER]


@pytest.mark.parametrize("column", ["Channel", "Brand", "Order"])
@pytest.mark.parametrize("first_hour", [0, 6])
def test_times_that_start_again_with_each_group_are_no_nights(read, column, first_hour):
    rows = (
        {"Brand": "Alpha", "Channel": "One", "Date": "2027-03-15", "Length": 30, "Cost": 1}
        | {"Rating": 1, "Time": f"{(first_hour + hour) % 24}:{10 * group}", column: f"No {group}"}
        for group in (1, 2, 3)
        for hour in range(24)
    )
    made = read(pl.DataFrame(rows).write_csv())
    days = {start[:2] for start in made.column("start")}
    if first_hour == 0:
        assert (days, made.warnings) == ({"15"}, "")
    else:
        assert days == ({"15"} if column == "Order" else {"15", "16"})
        assert "--setting dates=" in made.warnings


@pytest.mark.parametrize(
    ("times", "night"),
    [
        ("15/16:04 15/06:00 15/08:38 15/11:56 15/01:05 15/02:50", "15 01:05"),
        ("15/13:40 15/03:21 16/21:55 16/22:14 17/09:00 17/12:00 18/10:30 18/01:33", "15 03:21"),
        ("15/10:58 15/20:10 15/00:18 16/09:00 16/10:42 16/03:09", "15 00:18"),
        ("13/27:30 13/25:30 14/15:30 14/18:30 14/21:00 15/24:30 15/25:00", "14 03:30"),
        ("13/27:00 14/24:30 15/27:30 15/15:30 16/11:00 17/11:00 18/27:30", "14 03:00"),
    ],
)
def test_an_order_that_may_be_chance_moves_no_spot(read, times, night):
    assert night in read(timed(times)).column("start")


def test_nights_that_no_order_places_are_said_to_go_by_the_calendar(read):
    text = timed("15/00:35 15/18:10 16/01:05")
    assert "as the calendar's for 2 spots" in " ".join(read(text).campaign._notes)
    assert "calendar's" not in " ".join(read(text, settings={"dates": "calendar"}).campaign._notes)


def test_one_such_night_is_only_doubted(read):
    made = read(timed("15/18:10 15/22:40 15/00:35"))
    assert made.column("start")[0] == "15 00:35"
    assert "--setting dates=broadcast" in made.warnings


@pytest.mark.parametrize(
    ("times", "last"),
    [
        ("15/00:35 15/18:10 15/22:40 16/01:05 16/21:20", "16 21:20"),
        ("15/22:40 15/00:35 15/18:10 15/09:00 16/21:20 16/01:05 16/12:00 16/08:30", "16 21:20"),
        ("15/18:10 15/24:35 16/21:20 16/25:05", "17 01:05"),
        ("15/09:10 16/24:35 18/12:20", "18 12:20"),
    ],
)
def test_lists_by_the_calendar_in_no_order_or_past_24_are_read_plainly(read, times, last):
    made = read(timed(times))
    assert (made.column("start")[-1], made.warnings) == (last, "")


@pytest.mark.parametrize(
    "times", ["15/09:10 15/20:40 15/21:50 16/24:12 16/25:40", "15/23:50 16/24:12 16/25:40 16/09:00"]
)
def test_hour_24_beside_a_date_that_has_turned(read, times):
    made = read(timed(times))
    assert {"16 00:12", "16 01:40"} <= set(made.column("start"))
    assert "turned at midnight" in made.warnings


def with_column(name, values, **others):
    spots = [
        {"Brand": "Alpha", "Channel": "One", "Start": f"2027-03-15 {9 + hour}:00", "Length": 30}
        | {"Cost": 100, "Rating": 1, name: value, **others}
        for hour, value in enumerate(values)
    ]
    return "\n".join(",".join(map(str, row)) for row in (spots[0], *(s.values() for s in spots)))


@pytest.mark.parametrize(
    ("name", "values", "warning"),
    [
        ("Rating", [1, 3, 4, 4, 7, 9, 12], "'Rating' only grows"),
        ("Cost", [90, 300, 400, 450, 700, 900], "'Cost' only grows"),
        ("Cost", [90, 120, 11000, 80], "row 4, column cost: '11000' is 92 times"),
        ("Rating", [0.4, 0.2, 45, 0.3], "row 4, column rating: '45' is 112 times"),
        ("Rating", [55, 80, 62], "the usual spot is seen by 62%"),
        ("Length", [15000, 30000], "the usual spot lasts"),
        ("Length", [20, 21, 30], "the lengths look measured"),
        ("Spot ID", [501, 501, 502], "row 3, column Spot ID: '501' repeats an id"),
        ("Aired", ["Yes", "No"], "--only Aired=Yes"),
        ("Market", ["Perth", "Sydney", "Sydney"], "--only Market=Sydney, or at least"),
        ("Client", ["Zed", "Acme", "Acme"], "advertisers 'Acme', 'Zed', whose brands"),
        ("Status", ["Aired", "Preempted"], "--only Status=Aired"),
    ],
)
def test_what_makes_no_sense_is_named(read, name, values, warning):
    assert warning in read(with_column(name, values)).warnings


@pytest.mark.parametrize(
    ("name", "values"),
    [("Rating", [1, 2, 3, 4]), ("Cost", [5, 900, 120, 2000]), ("Length", [15, 17, 28, 30])],
)
def test_what_makes_sense_is_not(read, name, values):
    made = read(with_column(name, values))
    assert (made.column(name.lower()), made.warnings) == (values, "")


def test_the_feed_that_tells_an_ids_rows_apart_is_named(read):
    made = read(log(Spot_ID="1 1 2 2", Feed="East West East West"))
    assert "--only Feed=East" in made.warnings


@pytest.mark.parametrize(
    ("values", "film"), [([29, 28, 29], {"Creative": "Spring"}), ([29, 30, 31], {})]
)
def test_measured_lengths_are_those_that_were_sold(read, values, film):
    made = read(with_column("Length", values, **film))
    assert made.column("length") == [30] * 3
    assert "the lengths look measured" in made.warnings


def test_a_length_that_commercials_lists_stands(read, tmp_path):
    (tmp_path / "films.csv").write_text("brand,length\nAlpha,29\nAlpha,30\n", "utf-8")
    made = read(with_column("Length", [29, 30], Creative="a"), commercials=tmp_path / "films.csv")
    assert made.column("length") == [29, 30]


@pytest.mark.filterwarnings("ignore::reachfront.CampaignWarning")
def test_a_log_is_its_own_booked_plan_however_it_had_to_be_read(read, tmp_path):
    text = timed(NIGHTS).replace(",30,", ",29,", 1).replace(",30,", ",31,", 1)
    made = read(text.replace("Time", "Uhr").replace("Channel,", "").replace("One,", ""))
    plan = rf.evaluate(made.campaign, tmp_path / "log.csv")
    assert (plan.changes.height, plan.violations.height) == (0, 0)
