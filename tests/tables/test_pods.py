"""Which rows of `breaks` are units of one commercial break."""

import random
from datetime import timedelta

import polars as pl
import pytest
import reachfront as rf
from reachfront.cli import app
from typer.testing import CliRunner

from tests.handmade import MONDAY_EVENING
from tests.naive_pods import pods_of

pytestmark = pytest.mark.usefixtures("quiet")


def unit(name, second, length=30, channel="One", **more):
    start = MONDAY_EVENING + timedelta(seconds=second)
    return {"break": name, "channel": channel, "start": start, "length": length, **more}


def campaign(units, **settings):
    return rf.Campaign(
        breaks=pl.DataFrame(units).with_columns(cost=10, rating=1),
        brands=pl.DataFrame({"brand": ["A"], "budget": 10}),
        commercials=pl.DataFrame({"brand": ["A"], "length": 10}),
        settings=settings,
    )


def pods(units, **settings):
    groups = campaign(units, **settings)._tables.breaks.group_by("pod_index").agg("break")
    return {frozenset(names) for names in groups["break"]}


@pytest.mark.parametrize(
    ("second", "is_one_pod"),
    [(0, True), (27, False), (28, True), (30, True), (32, True), (33, False)],
)
def test_a_unit_starts_with_another_or_within_two_seconds_of_its_end(second, is_one_pod):
    assert len(pods([unit("a", 0), unit("b", second)])) == (1 if is_one_pod else 2)
    assert len(pods([unit("a", 0), unit("b", second, channel="Two")])) == 2
    assert len(pods([unit("a", 0), unit("b", second)], pods="off")) == 2


def test_the_column_comes_before_the_times():
    units = [
        unit("a", 0, pod=1),
        unit("b", 30, pod=None),
        unit("c", 60, pod=None),
        unit("d", 200, pod=1),
    ]
    assert pods(units) == set(map(frozenset, ["ad", "b", "c"]))


@pytest.mark.parametrize("seed", range(5))
def test_a_crowded_log_has_the_pods_that_a_naive_search_finds(seed):
    rng = random.Random(seed)
    units = [
        unit(f"u{n}", rng.randrange(300), rng.choice([10, 15, 30]), rng.choice(["One", "Two"]))
        for n in range(60)
    ]
    expected = set(pods_of(units).values())
    assert max(map(len, expected)) > 3
    assert pods(units) == expected


def test_check_says_how_many_pods_there_are(tmp_path):
    campaign([unit("a", 0), unit("b", 30), unit("c", 60), unit("d", 900)]).write(tmp_path / "log")
    said = CliRunner().invoke(app, ["check", str(tmp_path / "log")]).output
    assert "3 rows of airtime are units of 1 pod" in " ".join(said.split())
