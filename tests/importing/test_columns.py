"""Columns are chosen by their cells as well as their headers."""

import pytest
import reachfront as rf

from tests.importing.logs import PLAIN, SPOTS, log

WINDOW = {"Start_Time": "08:00 18:30 12:00 21:00", "End_Time": "09:00 19:00 12:30 22:00"}


@pytest.mark.parametrize(
    "headers",
    [
        "Order Advertiser,Network Code,Airing Date,Airing Time,Duration,Spend,Rating",
        "Marke,Medium,Datum,Uhr,Spotlänge,Nettokosten,Sehb. %",
        "Producto,Canal,Fecha,Hora Inicio,Duracion,Inversion,Rating",
        "商品名,放送局,放送日,放送時刻,秒数,料金,視聴率",
        "Marka,Stacja,Data emisji,Godzina,Długość,Koszt netto,AMR %",
        "PROD-NM,STN-CD,BRDCST-DT,SPOT-TM,SPOT-LEN,NET-AMT,GRP-ACT",
        "Brand,Station,Air Date,Air Time,Length,Line Rate,Rating",
        "Brand,Station,Air Date,Air Time,Length,Rate (Ext),Rating",
        "Brand,Station,Päivä,Kello,Kesto,Cost,Rating",
    ],
)
def test_headers_that_are_known_in_part_or_not_at_all(read, headers):
    made = read(log(headers=headers))
    assert (made.spots, made.warnings) == (SPOTS, "")


def test_each_choice_has_its_reason_and_confidence_and_a_guess_its_warning(read):
    made = read(log(headers="Brand,Kanava,Päivä,Spot Airing Time,Kesto,Hinta,Katsojat"))
    assert made.spots == SPOTS
    confidences = [choice.confidence for choice in made.campaign._readings[0].choices]
    assert confidences == ["sure", "guess", "likely", "likely", "likely", "guess", "guess"]
    assert made.choice("length").reason == "it holds lengths"
    assert "'Hinta' is read as `cost`" in made.warnings
    assert "--column cost= for none" in made.warnings


@pytest.mark.parametrize(
    "others",
    [
        {"Market": "East East West West", "Product_Category": "Food Cars Food Cars"},
        {"Day": "MON MON TUE WED", "Invoice_Date": "2027-04-01 " * 4},
        {"Rate/10_sec": "33 66 75 125", "CPP": "50 50 50 50", "Discount_%": "10 15 10 20"},
        {"Foo": "inf 30 1e999 20"},
        {"Viikko": "11 11 11 11", "Length_(min)": "1 1 1 1"},
    ],
)
def test_columns_about_something_else_are_left_alone(read, others):
    headers = f"Order Advertiser,Channel,Airing Date,Time,Kesto,Line Rate,Rating,{','.join(others)}"
    assert read(log(headers=headers, **others)).spots == SPOTS


@pytest.mark.parametrize(
    ("header", "others"),
    [
        ("Air_Time", WINDOW),
        ("Time", WINDOW),
        ("Actual_Time", {"Scheduled_Time": "08:07 18:41 12:00 21:33"}),
        ("Aired_Time", {"Start_Time": WINDOW["Start_Time"]}),
        ("Kello", {"Alku": WINDOW["Start_Time"], "Loppu": WINDOW["End_Time"]}),
        ("Alku", {"Loppu": "08:10:30 18:40:30 12:05:20 21:30:20"}),
        ("Air_Time", {"Time": "08:00-09:00 18:00-19:00 12:00-13:00 21:00-22:00"}),
    ],
)
def test_the_time_is_when_the_spot_ran(read, header, others):
    assert read(log("Time", **others, **{header: PLAIN["Time"]})).spots == SPOTS


def test_the_date_is_not_that_of_the_flight(read):
    flight = {"Start_Date": "2027-03-01 " * 4, "End_Date": "2027-03-31 " * 4}
    assert read(log("Date", **flight, Date_Aired=PLAIN["Date"])).spots == SPOTS


def test_round_times_beside_finer_ones_are_doubted(read):
    made = read(log(Time=WINDOW["Start_Time"], Notes=PLAIN["Time"]))
    assert "--column start=Notes" in made.warnings


def test_a_spots_end_casts_no_doubt_on_its_round_start(read):
    ends = "08:00:30 18:30:30 12:00:20 21:00:20"
    assert read(log(Time=WINDOW["Start_Time"], End_Time=ends)).warnings == ""


@pytest.mark.parametrize("header", ["Format", "Copy_Secs"])
def test_the_length_is_the_spots_and_not_its_breaks(read, header):
    text = log("Length", Break_Length="180 240 180 120", **{header: PLAIN["Length"]})
    assert read(text).spots == SPOTS


