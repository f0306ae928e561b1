"""Audiences from ratings alone, against the formulas of their model."""

from datetime import timedelta

import numpy as np
import polars as pl
import pytest
import reachfront as rf
from reachfront.audience.ratings.habits import draw_viewers, head_counts
from reachfront.audience.ratings.pool import Pool

from tests.audience.panels import MONDAY, audience_of, booked


def rated(ratings, minutes_apart=24 * 60, channels="One", **others):
    starts = [MONDAY + timedelta(hours=20, minutes=n * minutes_apart) for n in range(len(ratings))]
    breaks = {"break": range(len(starts)), "channel": channels, "start": starts, "rating": ratings}
    return rf.Campaign(
        breaks=pl.DataFrame(breaks | {"length": 30, "cost": 1.0}),
        brands=pl.DataFrame({"brand": ["A"], "budget": [1.0]}),
        commercials=pl.DataFrame({"brand": ["A"], "length": [30]}),
        **others,
    )


def known(grp, reach):
    return pl.DataFrame({"grp": [grp], "reach": [reach]})


def pool_of(given):
    return Pool.of(given._tables, given._tables.ratings[0])


def test_rounding_errors_in_head_counts_cancel():
    counts = head_counts(np.array([0.25] * 8 + [100]), 100, np.random.default_rng(0))
    assert (counts[:8].sum(), counts[:8].max(), counts[8]) == (2, 1, 100)


def test_where_people_hardly_differ_spots_are_independent():
    pool, counts = pool_of(rated([10.0] * 10)), np.full(10, 2_000)
    viewers = draw_viewers(pool, counts, 20_000, 0.02, np.random.default_rng(0))
    assert len(set(viewers)) / 20_000 == pytest.approx(1 - 0.9**10, abs=0.015)


def test_breaks_share_most_viewers_within_a_stay_and_fewest_across_channels():
    def shared(given):
        return (4 - booked(given, [0, 1]).mean_reach) / 2

    soon, next_day = shared(rated([2.0] * 2, 10)), shared(rated([2.0] * 2))
    elsewhere = shared(rated([2.0] * 2, channels=["One", "Two"]))
    assert soon == pytest.approx(np.exp(-10 / 40), abs=0.04)
    assert soon > next_day > 1.5 * elsewhere > 0


def test_channels_that_suit_the_same_target_share_viewers():
    def reach(breaks):
        given = rf.Campaign(
            breaks=pl.DataFrame(
                {
                    "break": range(4),
                    "channel": list("abcd"),
                    "start": MONDAY,
                    "length": 30,
                    "cost": 1,
                }
            ),
            brands=pl.DataFrame({"brand": ["A", "B"], "budget": 1.0, "target": ["young", "old"]}),
            commercials=pl.DataFrame({"brand": ["A", "B"], "length": 30}),
            ratings=pl.DataFrame(
                {
                    "break": [0, 1, 2, 3] * 2,
                    "target": ["young"] * 4 + ["old"] * 4,
                    "rating": [10.0] * 4 + [2.0, 2.0, 30.0, 30.0],
                }
            ),
        )
        return booked(given, breaks).summary["reach"][0]

    assert reach([0, 1]) < reach([0, 2]) - 0.4


@pytest.mark.parametrize("reach", [40.0, 50.0, 62.0])
def test_calibration_gives_the_known_reach_back(reach):
    given = rated([4.0] * 30, known_reach=known(120.0, reach))
    assert booked(given, range(30)).mean_reach == pytest.approx(reach, abs=1)


def test_a_known_reach_that_no_habits_give_is_named():
    with pytest.warns(rf.CampaignWarning, match="has reach 95, but the best fit"):
        audience_of(rated([4.0] * 30, known_reach=known(120.0, 95.0)))


def test_every_sample_has_exactly_the_ratings():
    audience = audience_of(rated([0.0, 0.5, 12.0]))
    for sample in (audience.search, audience.scoring):
        assert sample.panel_ratings()[0] == pytest.approx([0, 0.5, 12])
    assert not np.array_equal(audience.search.viewers, audience.scoring.viewers)
