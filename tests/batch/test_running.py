"""Failures and Ctrl-C, on this machine."""

import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

import pytest
import reachfront as rf
from reachfront import _core
from reachfront.batch import folders
from reachfront.batch.local import on_processes
from reachfront.batch.running import run_jobs

from tests.batch import cases
from tests.batch.cases import QUICK


def test_a_panic_costs_only_its_campaign(campaigns):
    with pytest.warns(rf.CampaignWarning, match="Panic: attempt to multiply"):
        batch = rf.optimize_many({"bad": cases.Panicking()} | campaigns, method="greedy")
    assert list(batch) == ["x", "y", "z"]


def test_a_process_serves_many_jobs_and_is_replaced_when_it_dies():
    jobs = {"a": cases.succeed, "b": cases.succeed, "fatal": cases.die, "c": cases.succeed}
    endings = dict(on_processes(jobs, workers=1, threads=1))
    assert endings["fatal"].error.startswith("Its process died with status 9.")
    assert endings["a"].value == endings["b"].value != os.getpid()
    assert endings["c"].value not in (None, endings["a"].value)


def test_the_command_outlives_a_panic_and_a_dead_process(campaigns, tmp_path, monkeypatch, capfd):
    stand_ins = {"fatal": cases.Fatal(), "panics": cases.Panicking()}
    search_for = folders.search_for

    def sabotaged(path, options, is_remote):
        if path.name == "early":
            raise cases.Panic("while listing its files")
        return search_for(stand_ins.get(path.name, path), options, is_remote=is_remote)

    monkeypatch.setattr(folders, "search_for", sabotaged)
    monkeypatch.chdir(tmp_path)
    names = ["early", "fatal", "panics", "sound"]
    for name in names:
        campaigns["x"].write(name)
    ran = cases.run("batch", *names, "--out", "out", "--method", "greedy", "--threads", 1, "--json")
    statuses = [row["status"] for row in json.loads(ran.stdout)["campaigns"]]
    assert (ran.exit_code, statuses) == (1, ["failed", "failed", "failed", "done"])
    assert "Traceback" not in ran.stderr + capfd.readouterr().err
    assert [folder.name for folder in (tmp_path / "out").iterdir()] == ["sound"]


def test_a_broken_pool_costs_only_the_campaign_that_broke_it(campaigns, local, pool):
    given = {"x": campaigns["x"], "y": campaigns["y"], "fatal": cases.Fatal(), "z": campaigns["z"]}
    with pytest.warns(rf.CampaignWarning, match="'fatal': failed: Its process died"):
        batch = rf.optimize_many(given, executor=pool, method=QUICK)
    assert batch.front.rename({"campaign": "client"}).equals(local.front)


FORKING = """
import multiprocessing, signal
from concurrent.futures import ProcessPoolExecutor
import reachfront as rf

def search():
    signal.alarm(20)  # or a hang would outlive the test
    rf.optimize(campaign, method="greedy")

campaign = rf.example("tiny")
with ProcessPoolExecutor(2, multiprocessing.get_context("fork"), signal.alarm, [20]) as pool:
    batch = rf.optimize_many([campaign] * 3, executor=pool, method="greedy")
    print(len(batch), not pool._processes)
    child = multiprocessing.get_context("fork").Process(target=search)
    child.start()
    child.join()
"""


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX")
def test_nothing_hangs_in_a_forked_process():
    ran = subprocess.run([sys.executable, "-c", FORKING], capture_output=True, text=True)
    assert ran.stdout == "3 True\n"
    assert "RuntimeError: This process was forked" in ran.stderr


def test_a_batch_takes_only_the_cores_that_its_container_allows(monkeypatch):
    monkeypatch.setattr(_core, "cores", lambda: 37)
    endings = dict(run_jobs({"a": lambda threads, progress: threads}, None, None))
    assert endings["a"].value == 37


@pytest.mark.parametrize("has_executor", [False, True])
def test_a_stopped_batch_stops_its_searches(has_executor, tmp_path):
    busy = tmp_path / "busy"
    jobs = {"long": partial(cases.search_for_ever, busy), "short": partial(cases.await_file, busy)}
    with ThreadPoolExecutor(2) as executor:
        with closing(run_jobs(jobs, executor if has_executor else None, 2)) as endings:
            assert next(endings)[1].value is True
        assert cases.eventually(lambda: not busy.exists())


def test_ctrl_c_hands_over_what_is_finished(campaigns, local):
    def ctrl_c(_):
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as stop:
        rf.optimize_many(campaigns, method=QUICK, threads=1, progress=ctrl_c)
    assert stop.value.finished["x"].front.equals(local["x"].front)
    assert stop.value.finished.errors["client"].to_list() == ["y", "z"]


# The second campaign searches for ever, and Ctrl-C comes when the first has been written.
INTERRUPTED = """
import signal, subprocess, sys
from importlib import import_module
from reachfront import cli
from reachfront.batch import folders

started, start, search_for = [], subprocess.Popen, folders.search_for
subprocess.Popen = lambda *given, **named: started.append(start(*given, **named)) or started[-1]
endless = {"method": "hybrid", "time_limit": 1000}
folders.search_for = lambda path, options, **rest: search_for(
    path, options | (endless if path.name == "slow" else {}), **rest
)
import_module("reachfront.cli.batch")._announce = lambda *_: signal.raise_signal(signal.SIGINT)
try:
    cli.main()
finally:
    print([process.returncode is not None for process in started], file=sys.stderr)
"""


def test_ctrl_c_keeps_finished_folders_and_leaves_no_process(campaigns, tmp_path):
    campaigns["x"].write(tmp_path / "quick")
    rf.example("tiny").write(tmp_path / "slow")
    options = ["--out", "out", "--method", "greedy", "--threads", "2", "--json"]
    command = [sys.executable, "-c", INTERRUPTED, "batch", "quick", "slow", *options]
    ran = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, timeout=300)
    assert (ran.returncode, ran.stderr.splitlines()[-1]) == (130, "[True, True]"), ran.stderr
    assert [row["status"] for row in json.loads(ran.stdout)["campaigns"]] == ["done", "stopped"]
    assert [folder.name for folder in (tmp_path / "out").iterdir()] == ["quick"]
