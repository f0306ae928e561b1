"""What a list leaves out, says once, or has too much of."""

from datetime import datetime, time
from struct import pack

import polars as pl
import pytest
import reachfront as rf

from tests.formats.workbooks import WRITERS, Page
from tests.importing.logs import SPOTS, Read, log

ROWS = log("Channel").splitlines()


def with_lines(*lines):
    return "\n".join(ROWS[each] if isinstance(each, int) else each for each in lines)


@pytest.mark.parametrize(
    "text",
    [
        with_lines(0, "Station: One", 1, 2, "Station: Two", 3, 4),
        with_lines(0, "Station:,One", 1, 2, "Total One,,,,300,6", "Station:,Two", 3, 4),
        with_lines("Sender: One", 0, 1, 2, "", "Sender: Two", 0, 3, 4),
        with_lines(0, "One", 1, 2, "Two", 3, 4),
        log(Channel="One ~ Two ~"),
        """Channel,Time,Length,Cost,Rating / Product: Alpha / 2027-03-15 / One,08:10,30,100,2
2027-03-16 / Two,12:05,20,150,3 / Product: Beta / 2027-03-15 / One,18:40,30,200,4
2027-03-17 / Two,21:30,20,250,5""",
    ],
)
def test_what_is_said_once_holds_for_the_rows_under_it(read, text):
    assert read(text).spots == SPOTS


def test_one_empty_cell_is_a_fault_and_no_ditto(read):
    with pytest.raises(rf.CampaignError, match="row 3, column channel: the empty cell"):
        read(log(Channel="One ~ Two Two"))


@pytest.mark.parametrize(
    ("name", "title", "channel"),
    [
        ("WQQA post log.csv", "", "WQQA"),
        ("Channel 4 week 11.csv", "", "Channel 4"),
        ("log.csv", "Station: KZZB,,Client:,Acme\n\n", "KZZB"),
    ],
)
def test_a_log_without_its_station(read, name, title, channel):
    made = read(title + log("Channel", Daypart="EM EF DA PR"), name)
    assert made.column("channel") == [channel] * 4
    assert (f"gets the channel '{channel}'" in made.warnings) == (not title)


def test_a_log_without_its_brand(read):
    assert read(log("Brand"), "Alpha March 2027.csv").column("brand") == ["Alpha"] * 4


def test_a_column_of_names_that_may_be_the_station_is_asked_about(read):
    with pytest.raises(rf.CampaignError, match="--column channel=Seller or --fill channel=NAME"):
        read(log("Channel", Seller="Pat Pat Sam Sam"))


def test_a_frame_has_no_name_to_stand_in():
    spots = pl.read_csv(log("Channel").encode())
    with pytest.raises(rf.CampaignError, match="--fill channel=VALUE"):
        rf.Campaign(spots=spots)
    assert rf.Campaign(spots=spots, fill={"channel": "One"})._tables.channels == ("One",)


def test_fill_gives_a_missing_column_or_empty_cells(read):
    text = log("Channel", "Date", Length="30 ~ 20 20", Cost="100 200 150 ~")
    made = read(text, fill={"channel": "Q", "date": "2027-03-20", "length": 15, "cost": 0})
    assert made.spots[2:] == [
        ("Beta", "Q", "20 18:40", 15, 200, 4),
        ("Beta", "Q", "20 21:30", 20, 0, 5),
    ]
    assert made.warnings == ""


def test_only_reads_one_advertiser_whatever_the_faults_of_the_others(read):
    text = log(Advertiser="Acme Acme Zed ACME", Length="30 30 long 20")
    assert read(text, only={"advertiser": "acme"}).spots == [*SPOTS[:2], SPOTS[3]]
    assert read(text, only={"Advertiser": ["Acme"], "channel": "One"}).spots == SPOTS[:2]
    with pytest.raises(rf.CampaignError, match="row 4, column length: 'long'"):
        read(text, only={"Advertiser": "Zed"})


def test_several_advertisers_are_named(read):
    assert "--only Advertiser=Acme" in read(log(Advertiser="Acme Acme Zed Zed")).warnings


def test_replace_keeps_the_options_until_it_is_given_others(read):
    made = read(log(), only={"Channel": "One"}).campaign
    assert made.replace(settings={"tolerance": "2%"})._tables.channels == ("One",)
    assert made.replace(only={})._tables.channels == ("One", "Two")


@pytest.mark.parametrize(
    ("length", "spots", "warning"),
    [("~", SPOTS[:3], "has not aired, and is left out"), ("20", SPOTS, "read at its 'Sched Time'")],
)
def test_a_spot_that_is_yet_to_air(read, length, spots, warning):
    times = {"Sched_Time": "08:05 18:36 12:02 21:30", "Aired_Time": "08:10 18:40 12:05 ~"}
    made = read(log("Time", **times, Length=f"30 30 20 {length}"))
    assert made.spots == spots
    assert warning in made.warnings


