from datetime import datetime, time

import openpyxl
import pytest


@pytest.fixture(scope="module")
def book(stepped_folder):
    return openpyxl.load_workbook(stepped_folder / "plan.xlsx")


def table(sheet, first_header):
    rows = list(sheet.values)
    top = next(number for number, row in enumerate(rows) if row[0] == first_header)
    return {column[0]: list(column[1:]) for column in zip(*rows[top:], strict=True)}


def test_the_released_sheets_and_columns_keep_their_places(book):
    assert book.sheetnames[:5] == ["Summary", "Spots", "Changes", "Front", "Explanations"]
    measures = ["GRP", "Spend", "Cost per reach point", "Cost per GRP"]
    assert list(table(book["Summary"], "Brand")) == [
        *("Brand", "Goals met", "Reach %", "Reach %, baseline", "Reach %, greedy"),
        *("Gain over baseline", "Gain over greedy"),
        *(f"{name}{other}" for name in measures for other in ("", ", baseline", ", greedy")),
        *("Budget", "Spots", "Target", "Frequency"),
    ]
    assert list(table(book["Front"], "Plan"))[:7] == [
        *("Plan", "Short list", "Goals met", "Spend", "Mean reach %", "A reach %", "B reach %")
    ]


def test_the_choice_has_the_figures_and_the_notes(book):
    choice = table(book["Choice"], "Plan")
    assert choice["Mean reach 1+ %"] == [50, 65, 65, 75]
    assert choice["export --plan"] == ["baseline", "step1", "step1", "0"]
    assert book["Choice"]["A2"].value == "Mind the gap."
    assert table(book["Brands"], "Brand")["Thousands reached"] == [2000, 1000]


def test_dates_and_times_are_real_in_every_sheet(book):
    assert table(book["Spots"], "Break")["Start"][0] == datetime(2025, 3, 3, 20)
    assert table(book["Changes"], "Change")["Start"][0] == datetime(2025, 3, 3, 21)
    swaps = table(book["Swaps"], "Station")
    assert (swaps["Date"][0], swaps["Time"][0]) == (datetime(2025, 3, 3), time(21))


def test_no_header_needs_a_second_line_and_no_figure_touches_its_neighbour(book):
    sheet = book["Front"]
    assert sheet["E1"].value == "Mean reach %"
    assert sheet.column_dimensions["E"].width > len("Mean reach %") + 2
    assert sheet["E2"].number_format.endswith("_)")


def test_a_swaps_length_stands_by_its_own_brand(book):
    header, first = (book["Swaps"][cell] for cell in ("H1", "H2"))
    assert (header.value, first.alignment.horizontal) == ("Length out", "left")


def test_no_sheet_prints_too_small_to_read(book):
    digits_across_a_page = 135
    for sheet in book:
        if sheet.sheet_properties.pageSetUpPr and sheet.sheet_properties.pageSetUpPr.fitToPage:
            spans = sheet.column_dimensions.values()
            scale = digits_across_a_page / sum(
                each.width * (each.max - each.min + 1) for each in spans
            )
        else:
            scale = sheet.page_setup.scale / 100
            assert sheet.print_title_cols == "$A:$A"
        assert 11 * scale >= 8, sheet.title
