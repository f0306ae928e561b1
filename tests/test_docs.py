"""The manual's examples run, page by page and in order."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import reachfront as rf
from reachfront.cli import app
from reachfront.tables import schema
from typer.main import get_command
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


def unnamed(names, text):
    return set(names) - set(re.findall(r"[\w-]+", text))


def reference(page):
    return (ROOT / "docs" / page).read_text("utf-8")


def test_a_part_of_a_longer_name_does_not_count():
    parts = {"optimize", "spend", "--plan", "--progress"}
    text = "`optimize_many`, `min_spend`, `--plans N`, `--progress-bar` and `rf.evaluate(plan)`"
    assert unnamed({*parts, "evaluate", "--plans"}, text) == parts


def test_the_reference_names_every_column_and_public_name():
    columns = {column.name for table in schema.TABLES.values() for column in table.columns}
    assert unnamed(columns | set(schema.TABLES), reference("tables.md")) == set()
    classes = rf.Campaign, rf.Curves, rf.Plan, rf.Proposal, rf.Result, rf.Review
    members = {name for each in classes for name in dir(each) if not name.startswith("_")}
    assert unnamed({*rf.__all__, *members}, reference("api.md")) == set()


def test_the_reference_names_every_command_and_flag():
    main = get_command(app)
    options = [option for command in (main, *main.commands.values()) for option in command.params]
    names = {name for option in options for name in (*option.opts, *option.secondary_opts)}
    flags = {name for name in names if name.startswith("--")}
    assert unnamed({*main.commands, *flags}, reference("cli.md")) == set()
