"""Names and ids are the same however they were encoded, spaced or saved."""

import unicodedata
import warnings

import polars as pl
import pytest
import reachfront as rf
from reachfront.formats.faults import UnreadableError
from reachfront.formats.text.decoding import decode

from tests.same import assert_same

WESTERN = ["Café Crème", "Müsli Größe", "España Televisión", "Télé Matin à 8h", "Blåbær Søndag"]
CENTRAL = [
    "Přírodní šťáva",
    "Wiadomości Łódź zł",
    "Večerní zprávy ČT",
    "Budějovice,Plzeň",
    "Plzeň,Česká",
]
OTHERS = {
    "コーラ,シャンプー": "cp932",
    "可樂,洗髮精": "cp950",
    "可乐,洗发水": "gbk",
    "콜라,샴푸": "cp949",
    "Şeker Kola,Tıraş Bıçağı": "cp1254",
    "Ştirile de după-amiază": "cp1250",
    "Žinios,Rytų šviesa,Gėrimas": "cp1257",
    "חדשות הערב,קפה": "cp1255",
}


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        *((name, page) for name in WESTERN for page in ("cp1252", "cp850", "mac_roman")),
        *((name, "cp1250") for name in CENTRAL),
        *OTHERS.items(),
        *((name, "cp1252") for name in ("L’Oréal", "Škoda", "Nestlé®", "“Été” – 5 €", "ÖBB £5")),
    ],
)
def test_a_code_page_is_told_by_its_words(name, code_page):
    text = f"brand,budget\n{name},5\n"
    guess = None if code_page == "cp1252" else code_page
    assert decode(text.encode(code_page), None) == (text, guess)


@pytest.mark.parametrize(
    "names", ["Škoda,Føtex,Nestlé", "Škoda,Più", "Caffè,Citroën,Goût", "Stöð 2"]
)
def test_a_foreign_brand_leaves_a_western_list_western(names):
    assert decode(names.encode("cp1252"), None)[0] == names


@pytest.mark.parametrize(("names", "code_page"), [("Irmã Mãe", "cp1252"), ("ΔΕΗ,ΕΡΤ", "cp1253")])
def test_a_guess_in_doubt_is_said(names, code_page):
    assert decode(names.encode(code_page), None)[1] is not None


def test_the_advice_is_not_the_code_page_that_failed():
    with pytest.raises(UnreadableError, match=r"not text in cp1250.*encoding=cp1252"):
        decode(b"a\x81", "cp1250")


@pytest.mark.parametrize(
    "respell",
    [
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace("i L", "i\u00a0L"),
        lambda text: text.replace("Light", "Light\u200b"),
    ],
    ids=["accents apart", "hard space", "invisible"],
)
def test_names_that_look_alike_are_one(folder, clean, respell):
    names = ("brands", "commercials")
    files = {f"{n}_csv": clean[f"{n}.csv"].replace("Müsli", "Müsli Light") for n in names}
    expected = rf.Campaign.read(folder(**files))
    for name, text in files.items():
        assert_same(rf.Campaign.read(folder(**files | {name: respell(text)})), expected)
    frame = pl.read_csv(respell(files["commercials_csv"]).encode())
    assert_same(rf.Campaign.read(folder(**files), commercials=frame), expected)


def test_a_curled_apostrophe_names_the_same_brand(folder):
    path = folder(
        brands_csv="brand,budget\nL'Oréal - Men,5\n",
        commercials_csv="brand,length\nL’Oréal – Men,30\n",
    )
    assert rf.Campaign.read(path)._tables.commercials["brand_index"].to_list() == [0]


def test_a_curled_apostrophe_in_a_list_of_spots():
    usual = {"channel": "One", "length": 30, "cost": 1, "rating": 1, "date": "2027-03-15"}
    spots = pl.DataFrame({"brand": ["L'Oréal", "L’Oréal"], "time": ["20:15", "21:15"], **usual})
    with pytest.warns(rf.CampaignWarning, match="is read as"):
        assert rf.Campaign(spots=spots)._tables.brands.height == 1


def test_ids_that_were_saved_as_decimals(folder):
    path = folder(exposures_csv="person,break\n1.0,1.0\n4.0,2.0\n")
    assert_same(rf.Campaign.read(path), rf.Campaign.read(folder()))


def test_ids_that_differ_by_a_decimal_stay_apart(folder, clean):
    breaks = clean["breaks.csv"].replace("\n2,", "\n1.0,")
    with warnings.catch_warnings(action="error"):
        read = rf.Campaign.read(folder(breaks_csv=breaks, exposures_csv="person,break\n1,1.0\n"))
    assert read._tables.exposures["break_index"].to_list() == [1]
