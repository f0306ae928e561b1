from collections import Counter
from datetime import datetime

import numpy as np
import polars as pl
import pytest
import reachfront as rf
from reachfront.plans.changes import spot_changes
from reachfront.report.figures.swaps import as_sent, swaps_of

from tests.handmade import campaign, slot, spots


def swaps(before, after, **others):
    slots = [slot("a", channel="Two", length=90), slot("b", minute=300), slot("c", minute=30)]
    pool = campaign(slots, {name: {} for name in "ABCD"}, baseline=spots(before), **others)
    return as_sent(swaps_of(rf.evaluate(pool, spots(after)).changes))


def sides(listed):
    return listed.select("action", "brand_out", "length_out", "brand_in", "length_in").rows()


def test_a_spot_takes_the_place_of_one_of_its_own_length():
    listed = swaps("b0:A:15 b0:B:30", "b0:C:30 b0:D:15")
    assert sides(listed) == [("swap", "B", 30, "C", 30), ("swap", "A", 15, "D", 15)]


def test_spots_without_a_partner_are_only_taken_out_or_put_in():
    assert sides(swaps("b0:A:10 b0:B:20 b1:A", "b0:C:30 b2:A")) == [
        ("put in", None, None, "A", 30),
        ("take out", "A", 30, None, None),
        ("swap", "B", 20, "C", 30),
        ("take out", "A", 10, None, None),
    ]


def test_the_list_is_by_station_and_time_with_calendar_dates():
    listed = swaps("b0:A b1:A b2:A", "b0:B b1:B b2:B")
    assert [(s, str(d), str(t)) for s, d, t in listed["station", "date", "time"].rows()] == [
        ("One", "2025-03-03", "20:30:00"),
        ("One", "2025-03-04", "01:00:00"),
        ("Two", "2025-03-03", "20:00:00"),
    ]


def test_both_films_are_named():
    films = [{"brand": name, "length": 30, "film": f"{name}'s film"} for name in "ABCD"]
    listed = swaps("b0:A", "b0:B", commercials=films)
    assert listed["film_out", "film_in"].rows() == [("A's film", "B's film")]


@pytest.mark.parametrize("seed", range(10))
def test_a_station_that_follows_the_list_airs_the_plan(seed):
    random = np.random.default_rng(seed)

    def any_spots():
        choices = {"break": [1, 2, 3, 4], "brand": list("ABCD"), "length": [10, 20, 30]}
        drawn = pl.DataFrame({name: random.choice(own, 14) for name, own in choices.items()})
        return drawn.with_columns(channel=pl.lit("One"), start=datetime(2025, 3, 3), show=None)

    before, after = any_spots(), any_spots()
    airing = Counter(before["break", "brand", "length"].rows())
    listed = swaps_of(spot_changes(before, after))
    airing.subtract(listed["break", "brand_out", "length_out"].drop_nulls().rows())
    assert min(airing.values()) >= 0
    airing.update(listed["break", "brand_in", "length_in"].drop_nulls().rows())
    assert +airing == Counter(after["break", "brand", "length"].rows())
    for _, own in listed.group_by("break"):
        assert not (own["brand_out"].has_nulls() and own["brand_in"].has_nulls())


def test_stations_are_in_the_order_in_which_people_count():
    slots = [slot("a", channel=name) for name in ("CH10", "ch3", "CH2")]
    pool = campaign(slots, baseline=spots("b0:A b1:A"))
    listed = swaps_of(rf.evaluate(pool, spots("b2:A")).changes)
    assert listed["channel"].to_list() == ["CH2", "ch3", "CH10"]
