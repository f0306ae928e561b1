"""A plan's name and the advice beside it are true, whatever the search was asked."""

from dataclasses import replace

import pytest
from reachfront.report.lineup import lineup_of_search
from reachfront.report.store.stored import read_stored
from reachfront.report.wording.choices import advice, choices

from tests.handmade import campaign, slot, spots


@pytest.fixture
def over_budget(tmp_path):
    booked = campaign(
        [slot("ab"), slot("cd")], {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A")
    )
    booked.write(tmp_path / "campaign")
    return tmp_path / "campaign"


@pytest.mark.parametrize("flags", [[], ["--max-changes", 1, "--max-loss", 0]])
def test_a_plan_over_budget_is_not_offered_as_free_of_loss(run, over_budget, tmp_path, flags):
    ran = run("optimize", over_budget, *flags, "--out", tmp_path / "out")
    digest = read_stored(tmp_path / "out").digest
    assert [each.title for each in choices(digest)] == ["Booked", "Best"]
    assert "The booked plan breaks a rule (A: " in advice(digest)
    assert advice(digest) in ran.stdout
    assert ("--max-loss 0" in advice(digest)) == (not flags)
    ran = run("export", tmp_path / "out", "--plan", "no_loss", "--out", tmp_path / "plan.csv")
    assert (ran.exit_code, "which breaks rules" in ran.stderr) == (1, True)


def test_flags_that_were_given_are_not_advised(stepped):
    digest = lineup_of_search(replace(stepped._outcome, steps=())).digest
    assert "--max-loss" not in advice(replace(digest, max_changes=8, max_loss=0))
    assert advice(replace(digest, max_changes=2)) is None


@pytest.mark.parametrize("weight", [1, 3])
def test_best_is_said_to_be_best_under_weights(run, pool, tmp_path, weight):
    pool.write(tmp_path / "campaign")
    search = ["--method", "greedy", "--weight", f"B={weight}", "--out", tmp_path / "out"]
    said = [
        run("propose", tmp_path / "campaign", *search[2:4], "--out", tmp_path / "trades").stdout,
        run("optimize", tmp_path / "campaign", *search).stdout,
        run("export", tmp_path / "out", "--out", tmp_path / "plan.csv").stdout,
    ]
    for words in ("under your weights", "B counts 3 times"):
        assert [words in each for each in said] == [weight != 1] * 3
