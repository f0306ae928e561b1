"""Several files or sheets are one list."""

import pickle

import polars as pl
import pytest
import reachfront as rf
from reachfront.formats.workbook.spreadsheet import write_tables

from tests.importing.logs import SPOTS, Read, log, write
from tests.same import assert_same

ONE = """Spot ID,Brand,Channel,Date,Time,Length,Cost,Rating,Order
1,Alpha,One,2027-03-15,08:10,30,100,2,7 / 2,Beta,One,2027-03-15,18:40,30,200,4,8"""
TWO = """Spot No;Datum;Uhr;Produkt;Sekunden;TVR;Preis;Order
1;16.03.2027;12:05;Alpha;20;3,0;150,00 €;X9 / 2;17.03.2027;21:30;Beta;20;5,0;250,00 €;X10"""


@pytest.fixture
def files(tmp_path):
    return [write(tmp_path / "in" / "a.csv", ONE), write(tmp_path / "in" / "Two week 11.csv", TWO)]


def test_each_file_is_read_in_its_own_way(files, tmp_path):
    made = Read.of(files)
    assert made.spots == Read.of(files[0].parent).spots == SPOTS
    assert made.campaign._tables.break_extras["Order"].to_list() == ["7", "8", "X9", "X10"]
    made.campaign.write(tmp_path / "again")
    assert Read.of(tmp_path / "again").spots == SPOTS


@pytest.mark.filterwarnings("ignore:.*gets the channel")
def test_it_is_replaced_and_pickled_without_its_files(files):
    made = rf.Campaign.read(files)
    for file in files:
        file.unlink()
    assert_same(pickle.loads(pickle.dumps(made)).replace(settings={"tolerance": "2%"}), made)


def test_a_fault_names_its_own_file_and_row(files):
    write(files[1], TWO.replace("250,00 €", ""))
    with pytest.raises(rf.CampaignError, match=r"spots \(Two week 11.csv\), row 3, column cost"):
        Read.of(files)


@pytest.mark.parametrize("in_a_folder", [False, True])
def test_a_sheet_for_each_station(tmp_path, in_a_folder):
    spots = pl.read_csv(log().encode())
    sheets = {name: own.drop("Channel") for (name,), own in spots.group_by("Channel")}
    write_tables(tmp_path / "March.xlsx", {"Notes": pl.DataFrame({"By": ["Pat"]}), **sheets})
    made = Read.of(tmp_path if in_a_folder else tmp_path / "March.xlsx")
    assert made.spots == SPOTS
    assert "'Notes'" in made.warnings


def test_a_spot_that_two_files_have_counts_once(tmp_path):
    made = Read.of([write(tmp_path / "all.csv", log()), write(tmp_path / "again.csv", ONE)])
    assert made.spots == SPOTS
    assert "(again.csv), row 2" in made.warnings


def test_two_versions_of_a_list_are_doubted(tmp_path):
    write(tmp_path / "a.csv", log())
    write(tmp_path / "b.csv", log(Time="08:13 18:46 12:07 21:28"))
    assert "If they are versions of it" in Read.of(tmp_path).warnings


@pytest.mark.parametrize(
    "other",
    [
        log("Brand", Date="2027-03-20 " * 4),
        "break,channel,start,length,brand_out,brand_in / 1,One,2027-03-15 09:00,30,Alpha,Beta",
    ],
)
def test_free_airtime_and_trades_in_the_folder_are_no_bookings(tmp_path, other):
    write(tmp_path / "March.csv", log())
    write(tmp_path / "offer.csv", other)
    made = Read.of(tmp_path)
    assert made.spots == SPOTS
    assert "Not read: 'offer.csv'" in made.warnings


def test_several_files_of_viewing_are_one_table(tmp_path):
    spots, panel = write(tmp_path / "log.csv", log()), write(tmp_path / "panel.csv", "id / 1 / 2")
    weeks = [
        write(
            tmp_path / "viewing 1.csv", "person,channel,start,end / 1,One,2027-03-15 08:00,09:00"
        ),
        write(
            tmp_path / "viewing 2.csv", "Viewer,Station,Start,Minutes / 2,Two,2027-03-16 12:00,9"
        ),
    ]
    for made in (
        Read.of(tmp_path),
        Read.of([spots, panel, *weeks]),
        Read.of(spots, panel=panel, viewing=weeks),
    ):
        viewing = made.campaign._tables.viewing
        assert viewing.select("person_index", pl.col("end").dt.minute()).rows() == [(0, 0), (1, 9)]


def test_a_list_with_no_rows_lacks_no_column(read, tmp_path):
    empty = write(tmp_path / "none.csv", log().partition("\n")[0])
    assert Read.of([empty, write(tmp_path / "some.csv", log())]).spots == SPOTS
    with pytest.raises(rf.CampaignError, match=r"^spots: the table has no rows"):
        rf.Campaign.read(empty)


def test_a_spot_counts_once_though_one_file_leaves_out_its_seconds(tmp_path):
    exact = write(tmp_path / "a.csv", log(Time="08:10:50 18:40:01 12:05:00 21:30:30"))
    made = Read.of([exact, write(tmp_path / "b.csv", log())])
    assert made.spots == SPOTS
    assert "counts once" in made.warnings


def test_a_rate_card_that_is_not_read_is_told_its_name(tmp_path):
    write(tmp_path / "log.csv", log("Rating"))
    write(tmp_path / "Rate card.csv", "channel,from,to,TVR / One,06:00,24:00,1")
    assert "`ratings`" in Read.of(tmp_path).warnings
