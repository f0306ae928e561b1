"""What version 0.1.0 stored still opens. The files beside this one were written by it."""

import gzip
import pickle
from pathlib import Path

import polars as pl
import pytest
import reachfront as rf
from reachfront.cli import app
from typer.testing import CliRunner

HERE = Path(__file__).parent


@pytest.fixture
def objects():
    return pickle.loads(gzip.decompress((HERE / "objects.pickle.gz").read_bytes()))


def test_a_pickled_campaign_can_be_searched_checked_and_written(objects, tmp_path):
    campaign = objects["campaign"]
    assert rf.optimize(campaign).best.mean_reach == 62.5
    assert campaign.check().is_empty()
    campaign.write(tmp_path / "again")
    assert rf.optimize(tmp_path / "again").best.mean_reach == 62.5


def test_a_pickled_campaign_can_have_a_table_replaced(objects):
    assert rf.optimize(objects["campaign"].replace(baseline=None)).best.mean_reach == 62.5


def test_pickled_results_keep_their_figures_and_can_be_written(objects, tmp_path):
    result = objects["result"]
    assert result.baseline.mean_reach == 37.5
    assert result.pick("fair").summary["reach"].to_list() == [75, 50]
    assert objects["plan"].changes.height == 4
    assert objects["plan"].violations.is_empty()
    assert objects["batch"]["x"].best.mean_reach == 62.5
    result.write(tmp_path / "out")
    assert pl.read_csv(tmp_path / "out" / "spots.csv").height == 3


def test_pickled_settings_and_errors_are_todays_classes(objects):
    assert objects["methods"][:2] == [rf.Hybrid(2), rf.Greedy(0.05)]
    assert objects["methods"][2].population == 6
    assert isinstance(objects["error"], rf.CampaignError)


def test_a_stored_campaign_scores_its_stored_plan_as_before():
    then = pl.read_csv(HERE / "results" / "front.csv").filter(plan=0)
    now = rf.evaluate(HERE / "campaign", HERE / "results" / "spots.csv").summary
    assert now["reach", "grp", "spend"].rows() == then["reach", "grp", "spend"].rows()


@pytest.mark.parametrize("choice", [["--plan", "0"], ["--plan", "fair"], ["--brand", "A"]])
def test_stored_results_export(choice, tmp_path):
    out = tmp_path / "plan.csv"
    done = CliRunner().invoke(app, ["export", str(HERE / "results"), *choice, "--out", str(out)])
    assert done.exit_code == 0, done.output
    assert pl.read_csv(out).equals(pl.read_csv(HERE / "results" / "spots.csv"))
