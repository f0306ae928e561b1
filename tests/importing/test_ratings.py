"""A list before it has ratings, and the ways in which it gets them."""

import random
from datetime import datetime, timedelta

import polars as pl
import pytest
import reachfront as rf

from tests.importing.logs import SPOTS, Read, log, write

MILLION = {"universe": 1_000_000}


@pytest.fixture
def rated(read, tmp_path):
    """15 March 2027 is a Monday."""

    def ratings(bands, spots=None, **options):
        bands = write(tmp_path / "card.csv", bands)
        return read(spots or log("Rating"), ratings=bands, **options)

    return ratings


def test_a_list_without_ratings_can_be_checked_written_and_given_some(read, tmp_path):
    made = read(log("Rating")).campaign
    assert made.check().select("severity", "topic").rows() == [("warning", "audience")]
    for search in (rf.optimize, rf.propose):
        with pytest.raises(rf.CampaignError, match="has no audience"):
            search(made)
    made.write(tmp_path / "plan.xlsx")
    bands = pl.DataFrame({"channel": ["One", "Two"], "from": "06:00", "to": "24:00", "tvr": [1, 2]})
    assert Read.of(tmp_path / "plan.xlsx", ratings=bands).column("rating") == [1, 1, 2, 2]
    assert made.replace(ratings=bands)._tables.ratings.tolist() == [[1, 1, 2, 2]]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Imps_(000)", "20 40 30 50"),
        ("Impressions", "20000 40000 30000 50000"),
        ("Kontakte_in_Mio", "0.02 0.04 0.03 0.05"),
    ],
)
def test_with_a_universe_an_audience_is_a_rating(read, header, cells):
    text = log("Rating", **{header: cells})
    assert read(text, settings=MILLION).spots == SPOTS
    with pytest.raises(rf.CampaignError, match="--setting universe=PEOPLE"):
        rf.optimize(read(text).campaign)


def test_a_rating_comes_before_an_audience(read):
    made = read(log(Impressions="900 800 700 600"), settings=MILLION)
    assert (made.spots, made.warnings) == (SPOTS, "")


def test_a_few_empty_ratings_are_those_of_like_spots_and_stay_empty_when_written(read, tmp_path):
    more = "Alpha,One,2027-03-18,18:55,30,60, / Alpha,Two,2027-03-19,03:00,30,60,"
    made = read(f"{log()} / {more}")
    assert made.column("rating")[4:] == [4, (3 + 5) / 2]
    assert "row 6, column rating: the empty cell has no rating, and gets 4" in made.warnings
    made.campaign.write(tmp_path / "again")
    assert pl.read_csv(tmp_path / "again" / "breaks.csv")["rating"].null_count() == 2
    assert Read.of(tmp_path / "again").spots == made.spots


def test_mostly_empty_ratings_are_not_estimated(read):
    made = read(log(Rating="2 ~ ~ ~"))
    assert "too few others have one" in made.warnings
    with pytest.raises(rf.CampaignError, match="has no audience"):
        rf.optimize(made.campaign)


@pytest.mark.parametrize(
    "bands",
    [
        "channel,from,to,rating / One,06:00,18:40,2 / one,18:40,02:00,4 / Two,06:00,24:00,3 / "
        "Two,21:00,22:00,5",
        "Station,Daypart,Days,Band,TVR / One,Day,M-F,6a-6p,2 / One,Peak,M-F,6p-2a,4 / "
        "Two,All,Tue,00:00-24:00,3 / Two,All,Wed-Mon,00:00-24:00,5",
        "channel,date,from,to,rating / One,,06:00,11:59,2 / One,,12:00,23:59,4 / "
        "Two,,06:00,23:59,3 / Two,2027-03-17,06:00,23:59,5",
        "from,to,One,Two,Three / 06:00,18:00,2,3,9 / 18:00,06:00,4,5,9",
        ",One,Two / 06:00,2,3 / 18:00,4,5",
        "Minute,One TVR,Two TVR / 2027-03-15 08:09,9,9 / 2027-03-15 08:10,2,9 / "
        "2027-03-15 18:40,4,9 / 2027-03-15 18:41,9,9 / 2027-03-16 12:05,9,3 / 2027-03-17 21:30,9,5",
        "channel,from,to,Mon,Tue,Wed / One,06:00,18:00,2,9,9 / One,18:00,23:00,4,9,9 / "
        "Two,06:00,23:00,9,3,5",
        "Audience (000) / Time,One,Two / 06:00-18:00,20,30 / 18:00-23:00,40,50",
        "channel,from,to,Imps (000) / One,06:00,18:00,20 / One,18:00,23:00,40 / Two,06:00,18:00,30"
        " / Two,18:00,23:00,50",
    ],
)
def test_ratings_by_time_band(rated, bands):
    made = rated(bands, settings=MILLION)
    assert (made.spots, made.warnings) == (SPOTS, "")


