import pickle

import polars as pl
import pytest
import reachfront as rf
from reachfront.batch import jobs

from tests.batch.cases import QUICK, keyed


def test_each_result_is_that_of_optimize_and_the_frames_carry_the_key(campaigns, local):
    assert list(local) == ["x", "y", "z"]
    for key, campaign in campaigns.items():
        alone = rf.optimize(campaign, method=QUICK)
        assert local.front.filter(client=key).drop("client").equals(alone.front)
        assert local.spots.filter(client=key).drop("client").equals(alone.best.spots)
    assert local.errors.schema == {"client": pl.String, "error": pl.String}
    assert pickle.loads(pickle.dumps(campaigns)).by == ["client"]


def test_a_faulty_campaign_costs_no_other_its_result():
    with pytest.warns(rf.CampaignWarning, match="Campaign 'bad': failed"):
        batch = rf.optimize_many(
            rf.Campaign.partition("client", **keyed(bad=-1.0, good=10.0)), method=QUICK
        )
    assert list(batch) == ["good"]
    assert "must not be negative" in batch.errors.filter(client="bad")["error"].item()


def test_tables_may_have_only_some_of_the_keys():
    given = keyed(x=10.0, y=20.0)
    markets = pl.DataFrame({"market": [1, 2]})
    given["brands"] = given["brands"].join(markets.lazy(), how="cross")
    given["breaks"] = (
        given["breaks"].join(markets, how="cross").with_columns(pl.col("cost") * pl.col("market"))
    )
    batch = rf.optimize_many(rf.Campaign.partition(["client", "market"], **given), method="greedy")
    assert batch.spots.group_by("client", "market").len().sort("client", "market")[
        "len"
    ].to_list() == [2, 3, 2]


def test_frames_keep_their_columns_when_everything_fails(local):
    with pytest.warns(rf.CampaignWarning):
        batch = rf.optimize_many(["nowhere"])
    assert batch.front.columns == ["campaign", *local.front.columns[1:]]
    assert batch.spots.columns == ["campaign", *local.spots.columns[1:]]


def test_a_mistaken_option_is_raised_at_once(campaigns):
    with pytest.raises(TypeError, match="time_limit"):
        rf.optimize_many(campaigns, timelimit=1)


def test_the_cores_are_shared_and_not_multiplied(campaigns, monkeypatch):
    asked = []

    def optimize(campaign, *, threads, progress):
        asked.append(threads)
        return rf.optimize(campaign, method="greedy")

    monkeypatch.setattr(jobs, "optimize", optimize)
    rf.optimize_many(campaigns, threads=7)
    assert asked == [2, 2, 2]
