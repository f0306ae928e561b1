"""A file as people save it gives the same campaign as a clean one."""

import io
import re
import zipfile
from datetime import datetime, time

import openpyxl
import polars as pl
import pytest
import reachfront as rf
from reachfront.formats.workbook import container

from tests.same import assert_same

HEADER = "break,channel,start,length,cost,show\n"


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


SAVINGS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "a separator hint": lambda text: "sep=;\n" + text.replace(",", ";"),
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "no last line end": lambda text: text.strip(),
    "a title": lambda text: "Plan for November; draft\n\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "empty columns": lambda text: "".join(f",{line},,\n" for line in text.splitlines()),
    "filled up with NUL": lambda text: text.replace(",", "\0\0\0,"),
    "one NUL at the end": lambda text: text.strip() + "\0",
    "copied from a chat": lambda text: f"```csv\n{text}```\n",
    "kept as text": lambda text: re.sub(r"(?m)^([0-9]+)", r'="\1"', text),
    "a web page": lambda text: (
        "<html><table><tr><th colspan=3>A <b>title</b></table><table>"
        + "".join(f"<tr><td>\n{line.replace(',', '&nbsp;</td><td>')}" for line in text.splitlines())
    ),
    "padding": lambda text: text.replace(",", " , "),
    "every cell quoted": lambda text: "".join(
        f'"{line}"\n'.replace(",", '","') for line in text.splitlines()
    ),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_any_way_of_saving_text(folder, clean, saving):
    files = {name.replace(".", "_"): SAVINGS[saving](text) for name, text in clean.items()}
    assert_same(rf.Campaign.read(folder(**files)), rf.Campaign.read(folder()))


@pytest.mark.parametrize(
    "text",
    [
        "Break ID;STATION;Date;Start Time;Duration;Price;Programme\n"
        '1;Één;13.11.2024;20:15;30";1.234,50 €;Café\n'
        '2;Two;13.11.2024;25:30;45";EUR 80,–;Film\n',
        HEADER
        + '1,Één,11/13/2024 8:15 PM,00:00:30,"$1,234.50",Café\n'
        + "2,Two,11/14/24 1:30 am,0:45,$80,Film\n",
        HEADER
        + "1,Één,Wed 13 Nov 2024 20:15, 030,1 234.5,Café\n2,Two,14-Nov-24 01:30,45 s,8e1,Film\n",
        HEADER + "1,Één,45609.84375,30.0,1234.5,Café\n2,Two,2024-11-14T01:30,45,80,Film\n",
        HEADER
        + '1,Één,"November 13th, 2024 20h15",30,1234.5,Café\n2,Two,20241113 25:30:00,45,80,Film\n',
    ],
)
def test_any_way_of_writing_cells(folder, text):
    assert_same(rf.Campaign.read(folder(breaks_csv=text)), rf.Campaign.read(folder()))


def test_a_workbook_with_notes_a_title_and_mixed_times(folder):
    rows = [
        ["November"],
        [],
        [None, "Break", "Channel", "Date", "Time", "Length", "Cost", "Show"],
        [None, 1, "Één", datetime(2024, 11, 13), time(20, 15), time(0, 0, 30), 1234.5, "Café"],
        [None, 2, "Two", "13/11/2024", "25:30", " 45", "80,00", "Film"],
    ]
    path = folder(breaks_csv=None, BREAKS_XLSX=workbook(Notes=[["See overleaf"]], Spots=rows))
    assert_same(rf.Campaign.read(path), rf.Campaign.read(folder()))


def test_a_number_cell_is_never_ambiguous_and_a_text_cell_is(folder):
    def read(budget):
        brands = workbook(a=[["brand", "budget"], ["Müsli", budget]])
        return rf.Campaign.read(folder(brands_csv=None, brands_xlsx=brands))

    assert read(1.234)._tables.brands["budget"][0] == 1.234
    with pytest.raises(rf.CampaignError, match="`decimal`"):
        read("1.234")


def test_a_column_that_starts_empty_or_whole(folder):
    rows = "".join(f"{n},Two,2024-11-13 20:15,30,5,\n" for n in range(1, 200))
    read = rf.Campaign.read(
        folder(breaks_csv=f"{HEADER}{rows}200,Two,2024-11-14 20:15,30,5.5,Late\n")
    )
    assert read._tables.breaks.select("cost", "show").row(-1) == (5.5, "Late")