@pytest.mark.parametrize(
    "bands",
    [
        "channel,from,to,target,rating / One,06:00,24:00,W25-54,1 / Two,06:00,24:00,W25-54,2 / "
        "One,06:00,24:00,Men 18-44,3 / Two,06:00,24:00,Men 18-44,4",
        "channel,from,to,TVR W25-54,TVR M18-44 / One,06:00,24:00,1,3 / Two,06:00,24:00,2,4",
    ],
)
def test_bands_for_each_target(rated, bands, tmp_path):
    made = rated(bands, log("Rating", Target="W25-54 M18-44 " * 2)).campaign
    made.write(tmp_path / "again")
    for each in (made, rf.Campaign.read(tmp_path / "again")):
        assert each._tables.ratings.tolist() == [[3, 3, 4, 4], [1, 1, 2, 2]]


def test_a_weekdays_night_is_the_one_after_it(rated):
    spots = log("Rating", Date="2027-03-15 " * 4, Time="01:00 05:30 07:00 23:30")
    bands = "weekday,from,to,rating / Sun,00:00,05:00,1 / Mon,05:00,23:00,2 / Mon,23:00,02:00,3"
    assert rated(bands, spots).column("rating") == [1, 2, 2, 3]


def test_spots_and_channels_without_a_band_are_named(rated):
    made = rated("channel,from,to,rating / One,06:00,24:00,2 / Tow,06:00,24:00,3")
    assert "no band on 'Two'. Did you mean 'Tow'" in made.warnings
    assert "row 4, column rating" in made.warnings


@pytest.mark.parametrize(
    ("bands", "fault"),
    [
        ("from,to,rating / 06:00,noon,2", "row 2, column to: 'noon' is not a time"),
        ("from,to,weekday,rating / 06:00,09:00,Someday,2", "'Someday' is no weekday"),
        ("from,to,rating / 06:00,09:00,2 / 06:00,09:00,3", "row 3.*repeats row 2"),
        ("from,to,One,Two / 06:00,09:00,2,3 / 09:00,12:00,2,300", r"row 3.*\('Two'\): '300'"),
        ("channel,from,to / One,06:00,09:00", "`rating` is missing"),
    ],
)
def test_a_fault_in_the_bands_names_its_cell(rated, bands, fault):
    with pytest.raises(rf.CampaignError, match=fault):
        rated(bands)


@pytest.mark.parametrize("seed", range(3))
def test_each_spot_gets_the_narrowest_band_around_it(seed):
    draw = random.Random(seed)
    widths = draw.sample(range(1, 600), 30)
    bands = [("One", 0, 1440, 0.5)]
    bands += [(draw.choice(["One", "Two"]), draw.randrange(1440), w, w / 20) for w in widths]
    bands += [("Two", 0, 1440, 0.7)]
    minutes = sorted(draw.sample(range(10 * 1440), 60))
    channels = [draw.choice(["One", "Two"]) for _ in minutes]
    starts = [datetime(2027, 3, 15) + timedelta(minutes=each) for each in minutes]

    def clock(minute):
        return f"{minute // 60 % 24}:{minute % 60:02}"

    card = [
        (name, clock(begin), clock(begin + width), rating) for name, begin, width, rating in bands
    ]
    spots = {"brand": "A", "channel": channels, "start": starts, "length": 30, "cost": 1}
    made = rf.Campaign(
        spots=pl.DataFrame(spots),
        ratings=pl.DataFrame(card, ["channel", "from", "to", "rating"], orient="row"),
    )
    expected = [
        min((w, r) for name, begin, w, r in bands if name == own and (at - begin) % 1440 < w)[1]
        for own, at in zip(channels, minutes, strict=True)
    ]
    assert made._tables.ratings[0].tolist() == expected


@pytest.mark.parametrize(
    "card",
    [
        "channel,from,to,rating / One,06:00,24:00,1 / Two,06:00,24:00,2 / Average,,,1.5",
        "channel,from,to,rating / ,hh:mm,hh:mm,% / One,06:00,24:00,1 / Two,06:00,24:00,2",
        "channel,from,to,rating / One,06:00,24:00,1 / Two,06:00,24:00,2 / Source: the station",
        "Time,One,Two / 06:00,1,2 / 18:00,1,2 / Average,1,2",
    ],
)
def test_rows_of_a_rate_card_that_are_no_bands(rated, card):
    made = rated(card)
    assert made.column("rating") == [1, 1, 2, 2]
    assert "skipped as" in made.warnings
