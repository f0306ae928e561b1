from datetime import date, datetime

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, slot
from tests.naive import random_tables
from tests.same import assert_same

CAMPAIGNS = {
    "viewing": lambda: rf.example("tiny"),
    "ratings": lambda: rf.example("ratings"),
    "every rule": lambda: rf.Campaign(**random_tables(7, breaks=9, brands=6)),
    "odd names": lambda: campaign(
        [
            slot("a", cost=1.234, show='"x", y', live=True),
            slot("b", cost=2.345, show="@home", live=False),
        ],
        {"=1+1": {"allowed": "live"}, "</script>": {}, "007": {}, "'-": {}},
    ),
}


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_a_written_campaign_reads_back_the_same(kind, name, tmp_path):
    written = CAMPAIGNS[kind]()
    written.write(tmp_path / name)
    assert_same(rf.Campaign.read(tmp_path / name), written)


def test_an_earlier_campaigns_tables_do_not_linger(tmp_path):
    rf.example("tiny").write(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    CAMPAIGNS["odd names"]().write(tmp_path)
    assert_same(rf.Campaign.read(tmp_path), CAMPAIGNS["odd names"]())
    assert (tmp_path / "notes.txt").read_text("utf-8") == "mine"


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
def test_a_campaign_never_overwrites_its_input(name, tmp_path):
    rf.example("tiny").write(tmp_path / name)
    with pytest.raises(rf.CampaignError, match="this campaign's input"):
        rf.Campaign.read(tmp_path / name).write(tmp_path / name)


STARTS = [datetime(2027, 3, 1, 20), datetime(2027, 4, 1, 21)]
SPOTS = {"brand": "A", "channel": "One", "start": STARTS, "length": 30, "cost": [1, 3], "rating": 2}


class Genre:
    def __str__(self):
        return "news"


def with_column(kind):
    pandas = pytest.importorskip("pandas")
    spots = pandas.DataFrame(SPOTS)
    own = pl.Series([7, 8]).ext.to(pl.Extension("tv.zone", pl.Int64))
    return {
        "period": lambda: spots.assign(own=spots["start"].dt.to_period("M")),
        "cut": lambda: spots.assign(own=pandas.cut(spots["cost"], [0, 2, 4])),
        "objects": lambda: spots.assign(own=[Genre(), Genre()]),
        "extension": lambda: pl.DataFrame(SPOTS).with_columns(own=own),
        "last day": lambda: pl.DataFrame(SPOTS).with_columns(own=date(9999, 12, 31)),
    }[kind]()


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
@pytest.mark.parametrize(
    ("kind", "first"),
    {
        "period": "2027-03",
        "cut": "(0, 2]",
        "objects": "news",
        "extension": 7,
        "last day": "9999-12-31",
    }.items(),
)
def test_a_further_column_of_any_type_is_written_as_it_shows(kind, first, name, tmp_path):
    rf.Campaign(spots=with_column(kind)).write(tmp_path / name)
    assert rf.Campaign.read(tmp_path / name)._tables.break_extras["own"][0] == first


def test_a_stored_period_does_not_pass_for_a_number():
    period = pl.Series([686, 687]).ext.to(pl.Extension("pandas.period", pl.Int64))
    with pytest.raises(rf.CampaignError, match=r"cost.*not plain values"):
        rf.Campaign(spots=pl.DataFrame(SPOTS).with_columns(cost=period))