@pytest.mark.parametrize(
    ("cells", "setting", "value", "column", "expected"),
    [
        ("01/11/2024 20:15,30,5", "date_order", "mdy", "start", datetime(2024, 1, 11, 20, 15)),
        ("2024-11-01 20:15,30,1.234", "decimal", ",", "cost", 1234),
    ],
)
def test_an_ambiguous_file_names_the_setting_that_decides(
    folder, cells, setting, value, column, expected
):
    path = folder(breaks_csv=f"{HEADER}1,Two,{cells},\n2,Two,{cells},\n")
    with pytest.raises(rf.CampaignError, match=f"row 2, column {column}.*`{setting}`"):
        rf.Campaign.read(path)
    assert rf.Campaign.read(path, settings={setting: value})._tables.breaks[column][0] == expected


def test_settings_name_a_files_own_header(folder, clean):
    path = folder(
        breaks_csv=clean["breaks.csv"].replace("length", "Sekunden"),
        settings_csv="setting,value\nbreaks.length,Sekunden\n",
    )
    assert_same(rf.Campaign.read(path, settings={"day_start": "06:00"}), rf.Campaign.read(folder()))


@pytest.mark.parametrize(
    ("name", "code_page"), [("Přírodní šťáva", "cp1250"), ("Первый канал новости", "cp1251")]
)
def test_other_code_pages_are_guessed_aloud(folder, name, code_page):
    files = {
        "brands_csv": f"brand,budget\n{name},5\n",
        "commercials_csv": f"brand,length\n{name},30\n",
    }
    with pytest.warns(rf.CampaignWarning, match=code_page):
        read = rf.Campaign.read(
            folder(**{key: text.encode(code_page) for key, text in files.items()})
        )
    assert read._tables.brands["brand"][0] == name


def test_near_misses_are_never_silent(folder):
    with pytest.raises(rf.CampaignError, match=r"min_raech.*`min_reach`"):
        rf.Campaign.read(folder(brands_csv="brand,budget,min_raech\nMüsli,5,1\n"))
    with pytest.warns(rf.CampaignWarning, match=r"competitor\.csv.*`competitors`"):
        rf.Campaign.read(folder(competitor_csv="brand,competitor\n"))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"brands_csv": ""}, "is empty"),
        ({"brands_csv": "<?xml version='1.0'?><Workbook/>"}, "is a web page or XML"),
        ({"brands_csv": "<table><tr><td rowspan=2>brand"}, "is a web page or XML"),
        ({"brands_csv": "brand,budget\nMüsli,5,5\n"}, "more cells in row 2"),
        ({"brands_csv": 'brand,budget\n"Müsli,5\n'}, "quotation mark in row 2"),
        ({"brands_csv": None, "brands_xlsx": b"PK\3\4 nonsense"}, "cannot be opened as a workbook"),
        ({"brands_csv": None, "brands_parquet": b"nonsense"}, "cannot be read"),
        ({"Brands_tsv": "brand\tbudget\n"}, "both this table"),
        ({"commercials_csv": None}, "commercials: the table is missing"),
    ],
)
def test_a_broken_file_gets_a_clear_error(folder, files, message):
    with pytest.raises(rf.CampaignError, match=message):
        rf.Campaign.read(folder(**files))


@pytest.mark.parametrize("place", ["polars.read_csv", "reachfront.tables.parse.cells.read_numbers"])
def test_a_panic_in_polars_is_a_clear_error(folder, monkeypatch, place):
    def panic(*_, **__):
        raise pl.exceptions.PanicException("index out of bounds")

    monkeypatch.setattr(place, panic)
    with pytest.raises(rf.CampaignError, match=r"breaks: .*index out of bounds"):
        rf.Campaign.read(folder())


def test_a_workbook_that_unpacks_too_far_is_refused_unopened(tmp_path, monkeypatch):
    monkeypatch.setattr(container, "UNPACKED_BYTES", 10_000)
    with zipfile.ZipFile(tmp_path / "c.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 20_000)
    with pytest.raises(rf.CampaignError, match="unpacks to 20,000 bytes"):
        rf.Campaign.read(tmp_path / "c.xlsx")


def test_the_real_spot_log(shared):
    campaign = rf.Campaign.read(shared / "inputs/spot_log")
    expected = pl.read_csv(shared / "inputs/spot_log_as_read.csv", try_parse_dates=True)
    assert campaign._tables.breaks.sort("break").select(expected.columns).equals(expected)
    assert rf.optimize(campaign, method=rf.Hybrid(effort=0.2)).best.violations.is_empty()
