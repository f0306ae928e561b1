import json
import re
import subprocess
import sys

import polars as pl
import pytest
import reachfront as rf
from reachfront.cli import app
from reachfront.example.simulation import simulate
from reachfront.example.sizes import SIZES
from reachfront.report.files import RESULT_FILES
from typer.testing import CliRunner

from tests.handmade import campaign, slot

QUICK = ["--set", "effort=0.05"]


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def tiny(tmp_path):
    rf.example("tiny").write(tmp_path / "tiny")
    return tmp_path / "tiny"


def test_the_demo_can_be_run_again_but_spares_an_edited_template(tmp_path):
    demo = ["demo", "--out", tmp_path, "--example", "tiny", "--time-limit", 0.2]
    assert run(*demo).exit_code == 0
    again = run(*demo)
    assert (again.exit_code, "hindsight" in again.stdout) == (0, True)
    (tmp_path / "campaign/brands.csv").write_text("mine")
    assert run(*demo).exit_code == 2


def test_the_demo_leads_with_trades_and_shows_what_was_promised_beside_what_aired(tmp_path):
    shown = run("demo", "--out", tmp_path, "--time-limit", 1).stdout
    aired = rf.Campaign(**simulate(SIZES["forecast"]).aired)
    booked = rf.evaluate(aired, tmp_path / "campaign/baseline.csv").mean_reach
    assert re.match(r"Forecast: \d+ trades", shown)
    for file in ("trades/trades.csv", "like-for-like/spots.csv", "results/spots.csv"):
        row = re.search(rf"  {file.split('/')[0]} +[\d,]+ +(\S+) +(\S+)", shown)
        gain = rf.evaluate(aired, tmp_path / file).mean_reach - booked
        assert float(row[2]) == pytest.approx(gain, abs=0.01)
        assert float(row[1]) > 0
    assert (tmp_path / "aired/report.html").exists()


def test_optimize_evaluate_and_export_agree(tiny, tmp_path):
    out = tmp_path / "out"
    found = json.loads(run("optimize", tiny, "--out", out, "--json", *QUICK).stdout)
    assert (
        json.loads(run("evaluate", tiny, out / "spots.csv", "--json").stdout)["summary"]
        == found["summary"]
    )
    exported = run(
        "export", out, "--plan", found["plans"] - 1, "--out", tmp_path / "last.csv", "--json"
    )
    scored = run("evaluate", tiny, tmp_path / "last.csv", "--json")
    assert json.loads(scored.stdout)["summary"] == json.loads(exported.stdout)["summary"]


def test_a_missed_goal_or_a_broken_rule_exits_1_and_names_stay_text(tmp_path):
    name = "[red]\x1b[2JA"
    campaign([slot("a")], {name: {"min_reach": 50}}).write(tmp_path / "c")
    pl.DataFrame({"break": "b0", "brand": name, "length": 45}).write_csv(tmp_path / "long.csv")
    for command, expected in [
        (["check"], "at most 10"),
        (["optimize", "--out", tmp_path / "out", *QUICK], "it is impossible"),
        (["evaluate", tmp_path / "long.csv"], "break_length"),
    ]:
        ran = run(command[0], tmp_path / "c", *command[1:])
        assert (ran.exit_code, expected in ran.stdout, "[red]" in ran.stdout) == (1, True, True)
        assert "\x1b" not in ran.output
    assert (tmp_path / "out/report.html").exists()


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "nowhere"],
        ["export", ".", "--out", "x.csv"],
        ["optimize", "tiny", "--out", "o", "--method", "mogga"],
        ["optimize", "tiny", "--out", "o", "--threads", 0],
    ],
)
def test_a_mistake_exits_2_with_a_message(tiny, arguments, monkeypatch):
    monkeypatch.chdir(tiny.parent)
    ran = run(*arguments)
    assert (ran.exit_code, ran.stdout) == (2, "")
    assert ran.stderr.startswith("Error: ")


INTERRUPTED = """
import contextlib, signal
from reachfront import cli
from reachfront.engine import progress
progress._is_watched = lambda: True
progress._bar = lambda: contextlib.nullcontext(lambda *_: signal.raise_signal(signal.SIGINT))
cli.main()
"""


def test_ctrl_c_writes_the_plans_so_far(tiny, tmp_path):
    arguments = ["optimize", tiny, "--out", tmp_path / "out", "--time-limit", "1000"]
    ran = subprocess.run(
        [sys.executable, "-c", INTERRUPTED, *arguments], capture_output=True, timeout=120
    )
    assert ran.returncode == 130, ran.stderr
    assert rf.evaluate(tiny, tmp_path / "out/spots.csv").violations.is_empty()


def statuses(*arguments):
    ran = run("batch", *arguments, "--json")
    return ran.exit_code, [row["status"] for row in json.loads(ran.stdout)["campaigns"]]


def test_a_batch_survives_a_failure_and_skips_what_is_unchanged(tiny, tmp_path):
    rf.example("tiny", seed=1).write(tmp_path / "book.xlsx")
    batch = [tiny, tmp_path / "book.xlsx", "--out", tmp_path / "out", *QUICK]
    assert statuses(tmp_path / "absent", *batch) == (1, ["failed", "done", "done"])
    assert {file.name for file in (tmp_path / "out/book").iterdir()} == set(RESULT_FILES)
    assert statuses(*batch) == (0, ["skipped", "skipped"])
    (tiny / "settings.csv").write_text("setting,value\ndecimal,.\n")
    assert statuses(*batch) == (0, ["skipped", "done"])
    assert statuses(*batch, "--seed", 1) == (0, ["done", "done"])


def test_importing_loads_no_plotting_or_excel_library():
    code = "import sys, reachfront; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"plotly", "xlsxwriter", "fastexcel", "jinja2", "distributed", "pandas"} & set(
        loaded
    )
