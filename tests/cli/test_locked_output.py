"""The planner still has last time's workbook open in Excel."""

import pytest
import reachfront as rf
from reachfront import _core
from reachfront.cli import app
from typer.testing import CliRunner

from tests.handmade import campaign, slot

OPTIMIZE = ["optimize", "campaign", "--out", "out", "--method", "greedy"]


def run(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False, env={"COLUMNS": "500"})


@pytest.fixture
def workbook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    campaign([slot("ab"), slot("c")]).write("campaign")
    (tmp_path / "out").mkdir()
    (tmp_path / "out/plan.xlsx").write_bytes(b"earlier")
    return tmp_path / "out/plan.xlsx"


def test_optimize_refuses_before_it_searches(workbook, open_in_excel, monkeypatch):
    open_in_excel(workbook)
    monkeypatch.setattr(_core, "search", lambda *_, **__: pytest.fail("it searched"))
    ran = run(*OPTIMIZE)
    assert ran.exit_code == 2
    assert "plan.xlsx: It cannot be replaced. If the file is open in Excel" in ran.stderr


def test_a_lock_during_the_search_costs_no_result(workbook, open_in_excel, monkeypatch):
    search = _core.search

    def search_while_it_is_opened(*arguments, **options):
        open_in_excel(workbook)
        return search(*arguments, **options)

    monkeypatch.setattr(_core, "search", search_while_it_is_opened)
    ran = run(*OPTIMIZE)
    assert (ran.exit_code, "The new one is plan (2).xlsx" in ran.stderr) == (0, True)
    assert workbook.read_bytes() == b"earlier"
    assert rf.evaluate("campaign", "out/plan (2).xlsx").mean_reach == pytest.approx(30)


def test_export_names_the_users_file(workbook, open_in_excel, tmp_path):
    run(*OPTIMIZE)
    (tmp_path / "send.xlsx").write_bytes(b"earlier")
    open_in_excel(tmp_path / "send.xlsx")
    ran = run("export", "out", "--out", "send.xlsx")
    assert ran.exit_code == 2
    assert ran.stderr.startswith(f"Error: {tmp_path / 'send.xlsx'}: ")
