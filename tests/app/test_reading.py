"""Her files in the app: rows, faults at their cells, corrections, and the grid of brands."""

import polars as pl
import pytest
import reachfront as rf
from reachfront.app.messages import message
from reachfront.basics.wording import flag

from tests.app.planner import RefusedError, texts
from tests.trades.cases import booked_list, two_trades

HEAD = "Brand,Station,Date,Time,Length,Cost"
ROWS = ["Alpha,One,2027-03-15,08:10,30,100", "Beta,One,2027-03-15,18:40,30,200"]


def listed(*more):
    return "\n".join([HEAD, *ROWS, *more])


def odd(day, length="long"):
    return f"Beta,One,2027-03-{day},12:00,{length},50"


def correct(planner, row, origin="a.csv", **cell):
    planner.take("Correct", correction={"table": "spots", "origin": origin, "row": row, **cell})


def test_a_fault_marks_all_its_cells_and_not_just_those_that_it_names(planner):
    planner.drop({"a.csv": "Booked spots\n\n" + listed(*map(odd, range(20, 25)))})
    view, page = planner.view("spots"), planner.rows()
    assert texts(view["messages"])[0] == "a.csv, row 6, column length: 'long' is not a number."
    assert [each["cell"]["row"] for each in view["messages"]] == [2, 3, 4]
    assert sorted(page["marks"]) == [[row, 4, "fault"] for row in range(2, 7)]
    assert (page["numbers"][2], page["cells"][2][4]) == (6, "long")


def test_a_message_about_joined_files_points_into_the_right_one(planner):
    twice = ["Beta,Two,2027-03-17,20:00:00,30,9", "Beta,Two,2027-03-17,20:00:30,30,9"]
    planner.drop(
        {"a.csv": listed(), "b.csv": "\n".join([HEAD.replace("Brand", "Product"), *twice])}
    )
    (said,) = (each for each in planner.view("spots")["messages"] if "twice" in each["parts"][0])
    assert said["cell"] == {"sheet": 1, "row": 1, "column": 0}
    assert (planner.rows(0)["marks"], planner.rows(1)["marks"]) == ([], [[1, 0, "warning"]])


def test_corrections_change_what_is_read_and_not_her_file(planner):
    planner.drop({"a.csv": (text := listed(odd(20), odd(21))), "b.csv": f"{HEAD}\n{odd(22, 10)}"})
    correct(planner, 4, header="Length", value="20")
    correct(planner, 5)
    correct(planner, 2, header="Length", value="15")
    assert planner.view("spots")["spots"] == 4
    assert rf.Campaign.read(planner.folder)._tables.breaks["length"].to_list() == [15, 30, 20, 10]
    assert next(planner.folder.rglob("a.csv")).read_text("utf-8") == text


def test_a_file_takes_the_place_of_its_namesake_and_of_its_corrections(planner):
    planner.drop({"a.csv": listed(odd(20))})
    correct(planner, 4)
    planner.drop({"a.csv": listed(odd(20, 30))})
    view = planner.view("spots")
    assert (view["spots"], len(view["lists"]["files"]), view["corrections"]) == (3, 1, [])


def test_a_question_has_buttons_that_answer_it(planner):
    planner.drop({"a.csv": listed().replace("2027-03-15", "03/04/2027")})
    (asked,) = planner.view("spots")["messages"]
    assert texts([asked])[0].endswith("choose [day first], or [month first].")
    planner.take("SetSetting", **{name: asked["parts"][1][name] for name in ("name", "value")})
    assert "3 Apr 2027" in planner.view("spots")["context"]


@pytest.mark.parametrize("value", ["Acme", "Acme Ltd.", 'The "A" $hop', "It's $5", "אקמה", "a=b"])
def test_a_button_keeps_the_value_of_its_flag(value):
    parts = message("warning", f"To read one, add {flag('--only', 'The client', value)}.")["parts"]
    assert (parts[1]["name"], parts[1]["value"], parts[2]) == ("The client", value, ".")


def test_the_other_advertiser_can_still_be_picked_after_one_was(planner):
    rows = [f"{row},{name}" for row, name in zip(ROWS, ("Acme", "Zenith"), strict=True)]
    planner.drop({"a.csv": "\n".join([f"{HEAD},Client", *rows])})
    planner.take("SetOption", side="booked", option="only", name="Client", value=["Zenith"])
    (sheet,) = planner.view("spots")["sheets"]
    assert (sheet["advertiser"], sheet["values"]["Client"]) == ("Client", ["Acme", "Zenith"])
    assert planner.rows()["numbers"] == [3]


def test_a_file_that_cannot_be_opened_goes_by_its_name(planner):
    planner.drop({"a.csv": listed(), "broken.xlsx": b"PK\x03\x04"})
    (said,) = texts(planner.view("spots")["messages"])
    assert " broken.xlsx cannot be opened" in said
    assert planner.view("trades")["failed"]["is_in_reading"]
    planner.take("RemoveFile", side="booked", name="broken.xlsx")
    assert planner.view("trades")["lacks"] == "audience"


def test_a_setting_that_does_not_suit_is_not_saved(planner):
    with pytest.raises(RefusedError, match=r"“time zone” must be a time zone.* not 'Mars'"):
        planner.take("SetSetting", name="time_zone", value="Mars")
    assert planner.view("spots")["settings"] == {}


