import polars as pl
import pytest
import reachfront as rf

from tests.handmade import METHODS, booked, campaign, optimize_quietly, slot, spots

HYBRID = METHODS[0]


def trade_off(**others):
    """Tea and Soap, in that order, share three breaks that reach 50, 30 and 10."""
    return campaign([slot("abcde"), slot("fgh"), slot("i")], {"Tea": {}, "Soap": {}}, **others)


def reach(plan):
    return tuple(round(value) for value in plan.summary["reach"])


@pytest.fixture(scope="module")
def result():
    given = trade_off(baseline=spots("b1:Tea b0:Soap"))
    return rf.optimize(given, method=HYBRID, weights={"Tea": 2}, threads=1)


def test_plans_are_ordered_by_weighted_mean_reach(result):
    assert [reach(plan)[0] for plan in result.plans] == [90, 80, 60, 50, 40, 30, 10, 0]
    assert result.best is result.plans[0]


def test_the_front_stacks_the_summaries_in_the_users_order_of_brands(result):
    assert result.front.columns == ["plan", *result.best.summary.columns]
    assert result.front["plan", "brand"].rows()[:3] == [(0, "Tea"), (0, "Soap"), (1, "Tea")]
    assert result.front.filter(plan=3).drop("plan").equals(result.plans[3].summary)


def test_picks(result):
    assert reach(result.pick(brand="Soap")) == (0, 90)
    assert reach(result.pick(weights={"Soap": 1.5})) == (0, 90)
    assert reach(result.pick(weights={"Soap": 0})) == (90, 0)
    assert reach(result.pick("fair")) in {(40, 50), (30, 60)}


def test_fair_is_the_largest_smallest_relative_gain():
    result = rf.optimize(trade_off(baseline=spots("b2:Tea b1:Soap")), method=HYBRID, threads=1)
    assert reach(result.pick("fair")) == (30, 60)  # threefold and twofold


def test_without_a_baseline_fair_compares_with_greedy():
    result = rf.optimize(trade_off(), method=HYBRID, threads=1)
    assert result.baseline is None
    assert reach(result.pick("fair")) == reach(result.greedy)


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((), {}, TypeError, "exactly one way"),
        (("fair",), {"brand": "Tea"}, TypeError, "exactly one way"),
        (("Tea",), {}, ValueError, r"no pick 'Tea'. Use pick\('fair'\), pick\(brand="),
        ((), {"brand": "Te"}, ValueError, "Did you mean 'Tea'"),
    ],
)
def test_a_bad_pick_says_what_would_do(result, arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        result.pick(*arguments, **keywords)


def test_a_brand_whose_id_is_zero_can_be_picked():
    result = rf.optimize(campaign([slot("ab")], {1: {}, 0: {}}), method=HYBRID, threads=1)
    assert result.pick(brand=0).spots["brand"].to_list() == [0]
    assert result.pick(brand="1").spots["brand"].to_list() == [1]


def test_greedy_is_the_greedy_method_with_the_same_seed():
    small = rf.example("tiny")
    greedy = optimize_quietly(small, method="greedy", seed=4).best
    assert booked(optimize_quietly(small, method=HYBRID, seed=4).greedy) == booked(greedy)


def test_history_runs_forward_and_ends_at_the_best_plan():
    result = optimize_quietly(rf.example("tiny"), method=HYBRID)
    assert result.history["seconds"].is_sorted()
    assert result.history["mean_reach"][-1] == pytest.approx(result.best.mean_reach)


def test_holdout_scores_people_whom_the_search_did_not_see():
    # Everybody has a break of their own, and the budget buys half of them.
    people = "abcdefghijklmnopqrst"
    private = campaign([slot(person) for person in people], {"A": {"budget": 100.0}}, people=people)
    summary = rf.optimize(private, method=HYBRID, holdout=0.5, threads=1).best.summary
    assert summary["reach", "holdout_reach"].row(0) == pytest.approx((50, 0))
    assert "holdout_reach" not in rf.optimize(private, method="greedy").best.summary


def test_the_warning_names_every_missed_goal():
    brands = {f"B{number}": {"min_reach": 60, "min_grp": 70} for number in range(30)}
    with pytest.warns(rf.CampaignWarning) as caught:
        rf.optimize(campaign([slot("abcde", length=900)], brands), method="greedy")
    (warning,) = caught
    assert warning.filename == __file__
    assert str(warning.message).splitlines()[1:] == [
        f"  - {brand}: reach is 50, 10 short of `min_reach` 60; GRP is 50, 20 short of `min_grp` 70"
        for brand in brands
    ]


def test_a_result_shows_the_answer_and_says_that_it_is_hindsight(result):
    assert result.audience == "observed"
    for shown in (repr(result), result._repr_html_()):
        assert "8 plans from hybrid" in shown
        assert "45.00, +5.00 on the baseline" in shown
        assert "hindsight" in shown


@pytest.mark.parametrize("name", ["</table><script>alert(1)</script>", "a\x1b[2Jb"])
def test_a_brands_name_stays_text(name):
    with pytest.warns(rf.CampaignWarning) as caught:
        result = rf.optimize(campaign([slot("a")], {name: {"min_reach": 50}}), method="greedy")
    assert "\x1b" not in str(caught[0].message)
    for shown in (result, result.best):
        assert "\x1b" not in repr(shown)
        assert "<script>" not in shown._repr_html_()
    assert result.best.summary["brand"].item() == name


def test_every_written_plan_reads_back_with_the_same_figures(result, tmp_path):
    result.write(tmp_path / "out")
    given = trade_off()
    assert rf.evaluate(given, tmp_path / "out" / "spots.csv").summary.equals(result.best.summary)
    written = pl.read_parquet(tmp_path / "out" / "plans.parquet")
    for number, plan in enumerate(result.plans):
        assert rf.evaluate(given, written.filter(plan=number)).summary.equals(plan.summary)
