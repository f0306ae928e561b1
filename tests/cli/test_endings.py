"""A full disk, a closed pipe and an early Ctrl-C, in the real command."""

import errno
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
import reachfront as rf
from reachfront.cli import app
from reachfront.report.files import RESULT_FILES
from typer.testing import CliRunner

from tests.handmade import campaign, slot

COMMAND = [sys.executable, "-m", "reachfront"]
OPTIMIZE = [*COMMAND, "optimize", "campaign", "--out", "out", "--method", "greedy"]
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX")


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_campaign(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    campaign([slot("ab"), slot("c")]).write("campaign")


@contextmanager
def room_for(size):
    """No file can grow beyond it, as on a full disk."""
    import resource

    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)


@posix_only
@pytest.mark.parametrize(
    ("words", "file"),
    [
        (OPTIMIZE[3:], "out/plans.parquet"),
        (["export", "out", "--out", "plan.parquet"], "plan.parquet"),
        (["export", "out", "--out", "plan.csv"], "plan.csv"),
    ],
)
def test_a_write_that_fails_anywhere_in_a_file_is_one_line(words, file):
    for each in (OPTIMIZE[3:], words):
        CliRunner().invoke(app, each)
    before = {path: path.read_bytes() for path in Path().rglob("*.*")}
    for tenth in range(10):
        with room_for(len(before[Path(file)]) * tenth // 10):
            ran = CliRunner().invoke(app, words)
        assert ran.exit_code == 2
        assert ran.stderr == f"Error: {Path(words[3]).resolve()}: File too large.\n"
    assert {path: path.read_bytes() for path in Path().rglob("*.*")} == before


@posix_only
def test_a_campaign_that_cannot_be_written_raises_the_systems_error():
    read = rf.Campaign.read("campaign")
    with pytest.raises(OSError, match="copy") as raised, room_for(20):
        read.write("copy")
    assert raised.value.errno == errno.EFBIG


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
@pytest.mark.parametrize("words", [["check", "campaign"], ["--version"]])
def test_output_to_a_full_disk_is_one_line(words):
    with Path("/dev/full").open("wb") as full:
        ran = subprocess.run([*COMMAND, *words], stdout=full, stderr=subprocess.PIPE)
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
