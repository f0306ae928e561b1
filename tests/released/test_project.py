"""A project of format 1 still opens, whole. `project` was written by the app of version 0.3.0."""

import shutil
from pathlib import Path

import reachfront as rf

from tests.app.planner import Planner, running, sheets

STORED = Path(__file__).parent / "project"


def test_the_commands_read_all_that_she_said():
    tables = rf.Campaign.read(STORED)._tables
    assert tables.breaks["length", "cost"].rows() == [(30, 10)] * 8
    assert tables.brands["brand", "budget"].rows() == [("A", 41), ("B", 40)]
    assert (tables.locked.height, tables.panel.height) == (1, 10)
    assert rf.propose(STORED, replies=STORED / "replies.csv").plan([]).mean_reach == 80


def test_the_app_goes_on_from_it_and_can_undo_it_to_the_start(tmp_path):
    shutil.copytree(STORED, tmp_path / "March", copy_function=shutil.copyfile)
    with running(tmp_path) as address:
        planner = Planner(address, tmp_path, "March")
        trades = planner.view("trades")
        assert (len(trades["vetoes"]), len(trades["locks"]), trades["sent"]) == (1, 1, [4])
        assert trades["data"]["brands"]["reach"] == [80, 80]
        sent = sheets(planner.download("stations.xlsx?round=1"))
        assert [row[4] for rows in sent.values() for row in rows[1:]] == ["X5", "X0", "X7", "X3"]
        assert planner.view("review")["report"]
        for _ in range(12):
            planner.take("Undo")
        assert planner.view("spots")["is_empty"]
