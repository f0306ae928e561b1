"""What a batch that is run again makes of the results that it finds."""

import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from reachfront.report.files import RESULT_FILES

from tests.batch.cases import run


@pytest.fixture(scope="module")
def finished(campaigns, tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    campaigns["z"].write(folder / "z")
    run("batch", folder / "z", "--out", folder / "out", "--method", "greedy")
    return folder


@pytest.fixture
def again(finished, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(finished, tmp_path / "copy", copy_function=shutil.copyfile))

    def status_and_messages():
        ran = run("batch", "z", "--out", "out", "--method", "greedy", "--json")
        return json.loads(ran.stdout)["campaigns"][0]["status"], ran.stderr

    return status_and_messages


@pytest.mark.parametrize("rest", [b"", bytes(99)], ids=["nothing", "zeros"])
@pytest.mark.parametrize("name", RESULT_FILES)
def test_a_file_that_was_cut_short_is_made_again(again, name, rest):
    file = Path("out/z", name)
    half = file.read_bytes()[: file.stat().st_size // 2]
    file.write_bytes(half + rest)
    status, messages = again()
    assert (status, name in messages) == ("done", True)
    assert file.read_bytes() != half + rest


def test_an_edited_list_is_kept(again):
    file = Path("out/z/spots.csv")
    header, _, *rest = file.read_bytes().splitlines(keepends=True)
    file.write_bytes(edited := b"".join([header, *rest]))
    assert again()[0] == "skipped"
    assert file.read_bytes() == edited


def test_an_edited_workbook_outlives_the_search_that_another_file_needs(again):
    book = openpyxl.load_workbook("out/z/plan.xlsx")
    book.create_sheet("My notes")
    book.save("out/z/plan.xlsx")
    assert again()[0] == "skipped"
    Path("out/z/spots.csv").write_bytes(b"")
    status, messages = again()
    assert (status, "kept as plan (2).xlsx." in messages) == ("done", True)
    assert "My notes" in openpyxl.load_workbook("out/z/plan (2).xlsx").sheetnames
    assert {file.name for file in Path("out/z").iterdir()} == {*RESULT_FILES, "plan (2).xlsx"}
