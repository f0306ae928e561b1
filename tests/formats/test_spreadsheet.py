"""What another program finds in the workbooks that we write."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import openpyxl
import polars as pl
import pytest
import reachfront as rf
from reachfront.formats.workbook import spreadsheet
from reachfront.formats.workbook.spreadsheet import write_tables

from tests.same import assert_same

BERLIN = ZoneInfo("Europe/Berlin")


def written(path, values):
    write_tables(path / "book.xlsx", {"table": pl.DataFrame({"value": values})})
    book = openpyxl.load_workbook(path / "book.xlsx")
    return [cell for sheet in book for cell in sheet["A"][1:]]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1.5, None, float("nan"), float("-inf")], [1.5, None, "NaN", "-inf"]),
        ([7, 10**15 + 1], ["7", "1000000000000001"]),
        ([date(2027, 3, 15)], [datetime(2027, 3, 15)]),
        ([datetime(2027, 3, 15, 20, 15, 1)], [datetime(2027, 3, 15, 20, 15, 1)]),
        ([datetime(2027, 3, 15, 20, 15, tzinfo=BERLIN)], ["2027-03-15 20:15:00+01:00"]),
        ([time(20, 15)], [time(20, 15)]),
        ([timedelta(hours=25, minutes=30)], [timedelta(hours=25, minutes=30)]),
    ],
)
def test_each_value_arrives(tmp_path, values, expected):
    assert [cell.value for cell in written(tmp_path, values)] == expected


def test_text_stays_text(tmp_path):
    texts = ["=1+1", "{=1+1}", "http://example.com", "007", "<r>a & b</r>", " padded "]
    cells = written(tmp_path, texts)
    assert [(c.value, c.data_type, c.hyperlink) for c in cells] == [(t, "s", None) for t in texts]


def test_a_long_table_goes_on_in_further_sheets(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "_ROWS_IN_A_SHEET", 2)
    sheet = spreadsheet.Sheet("Spots", [spreadsheet.Column("n", pl.Series([1, 2, 3]))])
    spreadsheet.write_sheets([sheet], tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert {page.title: list(page.values) for page in book} == {
        "Spots": [("n",), (1,), (2,)],
        "Spots 2": [("n",), (3,)],
    }


def test_a_campaign_with_odd_numbers_and_zoned_times_reads_back(tmp_path):
    starts = [datetime(2027, 3, day, 20, 15, tzinfo=BERLIN) for day in (27, 28, 29)]
    usual = {"channel": "One", "length": 30, "cost": 1, "rating": 1}
    campaign = rf.Campaign(
        breaks=pl.DataFrame({"start": starts, "index": [float("nan"), float("inf"), 2], **usual}),
        brands=pl.DataFrame({"brand": "A", "budget": 9}),
        commercials=pl.DataFrame({"brand": "A", "length": 30}),
    )
    campaign.write(tmp_path / "book.xlsx")
    assert_same(rf.Campaign.read(tmp_path / "book.xlsx"), campaign)
