"""What was given is used, or else named."""

import polars as pl
import pytest
import reachfront as rf
from reachfront.formats.workbook.spreadsheet import write_tables

pytestmark = pytest.mark.usefixtures("quiet")


def files(header="rating", cells=("10", "2"), target=""):
    return {
        "breaks": f"channel,start,length,cost,{header} / One,2027-03-15 20:00,30,100,{cells[0]} / "
        f"Two,2027-03-16 20:00,30,100,{cells[1]}",
        "brands": f"brand,budget,target / Alpha,100,{target} / Beta,100,{target}",
        "commercials": "brand,length / Alpha,30 / Beta,30",
    }


def ratings(home):
    return rf.Campaign.read(home)._tables.ratings.tolist()


@pytest.mark.parametrize(
    "header",
    [
        "W18-34",
        "TVR W18-34",
        "Women 18-34 rating",
        "Rtg% (F 18–34)",
        "tvr_w18_34",
        "W1834",
        "18-34 Women",
        "Est. TVR W18-34",
    ],
)
def test_a_target_takes_the_ratings_of_its_own_column(folder, header):
    assert ratings(folder(**files(f"rating,{header}", ("10,1", "2,8"), "W18-34"))) == [[1, 8]]


def test_a_column_that_says_tvr_comes_before_a_bare_one(folder):
    with pytest.warns(rf.CampaignWarning, match="the ratings in 'W18-34' are not used"):
        assert ratings(folder(**files("W18-34,TVR W18-34", ("40,1", "90,8"), "W18-34"))) == [[1, 8]]


def test_the_table_of_ratings_may_spell_a_target_its_own_way(folder):
    table = "break,target,rating / 1,Women 18-34,1 / 2,Women 18-34,8"
    assert ratings(folder(**files(target="W18-34"), ratings=table)) == [[1, 8]]


def test_columns_for_each_target_need_no_plain_rating(folder, tmp_path):
    given = files("TVR W25-54,TVR M18-44", ("8,1", "1,7"))
    given["brands"] = "brand,budget,target / Alpha,100,M18-44 / Beta,100,W25-54"
    home = folder(**given)
    assert ratings(home) == [[1, 7], [8, 1]]
    rf.Campaign.read(home).write(tmp_path / "again")
    assert ratings(tmp_path / "again") == [[1, 7], [8, 1]]
    fault = r"'M18-49' is not a target.*'TVR M18-44'"
    with pytest.warns(rf.CampaignWarning), pytest.raises(rf.CampaignError, match=fault):
        ratings(folder(brands=given["brands"].replace("M18-44", "M18-49")))


@pytest.mark.parametrize(
    ("column", "cells", "target"),
    [
        ("TVR Kids", ("10,1", "2,8"), ""),
        ("W18-34", ("10,1500", "2,800"), "W18-34"),
        ("W18-34 000s", ("10,15", "2,8"), "W18-34"),
    ],
)
def test_a_rating_column_that_is_not_used_is_named(folder, column, cells, target):
    with pytest.warns(rf.CampaignWarning) as warned:
        assert ratings(folder(**files(f"rating,{column}", cells, target))) == [[10, 2]]
    assert any(f"the ratings in '{column}' are not used" in str(w.message) for w in warned)


def test_a_column_that_a_condition_names_is_no_rating(folder):
    given = files("rating,kids", ("10,1", "2,0"))
    given["brands"] = "brand,budget,target,allowed / Alpha,100,kids, / Beta,100,,kids = 0"
    assert ratings(folder(**given)) == [[10, 2], [10, 2]]


def test_sheets_with_the_trades_names_are_read(folder, tmp_path):
    sheets = {path.stem: pl.read_csv(path) for path in folder(**files()).iterdir()} | {
        "Locked Spots": pl.DataFrame({"break": [2], "brand": "Alpha", "length": 30}),
        "Clashes": pl.DataFrame({"brand": ["Alpha"], "competitor": "Beta"}),
        "Current Plan": pl.DataFrame({"break": [1], "brand": "Beta", "length": 30}),
        "Indices": pl.DataFrame({"daypart": ["prime"], "index": 120}),
    }
    write_tables(tmp_path / "book.xlsx", sheets)
    with pytest.warns(rf.CampaignWarning, match=r"^Not read: 'Indices'\."):
        tables = rf.Campaign.read(tmp_path / "book.xlsx")._tables
    assert (tables.locked.rows(), tables.baseline.rows()) == ([(1, 0, 30)], [(0, 1, 30)])
    assert tables.competitors.height == 1


@pytest.mark.parametrize(
    ("name", "text", "warning"),
    [
        ("clashes", "note / ask Legal", "If it is the table `competitors`"),
        ("spots", "break,brand,length / 1,Alpha,30", "If it is the table `baseline`"),
        ("old breaks 2026", "a,b / 1,2", "Not read: 'old breaks 2026.csv'"),
    ],
)
def test_a_file_that_is_not_read_is_named(folder, name, text, warning):
    with pytest.warns(rf.CampaignWarning, match=warning):
        assert rf.Campaign.read(folder(**files(), **{name: text}))._tables.baseline is None


def test_notes_and_results_beside_a_campaign_are_no_data(folder):
    home = folder(**files())
    (home / "notes.txt").write_text("Ask Legal first.", encoding="utf-8")
    rf.optimize(home, method="greedy").write(home)
    assert rf.Campaign.read(home)._tables.baseline is None


@pytest.mark.parametrize(
    ("header", "advice"),
    [
        ("max_frequency", "no cap on frequency"),
        ("Frequency cap", "no cap on frequency"),
        ("max_grp", "no cap on grp"),
        ("min_per_show", "no floor on spots per show"),
    ],
)
def test_a_cap_is_not_taken_for_a_floor(folder, header, advice):
    given = files() | {"brands": f"brand,budget,{header} / Alpha,100,2 / Beta,100,2"}
    with pytest.raises((rf.CampaignError, rf.CampaignWarning), match=advice) as error:
        rf.Campaign.read(folder(**given))
    assert "Did you mean" not in str(error.value)


def test_every_header_that_could_be_a_missing_column_is_listed(folder):
    notes = ",".join(f"note{number}" for number in range(15))
    breaks = f"channel,length,rating,{notes},Going out,Outlay / One,30,5{',x' * 17}"
    with pytest.raises(rf.CampaignError, match="'Going out', 'Outlay'"):
        rf.Campaign.read(folder(**files() | {"breaks": breaks}))


@pytest.mark.parametrize("text", ["8400000", '"8,400,000"', "8.400.000", "8 400 000", "8.4e6"])
def test_the_universe_is_a_number_of_people(folder, tmp_path, text):
    made = rf.Campaign.read(folder(**files(), settings=f"setting,value / universe,{text}"))
    made.write(tmp_path / "again")
    assert rf.Campaign.read(tmp_path / "again")._tables.universe == 8_400_000
