"""Set-up: tasks.py."""

import shutil
import sys

import pytest

import tasks
from tests.wine import UNDER_WINE


def printing(status):
    return [sys.executable, "-c", f"print('a long', 'log'); raise SystemExit({status})"]


def test_a_quiet_command_shows_its_log_only_when_it_fails(capfd):
    tasks.run(printing(0), quietly=True)
    assert capfd.readouterr() == ("", "")
    with pytest.raises(SystemExit, match="3"):
        tasks.run(printing(3), quietly=True)
    assert "a long log" in capfd.readouterr().err


def test_without_rust_it_says_where_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match=r"rustup\.rs"):
        tasks.demo()


def test_the_short_benchmark_is_the_headline_alone(monkeypatch):
    commands = []
    monkeypatch.setattr(tasks, "build", lambda: None)
    monkeypatch.setattr(tasks, "install", lambda group: None)
    monkeypatch.setattr(tasks, "run", commands.append)
    monkeypatch.setattr(sys, "argv", ["tasks.py", "bench", "--short"])
    tasks.main()
    assert commands == ["python benches/headline.py"]


def test_tools_are_installed_again_only_when_the_project_changes(monkeypatch, tmp_path):
    commands = []
    monkeypatch.setattr(tasks, "ROOT", tmp_path)
    monkeypatch.setattr(tasks, "VENV", tmp_path)
    monkeypatch.setattr(tasks, "run", lambda command, quietly: commands.append(command))
    counts = []
    for project in (b"first", b"first", b"second"):
        (tmp_path / "pyproject.toml").write_bytes(project)
        tasks.install("dev")
        counts.append(sum("--group dev" in command for command in commands))
    assert counts == [1, 1, 2]


@pytest.mark.skipif(UNDER_WINE, reason="Wine has no Deno")
@pytest.mark.parametrize(
    ("source", "rule"),
    [
        ("export const one = undeclared;", "no-undef"),
        ("const unused = 1;", "no-unused-vars"),
        ('import { unused } from "page/table.js";', "no-unused-vars"),
    ],
)
def test_faulty_javascript_fails_wherever_it_lies(monkeypatch, tmp_path, capfd, source, rule):
    shutil.copy(tasks.ROOT / "deno.json", tmp_path)
    (tmp_path / "new.js").write_text(source, "utf-8")
    monkeypatch.setattr(tasks, "ROOT", tmp_path)
    monkeypatch.setattr(tasks, "install", lambda group: None)
    with pytest.raises(SystemExit, match="1"):
        tasks.check_javascript()
    assert rule in capfd.readouterr().err
