"""A cell means what it shows, in every kind of workbook."""

import io
import zipfile
from datetime import date, datetime, time, timedelta
from struct import pack

import pytest
import reachfront as rf
from reachfront.formats.workbook.appearance.facts import shows_digits

from tests.formats.workbooks import (
    WRITERS,
    Error,
    Money,
    Page,
    Percent,
    with_sheet_edited,
    xls,
    xlsx,
    zipped,
)

pytestmark = pytest.mark.filterwarnings("error::reachfront.CampaignWarning")

DAY = datetime(2027, 3, 15)
CSV = {
    "breaks": "channel,start,length,cost,rating\nOne,2027-03-15 20:15,30,100,5\n",
    "brands": "brand,budget\nA,100\nB,100\n",
    "commercials": "brand,length\nA,30\nB,30\n",
}


def breaks(**changed):
    """Rows of two breaks, or of as many as a changed column has."""
    height = max(map(len, changed.values()), default=2)
    usual = {"channel": "One", "date": DAY, "length": 30, "cost": 100, "rating": 5}
    columns = {name: [value] * height for name, value in usual.items()}
    columns |= {"time": [time(20, minute) for minute in range(height)]} | changed
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


@pytest.fixture
def read_file(tmp_path):
    def read(name, content):
        for table, text in CSV.items():
            if not name.startswith(table):
                (tmp_path / f"{table}.csv").write_text(text, "utf-8")
        (tmp_path / name).write_bytes(content)
        return rf.Campaign.read(tmp_path)._tables

    return read


@pytest.fixture(params=WRITERS)
def read(request, read_file):
    suffix, write = request.param.split(".")[-1], WRITERS[request.param]
    return lambda table, rows, **more: read_file(f"{table}.{suffix}", write(Page(rows, **more)))


@pytest.mark.parametrize("is_1904", [False, True])
def test_dates_and_times_in_two_columns(read, is_1904):
    rows = breaks(time=[time(0), time(20, 15), timedelta(hours=25, minutes=30)])
    starts = read("breaks", rows, is_1904=is_1904).breaks["start"].to_list()
    assert starts == [DAY, datetime(2027, 3, 15, 20, 15), datetime(2027, 3, 16, 1, 30)]


def test_midnight_among_dates_with_times_is_a_time(read):
    starts = [DAY, DAY + timedelta(hours=20)]
    rows = [
        ["channel", "start", "length", "cost", "rating"],
        *(["One", s, 30, 1, 1] for s in starts),
    ]
    assert read("breaks", rows).breaks["start"].to_list() == starts


def test_money_whose_format_spells_its_currency_is_no_date(read):
    rows = breaks(cost=[Money(200.5), Money(45_000), Money(0.25)])
    assert read("breaks", rows).breaks["cost"].to_list() == [200.5, 45_000, 0.25]


def test_formats_of_numbers_are_told_from_those_of_dates():
    numbers = ["0 sec", "0.0 GRP", "Rs.0.00", "#,##0 DM;[Red]-#,##0 DM", "General SEK", "0 mm"]
    dates = ["mm:ss.0", "mmss.0", "s.00", "yyyy-mm-dd 00.00", "h:mm:00", "[$-F800]dddd", 'd "No 0"']
    dates += ["[ss].00", "[s].0", "00\\:ss"]
    assert list(filter(shows_digits, numbers + dates)) == numbers


def test_a_percentage_is_points_for_a_rating(read):
    rows = breaks(rating=[Percent(0.05), Percent(0.007), 3])
    assert read("breaks", rows).breaks["rating"].to_list() == [5, 0.7, 3]


def test_a_percentage_is_points_for_a_targets_own_rating(read, monkeypatch):
    monkeypatch.setitem(CSV, "brands", "brand,budget,target\nA,100,W25-54\nB,100,W25-54\n")
    rows = breaks(rating=[Percent(0.05), Percent(0.07)])
    rows[0][rows[0].index("rating")] = "TVR W25-54"
    assert read("breaks", rows).ratings.tolist() == [[5, 7]]


