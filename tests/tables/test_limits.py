"""A limit for the brand `*` holds for every brand."""

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import campaign, optimize_quietly, slot

SLOTS = [slot(person, length=90) for person in "abc"]


def at_most(**spots_of):
    return [{"brand": brand, "measure": "spots", "max": most} for brand, most in spots_of.items()]


def spot_counts(made, method="hybrid"):
    return optimize_quietly(made, method=method).best.summary["spots"].to_list()


@pytest.mark.parametrize("names", [("A", "B"), (7, 12), ("007", "12")])
def test_it_holds_for_every_brand_beside_their_own_rows(names):
    limits = at_most(**{"*": 2, str(names[1]): 1})
    assert spot_counts(campaign(SLOTS, {name: {} for name in names}, limits=limits)) == [2, 1]


def test_a_brand_of_that_name_has_it_to_itself():
    assert spot_counts(campaign(SLOTS, {"A": {}, "*": {}}, limits=at_most(**{"*": 1}))) == [3, 1]


def test_a_share_is_of_each_brands_own_budget():
    limits = [{"brand": "*", "measure": "budget_share", "max": 0.5}]
    brands = {"A": {"budget": 7.0}, "B": {"budget": 14.0}}
    assert spot_counts(campaign(SLOTS, brands, limits=limits)) == [1, 2]


def test_a_violation_names_the_brand_and_the_users_row():
    made = campaign(SLOTS, {"A": {}, "B": {}}, limits=at_most(A=3, **{"*": 1}))
    spots = pl.DataFrame({"break": ["b0", "b1"], "brand": "B", "length": 30})
    ((brand, detail),) = rf.evaluate(made, spots).violations["brand", "detail"].rows()
    assert (brand, "limits row 2" in detail) == ("B", True), detail


def test_an_unknown_or_empty_brand_beside_it_is_still_refused():
    for brand, fault in (("Z", "'Z' is not in brands"), (None, "brand.*empty")):
        limits = [*at_most(**{"*": 1}), {"brand": brand, "measure": "spots", "max": 1}]
        with pytest.raises(rf.CampaignError, match=fault):
            campaign(SLOTS, limits=limits)


@pytest.mark.parametrize("name", ["folder", "book.xlsx"])
@pytest.mark.parametrize("names", [("A", "B"), (7, 12)])
def test_it_is_written_back_as_one_row(name, names, tmp_path):
    limits = at_most(**{"*": 2, str(names[1]): 1})
    campaign(SLOTS, {each: {} for each in names}, limits=limits).write(tmp_path / name)
    again = rf.Campaign.read(tmp_path / name)
    again.write(tmp_path / "again")
    assert spot_counts(again) == [2, 1]
    assert pl.read_csv(tmp_path / "again/limits.csv")["brand"].to_list() == ["*", str(names[1])]
