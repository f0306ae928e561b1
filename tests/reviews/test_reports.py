"""The commands, the workbook and the pages."""

import json
from pathlib import Path

import openpyxl
import polars as pl
import pytest
import reachfront as rf

from tests.cli.test_commands import run
from tests.reviews.cases import DAY, booking, listed, quietly

HOSTILE = "=1+1 </script><img src=x onerror=alert(1)>"


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [(HOSTILE, 0), ("B", 60), ("B", 0, "Summary"), ("B", DAY, "Summary")]
    orders = {"Order no": ["X1", "X2", "X3", "X4"]}
    listed(*rows, cost=100.0, rating=10.0, **orders).write_csv("booked.csv")
    listed(*rows[1:], rating=[9.0, 10, 10]).write_csv("aired.csv")


def test_each_station_gets_its_own_claims_and_references(files):
    ran = run("review", "booked.csv", "aired.csv")
    assert ran.exit_code == 0
    assert "3 of 4 spots aired as booked. The stations owe 110." in ran.stdout
    book = openpyxl.load_workbook("booked-review/review.xlsx")
    assert book.sheetnames == ["Summary", "Stations", "Spots", "One", "Summary (2)"]
    one, other = ([cell.value for row in sheet for cell in row] for sheet in book.worksheets[3:])
    assert {"Claim on One: 110", "missed", "X1", "X2"} <= set(one)
    assert "B: 9.00 of 10.00 GRP aired. The rest, at 10.00 a point, comes to 10.00." in one
    assert not {"X3", "Summary"} & set(one)
    assert other[0] == "Claim on Summary: nothing is owed"
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= set("snd")


def test_the_command_gives_the_figures_of_the_function(files):
    document = json.loads(run("review", "booked.csv", "aired.csv", "--json").stdout)
    assert document["summary"] == quietly(rf.review, "booked.csv", "aired.csv").summary.to_dicts()
    assert document["statuses"] == {"aired": 3, "missed": 1}


def test_advice_on_reading_the_log_names_the_logs_own_flag(files):
    log = pl.read_csv("aired.csv")
    log.with_columns(Spotzeit=log["start"]).rename({"start": "Sendung um"}).drop(
        "length"
    ).write_csv("aired.csv")
    ran = run("review", "booked.csv", "aired.csv")
    assert ran.exit_code == 2
    assert "--log-fill" in ran.output or "--log-column" in ran.output
    flags = "--log-fill", "length=30", "--log-column", "start=Spotzeit"
    assert run("review", "booked.csv", "aired.csv", *flags).exit_code == 0


def test_a_review_spares_its_log_and_other_reports(files):
    assert run("propose", "booked.csv", "--out", "trades").exit_code == 0
    assert "holds trades" in run("review", "booked.csv", "aired.csv", "--out", "trades").output
    Path("out").mkdir()
    Path("aired.csv").rename("out/review.xlsx")
    assert "overwrite" in run("review", "booked.csv", "out/review.xlsx", "--out", "out").output


@pytest.mark.parametrize("width", [390, 1366])
def test_the_page_marks_the_brands_outside_their_range(show, files, width):
    page = show(quietly(rf.review, "booked.csv", "aired.csv"), width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("#brands tr.losing th").all_text_contents() == [HOSTILE]
    assert [page.locator(f"#ranges circle.{kind}").count() for kind in ("outside", "plan")] == [
        1,
        1,
    ]
    assert page.locator("#spots tbody th").first.text_content() == "missed"


def test_a_page_without_an_audience_has_no_picture(show):
    booked = quietly(rf.Campaign, spots=listed(("A", 0), ("A", 60), cost=70.0))
    page = show(rf.review(booked, listed(("A", 60))))
    assert page.locator("#ranges svg").count() == 0
    assert page.locator("#stations tbody td").all_text_contents() == ["70.00"]


def test_a_log_with_other_costs_says_so(tmp_path):
    rf.review(booking(("A", 0)), listed(("A", 0), cost=130.0)).write(tmp_path)
    assert "gives 130 as the cost of spots that were booked at 100" in (
        tmp_path / "report.html"
    ).read_text("utf-8")


def test_a_backtest_is_a_table_and_a_picture(show, tmp_path):
    rf.example("forecast").write(tmp_path / "campaign")
    ran = run("backtest", tmp_path / "campaign", "--out", tmp_path / "out")
    assert ran.stdout.startswith("In 3 tests, ")
    assert (
        sum("o" in line.partition("[")[2] or " o " in line for line in ran.stdout.splitlines()) > 6
    )
    page = show(tmp_path / "out")
    assert page.locator("#ranges svg").count() == 3
    assert page.locator("#ranges circle").count() == page.locator("#brands tbody tr").count() == 12


def test_a_shortened_spot_is_pointed_out(tmp_path):
    rf.review(booking(("A", 0)), listed(("A", 0, "One", 5))).write(tmp_path)
    assert "1 spot aired at another length" in (tmp_path / "report.html").read_text("utf-8")
    assert "Length that aired" in next(
        row
        for row in openpyxl.load_workbook(tmp_path / "review.xlsx")["One"].values
        if "Status" in row
    )
