import json
import os
import shlex
import shutil
from datetime import datetime, time
from pathlib import Path

import openpyxl
import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, slot, spots

FIRST_RELEASE = Path(__file__).parents[1] / "released" / "results"


@pytest.mark.parametrize(
    ("words", "kind", "options", "reach"),
    [
        (["--plan", "no_loss"], "no_loss", {}, 65),
        (["--plan", "fair"], "fair", {}, None),
        (["--max-changes", 3], None, {"max_changes": 3}, 50),
        (["--max-changes", 7], None, {"max_changes": 7}, 65),
        (["--max-changes", 8], None, {"max_changes": 8}, 75),
        (["--plan", "Step 1"], None, {"max_changes": 4}, 65),
        (["--plan", "step2"], None, {"brand": "A"}, 75),
        (["--plan", "baseline"], None, {"max_changes": 0}, 50),
    ],
)
def test_export_picks_what_the_result_picks(
    run, stepped, stepped_folder, tmp_path, words, kind, options, reach
):
    picked = stepped.pick(kind, **options)
    ran = run("export", stepped_folder, *words, "--out", tmp_path / "plan.parquet", "--json")
    assert pl.read_parquet(tmp_path / "plan.parquet").equals(picked.spots)
    assert json.loads(ran.stdout)["mean_reach"] == (reach or picked.mean_reach)


def test_the_steps_have_a_file_of_their_own(stepped, stepped_folder):
    steps = pl.read_parquet(stepped_folder / "steps.parquet")
    assert [steps.filter(step=n).drop("step").rows() for n in (1, 2)] == [
        step.spots.rows() for step in stepped.steps
    ]
    assert set(pl.read_parquet(stepped_folder / "plans.parquet")["plan"]) == {0}
    assert pl.read_csv(stepped_folder / "front.csv").columns == stepped.front.columns


def test_a_lost_file_of_steps_is_named_and_costs_only_the_steps(run, stepped_folder, tmp_path):
    shutil.copy(stepped_folder / "plans.parquet", tmp_path)
    ran = run("export", tmp_path, "--plan", "step1", "--out", tmp_path / "plan.csv")
    assert (ran.exit_code, "steps.parquet is missing" in ran.stderr) == (2, True)
    assert run("export", tmp_path, "--out", tmp_path / "plan.csv").exit_code == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--max-changes", -1], "--max-changes"),
        (["--max-changes", 4, "--plan", "fair"], "in one way"),
        (["--plan", "step3"], "step1 to step2"),
        (["--plan", "greedy"], "There is no plan"),
    ],
)
def test_a_mistake_writes_nothing(run, stepped_folder, tmp_path, words, message):
    ran = run("export", stepped_folder, *words, "--out", tmp_path / "plan.csv")
    assert (ran.exit_code, message in ran.stderr, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize("words", [["--plan", "no_loss"], ["--max-changes", 5], ["--swaps"]])
def test_what_needs_a_baseline_says_so(run, tmp_path, words):
    rf.optimize(campaign([slot("a")]), method="greedy").write(tmp_path)
    ran = run("export", tmp_path, *words, "--out", tmp_path / "mine.csv")
    assert (ran.exit_code, "`baseline`" in ran.stderr) == (2, True)


def test_swaps_as_csv(run, stepped_folder, tmp_path):
    run("export", stepped_folder, "--plan", "step1", "--swaps", "--out", tmp_path / "send.csv")
    assert (tmp_path / "send.csv").read_text("utf-8").splitlines() == [
        "station,date,time,break,show,action,brand_out,length_out,brand_in,length_in",
        "Two,2025-03-04,01:00:00,b5,show 5,swap,A,30,B,30",
        "Two,2025-03-04,03:00:00,b7,show 7,swap,B,30,A,30",
    ]


def test_each_station_gets_a_sheet_whatever_its_name(run, tmp_path):
    names = ["'a/b'", "History", "x" * 40 + "1", "x" * 40 + "2", "=1+1", "📺" * 20]
    slots = [slot(person, channel=name) for person, name in zip("abcdef", names, strict=True)]
    rf.optimize(campaign(slots, baseline=spots("b0:A:15")), method="greedy").write(tmp_path)
    run("export", tmp_path, "--swaps", "--out", tmp_path / "send.xlsx")
    book = openpyxl.load_workbook(tmp_path / "send.xlsx")
    assert {sheet["A1"].value for sheet in book} == {f"Changes for {name}" for name in names}
    assert {"a b", "History (2)", "x" * 31, "x" * 27 + " (2)", "📺" * 15} < set(book.sheetnames)
    *_, last = book["a b"].values
    assert last[:3] == (datetime(2025, 3, 3), time(20), "b0")


def test_results_of_the_first_release_answer_the_new_options(run, tmp_path):
    def exported(*words):
        ran = run("export", FIRST_RELEASE, *words, "--out", tmp_path / "plan.xlsx", "--json")
        assert ran.exit_code == 0, ran.output
        return json.loads(ran.stdout)["mean_reach"], ran.stderr

    assert exported("--plan", "no_loss") == exported("--max-changes", 4) == (62.5, "")
    reach, warning = exported("--max-changes", 3)
    assert (reach, "release 0.1, which found no steps" in warning) == (37.5, True)
    assert exported("--swaps")[0] == 62.5


@pytest.mark.skipif(os.name == "nt", reason="splits the command as a POSIX shell does")
def test_optimize_ends_with_a_command_that_writes_a_list(run, pool, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pool.write("campaign")
    ran = run("optimize", "campaign", "--out", "Ann's results", "--set", "effort=0.05")
    command = next(line for line in ran.stdout.splitlines() if "reachfront export" in line)
    _, *words = shlex.split(command)
    assert run(*words).exit_code == 0
    assert openpyxl.load_workbook(words[-1]).worksheets[0]["A1"].value.startswith("Changes for")
