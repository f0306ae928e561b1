"""What travels to a worker that shares nothing with the caller."""

import pickle
import shutil
from concurrent.futures import Executor, Future
from pathlib import Path

import pytest
import reachfront as rf

from tests.batch.cases import QUICK


class Faraway(Executor):
    """Runs each job in an empty working folder, and keeps the pickles that pass."""

    def __init__(self, folder):
        self.folder, self.pickles = folder, []

    def submit(self, function, *arguments):
        future = Future()
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(self.folder)
            future.set_result(self.carried(function(*self.carried(arguments))))
        return future

    def carried(self, value):
        self.pickles.append(pickle.dumps(value))
        return pickle.loads(self.pickles[-1])


@pytest.fixture
def faraway(campaigns, tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    campaigns["y"].write("y")
    return Faraway(tmp_path_factory.mktemp("worker"))


def test_no_path_travels_and_results_still_know_their_sources(campaigns, local, faraway):
    campaigns["y"].write("y.xlsx")
    given = [Path("y"), "y.xlsx", rf.Campaign.read("y")]
    batch = rf.optimize_many(given, executor=faraway, method=QUICK)
    assert [b"pathlib" in each for each in faraway.pickles] == [False] * 6
    for result, source in zip(
        batch.values(), ["y/brands.csv", "y.xlsx", "y/brands.csv"], strict=True
    ):
        assert result.front.equals(local["y"].front)
        assert Path(source).resolve() in result._outcome.sources


def test_a_start_travels_too(local, faraway):
    local["y"].best.spots.write_csv("start.csv")
    batch = rf.optimize_many(["y"], executor=faraway, method="greedy", start=Path("start.csv"))
    assert batch[0].best.mean_reach >= local["y"].best.mean_reach
    assert Path("start.csv").resolve() in batch[0]._outcome.sources
    assert not any(b"pathlib" in each for each in faraway.pickles)


def test_errors_and_warnings_name_the_callers_files(faraway):
    shutil.copy("y/brands.csv", "y/competitor.csv")
    Path("broken.xlsx").write_bytes(b"PK\x03\x04 and no more")
    with pytest.warns(rf.CampaignWarning) as warnings:
        batch = rf.optimize_many(["y", "broken.xlsx", "absent"], executor=faraway, method="greedy")
    assert "competitor.csv" in str(warnings[0].message)
    broken, absent = batch.errors["error"]
    assert " broken.xlsx " in broken
    assert absent == f"{Path('absent').absolute()} does not exist."