def test_a_percentage_is_points_for_reach_and_a_fraction_for_spend(read):
    rows = [["brand", "budget", "min_reach", "min_spend"]]
    rows += [["A", 100, Percent(0.6), Percent(0.9)], ["B", 100, 60, 0.9]]
    assert read("brands", rows).brands.select("min_reach", "min_spend").rows() == [(60, 0.9)] * 2


@pytest.mark.parametrize("column", ["channel", "show", "date", "time", "cost", "rating"])
def test_an_error_is_named_in_any_column(read, column):
    rows = breaks(empty=[None, None], show=["News", "Film"])
    rows[2][rows[0].index(column)] = Error("#REF!")
    with pytest.raises(rf.CampaignError, match=rf"row 3, column .*{column}.*'#REF!' is a spread"):
        read("breaks", [[None, *row] for row in rows])


@pytest.mark.parametrize("error", ["#SPILL!", "#CALC!", "#BLOCKED!"])
def test_newer_errors_are_named(read_file, error):
    with pytest.raises(rf.CampaignError, match=f"row 3, column rating: '{error}' is a spread"):
        read_file("breaks.xlsx", xlsx(Page(breaks(rating=[5, Error(error)]))))


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    rows = [["brand", "budget", "last_day"], ["A", 100, DAY], ["B", 100, None]]
    assert read("brands", rows, merged=[(1, 2, 2)]).brands["last_day"].to_list() == [DAY.date()] * 2


def test_a_merged_budget_could_be_shared(read):
    with pytest.raises(rf.CampaignError, match=r"row 3, column budget.*merged"):
        read("brands", [["brand", "budget"], ["A", 100], ["B", None]], merged=[(1, 2, 1)])


def test_a_hidden_row_is_read_aloud(read):
    with pytest.warns(rf.CampaignWarning, match="row 3: hidden"):
        assert read("breaks", breaks(), hidden=[2]).breaks.height == 2


def test_a_length_typed_as_minutes_and_seconds(read):
    with pytest.warns(rf.CampaignWarning, match="read as 30 seconds"):
        lengths = read("breaks", breaks(length=[time(0, 30), time(1, 0)])).breaks["length"]
    assert sorted(lengths) == [30, 60]


def test_a_computed_length_is_whole(read):
    rows = breaks(length=[30.00000000000469, 29.9999999999953, time(0, 0, 30)])
    assert read("breaks", rows).breaks["length"].to_list() == [30] * 3


def test_dates_that_a_spreadsheet_half_converted(read):
    given = [datetime(2027, 11, 3), datetime(2027, 12, 3), "13/03/2027", "14/03/2027"]
    with pytest.warns(rf.CampaignWarning, match="read as 11 March 2027"):
        days = read("breaks", breaks(date=given)).breaks["day"]
    assert days.to_list() == [date(2027, 3, day) for day in (11, 12, 13, 14)]


@pytest.mark.parametrize("number", [-1e20, 1e300])
def test_a_huge_number_is_named(read, number):
    with pytest.raises(rf.CampaignError, match="row 2, column min_gap"):
        read("brands", [["brand", "budget", "min_gap"], ["A", 100, number], ["B", 100, 0]])


FORMULA = Page([["brand", "budget", "min_gap"], ["A", 100, "=2*24"], ["B", 100, 5]])


def with_result(kind, value):
    def edit(xml):
        start, end = xml.index('<c r="C2"'), xml.index("</row>", xml.index('<c r="C2"'))
        return f'{xml[:start]}<c r="C2" t="{kind}"><f>2*24</f><v>{value}</v></c>{xml[end:]}'

    return with_sheet_edited(xlsx(FORMULA), edit)


