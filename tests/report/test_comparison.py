"""`reachfront evaluate` with several plans, and its report."""

import json

import openpyxl
import pytest
import reachfront as rf

from tests.handmade import optimize_quietly, slot, spots, tables


@pytest.fixture
def files(pool, tmp_path):
    pool.write(tmp_path / "campaign")
    for folder, text in (("mine", "b0:A b2:B"), ("theirs", "b6:A b6:B")):
        (tmp_path / folder).mkdir()
        spots(text).write_csv(tmp_path / folder / "spots.csv")
    return [tmp_path / name for name in ("campaign", "mine/spots.csv", "theirs/spots.csv")]


def test_plans_stand_side_by_side_with_their_broken_rules(run, files, tmp_path):
    ran = run("evaluate", *files, "--out", tmp_path / "out")
    assert ran.exit_code == 1
    rows = [" ".join(line.split()) for line in ran.stdout.splitlines()]
    assert {"Booked mine/spots.csv theirs/spots.csv", "Broken rules 0 0 1"} < set(rows)
    assert "Mean reach 1+ % 50.00 25.00 30.00" in rows
    broken = list(openpyxl.load_workbook(tmp_path / "out/plan.xlsx")["Broken rules"].values)
    assert [row[:2] for row in broken[1:]] == [("theirs/spots.csv", "break_length")]
    exported = run("export", tmp_path / "out", "--plan", 1, "--swaps", "-o", tmp_path / "s.csv")
    assert (exported.exit_code, "Wrote theirs/spots.csv" in exported.stdout) == (1, True)


def test_json_has_the_first_plan_on_top_and_then_all(run, files):
    found = json.loads(run("evaluate", *files, "--json").stdout)
    assert found["mean_reach"] == 25
    assert [(each["mean_reach"], len(each["violations"])) for each in found["plans"]] == [
        (25, 0),
        (30, 1),
    ]


def test_a_faulty_file_is_named(run, files):
    spots("nowhere:A").write_csv(files[2])
    ran = run("evaluate", *files)
    assert (ran.exit_code, f"In {files[2]}" in ran.stderr) == (2, True)


def test_a_comparison_replaces_neither_a_plan_nor_a_search(run, files, stepped, tmp_path):
    stepped.write(tmp_path / "search")
    for folder, message in (("mine", "would overwrite"), ("search", "results of a search")):
        before = (tmp_path / folder / "spots.csv").read_bytes()
        ran = run("evaluate", *files, "--out", tmp_path / folder)
        assert (ran.exit_code, message in ran.stderr) == (2, True)
        assert (tmp_path / folder / "spots.csv").read_bytes() == before


@pytest.fixture(scope="module")
def promised(tmp_path_factory):
    """Results from ratings alone, and the same pool with what then aired: 30% for `b0`."""
    folder = tmp_path_factory.mktemp("promised")
    given = tables([slot("abc", rating=20.0), slot("d", rating=1.0)], {"A": {"budget": 10.0}})
    rf.Campaign(**given).write(folder / "aired")
    ahead = {name: frame for name, frame in given.items() if name not in ("panel", "exposures")}
    result = optimize_quietly(rf.Campaign(**ahead), method="greedy")
    result.write(folder / "results")
    return folder, result.best.outlook.row(0, named=True)


def test_what_aired_stands_beside_what_was_promised(run, promised):
    folder, then = promised
    ran = run("evaluate", folder / "aired", folder / "results/spots.csv", "-o", folder / "out")
    assert "Reach 1+: 30.00%" in ran.stdout
    assert "Promised: {reach:.2f}% (range {low:.2f} to {high:.2f}".format(**then) in ran.stdout
    assert f"{int(then['low'] <= 30 <= then['high'])} of 1 brand within" in ran.stdout
    assert ("had not seen" in ran.stdout, "hindsight" in ran.stdout) == (True, False)


def test_an_edited_plan_was_promised_nothing(run, promised):
    folder, _ = promised
    spots("b1:A").write_csv(folder / "results/edited.csv")
    ran = run("evaluate", folder / "aired", folder / "results/edited.csv")
    assert ("Reach 1+: 10.00%" in ran.stdout, "Promised" in ran.stdout) == (True, False)
