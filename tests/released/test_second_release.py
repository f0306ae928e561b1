"""What version 0.2.0 stored still opens. The files in `second` were written by it."""

import gzip
import json
import pickle
from pathlib import Path

import polars as pl
import pytest
import reachfront as rf

from tests.cli.test_commands import run
from tests.handmade import DAY, campaign, slot, spots

HERE = Path(__file__).parent / "second"


@pytest.fixture
def objects():
    return pickle.loads(gzip.decompress((HERE / "objects.pickle.gz").read_bytes()))


def test_a_pickled_result_keeps_its_steps_and_can_be_written(objects, tmp_path):
    result = objects["result"]
    assert [step.changes.height for step in result.steps] == [3, 4, 7, 8]
    assert (result.baseline.mean_reach, result.best.mean_reach) == (50, 90)
    assert "mean reach of 90.00" in repr(result)
    result.write(tmp_path)
    assert (tmp_path / "spots.csv").read_bytes() == (HERE / "results/spots.csv").read_bytes()


def test_a_stored_campaign_can_be_searched_and_traded(objects, tmp_path):
    for stored in (
        objects["campaign"],
        objects["campaign"].replace(locked=None),
        HERE / "campaign",
    ):
        assert rf.optimize(stored).best.mean_reach == 90
        proposal = rf.propose(stored)
        assert proposal.plan().mean_reach > 50
        assert proposal.trades["Order no"].str.starts_with("X").all()
        proposal.write(tmp_path)


@pytest.mark.parametrize("name", ["swaps.csv", "swaps.xlsx"])
def test_a_stored_step_exports_as_swaps(name, tmp_path):
    ran = run("export", HERE / "results", "--plan", "step1", "--swaps", "--out", tmp_path / name)
    assert "leaves 30 s of booked airtime empty" in ran.stdout
    assert rf.evaluate(HERE / "campaign", tmp_path / name).changes.height == 3
    if name.endswith("csv"):
        assert " ".join(pl.read_csv(tmp_path / name).columns) == (
            "station date time break show action brand_out length_out brand_in length_in"
        )


@pytest.mark.parametrize(("booked", "noted"), [(2, False), (6, True)])
def test_a_program_that_watches_the_notes_hears_only_of_dissolved_flights(booked, noted, tmp_path):
    slots = [slot("a", minute=10 * number) for number in range(booked)]
    slots += [slot(seen, minute=3 * DAY + 10 * n) for n, seen in enumerate("bcdefg")]
    baseline = spots(" ".join(f"b{number}:A" for number in range(booked)))
    campaign(slots, {"A": {"budget": 10.0 * booked}}, baseline=baseline).write(tmp_path / "c")
    answer = json.loads(run("optimize", tmp_path / "c", "--out", tmp_path / "o", "--json").stdout)
    assert "outside the booked flights" in answer["outside_flights"]
    assert answer["notes"] == [answer["outside_flights"]] * noted
