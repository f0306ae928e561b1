"""The manual's examples run, page by page and in order."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import reachfront as rf
from reachfront.cli import app
from reachfront.tables import schema
from typer.testing import CliRunner

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Python blocks, and the lines of `sh` blocks that call the command."""
    for kind, code in re.findall(r"```(python|sh)\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        if kind == "python":
            yield code
        else:
            commands = (shlex.split(line, comments=True) for line in code.splitlines())
            yield from (words[1:] for words in commands if words[:1] == ["reachfront"])


@pytest.mark.parametrize("page", [p for p in PAGES if any(examples(p))], ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "docs", "docs", copy_function=shutil.copyfile)  # Wine lacks CopyFile2
    names = {}
    for example in examples(page):
        if isinstance(example, str):
            exec(example, names)
        else:
            ran = CliRunner().invoke(app, example, catch_exceptions=False)
            assert ran.exit_code == 0, ran.output


def test_examples_of_both_kinds_are_found():
    assert {type(example) for page in PAGES for example in examples(page)} == {str, list}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_names_every_column_and_public_name():
    tables, api = ((ROOT / "docs" / name).read_text("utf-8") for name in ("tables.md", "api.md"))
    columns = {column.name for table in schema.TABLES.values() for column in table.columns}
    assert {name for name in columns | set(schema.TABLES) if name not in tables} == set()
    assert {name for name in rf.__all__ if name not in api} == set()
