"""A search on observed viewing does not wait for modules that it has no use for."""

import subprocess
import sys

import pytest
import reachfront as rf

UNUSED = {
    "multiprocessing",
    "reachfront.audience.forecast",
    "reachfront.audience.ratings",
    "reachfront.batch",
    "reachfront.example.simulation",
    "reachfront.report",
    "threadpoolctl",
}


def test_a_search_imports_only_what_it_needs(tmp_path):
    rf.example("tiny").write(tmp_path / "tiny")
    program = "import sys, reachfront as rf; rf.optimize('tiny', time_limit=0); print(*sys.modules)"
    command = [sys.executable, "-c", program]
    loaded = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout.decode()
    assert "reachfront.audience.observed" in loaded.split()
    assert not UNUSED & set(loaded.split())


def test_the_command_collects_garbage_again_once_it_has_started(tmp_path):
    (script := tmp_path / "reachfront").write_text(
        "import atexit, gc; atexit.register(lambda: print(gc.isenabled()))\n"
        "from reachfront.cli import main; print(gc.isenabled()); main()",
        "utf-8",
    )
    printed = subprocess.check_output([sys.executable, script, "--version"], text=True).split()
    assert (printed[0], printed[-1]) == ("False", "True")


def test_every_public_name_is_listed_and_no_other_is_made_up():
    assert set(rf.__all__) <= set(dir(rf))
    assert rf.optimize_many.__name__ == "optimize_many"
    with pytest.raises(AttributeError, match="optimise"):
        _ = rf.optimise
