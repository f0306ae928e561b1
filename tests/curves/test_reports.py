"""The command, the workbook and the page of curves."""

import json

import openpyxl
import polars as pl
import pytest
import reachfront as rf
from reachfront.report.curves import lists

from tests.cli.test_commands import run
from tests.curves.cases import curves_quietly, two_brands
from tests.handmade import campaign, slot, spots
from tests.trades.cases import booked_list

SHARES = (0.5, 0.75, 1.25, 1.5, 2)
NAMES = ["=1+1 </script><img src=x onerror=alert(1)>", "מותג 2024"]


@pytest.fixture(scope="module")
def found():
    return curves_quietly(two_brands(brands={"A": {"min_reach": 55.0}}), SHARES)


def sheet(folder, name):
    rows = openpyxl.load_workbook(folder / "curves.xlsx")[name].values
    return [tuple(round(c, 6) if isinstance(c, float) else c for c in row) for row in rows]


def test_the_command_answers_one_question_on_the_screen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    two_brands().write("c")
    ran = run("curves", "c", "--brand", "A", "--share", "50%", "--share", 1.25)
    rows = [line.split() for line in ran.stdout.splitlines()]
    assert ran.exit_code == 0
    assert "the next 1,000 buys A 30.00 points of reach" in ran.stdout
    assert ["A", "50%", "2,000", "50.00", "-10.00", "50.0", "0.00", "2"] in rows
    assert {file.name for file in (tmp_path / "c-curves").iterdir()} == {
        "report.html",
        "curves.xlsx",
    }
    late = run("curves", "c", "--json", "--share", 0.5, "--changes-from", "2025-03-03 21:30")
    assert json.loads(late.stdout)["points"][0]["reach"] == pytest.approx(50)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--brand Kiwi", "Kiwi"),
        ("--share -20%", "0.8 is a cut of 20%"),
        ("--share half", "--share must be a share"),
        ("--out plans", "holds plans"),
    ],
)
def test_the_command_refuses_bad_input(tmp_path, monkeypatch, flags, message):
    monkeypatch.chdir(tmp_path)
    two_brands().write("c")
    rf.optimize("c", method="greedy").write("plans")
    ran = run("curves", "c", *flags.split())
    assert (ran.exit_code, message in ran.stderr) == (2, True)


def test_the_workbook_has_the_worth_of_money_the_points_and_the_spots(found, tmp_path):
    found.write(tmp_path)
    # B saves b4 for nothing. Both would take b6 first.
    worth = [row[:6] for row in sheet(tmp_path, "Worth")[-2:]]
    assert worth == [("A", 4000, 60, 0, 30, 0), ("B", 2000, 40, 0, 30, 0)]
    points = sheet(tmp_path, "Curves")
    assert points[1] == ("A", 0.5, 2000, 50, -10, 50, 0, 2, "It misses the `min_reach` of A.")
    assert ("A", 1.5, "B", 1, 1000, 0) in sheet(tmp_path, "Others")
    listed = [row[2:3] + row[7:] for row in sheet(tmp_path, "Spots") if row[:2] == ("A", 1.5)]
    assert listed == [("One", "swap", "B", 30, "A", 30), ("One", "put in", None, None, "A", 30)]


def test_every_list_is_its_plans_changes_with_films_and_references(tmp_path):
    found = curves_quietly(rf.Campaign(spots=booked_list()), (0.7, 1.4))
    found.write(tmp_path)
    headers, *rows = sheet(tmp_path, "Spots")
    listed = pl.DataFrame(rows, headers, orient="row", infer_schema_length=None)
    assert listed["Order no"].null_count() == 0 < listed["Film in"].count()
    for brand, share in found.points["brand", "share"].rows():
        own, changes = listed.filter(Brand=brand, Share=share), found.plan(brand, share).changes
        for change, side in (("removed", "out"), ("added", "in")):
            sent = own["Our ref", f"Brand {side}", f"Film {side}"].drop_nulls(f"Brand {side}")
            planned = changes.filter(change=change)["break", "brand", "film"]
            assert sorted(sent.rows()) == sorted(planned.rows())


def test_money_in_millions_gets_a_smaller_step():
    made = campaign([slot("abc", cost=1.0), slot("d", cost=1.0)], baseline=spots("b0:A b1:A"))
    shown = repr(rf.curves(made, 0.5))
    assert "the next 0.1 of money" in shown
    assert shown.splitlines()[2].split()[:4] == ["A", "2.00", "40.00", "1.00"]


@pytest.mark.parametrize("width", [390, 1366])
def test_choosing_a_point_lists_its_spots_by_station(show, found, width):
    page = show(found, width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("#worth td.next").all_text_contents() == ["30.00", "30.00"]
    page.locator("#curve circle.choosable").first.click()
    title = "A at 50% cancels 2 spots, saves 2,000 and loses 10.00 points of reach"
    assert page.locator("#chosen-title").text_content() == title
    assert page.locator("#swaps h3").all_text_contents() == ["One 1 line", "Two 1 line"]
    assert "min_reach" in page.locator("#missed").text_content()
    assert "ends at 150%" in page.locator("#ends").text_content()
    page.select_option("#budget", label="150%")
    assert page.locator("#swaps td.out").all_text_contents() == ["B, 30 s", ""]
    assert page.locator("#taken tbody tr > *").all_text_contents() == ["B", "1", "1,000", "0.00"]
    page.locator("#worth tbody tr", has_text="B").click()
    assert page.locator("#chosen-title").text_content().startswith("B at 150% takes 1 spot")
    page.locator("#curves circle").first.click()
    assert page.locator("#chosen-title").text_content() == title


def test_a_report_that_has_no_room_for_every_list_says_so(show, found, monkeypatch, tmp_path):
    monkeypatch.setattr(lists, "_MOST_BYTES", 160)
    page = show(found)
    assert page.locator("#swaps td.out").all_text_contents() == ["A, 30 s"]
    page.select_option("#budget", label="200%")
    assert "no room for every list" in page.locator("#swaps-note").text_content()
    assert "It lacks" in str(sheet(tmp_path, "Worth"))


def test_names_stay_text_and_a_lone_booked_point_is_drawn(show, tmp_path):
    page = show(curves_quietly(two_brands(NAMES), 1))
    assert page.locator("#worth tbody th").all_text_contents() == NAMES
    assert page.locator("#headline").text_content() == "Hindsight: no money can move"
    cell = openpyxl.load_workbook(tmp_path / "curves.xlsx")["Curves"]["A2"]
    assert (cell.value, cell.data_type) == (NAMES[0], "s")
