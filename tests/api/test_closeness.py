"""`max_changes`, `max_loss`, `keep` and `start`, on campaigns small enough to check by hand."""

import polars as pl
import pytest
import reachfront as rf

from tests.handmade import DAY, booked, campaign, optimize_quietly, slot, spots

WEEK = 7 * DAY
ONE_SPOT_EACH = {"A": {"budget": 10.0}, "B": {"budget": 10.0}}


def test_a_cap_of_0_returns_the_baseline_and_says_why(method):
    made = campaign([slot("a"), slot("abc")], baseline=spots("b0:A"))
    with pytest.warns(rf.CampaignWarning, match="No plan better.*`max_changes` is 0"):
        result = rf.optimize(made, method=method, max_changes=0)
    assert [booked(plan) for plan in result.plans] == ["b0:A"]


def test_a_baseline_that_needs_more_changes_than_the_cap_gets_the_fewest(method):
    slots = [slot("a"), slot("bc"), slot("def"), slot("abcdefgh")]
    made = campaign(slots, {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A b2:A"))
    with pytest.warns(
        rf.CampaignWarning, match="within 1 change of it. The fewest found is 2"
    ) as caught:
        result = rf.optimize(made, method=method, max_changes=1)
    assert (booked(result.best), len(caught)) == ("b2:A", 1)
    assert booked(optimize_quietly(made, method=method, max_changes=4).best) == "b3:A"


@pytest.mark.parametrize(("kind", "cap"), [("no_loss", None), (None, 0)])
def test_a_pick_that_only_an_invalid_baseline_fits_warns(kind, cap):
    made = campaign([slot("a"), slot("bc")], {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A"))
    result = rf.optimize(made)
    with pytest.warns(rf.CampaignWarning, match="the baseline, which breaks rules"):
        assert booked(result.pick(kind, max_changes=cap)) == "b0:A b1:A"


def test_a_locked_spot_that_the_baseline_lacks_is_a_change(method):
    slots = [slot("a"), slot("b"), slot("cdef")]
    made = campaign(slots, baseline=spots("b0:A"), locked=spots("b1:A"))
    assert booked(optimize_quietly(made, method=method, max_changes=1).best) == "b0:A b1:A"


def trade(**of_a):
    """A trade of breaks takes A from 40 to 30, and B, who targets a and b, from 0 to 100."""
    panel = [{"person": person, "young": person in "ab"} for person in "abcdefghij"]
    brands = {"A": {"budget": 10.0, **of_a}, "B": {"budget": 10.0, "target": "young = true"}}
    slots = [slot("abcd"), slot("efg")]
    return campaign(slots, brands, panel=panel, baseline=spots("b0:A b1:B"))


@pytest.mark.parametrize(
    ("maximize", "max_loss", "is_traded"),
    [("reach", 9.9, False), ("reach", 10, True), ("grp", 24.9, False), ("grp", 25, True)],
)
def test_max_loss_is_in_points_of_reach_or_percent_of_grp(maximize, max_loss, is_traded, method):
    best = optimize_quietly(trade(maximize=maximize), method=method, max_loss=max_loss).best
    assert booked(best) == ("b0:B b1:A" if is_traded else "b0:A b1:B")


def test_max_loss_comes_before_another_brands_goal(method):
    brands = ONE_SPOT_EACH | {"B": {"budget": 10.0, "min_reach": 40}}
    made = campaign([slot("abcd"), slot("e")], brands, baseline=spots("b0:A b1:B"))
    with pytest.warns(rf.CampaignWarning) as caught:
        assert booked(rf.optimize(made, method=method, max_loss=0).best) == "b0:A b1:B"
    assert any("B: reach is 10" in str(each.message) for each in caught)


def test_a_loss_that_a_cut_budget_forces_is_named(method):
    made = campaign([slot("ab"), slot("c")], {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A"))
    with pytest.warns(
        rf.CampaignWarning, match="reach is 20, 10 short of the 30 that `max_loss`"
    ) as caught:
        best = rf.optimize(made, method=method, max_loss=0).best
    assert (booked(best), len(caught)) == ("b0:A", 1)
    assert "max_loss" in best.explanations["topic"]


@pytest.mark.parametrize("keep", ["week", ["week"], ("Week",), {"week": 0}, {"date": 0.5}])
def test_an_empty_week_stays_empty(keep, method):
    slots = [
        slot("a"),
        slot("ab"),
        slot("cdefg", minute=WEEK),
        slot("hij", minute=WEEK + 60, cost=0.0),
    ]
    made = campaign(slots, baseline=spots("b0:A"))
    assert booked(optimize_quietly(made, method=method, keep=keep).best) == "b1:A"


@pytest.mark.parametrize(
    ("share", "expected"), [(0.1, "b1:A"), (0.19, "b1:A"), (0.2, "b2:A"), (0.5, "b3:A")]
)
def test_keep_bounds_the_spend_on_both_sides(share, expected, method):
    slots = [slot("a"), slot("ab", cost=11.0), slot("abc", cost=12.0), slot("abcd", cost=5.0)]
    made = campaign(slots, {"A": {"min_gap": 600}}, baseline=spots("b0:A"))
    assert booked(optimize_quietly(made, method=method, keep={"week": share}).best) == expected


def test_a_week_whose_booked_spots_are_free_keeps_them(method):
    slots = [slot("a", cost=0.0), slot("b", minute=WEEK), slot("bcd", minute=WEEK + 60)]
    made = campaign(slots, baseline=spots("b0:A b1:A"))
    assert booked(optimize_quietly(made, method=method, keep=["week"]).best) == "b0:A b2:A"


def test_free_spots_that_cannot_be_kept_are_named_as_such():
    slots = [slot("a", cost=0.0), slot("b", cost=0.0)]
    made = campaign(slots, {"A": {"min_gap": 90}}, baseline=spots("b0:A b1:A"))
    best = optimize_quietly(made, keep=["channel"]).best
    assert "has fewer free spots where channel = One" in best.violations["detail"].item()


def test_a_kept_spend_that_is_out_of_reach_is_a_missed_goal(method):
    made = campaign([slot("ab"), slot("c")], {"A": {"budget": 10.0}}, baseline=spots("b0:A b1:A"))
    with pytest.warns(
        rf.CampaignWarning, match="spends 10 where channel = One; `keep` asks for at least 18"
    ):
        best = rf.optimize(made, method=method, keep=["channel"]).best
    assert best.violations["kind"].to_list() == ["goal"]


def decoyed(**others):
    """Greedy takes b0, and can then afford nothing. The best plan is b1 and b2."""
    slots = [slot("abcde", cost=11.0), slot("abcf"), slot("degh")]
    return campaign(slots, {"A": {"budget": 20.0}}, **others)


@pytest.mark.parametrize("form", ["frame", "file", "plan", "channel and time"])
def test_best_is_no_worse_than_a_start_in_any_form(form, method, tmp_path):
    made, start = decoyed(), spots("b1:A b2:A")
    start.write_csv(tmp_path / "start.csv")
    plan = rf.evaluate(made, start)
    given = {"frame": start, "file": tmp_path / "start.csv", "plan": plan}.get(
        form, plan.spots.select("channel", "start", "brand", "length")
    )
    result = rf.optimize(made, method=method, start=given, time_limit=0)
    assert booked(result.best) == "b1:A b2:A"


def test_a_start_that_breaks_rules_is_mended(method):
    best = rf.optimize(decoyed(), method=method, start=spots("b0:A b1:A b2:A b2:A:15")).best
    assert best.violations.is_empty()
    assert best.mean_reach >= 50


def test_a_start_beyond_the_cap_does_not_lift_it(method):
    made = decoyed(baseline=spots("b0:A"))
    result = optimize_quietly(made, method=method, start=spots("b1:A b2:A"), max_changes=2)
    assert [booked(plan) for plan in result.plans] == ["b0:A"]


def test_results_never_overwrite_the_start(tmp_path):
    spots("b0:A").write_csv(tmp_path / "spots.csv")
    result = rf.optimize(decoyed(), method="greedy", start=tmp_path / "spots.csv")
    with pytest.raises((ValueError, OSError), match=r"spots\.csv"):
        result.write(tmp_path)
    assert pl.read_csv(tmp_path / "spots.csv").equals(spots("b0:A"))


def never(_):
    pytest.fail("the search began")


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"max_changes": -1}, ValueError, "max_changes.*-1"),
        ({"max_changes": 2.5}, TypeError, "max_changes.*2.5"),
        ({"max_changes": True}, TypeError, "max_changes.*True"),
        ({"max_loss": -0.5}, ValueError, "max_loss.*-0.5"),
        ({"max_loss": float("nan")}, ValueError, "max_loss.*nan"),
        ({"keep": ["weak"]}, ValueError, "keep.*'weak'.*Did you mean .week"),
        ({"keep": {"week": 10}}, ValueError, "'week'.*10"),
        ({"keep": 0.1}, TypeError, r"as in \['week'\]"),
        ({"keep": [("week", 0.1)]}, TypeError, r"as in \['week'\]"),
        ({"start": spots("b9:A")}, rf.CampaignError, "start.*'b9' is not in breaks"),
        ({"start": spots("b0:Z")}, rf.CampaignError, "start.*'Z' is not in brands"),
        ({"start": "nowhere.csv"}, rf.CampaignError, "nowhere.csv"),
    ],
)
def test_a_bad_argument_is_refused_before_the_search(arguments, error, message):
    with pytest.raises(error, match=f"(?s){message}"):
        rf.optimize(decoyed(baseline=spots("b0:A")), progress=never, **arguments)


@pytest.mark.parametrize("arguments", [{"max_changes": 0}, {"max_loss": 0}, {"keep": ["week"]}])
def test_staying_close_needs_a_baseline(arguments):
    with pytest.raises(ValueError, match=f"`{next(iter(arguments))}` needs.*no `baseline`"):
        rf.optimize(decoyed(), progress=never, **arguments)


def test_without_a_baseline_there_are_no_steps_and_no_picks_that_need_one():
    result = rf.optimize(decoyed())
    assert len(result.steps) == 0
    for pick in (lambda: result.pick("no_loss"), lambda: result.pick(max_changes=5)):
        with pytest.raises(ValueError, match="`baseline`"):
            pick()