@pytest.mark.parametrize("spelling", ["0_days_00:00:{}", "PT{}S", "00:00:{}.04", "{}秒", "{}.2"])
def test_lengths_as_programs_write_them(read, spelling):
    assert read(log(Length=" ".join(map(spelling.format, (30, 30, 20, 20))))).spots == SPOTS


def cells(**columns):
    return [line.split(",") for line in log(**columns).splitlines()]


@pytest.fixture(params=WRITERS)
def read_page(request, tmp_path):
    def read(page):
        path = tmp_path / f"log.{request.param.split('.')[-1]}"
        path.write_bytes(WRITERS[request.param](page))
        return Read.of(path)

    return read


@pytest.mark.parametrize("second_line", [None, "Spring"])
def test_a_spot_that_is_merged_over_two_rows_is_one(read_page, second_line):
    header, *spots = cells(Title="a b c d")
    rows = [row for spot in spots for row in (spot, [None] * 7 + [second_line])]
    merged = tuple((top, top + 1, at) for top in (1, 3, 5, 7) for at in range(7))
    assert read_page(Page([header, *rows], merged=merged)).spots == SPOTS


def test_clocks_that_all_hold_a_day_are_read_as_they_show(read_page):
    header, *spots = cells()
    page = Page([header, *([*s[:3], time.fromisoformat(s[3]), *s[4:]] for s in spots)])
    page.stored = lambda value, own=page.stored: (
        own(value) + 1 if isinstance(value, time) else value
    )
    assert read_page(page).spots == SPOTS


def test_even_the_early_ones_of_an_xlsx_file(tmp_path):
    page = Page([cells()[0], ["Alpha", "One", datetime(2027, 3, 15), time(7, 10), 30, 1, 1]])
    page.stored = lambda value, own=page.stored: (
        own(value) + 1 if value == time(7, 10) else own(value)
    )
    (tmp_path / "log.xlsx").write_bytes(WRITERS["xlsx"](page))
    assert Read.of(tmp_path / "log.xlsx").column("start") == ["15 07:10"]


def test_an_xls_of_excel_4(tmp_path):
    def record(kind, body):
        return pack("<HH", kind, len(body)) + body

    def cell(row, at, text):
        if text.isdigit():
            return record(0x203, pack("<HHHd", row, at, 0, int(text)))
        return record(0x204, pack("<HHHH", row, at, 0, len(text)) + text.encode())

    body = (cell(row, at, text) for row, own in enumerate(cells()) for at, text in enumerate(own))
    file = tmp_path / "log.xls"
    file.write_bytes(record(0x409, pack("<HHH", 0, 0x10, 0)) + b"".join(body) + record(0xA, b""))
    assert Read.of(file).spots == SPOTS


@pytest.mark.parametrize("header", ["*", "^B.*$", "Advertiser", "Cost (list)"])
@pytest.mark.parametrize("cells", ["~ ~ ~ ~", "x x ~ ~"])
def test_an_odd_further_column_is_read_and_written_back(read, tmp_path, header, cells):
    made = read(log(**{header: cells}))
    made.campaign.write(tmp_path / "again")
    assert made.spots == Read.of(tmp_path / "again").spots == SPOTS


def test_headings_with_no_spot_under_them_are_a_fault(read):
    with pytest.raises(rf.CampaignError):
        read("Brand,Date,Time,Length,Cost / Station: One,,,, / Station: Two,,,,")


def test_dates_that_were_passed_over_stay_so_when_written_back(read, tmp_path):
    others = {"Start_Date": "2027-03-01 " * 4, "TX_Date": "2027-03-02 " * 4}
    read(log(**others)).campaign.write(tmp_path / "again")
    assert Read.of(tmp_path / "again").spots == SPOTS


def test_a_channel_can_be_joined_with_its_market(read):
    made = read(log(Market="East West East ~"), columns={"channel": "Channel+Market"})
    assert made.column("channel") == ["One East", "One West", "Two East", "Two"]
    assert "--column" not in made.warnings


def test_headings_within_headings(read):
    header, *rows = log("Brand", "Channel").splitlines()
    lines = [
        header,
        "Alpha",
        "TV1",
        rows[0],
        "TV2",
        rows[2],
        "Beta",
        "TV1",
        rows[1],
        "TV2",
        rows[3],
    ]
    made = read("\n".join(lines))
    assert made.column("brand") == [spot[0] for spot in SPOTS]
    assert made.column("channel") == ["TV1", "TV1", "TV2", "TV2"]
