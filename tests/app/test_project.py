"""A project's steps are saved, undone and guarded, and the commands read it."""

import errno
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import polars as pl
import pytest
import reachfront as rf
from reachfront.app.shelf import Shelf
from reachfront.batch.parcels import packed, unpacked

from tests.app.planner import Planner, RefusedError, running, visitor
from tests.cli.test_commands import run
from tests.trades.cases import booked_list, propose_quietly, two_trades

MANIFEST = "reachfront-project.json"


def test_every_step_can_be_undone_and_redone(planner):
    planner.drop_campaign(two_trades())
    steps = [
        ("Tick", {"ticked": [1]}),
        ("EditBrand", {"brand": "A", "cells": {"budget": 50}}),
        ("Lock", {"row": 3}),
        ("Send", {}),
        ("Mark", {"places": [0, 1], "reply": "accepted"}),
    ]

    def seen():
        views = (planner.view(name) for name in ("trades", "send"))
        return [view | dict.fromkeys(("revision", "undo", "redo")) for view in views]

    history = [seen()]
    for do, fields in steps:
        planner.take(do, **fields)
        history.append(seen())
        assert history[-1] != history[-2]
    for earlier in reversed(history[:-1]):
        planner.take("Undo")
        assert seen() == earlier
    for later in history[1:]:
        planner.take("Redo")
        assert seen() == later


def test_a_new_step_ends_what_could_be_redone(planner):
    planner.drop_campaign(two_trades()).take("Tick", ticked=[1])
    assert planner.take("Undo")["redo"] == "tick trades"
    assert planner.take("Tick", ticked=[2])["redo"] is None


def test_of_many_tabs_and_launches_at_one_revision_just_one_takes_its_step(
    planner, address, projects
):
    with running(projects) as other:
        tabs = [Planner(each, projects, planner.name) for each in (address, other) * 3]

        def set_universe(number):
            try:
                return tabs[number].take("SetSetting", name="universe", value=f"{number + 1}")
            except RefusedError as error:
                return str(error)

        with ThreadPoolExecutor(len(tabs)) as pool:
            answers = list(pool.map(set_universe, range(len(tabs))))
    (winner,) = (number for number, each in enumerate(answers) if isinstance(each, dict))
    assert sum("409: This project was changed in another tab" in each for each in answers) == 5
    assert planner.view("spots")["settings"] == {"universe": f"{winner + 1}"}


def test_a_full_disk_costs_only_the_step(planner, monkeypatch):
    before = planner.drop_campaign(two_trades()).view("trades")

    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patched:
        patched.setattr(os, "fsync", full)
        with pytest.raises(
            RefusedError, match=r"No space left on device\. Earlier steps are saved"
        ):
            planner.take("Tick", ticked=[])
    assert planner.view("trades") == before


