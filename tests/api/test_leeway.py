"""The settings `tolerance`, `swaps` and `changes_from`, and the notes of plans without them."""

import json
from collections import Counter
from datetime import datetime, timedelta

import polars as pl
import pytest
import reachfront as rf

from tests.cli.test_commands import QUICK, run
from tests.handmade import METHODS, booked, broken_rules, campaign, optimize_quietly, slot, spots
from tests.naive import as_list
from tests.naive_trades import NaiveTrades, random_booking
from tests.trades.cases import two_trades

each_method = pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
ALIKE = {"swaps": "like for like", "tolerance": "2%"}


def nearly_equal_costs(**settings):
    """The best plan costs A 1% more than its budget."""
    slots = [slot("ab"), slot("ab"), slot("cd", cost=10.2), slot("cd", cost=10.2)]
    brands = {"A": {"budget": 20.0}, "B": {"budget": 20.4}}
    return campaign(slots, brands, baseline=spots("b0:A b1:A b2:B b3:B"), settings=settings)


def test_a_tolerance_lets_a_brand_pass_its_budget():
    plan = spots("b0:A b2:A b1:B b3:B")
    assert broken_rules(rf.evaluate(nearly_equal_costs(), plan)) == ["budget"]
    assert broken_rules(rf.evaluate(nearly_equal_costs(tolerance="0.9%"), plan)) == ["budget"]
    assert broken_rules(rf.evaluate(nearly_equal_costs(tolerance=0.01), plan)) == []
    assert rf.optimize(nearly_equal_costs(tolerance="2%")).best.mean_reach == 40


def test_each_commercial_may_use_the_brands_tolerance_but_not_both_at_once():
    films = [{"brand": "A", "length": length} for length in (15, 30)]
    slots = [slot("a", cost=52.0), slot("b", cost=52.0, length=15), slot("c", cost=48.0, length=15)]
    made = campaign(
        slots, {"A": {"budget": 100.0}}, commercials=films, settings={"tolerance": 0.02}
    )
    assert broken_rules(rf.evaluate(made, spots("b0:A b2:A:15"))) == []
    assert broken_rules(rf.evaluate(made, spots("b0:A b1:A:15"))) == ["budget"]


@each_method
def test_with_a_tolerance_no_booked_airtime_stays_empty_that_a_brand_could_take(method):
    slots = [slot("a"), slot("a"), slot(""), slot("abc")]
    made = campaign(
        slots,
        {"A": {"budget": 40.0}},
        baseline=spots("b0:A b1:A b2:A"),
        settings={"tolerance": 0.02},
    )
    assert booked(optimize_quietly(made, method=method).best) == "b0:A b1:A b2:A b3:A"


def test_a_plan_says_what_it_leaves_empty(tmp_path):
    made = campaign([slot("a"), slot("bc")], {"A": {"budget": 10.0}}, baseline=spots("b0:A"))
    sentence = "It leaves 30 s of booked airtime empty, in 1 break, at a cost of 10.00."
    assert sentence in repr(rf.optimize(made))
    made.write(tmp_path / "c")
    assert sentence in run("optimize", tmp_path / "c", "--out", tmp_path / "out").stdout
    assert sentence in (tmp_path / "out/report.html").read_text("utf-8")
    assert sentence in run("export", tmp_path / "out", "--out", tmp_path / "plan.csv").stdout
    assert "empty" not in repr(rf.optimize(two_trades()))


@pytest.mark.parametrize("method", [METHODS[0], rf.Moga(population=8, generations=4), "greedy"])
@pytest.mark.parametrize("seed", range(10))
def test_like_for_like_changes_only_brands_within_the_flights(seed, method):
    given = random_booking(seed, breaks=14)
    made = rf.Campaign(**given, settings=ALIKE | {"tolerance": 0.2})
    naive, result = NaiveTrades(given, 0.2), optimize_quietly(made, method=method, max_plans=5)
    for plan in (*result.plans, *result._outcome.steps):
        own = as_list(plan)
        assert Counter(spot[::2] for spot in own) == Counter(spot[::2] for spot in naive.booked)
        assert naive.faults(own) <= {"spend", "spend on a length", "grp"}
        assert broken_rules(plan) == []


def test_like_for_like_says_when_a_spot_cannot_be_filled_and_offers_no_such_step():
    cut = two_trades({"A": {"budget": 30.0}}, settings=ALIKE)
    with pytest.warns(rf.CampaignWarning, match="fills every booked spot: the best lacks 1"):
        assert broken_rules(rf.optimize(cut).best) == ["like_for_like"]
    result = optimize_quietly(
        rf.Campaign(**random_booking(22, breaks=14), settings=ALIKE | {"tolerance": 0.2})
    )
    assert broken_rules(result.baseline) == ["limit_max"]
    assert not any(map(broken_rules, (*result.plans, *result.steps)))


def test_like_for_like_bounds_how_far_spend_falls():
    assert rf.optimize(nearly_equal_costs(**ALIKE)).best.mean_reach == 40
    made = two_trades({"A": {"budget": 99.0, "min_spend": None}}, settings=ALIKE)
    assert rf.evaluate(made, spots("b0:A b1:A b2:B b3:B b4:A b5:A b6:B b7:B")).violations.is_empty()
    lopsided = rf.evaluate(made, spots("b0:A b1:A b2:A b3:B b4:A b5:A b6:B b7:B"))
    assert lopsided.violations["rule", "brand"].rows() == [("min_spend", "B")]
    assert "like_for_like" in broken_rules(rf.evaluate(made, spots("b0:A")))


