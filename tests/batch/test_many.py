import json
import multiprocessing
import os
import pickle
from concurrent.futures import ProcessPoolExecutor

import polars as pl
import pytest
import reachfront as rf
from distributed import Client, LocalCluster
from reachfront.batch import many
from reachfront.cli import app
from typer.testing import CliRunner

from tests.handmade import slot, tables

QUICK = rf.Hybrid(effort=0.05)


def keyed(**budgets):
    """Clients with brands of their own, on one shared pool and panel."""
    given = tables([slot("abc"), slot("cd"), slot("efgh")], {"A": {}, "B": {}})
    brands = [
        given["brands"].with_columns(client=pl.lit(key), budget=budget)
        for key, budget in budgets.items()
    ]
    return given | {"brands": pl.concat(brands).lazy()}


@pytest.fixture(scope="module")
def campaigns():
    return rf.Campaign.partition("client", **keyed(x=10.0, y=20.0, z=30.0))


@pytest.fixture(scope="module")
def local(campaigns):
    return rf.optimize_many(campaigns, method=QUICK)


@pytest.fixture(scope="module")
def client():
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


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

    monkeypatch.setattr(many, "optimize", optimize)
    rf.optimize_many(campaigns, threads=7)
    assert asked == [2, 2, 2]


def test_processes_give_the_local_results(campaigns, local):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert rf.optimize_many(campaigns, executor=executor, method=QUICK).front.equals(
            local.front
        )


def test_dask_gives_the_local_results_though_a_worker_is_killed(campaigns, local, client, tmp_path):
    marker = tmp_path / "killed"

    class KillsItsFirstWorker(rf.Campaign):
        @property
        def _tables(self):
            if not marker.exists():
                marker.touch()
                os._exit(1)
            return self._validated

    fatal = KillsItsFirstWorker.__new__(KillsItsFirstWorker)
    vars(fatal).update(vars(campaigns["y"]))
    batch = rf.optimize_many(campaigns | {"y": fatal}, executor=client, method=QUICK)
    assert marker.exists()
    assert batch.front.rename({"campaign": "client"}).equals(local.front)


def test_the_command_line_runs_on_a_scheduler(campaigns, local, client, tmp_path):
    campaigns["x"].write(tmp_path / "x")
    arguments = [
        tmp_path / "x",
        "--out",
        tmp_path / "out",
        "--set",
        "effort=0.05",
        "--scheduler",
        client.scheduler.address,
    ]
    for status in ("done", "skipped"):
        (row,) = json.loads(
            CliRunner().invoke(app, ["batch", "--json", *map(str, arguments)]).stdout
        )["campaigns"]
        assert (row["status"], row["mean_reach"]) == (status, local["x"].best.mean_reach)