@pytest.mark.parametrize("book", [xlsx(FORMULA), with_result("n", 0)], ids=["none", "zero"])
def test_a_formula_that_was_never_calculated_is_refused(read_file, book):
    with pytest.raises(rf.CampaignError, match=r"row 2, column min_gap.*without its result"):
        read_file("brands.xlsx", book)


@pytest.mark.parametrize(("kind", "result", "gap"), [("n", 48, 48), ("str", "", 0)])
def test_a_formula_is_its_result(read_file, kind, result, gap):
    assert read_file("brands.xlsx", with_result(kind, result)).brands["min_gap"][0] == gap


EMPTY_TEXT = pack("<Q", 0xFFFF_0000_0000_0003)


@pytest.mark.parametrize("result", [EMPTY_TEXT, bytes(8)], ids=["empty", "zero"])
def test_a_formula_in_xls_that_was_never_calculated_is_refused(read_file, result):
    with pytest.raises(rf.CampaignError, match=r"row 2, column min_gap.*without its result"):
        read_file("brands.xls", xls(FORMULA).replace(EMPTY_TEXT, result))


def test_a_formula_in_xls_is_its_result(read_file):
    book = xls(FORMULA).replace(EMPTY_TEXT, pack("<d", 48))
    assert read_file("brands.xls", book).brands["min_gap"][0] == 48


def test_a_formula_in_xls_may_give_empty_text_where_excel_calculated_it(read_file):
    users_name, last_calculation = pack("<HH", 0x5C, 112), pack("<HH", 0x1C1, 112)
    book = xls(FORMULA).replace(users_name, last_calculation)
    assert read_file("brands.xls", book).brands["min_gap"][0] == 0


def test_an_xls_that_miscounts_its_strings_is_read(read_file):
    book = bytearray(
        xls(Page([["brand", "budget", "min_spend"], ["A", 1, Percent(0.5)], ["B", 2]]))
    )
    book[book.index(pack("<II", 5, 5)) + 4] = 9
    assert read_file("brands.xls", book).brands["min_spend"][0] == 0.5


def test_formulas_in_opendocument(read_file):
    rows = [["brand", "budget", "min_gap"], ["A", 100, "=T(0)"], ["B", 100, "=2*24"]]
    with pytest.raises(rf.CampaignError, match=r"^brands .*row 3, .*without its result"):
        read_file("brands.ods", WRITERS["ods"](Page(rows)))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("breaks.xls", CSV["breaks"].replace(",", "\t").encode()),
        ("breaks.xlsx", CSV["breaks"].encode("utf-16")),
        ("breaks.csv", xlsx(Page(breaks(cost=[100])))),
        ("breaks.xls", xlsx(Page(breaks(cost=[100])))),
    ],
    ids=range(4),
)
def test_the_content_counts_and_not_the_ending(read_file, name, content):
    assert read_file(name, content).breaks.select("channel", "cost").rows() == [("One", 100)]


def test_text_named_as_a_workbook_may_be_the_whole_campaign(tmp_path):
    rows = "brand\tchannel\tstart\tlength\tcost\trating\nA\tOne\t2027-03-15 20:15\t30\t100\t5\n"
    (tmp_path / "booked.xls").write_text(rows, "utf-8")
    assert rf.Campaign.read(tmp_path / "booked.xls")._tables.brands["budget"].to_list() == [100]


def test_damage_that_makes_the_reader_panic_gets_a_clear_error_alone(read_file, capfd):
    book = WRITERS["xlsb"](Page(breaks()))
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/styles.bin"] = b"\xe9\x04\0"  # The record that counts the styles, without its count.
    with pytest.raises(rf.CampaignError, match="it is damaged"):
        read_file("breaks.xlsb", zipped(parts))
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("kind", WRITERS)
def test_a_cut_off_workbook_gets_a_clear_error(read_file, kind):
    book = WRITERS[kind](Page(breaks()))
    with pytest.raises(rf.CampaignError, match="cannot be opened as a workbook"):
        read_file("breaks.xlsx", book[: len(book) // 3])
