from contextlib import closing
from functools import partial

import pytest
import reachfront as rf
from reachfront.batch.executors import as_executor
from reachfront.batch.running import run_jobs

from tests.batch import cases
from tests.batch.cases import QUICK, batch_rows, run
from tests.wine import UNDER_WINE

if UNDER_WINE:
    pytest.skip("Wine lacks the system's counters that Dask reads", allow_module_level=True)

import dask
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def client():
    """One worker, so that every job shares it with the one that kills it."""
    options = {"threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": None}
    settings = {
        "distributed.scheduler.allowed-failures": 0,
        # On a busy machine the cluster would give up a worker that is slow to restart.
        "distributed.deploy.lost-worker-timeout": "10 minutes",
    }
    with (
        dask.config.set(settings),
        LocalCluster(n_workers=1, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_a_campaign_that_kills_its_worker_costs_only_itself(campaigns, local, client):
    with pytest.warns(rf.CampaignWarning, match="'fatal': failed: KilledWorker"):
        batch = rf.optimize_many(
            {"fatal": cases.Fatal()} | campaigns, executor=client, method=QUICK
        )
    assert batch.front.rename({"campaign": "client"}).equals(local.front)


def test_a_relative_path_is_the_callers(campaigns, local, client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    campaigns["x"].write("x")
    (result,) = rf.optimize_many(["x"], executor=client, method=QUICK).values()
    assert result.front.equals(local["x"].front)
    assert str(tmp_path / "x" / "brands.csv") in map(str, result._outcome.sources)


def test_the_command_runs_on_a_scheduler_and_export_spares_its_input(
    campaigns, local, client, tmp_path
):
    campaigns["x"].write(tmp_path / "x")
    arguments = [tmp_path / "x", "--out", tmp_path / "out", "--scheduler", client.scheduler.address]
    for status in ("done", "skipped"):
        (row,) = batch_rows(*arguments)
        assert (row["status"], row["mean_reach"]) == (status, local["x"].best.mean_reach)
    brands = tmp_path / "x/brands.csv"
    before = brands.read_bytes()
    assert run("export", tmp_path / "out/x", "--out", brands).exit_code == 2
    assert brands.read_bytes() == before


def test_a_stopped_batch_frees_the_cluster(client, tmp_path):
    busy = tmp_path / "busy"
    jobs = {"long": partial(cases.search_for_ever, busy), "short": partial(cases.await_file, busy)}
    with closing(run_jobs(jobs, as_executor(client), None)) as endings:
        assert next(endings)[1].value is True
    assert cases.eventually(lambda: not busy.exists())
