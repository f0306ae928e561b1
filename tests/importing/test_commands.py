"""From an export to trades on the command line, with no second file."""

import json
import shlex

import polars as pl
import pytest
from reachfront.cli import app
from typer.testing import CliRunner

from tests.importing.logs import log, write


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, status=0):
        ran = CliRunner().invoke(app, shlex.split(command), catch_exceptions=False)
        assert ran.exit_code == status, ran.output
        return ran

    return run


def said(ran):
    return " ".join(ran.output.split())


FLAGS = "--fill channel=Q --only Client=Acme --column 'start=Kello A' --setting day_start=05:00"
HARD = log(
    "Channel",
    "Time",
    Kello_A="08:10 18:40 12:05 21:30",
    Kello_B="09:11 " * 4,
    Client="Acme Acme Acme Zed",
)


@pytest.mark.parametrize(
    "command",
    [
        "check log.csv",
        "init log.csv --out plan.xlsx",
        "optimize log.csv",
        "propose log.csv",
        "evaluate log.csv log.csv",
        "batch log.csv --out all",
    ],
)
def test_every_command_takes_the_flags(run, tmp_path, command):
    write(tmp_path / "log.csv", HARD)
    assert '--column "start=Kello A"' in said(run(command, 1 if "batch" in command else 2))
    run(f"{command} {FLAGS}")


def test_the_commands_that_propose_advises_read_the_list_again(run, tmp_path):
    write(tmp_path / "log.csv", HARD)
    (advised,) = (
        line
        for line in run(f"propose log.csv {FLAGS}").output.splitlines()
        if "reachfront optimize" in line
    )
    assert "3 booked spots" in said(run(advised.replace("reachfront", "")))


def test_check_gives_each_choice_as_words_and_as_data(run, tmp_path):
    write(tmp_path / "log.csv", log("Rating", "Cost", Line_Rate="100 200 150 250"))
    assert "cost from 'Line Rate' likely: a word in its header" in said(run("check log.csv"))
    document = json.loads(run("check log.csv --json").stdout)
    cost = document["lists"][0]["choices"][-1]
    assert (cost["column"], cost["header"], cost["confidence"]) == ("cost", "Line Rate", "likely")
    assert (document["audience"], document["read"]["pool_cost"]) == (None, 700)


def test_init_leaves_a_column_for_the_ratings(run, tmp_path):
    write(tmp_path / "log.csv", log("Rating"))
    assert "Fill in the column `rating`" in said(run("init log.csv --out plan"))
    assert pl.read_csv(tmp_path / "plan" / "breaks.csv")["rating"].to_list() == [None] * 4
    run("check plan")
    assert "has no audience" in said(run("optimize plan", 2))
    assert not (tmp_path / "plan-results").exists()


def test_a_rate_card_is_known_among_the_files_by_its_cells(run, tmp_path):
    write(tmp_path / "log.csv", log("Rating"))
    write(tmp_path / "card.csv", "Time,One,Two / 06:00-18:00,2,3 / 18:00-24:00,4,5")
    found = json.loads(run("optimize log.csv card.csv --json").stdout)
    assert sum(row["grp"] for row in found["baseline"]["summary"]) == pytest.approx(14, abs=0.1)


def test_one_brand_with_every_spot_has_nobody_to_trade_with(run, tmp_path):
    write(tmp_path / "log.csv", log(Brand="Alpha " * 4))
    assert "nobody to trade with" in said(run("optimize log.csv"))