def test_like_for_like_needs_a_baseline_and_suggests_a_tolerance():
    with pytest.raises(rf.CampaignError, match="no `baseline`"):
        two_trades(baseline=None, settings=ALIKE)
    with pytest.warns(rf.CampaignWarning, match="Try 2%"):
        rf.optimize(nearly_equal_costs(swaps="like_for_like"))


def on_ratings(first_day=datetime(2026, 9, 1, 20), **others):
    """The second break is the best, and empty. The third has aired, and the fourth is to come."""
    breaks = pl.DataFrame({"break": [1, 2, 3, 4], "rating": [10.0, 10.0, 5.0, 1.0]}).with_columns(
        channel=pl.format("TV{}", "break"),
        start=pl.Series([first_day + timedelta(days=day) for day in (0, 1, 7, 9)]),
        length=30,
        cost=10,
    )
    baseline = pl.DataFrame({"break": [1, 3, 4], "brand": "A", "length": 30})
    brands = pl.DataFrame({"brand": ["A"], "budget": 30})
    return rf.Campaign(
        breaks=breaks, brands=brands, commercials=baseline[:1, 1:], baseline=baseline, **others
    )


@each_method
def test_before_changes_from_nothing_changes(method):
    made = on_ratings(settings={"changes_from": "2026-09-09"})
    assert optimize_quietly(made, method=method).best.spots["break"].to_list() == [1, 3, 4]
    moved = pl.DataFrame({"break": [1, 2, 4], "brand": "A", "length": 30})
    assert broken_rules(rf.evaluate(made, moved)) == ["changes_from"] * 2


def test_without_changes_from_a_refilled_past_gets_a_warning():
    locked = pl.DataFrame({"break": [1, 3], "brand": "A", "length": 30})
    with pytest.warns(rf.CampaignWarning, match="as if it had aired.*`changes_from`"):
        rf.optimize(on_ratings(locked=locked))
    with pytest.warns(rf.CampaignWarning, match="before this moment"):
        rf.optimize(on_ratings(datetime.now() - timedelta(days=4)))


def test_the_flags_reach_every_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nearly_equal_costs().write("c")
    flags = ["--like-for-like", "--tolerance", "2%", "--json"]
    assert json.loads(run("optimize", "c", *flags, *QUICK).stdout)["mean_reach"] == 40
    assert [run("evaluate", "c", "c-results/spots.csv", *f).exit_code for f in ([], flags)] == [
        1,
        0,
    ]
    assert run("check", "c", *flags).exit_code == 0
    for more, reach in ([], 40), (["--changes-from", "2025-04-01"], 20):
        ran = run("batch", "c", "--out", "all", *flags, *more, *QUICK)
        assert json.loads(ran.stdout)["campaigns"][0]["mean_reach"] == reach


@pytest.mark.parametrize(("notice", "changes"), [("1h", 2), ("3 days", 0)])
def test_notice_counts_from_the_clock(tmp_path, notice, changes):
    on_ratings(datetime.now() + timedelta(days=1)).write(tmp_path / "c")
    ran = run("optimize", tmp_path / "c", "--out", tmp_path / "out", "--notice", notice, "--json")
    assert json.loads(ran.stdout)["changes"] == changes


@pytest.mark.parametrize("name", ["again", "again.xlsx"])
def test_the_settings_are_written_with_the_campaign(tmp_path, name):
    made = two_trades(settings=ALIKE | {"changes_from": "2025-03-04 00:00"})
    made.write(tmp_path / name)
    assert rf.optimize(tmp_path / name).best.mean_reach == 80


@pytest.mark.parametrize(
    ("setting", "value"), [("tolerance", "150%"), ("swaps", "some"), ("changes_from", "1/2/2026")]
)
def test_a_bad_setting_is_named_with_its_row(setting, value):
    with pytest.raises(rf.CampaignError, match=f"(?s)settings.*row 1.*{value}.*`{setting}`"):
        two_trades(settings={setting: value})


def test_a_plan_that_exchanges_spot_types_says_so():
    made = two_trades(columns={"Spot type": ["Sponsorship"] * 2 + ["Commercial"] * 2 + ["x"] * 4})
    with pytest.warns(rf.CampaignWarning, match="one 'Spot type' is exchanged for another"):
        rf.optimize(made)


@each_method
def test_a_booked_double_stays_in_its_pod(method, tmp_path):
    listed = pl.DataFrame(
        {
            "brand": ["Cola", "Cola", "Fizz", "Fizz"],
            "channel": ["TV1", "TV1", "TV2", "TV2"],
            "start": [f"2026-09-0{t}" for t in ("7 20:00:00", "7 20:00:30", "7 18:00", "7 18:30")],
        }
    ).with_columns(length=30, rating=10, cost=100)
    with pytest.warns(rf.CampaignWarning, match="booked twice in one pod"):
        made = rf.Campaign(
            spots=listed, competitors=pl.DataFrame({"brand": ["Cola"], "competitor": "Fizz"})
        )
    made.write(tmp_path / "again")
    for each in (made, tmp_path / "again"):
        result = optimize_quietly(each, method=method)
        assert broken_rules(result.baseline) == []
        assert result.best.spots.filter(channel="TV1")["brand"].n_unique() == 1
    crossed = listed.with_columns(brand=pl.Series(["Cola", "Fizz", "Cola", "Fizz"]))
    assert broken_rules(rf.evaluate(made, crossed)) == ["competitors"]
    swapped = listed.with_columns(pl.col("brand").reverse())
    assert broken_rules(rf.evaluate(made, swapped)) == ["one_per_break"]
