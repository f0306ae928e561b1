"""What the package says of itself: its needs, its version and the licences in its wheel."""

import os
import re
import shutil
import subprocess
import tomllib
from importlib.metadata import version

import pytest
from packaging.requirements import Requirement

from tasks import ROOT


def text(name):
    return (ROOT / name).read_text("utf-8")


@pytest.fixture(scope="module")
def required():
    project = tomllib.loads(text("pyproject.toml"))["project"]
    return {each.name: each for each in map(Requirement, project["dependencies"])}


def test_windows_gets_the_time_zones_that_it_lacks(required):
    assert required["tzdata"].marker.evaluate({"sys_platform": "win32"})


def test_no_dependency_has_a_cap_that_would_hold_back_a_users_pipeline(required):
    assert [name for name, each in required.items() if "9999" not in each.specifier] == []


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX")
def test_only_the_tag_of_this_version_is_released():
    workflow = text(".github/workflows/release.yml")
    script = re.search(r"(?s)Compare the tag.*?run: \|\n(.*?)\n\n", workflow)[1]

    def status(tag):
        environment = os.environ | {"GITHUB_REF_NAME": tag}
        return subprocess.run(["bash", "-ec", script], cwd=ROOT, env=environment).returncode

    assert (status(f"v{version('reachfront')}"), status("v0.1.0")) == (0, 1)


@pytest.mark.skipif(shutil.which("cargo") is None, reason="needs Rust")
def test_every_crate_in_the_wheel_has_its_licence():
    """If this fails, run `python3 tasks.py notices`."""
    command = "cargo tree --locked -p reachfront-bindings --edges normal --prefix none"
    tree = subprocess.run(command.split(), cwd=ROOT, capture_output=True, text=True, check=True)
    linked = set(re.findall(r"(?m)^(?!reachfront)(\S+) v(\S+)", tree.stdout))
    assert "calamine" in dict(linked)
    assert linked <= set(re.findall(r"(?m)^- (\S+) (\S+)$", text("licenses/THIRD-PARTY.txt")))
