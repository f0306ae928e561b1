"""Times of day, durations and offsets, as stations, traffic systems and frames give them."""

from datetime import UTC, date, datetime, timedelta, timezone

import pandas as pd
import polars as pl
import pytest
import reachfront as rf

pytestmark = pytest.mark.filterwarnings("error::reachfront.CampaignWarning")

INDIA = timezone(timedelta(hours=5, minutes=30))


def read(frame=pl.DataFrame, settings=None, **columns):
    height = len(next(iter(columns.values())))
    usual = {"break": range(height), "channel": "One", "length": 30, "cost": 1, "rating": 1}
    return rf.Campaign(
        breaks=frame(usual | columns),
        brands=pl.DataFrame({"brand": "A", "budget": 9}),
        commercials=pl.DataFrame({"brand": "A", "length": 30}),
        settings=settings,
    )._tables.breaks.sort("break")


def starts(*times):
    breaks = read(time=list(times), date="2027-03-15")
    return " ".join(breaks["start"].dt.to_string("%d/%H:%M"))


@pytest.mark.parametrize(
    "time",
    [
        *["8:15P", "815P", "8.15pm", "20.15", "20,15", "2015", "201500", "20:15:00:12"],
        *["20.15.00", "20.15 Uhr", "２０:１５", "0.84375", "2027-03-15 2015", "202703152015"],
    ],
)
def test_a_quarter_past_eight(time):
    assert starts(time) == "15/20:15"


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        (["53000", "61500"], "15/05:30 15/06:15"),
        ([53000, 253000, 3000], "15/05:30 16/01:30 15/00:30"),
        ([530, 2015, 30], "15/05:30 15/20:15 15/00:30"),
        (["0.30", "1.15"], "15/00:30 15/01:15"),
        ([20.15, 20.3, 21.0], "15/20:15 15/20:30 15/21:00"),
        (["30/12/1899 20:15:00", "01/01/1900 01:30:00"], "15/20:15 16/01:30"),
        (["1970-01-01 20:15:00", "1970-01-02 01:30:00"], "15/20:15 16/01:30"),
        ([datetime(1900, 1, 1, 20, 15), datetime(1900, 1, 1, 6)], "15/20:15 15/06:00"),
        ([0.5, 0.84375], "15/12:00 15/20:15"),
    ],
)
def test_the_column_says_what_a_time_means(times, expected):
    assert starts(*times) == expected


def test_a_number_that_could_be_either_is_read_aloud():
    with pytest.warns(rf.CampaignWarning, match=r"'20\.25' is read as 20:25"):
        assert starts("20.25", "20.5") == "15/20:25 15/20:50"


@pytest.mark.parametrize("time", ["2075", "20.75", "13:15 PM", "48:00"])
def test_what_is_no_time_is_refused(time):
    with pytest.raises(rf.CampaignError, match=f"row 1, column start .*'{time}'"):
        starts(time)


def test_a_time_with_another_date_is_read_aloud():
    with pytest.warns(rf.CampaignWarning, match="has a date of its own"):
        assert starts("2026-12-23 20:15:00") == "23/20:15"


@pytest.mark.parametrize(
    "day", ["15MAR27", "15 maart 2027", "15 de marzo de 2027", "2027年3月15日"]
)
def test_the_ides_of_march(day):
    assert read(date=[day], time="20:15")["day"][0] == date(2027, 3, 15)


def test_a_short_year_before_the_month_is_not_taken_for_a_day():
    with pytest.raises(rf.CampaignError, match="'27/03/15' seems to start with its year"):
        read(date=["27/03/15", "27/03/16", "27/03/17"], time="20:15")


@pytest.mark.parametrize("length", ["1:30", "00:01:30:00", "12:01:30 AM", "1'30\"", "1 min 30 s"])
def test_ninety_seconds(length):
    assert read(length=[length], start="2027-03-15 20:15")["length"][0] == 90


def test_a_time_without_a_date_names_the_way_out():
    with pytest.raises(rf.CampaignError, match=r"'20:15' has no date.*'Tag'.*`breaks\.date`"):
        read(time=["20:15"], Tag="15.03.2027")


@pytest.mark.parametrize("unit", ["ms", "us", "ns"])
def test_durations_as_times_and_lengths(unit):
    def spans(*seconds):
        return pl.Series([timedelta(seconds=each) for each in seconds], dtype=pl.Duration(unit))

    breaks = read(time=spans(72_900, 91_800), length=spans(30, 45), date=date(2027, 3, 15))
    assert breaks.select("start", "length").rows() == [
        (datetime(2027, 3, 15, 20, 15), 30),
        (datetime(2027, 3, 16, 1, 30), 45),
    ]


@pytest.mark.parametrize(
    "given",
    [
        {"start": ["2027-03-15T20:15:00+05:30"]},
        {"start": ["15/03/2027 20:15 UTC+5:30"]},
        {"start": ["2027-03-15 20:15"], "settings": {"time_zone": "+05:30"}},
        {"start": ["2027-03-15 14:45Z"], "settings": {"time_zone": "UTC+05:30"}},
        {"start": [datetime(2027, 3, 15, 20, 15, tzinfo=INDIA)], "frame": pd.DataFrame},
    ],
)
def test_an_offset_of_half_an_hour(given):
    real = datetime(2027, 3, 15, 14, 45, tzinfo=UTC).timestamp()
    assert read(**given).select("start", "time").row(0) == (datetime(2027, 3, 15, 20, 15), real)