def brands(planner):
    return {row["brand"]: row for row in planner.view("brands")["brands"]}


def test_the_grid_follows_the_list_wherever_she_has_typed_nothing(planner):
    planner.drop({"a.csv": listed()})
    planner.take("EditBrand", brand="Beta", cells={"frequency": 3})
    planner.drop({"b.csv": f"{HEAD}\n{odd(20, 30)}"})
    beta = brands(planner)["Beta"]
    assert (beta["frequency"], beta["budget"], beta["spots"]) == (3, 250, 2)
    assert (beta["first_day"], beta["last_day"]) == ("2027-03-15", "2027-03-20")


def test_an_edit_keeps_the_rest_of_her_table_of_brands(planner):
    planner.drop_campaign(two_trades({"A": {"min_gap": 45}, "B": {"min_gap": 5}}))
    planner.take("EditBrand", brand="B", cells={"budget": 55.5})
    planner.take("SetRival", brand="A", rival="B", is_rival=True)
    tables = rf.Campaign.read(planner.folder)._tables
    assert tables.brands["budget", "min_gap"].rows() == [(40, 45), (55.5, 5)]
    assert tables.competitors.rows() == [(0, 1)]
    planner.take("SetRival", brand="B", rival="A", is_rival=False)
    assert rf.Campaign.read(planner.folder)._tables.competitors.is_empty()


def test_a_dropped_table_of_brands_is_not_hidden_by_earlier_edits(planner):
    planner.drop({"a.csv": listed()})
    planner.take("EditBrand", brand="Beta", cells={"frequency": 3})
    planner.drop({"brands.csv": "brand,frequency\nBeta,5"})
    assert brands(planner)["Beta"]["frequency"] == 5


def test_a_faulty_edit_is_marked_in_a_grid_that_can_still_mend_it(planner):
    planner.drop({"a.csv": listed()})
    planner.take(
        "EditBrand", brand="Beta", cells={"first_day": "2027-03-09", "last_day": "2027-03-02"}
    )
    view = planner.view("brands")
    assert view["marks"] == [{"brand": "Beta", "column": "last_day", "tone": "fault"}]
    assert texts(view["messages"]) == ["Beta, last day: '2027-03-02' is before first_day."]
    assert list(brands(planner)) == ["Alpha", "Beta"]


def test_ratings_by_target_may_come_before_the_targets(planner):
    planner.drop({"a.csv": listed()})
    card = "channel,from,to,target,rating\nOne,06:00,23:00,W25-54,4\nOne,06:00,23:00,M35+,1"
    planner.drop({"from the station.csv": card}, table="ratings")
    for brand, target in zip(brands(planner), ("W25-54", "M35+"), strict=True):
        planner.take("EditBrand", brand=brand, cells={"target": target})
    assert planner.view("trades")["data"]["brands"]["grp"] == [4, 1]


def test_a_panel_and_its_viewing_may_have_any_names_and_more_viewing_adds_up(planner):
    viewing = "person,channel,start,end\n{},One,2027-03-15 06:00,2027-03-15 23:00"
    planner.drop({"a.csv": listed(), "viewing.csv": viewing.format(1)})
    planner.drop({"people.csv": "person,weight\n1,1\n2,1\n3,2"}, table="panel")
    planner.drop({"more.csv": viewing.format(3)}, table="viewing")
    assert planner.view("trades")["data"]["brands"]["reach"] == [75, 75]


@pytest.mark.filterwarnings("ignore:.*the lengths look measured")
def test_a_spot_of_a_measured_length_can_be_locked(planner):
    jitter = pl.int_range(pl.len()) % 3 - 1
    planner.drop({"a.csv": booked_list().with_columns(pl.col("Seconds") + jitter)})
    planner.take("Lock", row=0)
    assert planner.view("trades")["data"]["trades"]
    assert set(rf.Campaign.read(planner.folder)._tables.breaks["length"]) == {15, 30}


def test_the_grid_names_a_rule_that_the_booking_breaks_and_a_notice_that_leaves_nothing(planner):
    planner.drop_campaign(two_trades())
    assert planner.view("brands")["findings"] == []
    planner.take("EditBrand", brand="A", cells={"last_day": "2025-03-02"})
    assert texts(planner.view("brands")["findings"])[0] == (
        "As booked, A breaks a rule on One, Mon 03 Mar 20:00: a spot in a break outside the "
        "brand's `allowed` or flight. The same goes for 3 other spots."
    )
    planner.take("SetTerms", terms={"notice_hours": 1})
    (only,) = texts(planner.view("brands")["findings"])
    assert only.startswith("Every spot airs before the notice ends")


def test_a_target_of_the_list_that_the_panel_lacks_is_mended_in_the_grid(planner):
    planner.drop({"a.csv": "\n".join([f"{HEAD},Target", *(f"{row},Shoppers" for row in ROWS)])})
    planner.drop({"p.csv": "person,age\n1,30\n2,60"}, table="panel")
    seen = "person,channel,start,end\n1,One,2027-03-15 06:00,2027-03-15 23:00"
    planner.drop({"v.csv": seen}, table="viewing")
    assert "Shoppers" in texts(planner.view("brands")["messages"])[0]
    for brand in brands(planner):
        planner.take("EditBrand", brand=brand, cells={"target": "age < 50"})
    assert planner.view("trades")["data"]["brands"]["reach"] == [100, 100]
