import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, slot, spots
from tests.same import assert_same

SLOTS = [slot(person) for person in "abcdefgh"]


def films(**shares):
    return [{"brand": "A", "length": 30, "film": film, "share": s} for film, s in shares.items()]


def plan(made, numbers):
    return rf.evaluate(made, spots(" ".join(f"b{number}:A" for number in numbers)))


def rotation(made, numbers):
    return "".join(plan(made, numbers).spots["film"])


@pytest.mark.parametrize(
    ("shares", "expected"),
    [
        ({"x": 0.5, "y": 0.5}, "xyxyxyxy"),
        ({"x": 0.75, "y": 0.25}, "xyxxxyxx"),
        ({"x": 0.0, "y": 1.0}, "yyyyyyyy"),
    ],
)
def test_films_take_turns_by_their_shares(shares, expected):
    assert rotation(campaign(SLOTS, commercials=films(**shares)), range(8)) == expected


def test_films_of_one_length_share_one_budget():
    made = campaign(SLOTS, {"A": {"budget": 30.0}}, commercials=films(x=0.5, y=0.5))
    assert rf.optimize(made, method="greedy").best.spots["film"].to_list() == ["x", "y", "x"]


def test_spots_that_stay_keep_their_film_as_far_as_the_shares_allow():
    made = campaign(SLOTS, commercials=films(x=0.5, y=0.5), baseline=spots("b0:A b1:A b2:A b3:A"))
    assert rotation(made, [1, 2, 3, 7]) == "yxyx"
    assert plan(made, [1, 2, 3, 7]).changes["change", "film"].rows() == [
        ("removed", "x"),
        ("added", "x"),
    ]
    assert rotation(made, [0, 2]) == "xy"


def test_a_film_that_was_booked_stays_whatever_the_shares(tmp_path):
    booked = [{"break": f"b{n}", "brand": "A", "length": 30, "Creative": "y"} for n in range(3)]
    made = campaign(SLOTS, commercials=films(x=0.5, y=0.5), baseline=booked)
    assert rotation(made, range(5)) == "yyyxx"
    made.write(tmp_path)
    assert_same(rf.Campaign.read(tmp_path), made)


def test_films_without_names_add_their_shares_and_no_column():
    with pytest.warns(rf.CampaignWarning, match="second film of this length"):
        made = campaign(SLOTS, commercials=[{"brand": "A", "length": 30, "share": "50%"}] * 2)
    best = rf.optimize(made, method="greedy").best
    assert best.spots.height == 8
    assert "film" not in best.spots.columns


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        ({"film": "x"}, "repeats row 1"),
        ({"film": None}, "needs a name"),
        ({"film": "y", "price_factor": 2}, "one factor"),
    ],
)
def test_films_of_one_length_must_agree(second, fault):
    first = {"brand": "A", "length": 30, "film": "x"}
    with pytest.raises(rf.CampaignError, match=fault):
        campaign(SLOTS, commercials=[first, first | second])


def test_after_a_change_of_copy_a_new_spot_gets_the_film_of_its_time():
    films = [{"brand": "A", "length": 30, "film": film} for film in ("Old", "New")]
    baseline = spots("b1:A b2:A b3:A b6:A b7:A b8:A").with_columns(
        film=pl.Series(["Old"] * 3 + ["New"] * 3)
    )
    made = campaign([slot("a")] * 10, commercials=films, baseline=baseline)
    for moved, expected in [("b0:A b4:A b1:A", ["Old"] * 3), ("b5:A b9:A", ["New"] * 2)]:
        assert rf.evaluate(made, spots(moved)).spots["film"].to_list() == expected
