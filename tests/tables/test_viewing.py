"""The forms that a panel and its viewing come in."""

from datetime import datetime, timedelta

import polars as pl
import pytest
import reachfront as rf

pytestmark = pytest.mark.usefixtures("quiet")

EVENING = "2027-03-15 19:00,2027-03-15 21:00"
CAMPAIGN = {
    "breaks": """
        channel,start,length,cost
        One,2027-03-15 20:00,30,100
        Two,2027-03-15 20:30,30,100
    """,
    "brands": "brand,budget / Alpha,200",
    "commercials": "brand,length / Alpha,30",
    "panel": "person / 1 / 2 / 3 / 4",
    "viewing": f"person,channel,start,end / 1,One,{EVENING} / 2,Two,{EVENING} / 3,Two,{EVENING}",
}
BOTH = pl.DataFrame({"break": [1, 2], "brand": "Alpha", "length": 30})


@pytest.fixture
def read(folder):
    return lambda **changes: rf.Campaign.read(folder(**CAMPAIGN | changes))


def reach(campaign):
    return rf.evaluate(campaign, BOTH).mean_reach


def lasting(header, five, ten):
    return (
        f"person,channel,start,{header} / 1,One,2027-03-15 08:00,{five} / "
        f"2,Two,2027-03-15 20:28,{ten}"
    )


@pytest.mark.parametrize(
    "column",
    [
        ("duration", "00:05:00", "00:10:00"),
        ("Duration", "5 min", "10 min"),
        ("length", "300s", "600s"),
        ("Duration (min)", "5", "10"),
        ("duration_seconds", "300", "600"),
        ("DurationSec", "300", "600"),
        ("Minutes", "5", "10.0"),
        ("Duration (mm:ss)", "05:00", "10:00"),
        ("Duration (hh:mm)", "0:05", "0:10"),
        ("Duration (hours)", "0.08333", "0.16667"),
        ("Duration (hours)", "0:05:00", "0:10:00"),
        ("duration_ms", "300000", "600000"),
        ("Session Duration (s)", "300", "600"),
        ("Watch Time (min)", "5", "10"),
    ],
)
def test_a_duration_stands_for_the_end(read, column):
    made = read(viewing=lasting(*column))
    assert made._tables.viewing["end"].to_list() == [
        datetime(2027, 3, 15, 8, 5),
        datetime(2027, 3, 15, 20, 38),
    ]
    assert reach(made) == 25


def test_a_frames_duration_needs_no_unit(folder):
    viewing = pl.DataFrame(
        {
            "person": [1, 2],
            "channel": ["One", "Two"],
            "start": datetime(2027, 3, 15, 19, 55),
            "duration": timedelta(minutes=10),
        }
    )
    assert reach(rf.Campaign.read(folder(**CAMPAIGN), viewing=viewing)) == 25


@pytest.mark.parametrize("cells", [("5", "10"), ("05:00", "10:00")])
def test_a_duration_without_a_unit_is_asked_about(read, cells):
    with pytest.raises(rf.CampaignError, match=r"row 2.*seconds or in minutes.*duration \(min\)"):
        read(viewing=lasting("duration", *cells))


def test_a_duration_is_never_read_as_an_end(read):
    cells = "00:05:00", "00:10:00"
    named = read(
        viewing=lasting("duration", *cells), settings="setting,value / viewing.end,duration"
    )
    assert reach(named) == 25
    with pytest.raises(rf.CampaignError, match="name the column `duration`"):
        read(viewing=lasting("stay", *cells), settings="setting,value / viewing.end,stay")


def test_without_a_panel_the_viewers_stand_for_it(read):
    viewing = f"""
        person,weight,sex,channel,start,end
        1,3,F,One,{EVENING}
        2,1,F,Two,2027-03-15 08:00,2027-03-15 09:00
        3,5,M,Two,{EVENING}
        1,3,F,Two,{EVENING}
    """
    with pytest.warns(rf.CampaignWarning, match="the 3 people in viewing stand for it"):
        made = read(panel=None, viewing=viewing, brands="brand,budget,target / Alpha,200,Women")
    assert reach(made) == 75