def launched(*words):
    command = [sys.executable, "-m", "reachfront", "app", "--no-browser", *map(str, words)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def test_after_a_kill_the_same_command_opens_where_she_was(projects, tmp_path):
    booked_list().write_csv(tmp_path / "March.csv")
    with launched(tmp_path / "March.csv", "--projects", projects) as first:
        try:
            planner = Planner(first.stdout.readline().strip(), projects, "March")
            planner.take("Veto", row=0)
            planner.take("Tick", ticked=[2])
            planner.client.post(f"{planner.root}/views/trades")
            before = planner.view("trades")
        finally:
            first.kill()
    with launched(tmp_path / "March.csv", "--projects", projects) as second:
        try:
            address = second.stdout.readline().strip()
            (project,) = visitor(address).get("/api/projects").json()["projects"]
            assert (project["name"], project["view"]) == ("March", "trades")
            assert Planner(address, projects, "March").view("trades") == before
        finally:
            second.terminate() if os.name == "nt" else second.send_signal(signal.SIGINT)
        printed, told = second.communicate()
    assert (printed, second.returncode) == ("", int(os.name == "nt"))
    assert "Traceback" not in told


def test_a_port_in_use_and_a_missing_campaign_are_refused(address, projects):
    port = address.split(":")[2].partition("/")[0]
    in_use = run("app", "--no-browser", "--projects", projects, "--port", port)
    assert f"Port {port}" in in_use.stderr
    missing = run("app", projects / "none.csv", "--no-browser", "--projects", projects)
    assert "does not exist" in missing.stderr
    assert (in_use.exit_code, missing.exit_code) == (2, 2)


def test_a_changed_export_becomes_a_project_of_its_own(projects, tmp_path):
    names = []
    for rows in (50, 50, 60):
        booked_list().head(rows).write_csv(tmp_path / "March.csv")
        names.append(Shelf(projects).open(tmp_path / "March.csv"))
    assert names == ["March", "March", "March 2"]


def test_a_project_is_opened_where_it_lies(planner, tmp_path):
    shelf = Shelf(tmp_path / "others")
    assert shelf.desk(shelf.open(planner.folder)).project.folder == planner.folder
    assert not shelf.folder.exists()


@pytest.fixture
def edited(planner):
    """Also the same campaign, from Python."""
    rows = booked_list().drop("Station")
    planner.drop({"list.csv": rows})
    planner.take("SetOption", side="booked", option="fill", name="channel", value="One")
    planner.take("SetOption", side="booked", option="columns", name="cost", value="Net net")
    planner.take("SetSetting", name="tolerance", value="5%")
    planner.take("EditBrand", brand="Brisko Cola", cells={"frequency": 2})
    return rf.Campaign(
        spots=rows,
        fill={"channel": "One"},
        columns={"cost": "Net net"},
        settings={"tolerance": "5%"},
        brands=pl.DataFrame({"brand": ["Brisko Cola"], "frequency": [2]}),
    )


def test_the_commands_go_on_from_a_project_and_its_replies(planner, edited, tmp_path):
    first = propose_quietly(edited)
    assert propose_quietly(planner.folder).trades.equals(first.trades)
    planner.take("Send")
    size = first.trades.filter(trade=1).height
    planner.take("Mark", places=list(range(size)), reply="accepted")
    replies = planner.folder / "replies.csv"
    ran = run("propose", planner.folder, "--replies", replies, "--out", tmp_path / "out", "--json")
    shown, printed = planner.view("trades"), json.loads(ran.stdout)
    assert printed["accepted_gain"] == first.plan([1]).mean_reach - first.plan([]).mean_reach
    assert [row["trade"] for row in printed["trades"]] == [int(r[0]) for r in shown["data"]["rows"]]


def test_a_callers_settings_go_on_top_of_the_projects(planner, edited):
    tables = rf.Campaign.read(planner.folder, settings={"universe": 1000}, brands=None)._tables
    assert (tables.settings.tolerance, tables.universe) == (0.05, 1000)
    assert tables.brands["frequency"].max() == 1


def test_a_project_travels_to_a_worker_whole(planner, edited):
    with unpacked(packed(planner.folder)) as copy:
        assert propose_quietly(copy).trades.equals(propose_quietly(edited).trades)


def test_a_campaign_is_not_written_where_a_project_would_hide_it(planner):
    with pytest.raises(rf.CampaignError, match="is a project of the app"):
        two_trades().write(planner.folder)


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ('{"format": 2, "state": 5}', "from a newer Reachfront"),
        ('{"format": 1, "sta', "is damaged"),
    ],
)
def test_a_project_that_cannot_be_understood_is_left_as_it_is(planner, content, problem):
    (planner.folder / MANIFEST).write_text(content, "utf-8")
    with pytest.raises(rf.CampaignError, match=problem):
        rf.Campaign.read(planner.folder)
    with pytest.raises(RefusedError, match=problem):
        planner.take("DropEdits")
    assert (planner.folder / MANIFEST).read_text("utf-8") == content