def test_a_few_numbers_that_loosely_follow_the_ratings_are_no_cost(read):
    assert "there is no column `cost`" in read(log("Cost", Foo="310 2200 4100 4900")).warnings


def test_a_window_alone_is_no_time(read):
    with pytest.raises(rf.CampaignError, match="'08:00-09:00' is a span of time"):
        read(log(Time="08:00-09:00 10:00-11:00 12:00-13:00 09:00-10:00"))


@pytest.mark.parametrize(
    ("without", "columns"),
    [
        ("Rating", {"Spot_Rat%": "2 4 3 5", "GRPs": "2 6 9 14"}),
        ("Rating", {"GRP": "2 4 5 9", "Delivery": "2 4 3 5"}),
        ("Rating", {"Delivery": "2 4 3 5", "TVR": "2 6 3 8"}),
        ("Cost", {"Cost": "100 300 450 700", "Rate": "100 200 150 250"}),
    ],
)
def test_a_running_total_gives_way_to_what_it_adds_up(read, without, columns):
    made = read(log(without, **columns))
    assert made.spots == SPOTS
    assert made.choice(without.lower()).reason.endswith("is its running total")


def test_net_comes_before_gross(read):
    assert read(log("Cost", Bruttopris="120 240 180 300", Nettopris=PLAIN["Cost"])).spots == SPOTS


def test_the_product_comes_before_the_one_advertiser(read):
    assert read(log("Brand", Advertiser="Acme " * 4, Order_Product=PLAIN["Brand"])).spots == SPOTS


@pytest.mark.parametrize(
    ("without", "parts"),
    [
        ("Date", {"Day": "MON MON TUE WED", "M": "3 3 3 3", "D": "15 15 16 17", "Y": "2027 " * 4}),
        ("Date", {"Tag": "15 15 16 17", "Monat": "März " * 4, "Jahr": "27 " * 4}),
        ("Time", {"Hour": "8 18 12 21", "Minute": "10 40 5 30"}),
    ],
)
def test_a_date_or_a_time_in_several_columns(read, without, parts):
    assert read(log(without, **parts)).spots == SPOTS


def test_the_user_can_join_columns(read):
    text = log("Date", pv="15 15 16 17", kk="3 3 3 3", vuosi="2027 " * 4)
    assert read(text, columns={"date": "pv+kk+vuosi"}).spots == SPOTS


def test_two_plausible_readings_are_a_question_with_its_flags(read):
    text = log(headers="Tuote,Kanava nimi,Date,Time,Length,Cost,Rating")
    with pytest.raises(
        rf.CampaignError, match='--column brand=Tuote, --column "brand=Kanava nimi"'
    ):
        read(text)
    assert read(text, columns={"brand": "tuote", "channel": "Kanava nimi"}).spots == SPOTS


@pytest.mark.parametrize("header", ["Rating", "TVR"])
def test_a_column_can_be_said_to_be_none(read, tmp_path, header):
    made = read(log().replace("Rating", header), columns={"rating": None})
    assert made.campaign._tables.ratings is None
    made.campaign.write(tmp_path / "again")
    assert rf.Campaign.read(tmp_path / "again")._tables.ratings is None


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"columns": {"start": "Uhr"}}, "from 'Uhr', but spots has no such column. It has 'Brand'"),
        ({"columns": {"strat": "Time"}}, "Did you mean 'start'"),
        ({"fill": {"colour": "red"}}, "'colour' is no column of a list"),
        ({"only": {"Advertiser": "X"}}, "it names 'Advertiser', but spots has no such column"),
        ({"only": {"Brand": "Alpah"}}, "no row has 'Alpah' in 'Brand'. Did you mean 'Alpha'"),
    ],
)
def test_an_option_that_fits_nothing_is_a_fault(read, options, fault):
    with pytest.raises(rf.CampaignError, match=fault):
        read(log(), **options)


def test_a_list_without_headers_does_not_lose_its_first_spot(read):
    with pytest.raises(rf.CampaignError, match="its first row is a spot"):
        read(log().partition("\n")[2], fill={"brand": "A", "channel": "B"})


def test_unknown_headers_are_found_under_a_title_and_above_a_daypart_called_day(read):
    headers = "Tuote,Kanava,Päivä,Kello,Kesto,Hinta,Katsojat,Osa"
    text = f"Client,Acme\n{log(headers=headers, part='Day Peak Day Peak')}"
    assert read(text, columns={"cost": "Hinta"}, fill={"brand": "A", "channel": "B"}).column(
        "start"
    ) == [spot[2] for spot in SPOTS]


def test_naming_one_column_does_not_lose_another(read):
    text = log("Cost", "Rating", Bedrag="400 300 200 100", Kdh="2.5 4.5 3.5 5.5")
    for columns in ({}, {"cost": "Bedrag"}):
        assert read(text, columns=columns).choice("rating").header == "Kdh"
