"""The baseline, moved back into its own history."""

from datetime import timedelta

import numpy as np
import polars as pl
import pytest
import reachfront as rf

from tests.audience.panels import at, booked, by_chance, campaign, watch
from tests.reviews.cases import quietly

BASELINE = pl.DataFrame({"break": [0, 1], "brand": "A", "length": 30})
BREAKS = [("One", 28, 20), ("One", 30, 20)]


def test_each_week_is_forecast_from_the_earlier_ones_alone():
    viewing = by_chance(np.full(200, 0.3), "One", range(28))
    tests = rf.backtest(campaign(viewing, BREAKS, baseline=BASELINE))
    assert tests.columns == ["weeks_back", "brand", "promised", "low", "high", "reached"]
    assert tests["weeks_back"].to_list() == [1, 2, 3]
    for weeks, _, *promise, reached in tests.rows():
        first = 28 - 7 * weeks
        earlier = [record for record in viewing if record[2] < at(first, 6)]
        then = campaign(earlier, [("One", first, 20), ("One", first + 2, 20)])
        assert tuple(promise) == booked(then, [0, 1]).outlook.row(0)[1:]
        seen = {
            each for each, _, start, _ in viewing if start in (at(first, 19), at(first + 2, 19))
        }
        assert reached == pytest.approx(len(seen) / 2)


def test_the_clocks_change_does_not_move_the_spots():
    """Summer time begins on day 20."""
    viewing = watch(range(50), "One", range(28), 19.9, 20.1)
    given = campaign(viewing, BREAKS, baseline=BASELINE, settings={"time_zone": "Europe/Berlin"})
    assert quietly(rf.backtest, given)["reached"].to_list() == [25] * 3


def test_a_short_history_says_so():
    def with_days(days):
        return campaign(watch(range(50), "One", range(28 - days, 28)), BREAKS, baseline=BASELINE)

    with pytest.warns(rf.CampaignWarning, match="too short for more than 1 test,"):
        assert rf.backtest(with_days(14)).height == 1
    with pytest.raises(rf.CampaignError, match=f"too short.* from {at(14, 0).date()} on"):
        rf.backtest(with_days(13))


def test_a_campaign_far_ahead_goes_back_as_far_as_it_must():
    breaks = [(channel, day + 70, hour) for channel, day, hour in BREAKS]
    given = campaign(watch(range(50), "One", range(28)), breaks, baseline=BASELINE)
    assert rf.backtest(given)["weeks_back"].to_list() == [11, 12, 13]


def test_it_needs_viewing_and_a_baseline():
    with pytest.raises(rf.CampaignError, match="no such history"):
        rf.backtest(rf.example("ratings"))
    with pytest.raises(rf.CampaignError, match="`baseline`"):
        rf.backtest(campaign(watch(range(50), "One", range(28)), BREAKS))


def test_real_weeks_are_scored_as_the_referee_does_and_their_gaps_named(shared, referee):
    folder = shared / "campaigns/live_ahead/week7"
    with pytest.warns(rf.CampaignWarning, match="no data for some spots, 2 weeks back"):
        tests = rf.backtest(folder)
    tables = referee.Campaign.read(folder).tables
    for (weeks,), own in tests.group_by("weeks_back"):
        breaks = tables["breaks"].with_columns(pl.col("start") - timedelta(weeks=weeks))
        score = referee.Campaign(tables | {"breaks": breaks}).score(tables["baseline"])
        assert own["reached"].to_numpy() == pytest.approx(score.reach)
