"""A full disk, a closed pipe and an early Ctrl-C, in the real command."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import reachfront as rf
from reachfront.report.files import RESULT_FILES

from tests.handmade import campaign, slot

COMMAND = [sys.executable, "-m", "reachfront"]
OPTIMIZE = [*COMMAND, "optimize", "campaign", "--out", "out", "--method", "greedy"]
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX")


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_campaign(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    campaign([slot("ab"), slot("c")]).write("campaign")


# No file may grow beyond a size, from the moment at which the named function starts to write.
FULL_DISK = """
import resource, sys
import polars as pl
from reachfront import cli
from reachfront.report import files

kind, name = sys.argv.pop(1).split(".")
write = getattr(getattr(pl, kind), name)

def cramped(frame, file, **options):
    if not hasattr(file, "getvalue"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))
    return write(frame, file, **options)

setattr(getattr(pl, kind), name, cramped)
files.write_workbook = lambda *given: given[-1].touch()
cli.main()
"""


@posix_only
@pytest.mark.parametrize(
    ("writer", "words"),
    [
        ("LazyFrame.sink_parquet", OPTIMIZE[3:]),
        ("DataFrame.write_csv", OPTIMIZE[3:]),
        ("DataFrame.write_parquet", ["export", "out", "--out", "out.parquet"]),
    ],
)
def test_a_write_that_fails_within_polars_is_one_line(writer, words):
    rf.optimize("campaign", method="greedy").write("out")
    before = {file: file.read_bytes() for file in Path().rglob("*.*")}
    command = [sys.executable, "-c", FULL_DISK, writer, *words]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert ran.returncode == 2
    assert ran.stderr == f"Error: {Path(words[3]).resolve()}: File too large.\n"
    assert {file: file.read_bytes() for file in Path().rglob("*.*")} == before


@pytest.mark.parametrize("more", [[], ["--json"]])
def test_a_closed_pipe_costs_no_result_and_is_no_failure(more):
    Path("campaign/notes.csv").write_text("a,b\n1,2\n")  # for a warning before the search
    reader, writer = os.pipe()
    os.close(reader)
    ran = subprocess.run([*OPTIMIZE, *more], stdout=writer, stderr=writer)
    os.close(writer)
    assert ran.returncode == 0
    assert {file.name for file in Path("out").iterdir()} == set(RESULT_FILES)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_output_to_a_full_disk_is_one_line():
    with Path("/dev/full").open("wb") as full:
        ran = subprocess.run([*COMMAND, "check", "campaign"], stdout=full, stderr=subprocess.PIPE)
    assert (ran.returncode, ran.stderr.count(b"\n")) == (2, 1)


@posix_only
@pytest.mark.parametrize("is_command", [True, False])
def test_ctrl_c_during_the_imports_ends_only_the_command_quietly(is_command):
    Path("polars.py").write_text("import signal; signal.raise_signal(signal.SIGINT)")
    command = OPTIMIZE if is_command else [sys.executable, "-c", "import reachfront"]
    ran = subprocess.run(command, capture_output=True, text=True)
    if is_command:
        assert (ran.returncode, ran.stderr) == (130, "Interrupted.\n")
    else:
        assert ran.stderr.endswith("KeyboardInterrupt\n")
