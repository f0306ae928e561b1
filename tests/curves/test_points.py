"""`curves` on campaigns that are checked by hand, and on each kind of audience."""

import pickle
from datetime import timedelta

import polars as pl
import pytest
import reachfront as rf
from reachfront.engine.model import Model

from tests.curves.cases import BOOKED, curves_quietly, two_brands
from tests.handmade import DAY, MONDAY_EVENING, booked, broken_rules, campaign, slot, spots
from tests.trades.cases import booked_list

QUARTERS = (0, 0.25, 0.5, 0.75, 1, 1.25, 1.5)


def changes(plan):
    return [" ".join(row) for row in plan.changes["change", "break", "brand"].rows()]


def test_a_brand_gives_up_what_costs_least_and_takes_what_adds_most():
    found = rf.curves(two_brands(), QUARTERS, brands="A")
    assert found.points.columns == ["brand", "share", "spend", "reach", "grp", "others_lose"]
    assert found.points["reach"].to_list() == pytest.approx([0, 30, 50, 60, 60, 90, 100])
    assert found.points["spend"].to_list() == pytest.approx([4000 * share for share in QUARTERS])
    assert changes(found.plan("A", 0.5)) == ["removed b2 A", "removed b3 A"]
    assert changes(found.plan("A", 1)) == []
    assert changes(found.plan("A", 1.5)) == ["removed b4 B", "added b4 A", "added b6 A"]
    assert found.plan("A", 1.5).summary["budget"].to_list() == pytest.approx([6000, 2000])


def test_the_others_loss_counts_against_a_spot():
    made = campaign(
        [slot("a"), slot("bcd"), slot("ef"), slot("e")],
        {"A": {}, "B": {}},
        baseline=spots("b0:A b1:B b2:B b3:B"),
    )
    found = rf.curves(made, 2, brands="A")
    assert changes(found.plan("A", 2))[0] in ("removed b2 B", "removed b3 B")
    reach, lost = found.points["reach", "others_lose"].row(0)
    assert reach - 10 - lost == pytest.approx(10)


def test_the_default_shares_run_from_a_half_to_one_and_a_half():
    found = curves_quietly(two_brands())
    assert found.points["share"].to_list() == [n / 10 for n in range(5, 16)] * 2
    assert booked(found.plan("B", 0.1 + 0.7)) == booked(found.plan("B", 0.8))


@pytest.mark.parametrize(
    ("fixed", "why"),
    [
        ({"locked": spots("b0:A b2:A b3:A")}, "locked: A at 75%"),
        ({"settings": {"changes_from": MONDAY_EVENING + timedelta(hours=3)}}, "from`: A at 75%"),
        ({"locked": spots(BOOKED)}, "locked: A at 100%"),
    ],
)
def test_a_curve_that_runs_into_fixed_spots_ends_and_says_so(fixed, why):
    with pytest.warns(rf.CampaignWarning, match=f"A curve ends early.*{why}"):
        found = rf.curves(two_brands(**fixed), (0.5, 1), brands="A")
    assert found.points["share"].to_list() == [1]
    with pytest.warns(rf.CampaignWarning, match="A spends over 50%"):
        assert found.plan("A", 0.5).summary["spend"][0] >= 3000
    assert "ends early" in repr(found)


def test_a_curve_that_runs_out_of_spots_stays_level_and_says_so():
    with pytest.warns(rf.CampaignWarning, match="no spot is left to take.*: A at 150%"):
        found = rf.curves(two_brands(), (1.5, 3), brands="A")
    assert found.points["spend"].to_list() == pytest.approx([6000, 6000])


def test_a_brand_that_books_nothing_says_so():
    with pytest.warns(rf.CampaignWarning, match="nothing is booked that costs money: B"):
        rf.curves(two_brands(baseline=spots("b0:A")), 0.5)


