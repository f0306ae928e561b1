"""`max_changes`, `max_loss`, `keep` and `start` reach each campaign of a batch."""

import json

import polars as pl
import pytest
import reachfront as rf
from reachfront.batch import folders, jobs
from reachfront.batch.local import on_threads

from tests.batch.cases import run
from tests.handmade import campaign, slot, spots

BOOKED = spots("b0:A")


@pytest.fixture
def calls(monkeypatch):
    """The options of each search, which all run in this process, one after another."""
    seen = []

    def optimize(given, **options):
        seen.append(options)
        return rf.optimize(given, **options)

    monkeypatch.setattr(jobs, "optimize", optimize)
    monkeypatch.setattr(folders, "run_jobs", lambda work, *_, **__: on_threads(work, 1, 1))
    return seen


@pytest.fixture
def booked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    given = campaign([slot("a"), slot("bcd")], {"A": {"budget": 10}}, baseline=BOOKED)
    for name in ("north", "south"):
        given.write(name)
    return given


def statuses(*arguments):
    ran = run("batch", *arguments, "--method", "greedy", "--json")
    return [row["status"] for row in json.loads(ran.stdout)["campaigns"]], ran.stderr


@pytest.mark.filterwarnings("ignore:.*No plan better")
@pytest.mark.parametrize(("max_changes", "changes"), [(0, 0), (2, 2)])
def test_a_cap_on_changes_holds_for_each_campaign(booked, max_changes, changes):
    batch = rf.optimize_many([booked, "north"], method="greedy", max_changes=max_changes)
    assert [result.best.changes.height for result in batch.values()] == [changes, changes]


def test_a_start_with_the_key_is_split_by_it(booked, calls):
    start = pl.concat([BOOKED, spots("b1:A")]).with_columns(campaign=pl.Series(["x", "y"]))
    rf.optimize_many(dict.fromkeys("xyz", booked), method="greedy", start=start, threads=1)
    assert [call["start"].equals(BOOKED) for call in calls[:2]] == [True, False]
    assert "start" not in calls[2]
    with pytest.raises(ValueError, match="no row of any campaign"):
        rf.optimize_many({"other": booked}, start=start)


def test_the_flags_reach_the_search(booked, calls):
    flags = ["--max-changes", 4, "--max-loss", 0.5, "--keep", "week=0.2"]
    assert statuses("north", "--out", "out", *flags)[0] == ["done"]
    (call,) = calls
    assert (call["max_changes"], call["max_loss"], call["keep"]) == (4, 0.5, {"week": 0.2})


def test_an_earlier_batch_gives_each_campaign_its_own_start(booked, calls, tmp_path):
    statuses("north", "--out", "first")
    again = ["north", "south", "--out", "second", "--start", "first"]
    done, messages = statuses(*again)
    assert done == ["done", "done"]
    assert [call["start"] for call in calls[1:2]] == [str(tmp_path / "first/north/spots.csv")]
    assert "Warning: south: There is no" in messages
    assert run("export", "second/north", "--out", "first/north/spots.csv").exit_code == 2
    BOOKED.write_csv("first/north/spots.csv")
    assert statuses(*again)[0] == ["done", "skipped"]


@pytest.mark.parametrize("mistake", [("--max-changes", -1), ("--start", "absent.csv")])
def test_a_mistaken_flag_is_refused_before_any_search(booked, calls, mistake):
    assert run("batch", "north", "--out", "out", *mistake).exit_code == 2
    assert calls == []
