"""Which sheets of a workbook are read, and how often."""

from unittest.mock import Mock

import openpyxl
import pytest
import reachfront as rf
from reachfront.formats.workbook import book

HEADER = ["Product", "Station", "Date", "Time", "Seconds", "TVR", "Cost"]


def spots(brand, cost=100):
    return [HEADER, *([brand, "One", "2027-03-15", f"2{n}:10", 30, 4, cost] for n in range(2))]


@pytest.fixture
def saved(tmp_path):
    """A sheet whose name starts with `_` is hidden."""

    def save(**sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name.lstrip("_"))
            sheet.sheet_state = "hidden" if name.startswith("_") else "visible"
            for row in rows:
                sheet.append(row)
        workbook.active = next(n for n, name in enumerate(sheets) if not name.startswith("_"))
        workbook.save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"

    return save


def budgets(campaign):
    return dict(campaign._tables.brands["brand", "budget"].rows())


def test_a_hidden_sheet_that_is_read_is_named(saved):
    path = saved(Plan=spots("A"), _Budgets=[["Brand", "Budget"], ["A", 10]])
    with pytest.warns(rf.CampaignWarning, match="sheet Budgets.*is hidden, and read") as warned:
        assert budgets(rf.Campaign.read(path)) == {"A": 10}
    assert warned[0].filename == __file__


@pytest.mark.parametrize("hidden", ["_Spots", "_March"])
@pytest.mark.parametrize("as_table", [False, True])
def test_a_visible_list_comes_before_a_hidden_one(saved, hidden, as_table):
    path = saved(**{hidden: spots("Old")}, Plan=spots("New"))
    with pytest.warns(rf.CampaignWarning, match=hidden[1:]):
        campaign = rf.Campaign(spots=path) if as_table else rf.Campaign.read(path)
    assert budgets(campaign) == {"New": 200}


def test_a_visible_summary_does_not_displace_a_hidden_list(saved):
    by_day = [["Product", "Station", "Date", "Spots"], ["A", "One", "2027-03-15", 2]]
    with pytest.warns(rf.CampaignWarning):
        assert budgets(rf.Campaign.read(saved(_Spots=spots("A"), Days=by_day))) == {"A": 200}


def test_a_visible_table_comes_before_a_hidden_one_of_a_better_name(saved):
    old, new = ([["Brand", "Budget"], ["A", money]] for money in (10, 500))
    with pytest.warns(rf.CampaignWarning, match="Hidden, and not read.*'Brands'"):
        assert budgets(rf.Campaign.read(saved(Plan=spots("A"), _Brands=old, Budgets=new))) == {
            "A": 500
        }


@pytest.mark.parametrize("as_table", [False, True])
def test_a_hidden_list_is_read_if_there_is_no_other(saved, as_table):
    path = saved(Notes=[["For March"]], _Data=spots("A"))
    with pytest.warns(rf.CampaignWarning) as warned:
        campaign = rf.Campaign(spots=path) if as_table else rf.Campaign.read(path)
    assert budgets(campaign) == {"A": 200}
    assert any("is hidden" in str(each.message) for each in warned)


def test_a_workbook_and_each_sheet_are_parsed_once(saved, monkeypatch):
    path = saved(March=spots("A"), April=spots("B"), Budgets=[["Brand", "Budget"], ["A", 300]])
    spies = {name: Mock(wraps=getattr(book, name)) for name in ("format_of", "as_text")}
    for name, spy in spies.items():
        monkeypatch.setattr(book, name, spy)
    rf.Campaign.read(path)
    assert [spy.call_count for spy in spies.values()] == [1, 3]


def test_a_workbook_that_was_saved_again_is_read_again(saved):
    costs = [budgets(rf.Campaign.read(saved(Plan=spots("A", cost))))["A"] for cost in (100, 300)]
    assert costs == [200, 600]