def test_a_rise_keeps_to_the_flights():
    made = campaign([slot("a"), slot("b"), slot("cdef", minute=DAY)], baseline=spots("b0:A"))
    assert booked(rf.curves(made, 2).plan("A", 2)) == "b0:A b1:A"


def test_a_spot_that_is_booked_twice_goes_once():
    slots = [slot("ab", length=60, cost=20.0), slot("c")]
    with pytest.warns(rf.CampaignWarning, match="booked plan breaks rules"):
        found = rf.curves(campaign(slots, baseline=spots("b0:A b0:A b1:A")), 0.7)
    assert booked(found.plan("A", 0.7)) == "b0:A b1:A"


def test_a_booked_plan_that_is_over_its_budget_is_named():
    with pytest.warns(rf.CampaignWarning, match=r"breaks rules \(`budget`\)"):
        rf.curves(two_brands(brands={"B": {"budget": 100.0}}), 0.5)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"shares": [0.5, -0.2]}, ValueError, r"A share of what is booked.*-0\.2"),
        ({"shares": [float("nan")]}, ValueError, "A share"),
        ({"shares": "80%"}, TypeError, "A share"),
        ({"shares": []}, ValueError, "shares is empty"),
        ({"brands": ["A", "Kiwi"]}, ValueError, "Kiwi"),
    ],
)
def test_bad_arguments_are_refused(options, error, message):
    with pytest.raises(error, match=message):
        rf.curves(two_brands(), **options)


@pytest.mark.parametrize(
    ("brand", "share", "message"),
    [
        ("Kiwi", 0.5, "Kiwi"),
        ("B", 0.5, "no curve of 'B'"),
        ("A", 0.6, r"The curves have 0\.5, 1"),
        ("A", -1, "A share"),
    ],
)
def test_a_plan_that_is_no_point_is_refused(brand, share, message):
    with pytest.raises(ValueError, match=message):
        rf.curves(two_brands(), 0.5, brands="A").plan(brand, share)


def test_curves_need_a_baseline():
    with pytest.raises(rf.CampaignError, match="no `baseline`"):
        rf.curves(campaign([slot("a")]))


def test_curves_survive_a_pickle():
    found = rf.curves(two_brands(), 0.5)
    again = pickle.loads(pickle.dumps(found))
    assert again.points.equals(found.points)
    assert booked(again.plan("A", 0.5)) == booked(found.plan("A", 0.5))


def test_progress_rises_and_can_stop_the_search():
    seen, made = [], rf.example("small")
    curves_quietly(made, (0.8, 0.9), progress=lambda now: seen.append(now.fraction))
    assert seen == sorted(seen)
    assert any(0 < fraction < 1 for fraction in seen)
    with pytest.warns(rf.CampaignWarning, match="was stopped, so .* got no curve"):
        rf.curves(made, progress=lambda _: False)


@pytest.fixture(scope="module")
def modelled():
    """A list of spots with ratings, whose people are drawn."""
    return rf.Campaign(spots=booked_list())


def test_on_drawn_people_the_figures_are_not_those_of_the_search(modelled):
    found, model = curves_quietly(modelled, (0.6, 0.8, 1, 1.2, 1.4)), Model(modelled._tables)
    assert found.points.select(pl.col("reach").diff().over("brand").min()).item() >= 0
    for brand, share, reach in found.points["brand", "share", "reach"].rows():
        plan = found.plan(brand, share)
        assert broken_rules(plan) == []
        assert rf.evaluate(modelled, plan).summary.filter(brand=brand)["reach"][0] == (
            pytest.approx(reach)
        )
        seen = model.search.score(plan._spots)["reach"][model.brands.index(brand)]
        assert seen != pytest.approx(reach)


def test_a_curve_is_the_same_alone_and_on_any_threads(modelled):
    every = curves_quietly(modelled, (0.7, 1.3), threads=2).points
    alone = curves_quietly(modelled, (0.7, 1.3), brands=every["brand"][-1], threads=1).points
    assert alone.equals(every.tail(2))
