"""Campaigns for batches, and jobs that go wrong. Workers import this module."""

import json
import os
import time
from pathlib import Path

import polars as pl
import reachfront as rf
from reachfront.cli import app
from typer.testing import CliRunner

from tests.handmade import slot, tables

QUICK = rf.Hybrid(effort=0.05)


def keyed(**budgets):
    """Clients with brands of their own, on one shared pool and panel."""
    given = tables([slot("abc"), slot("cd"), slot("efgh")], {"A": {}, "B": {}})
    brands = [
        given["brands"].with_columns(client=pl.lit(key), budget=budget)
        for key, budget in budgets.items()
    ]
    return given | {"brands": pl.concat(brands).lazy()}


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def batch_rows(*arguments):
    return json.loads(run("batch", *arguments, "--set", "effort=0.05", "--json").stdout)[
        "campaigns"
    ]


class Fatal(rf.Campaign):
    """Kills every process that searches it."""

    def __init__(self):
        self._sources = ()

    @property
    def _tables(self):
        os._exit(9)


class Panic(BaseException):
    """Each Rust library has a class of its own for a panic, and none is an `Exception`."""


class Panicking(Fatal):
    @property
    def _tables(self):
        raise Panic("attempt to multiply with overflow")


def succeed(threads, progress):
    print("a stray line")
    return os.getpid()


def die(threads, progress):
    os._exit(9)


def search_for_ever(sign_of_life, threads, progress):
    """The file is there for as long as the job runs."""
    Path(sign_of_life).touch()
    try:
        for _ in range(3000):
            progress(None)
            time.sleep(0.02)
    finally:
        Path(sign_of_life).unlink()


def await_file(path, threads, progress):
    return eventually(Path(path).exists)


def eventually(condition, seconds=45):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()
