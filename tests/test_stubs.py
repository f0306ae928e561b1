import subprocess
import sys

import pytest
import reachfront as rf


def test_the_cores_stub_matches_the_compiled_module(tmp_path):
    pytest.importorskip("mypy")
    config = tmp_path / "mypy.ini"
    # The stub is all that matters here; reading the rest of the package would take a minute.
    config.write_text("[mypy]\nfollow_imports = skip\n")
    command = [
        sys.executable,
        "-m",
        "mypy.stubtest",
        "--mypy-config-file",
        config,
        "reachfront._core",
    ]
    run = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert run.returncode == 0, run.stdout


def test_every_public_name_exists_and_is_documented():
    assert all(getattr(rf, name).__doc__ for name in rf.__all__)
