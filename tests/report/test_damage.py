"""Stored results that a disk, a sync or a copy has damaged."""

import random
import shutil
from pathlib import Path

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, slot

RELEASED = Path(__file__).parents[1] / "released"


@pytest.fixture
def folder(stepped_folder, tmp_path):
    return shutil.copytree(stepped_folder, tmp_path / "results", copy_function=shutil.copyfile)


def damaged(file, count):
    """Yields with the file cut short, and then with one bit after another flipped."""
    sound, rng = file.read_bytes(), random.Random(0)
    # The rows come first and are short. The seal is near the end.
    places = [*rng.sample(range(600), count), *rng.sample(range(len(sound)), count)]
    places += [at for at in [sound.find(b"sha256:")] if at >= 0]
    flipped = (sound[:n] + bytes([sound[n] ^ 1 << n % 8]) + sound[n + 1 :] for n in places)
    for content in (b"", sound[: len(sound) // 2], sound[:-1], *flipped):
        file.write_bytes(content)
        yield


@pytest.mark.parametrize(("name", "plan"), [("plans.parquet", "best"), ("steps.parquet", "step1")])
def test_any_damage_is_refused(run, folder, tmp_path, name, plan):
    for _ in damaged(folder / name, 30):
        ran = run("export", folder, "--plan", plan, "--swaps", "--out", tmp_path / "send.csv")
        assert (ran.exit_code, ran.stderr.count("\n")) == (2, 1)
        assert name in ran.stderr
        assert "damaged" in ran.stderr
    assert not (tmp_path / "send.csv").exists()


def test_steps_with_as_many_spots_from_another_result_are_refused(run, folder, tmp_path):
    steps = pl.read_parquet(folder / "steps.parquet")
    steps.with_columns(pl.col("break").reverse()).write_parquet(folder / "steps.parquet")
    assert run("export", folder, "--plan", "step1", "-o", tmp_path / "plan.csv").exit_code == 2


@pytest.mark.parametrize("results", ["results", "second/results"])
def test_damage_to_results_without_a_checksum_gives_no_traceback(run, tmp_path, results):
    folder = shutil.copytree(
        RELEASED / results, tmp_path / "results", copy_function=shutil.copyfile
    )
    statuses = [
        run("export", folder, "--out", tmp_path / "plan.csv").exit_code
        for _ in damaged(folder / "plans.parquet", 30)
    ]
    assert statuses[:3] == [2, 2, 2]


def test_sheets_and_lists_are_free_to_edit(run, folder, tmp_path):
    for name in ("spots.csv", "front.csv", "plan.xlsx", "report.html"):
        (folder / name).write_text("mine")
    assert run("export", folder, "--plan", "step1", "-o", tmp_path / "plan.csv").exit_code == 0


def test_a_name_cannot_pass_for_the_seal(run, tmp_path):
    name = "reachfront-sha256:" + "0" * 64
    rf.optimize(campaign([slot("a")], {name: {}}), method="greedy").write(tmp_path)
    assert run("export", tmp_path, "--out", tmp_path / "plan.csv").exit_code == 0


def test_a_comparison_does_not_replace_what_is_left_of_a_search(run, pool, folder, tmp_path):
    pool.write(tmp_path / "campaign")
    shutil.copy(folder / "spots.csv", tmp_path / "mine.csv")
    (folder / "plans.parquet").write_bytes(b"")
    ran = run("evaluate", tmp_path / "campaign", tmp_path / "mine.csv", "--out", folder)
    assert ran.exit_code == 2
    assert "Choose another --out" in ran.stderr


def test_a_promise_that_is_lost_is_named(run, pool, folder, tmp_path):
    pool.write(tmp_path / "campaign")
    (folder / "plans.parquet").write_bytes(b"")
    ran = run("evaluate", tmp_path / "campaign", folder / "spots.csv")
    assert "No promise is shown" in ran.stderr
