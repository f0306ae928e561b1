"""`--max-changes`, `--max-loss`, `--keep` and `--start`."""

import json

import pytest

from tests.cli.test_commands import QUICK, run
from tests.handmade import DAY, campaign, slot, spots


@pytest.fixture
def optimize(tmp_path, monkeypatch):
    """A has 10, could have 20 for a fifth more money, and 50 in the next week."""
    monkeypatch.chdir(tmp_path)
    slots = [slot("a"), slot("ab", cost=12.0), slot("abcde", minute=7 * DAY)]
    campaign(slots, {"A": {"budget": 12.0}}, baseline=spots("b0:A")).write("c")
    spots("b2:A").write_csv("start.csv")
    spots("b9:A").write_csv("unknown.csv")
    return lambda *flags: run("optimize", "c", "--out", "out", "--json", *QUICK, *flags)


@pytest.mark.parametrize(
    ("flags", "reach"),
    [
        ("--max-changes 1", 10),
        ("--max-changes 2 --max-loss 0", 50),
        ("--keep week", 10),
        ("--keep week=0.2 --keep channel=0.5", 20),
        ("--keep week=20%", 20),
        ("--start start.csv --time-limit 0", 50),
    ],
)
def test_the_flags_reach_the_search(optimize, flags, reach):
    ran = optimize(*flags.split())
    assert (ran.exit_code, json.loads(ran.stdout)["mean_reach"]) == (0, pytest.approx(reach))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--max-changes -1", "-1"),
        ("--max-loss -1", "-1"),
        ("--keep weak", "Did you mean"),
        ("--keep week=much", "'much'"),
        ("--keep week=20", "0.1"),
        ("--keep week --keep week=0.2", "twice"),
        ("--start unknown.csv", "'b9' is not in breaks"),
        ("--start absent.csv", "absent.csv"),
    ],
)
def test_a_bad_flag_exits_2_and_writes_nothing(optimize, flags, message, tmp_path):
    ran = optimize(*flags.split())
    assert (ran.exit_code, message in ran.stderr) == (2, True)
    assert not (tmp_path / "out").exists()