@pytest.mark.parametrize("blank", ["", "n/a"])
def test_a_blank_weight_among_others_is_named(read, blank):
    with pytest.warns(rf.CampaignWarning, match="row 3, column weight.*counts as 1.*4,000"):
        read(panel=f"person,weight / 1,4200 / 2,{blank} / 3,3800 / 4,4000")


def test_a_channel_without_viewing_is_named(read):
    with pytest.warns(rf.CampaignWarning, match="'Two HD' has no viewing.*Did you mean 'Two'"):
        made = read(breaks=CAMPAIGN["breaks"].replace("Two", "Two HD"))
    assert made._notes == ("viewing: there are no breaks on 'Two'.",)


@pytest.mark.parametrize("spelling", ["TWO", "t-wo"])
def test_two_spellings_in_viewing_are_one_channel(read, spelling):
    with pytest.warns(rf.CampaignWarning, match=f"'Two' is also spelt '{spelling}'"):
        made = read(viewing=CAMPAIGN["viewing"].replace("3,Two", f"3,{spelling}"))
    assert reach(made) == 75


def rated(one, other):
    return {
        "breaks": "channel,start,length,cost,rating / "
        f"{one},2027-03-15 20:00,30,100,5 / {other},2027-03-15 20:30,30,100,5",
        "brands": "brand,budget,min_channel_gap / Alpha,200,60",
        "panel": None,
        "viewing": None,
    }


def test_a_gap_holds_across_two_spellings_in_breaks(read):
    with pytest.warns(rf.CampaignWarning, match="is also spelt"):
        made = read(**rated("ITV 1", "itv1"))
    assert rf.evaluate(made, BOTH).violations["rule"].to_list() == ["min_channel_gap"]


@pytest.mark.parametrize("names", [("ITV1", "ITV+1"), ("7.1", "71")])
def test_channels_that_only_look_alike_stay_apart(read, names):
    assert len(read(**rated(*names))._tables.channels) == 2


def test_unknown_headers_are_the_only_fault(read):
    viewing = CAMPAIGN["viewing"].replace("person,channel,start,end", "box,stn,on,off")
    with pytest.raises(rf.CampaignError, match="`person` is missing") as error:
        read(viewing=viewing)
    assert "no audience" not in str(error.value)


NIGHT = "channel,Broadcast date,time,length,cost / One,2027-03-15,11:30 PM,30,100 / "
BROADCAST = "setting,value / dates,broadcast"


@pytest.mark.parametrize("time", ["1:30 AM", "25:30"])
@pytest.mark.parametrize(
    "viewing",
    [
        "person,channel,date,start,end / 1,One,2027-03-15,01:00,02:00",
        "person,channel,date,start,end / 1,One,2027-03-15,01:00,06:10",
        "person,channel,start,end / 1,One,2027-03-16 01:00,2027-03-16 02:00",
    ],
)
def test_broadcast_dates_put_the_small_hours_in_the_night_after(read, time, viewing, tmp_path):
    made = read(breaks=f"{NIGHT}One,2027-03-15,{time},30,100", viewing=viewing, settings=BROADCAST)
    made.write(tmp_path / "again")
    for each in (made, rf.Campaign.read(tmp_path / "again")):
        assert each._tables.breaks["start"][1] == datetime(2027, 3, 16, 1, 30)
        assert each._tables.viewing["start"].to_list() == [datetime(2027, 3, 16, 1)]
        assert each._tables.viewing["end"].dt.day().to_list() == [16]


def test_a_broadcast_date_without_the_setting_is_doubted(read):
    with pytest.warns(rf.CampaignWarning, match="row 3.*set `dates` to broadcast"):
        read(breaks=f"{NIGHT}Two,2027-03-15,1:30 AM,30,100")


@pytest.mark.parametrize("header", ["Daily Weight", "Weight (000)", "person_weight", "Gewicht"])
def test_weights_under_a_longer_name_are_not_passed_over(read, header):
    assert reach(read(panel=f"person,{header} / 1,1 / 2,1 / 3,1 / 4,7")) == 30
