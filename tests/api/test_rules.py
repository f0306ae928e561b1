"""Each rule at its exact boundary, for `evaluate` and for every method."""

from datetime import date

import pytest
import reachfront as rf

from tests.handmade import DAY, booked, broken_rules, campaign, slot, spots

TWO_BRANDS = {"A": {}, "B": {}}
FIFTEENS = [{"brand": brand, "length": 15} for brand in "AB"]


def pair(brand=None, second=None, **others):
    """Two breaks with five viewers each."""
    return campaign([slot("abcde"), slot("fghij", **(second or {}))], {"A": brand or {}}, **others)


def shared_break(length=30, **others):
    return campaign([slot("ab", length=length)], TWO_BRANDS, commercials=FIFTEENS, **others)


def tenths(budget):
    return campaign([slot(person, cost=0.1) for person in "abc"], {"A": {"budget": budget}})


def limited(measure, most, **columns):
    return pair(limits=[{"brand": "A", "measure": measure, "max": most, **columns}])


def weekly(minute):
    limit = {"brand": "A", "measure": "spots", "per": "week", "max": 1}
    return pair(second={"minute": minute}, limits=[limit])


def factored(factor):
    commercial = {"brand": "A", "length": 10, "price_factor": factor}
    return campaign([slot("a", cost=30.0)], {"A": {"budget": 15.0}}, commercials=[commercial])


def priced(cost):
    return pair({"budget": 15.0}, prices=[{"break": "b1", "brand": "A", "cost": cost}])


def one_show(minute, most=1, channel="One"):
    return pair({"max_per_show": most}, {"show": "show 0", "minute": minute, "channel": channel})


def gapped(rule, minute, channel):
    return pair({rule: 30}, {"minute": minute, "channel": channel})


BOTH = "b0:A b1:A"
SIX_AM = 10 * 60
SECOND = 1 / 60
# The rule, a plan, a campaign in which it just fits, and one in which it just does not.
BOUNDARIES = {
    "break length": ("break_length", "b0:A:15 b0:B:15", shared_break, lambda: shared_break(29)),
    "competitors": (
        "competitors",
        "b0:A:15 b0:B:15",
        shared_break,
        lambda: shared_break(competitors=[{"brand": "B", "competitor": "A"}]),
    ),
    "allowed": (
        "allowed",
        BOTH,
        lambda: pair({"allowed": "hour <= 21"}),
        lambda: pair({"allowed": "hour < 21"}),
    ),
    "budget": ("budget", "b0:A b1:A b2:A", lambda: tenths(0.3), lambda: tenths(0.2999)),
    "price factor": ("budget", "b0:A:10", lambda: factored(1.5), lambda: factored(1.501)),
    "brand's price": ("budget", BOTH, lambda: priced(5.0), lambda: priced(5.01)),
    "gap": (
        "min_gap",
        BOTH,
        lambda: gapped("min_gap", 30, "Two"),
        lambda: gapped("min_gap", 30 - SECOND, "Two"),
    ),
    "channel gap": (
        "min_channel_gap",
        BOTH,
        lambda: gapped("min_channel_gap", 30, "One"),
        lambda: gapped("min_channel_gap", 30 - SECOND, "One"),
    ),
    "channel gap on another channel": (
        "min_channel_gap",
        BOTH,
        lambda: gapped("min_channel_gap", 1, "Two"),
        lambda: gapped("min_channel_gap", 1, "One"),
    ),
    "spots in a show": ("max_per_show", BOTH, lambda: one_show(5, 2), lambda: one_show(5, 1)),
    "show on the next day": (
        "max_per_show",
        BOTH,
        lambda: one_show(SIX_AM),
        lambda: one_show(SIX_AM - SECOND),
    ),
    "show on another channel": (
        "max_per_show",
        BOTH,
        lambda: one_show(5, channel="Two"),
        lambda: one_show(5),
    ),
    "last day": (
        "allowed",
        BOTH,
        lambda: pair({"last_day": date(2025, 3, 3)}, {"minute": SIX_AM - SECOND}),
        lambda: pair({"last_day": date(2025, 3, 3)}, {"minute": SIX_AM}),
    ),
    "first day": (
        "allowed",
        BOTH,
        lambda: pair({"first_day": date(2025, 3, 3)}, {"minute": DAY}),
        lambda: pair({"first_day": date(2025, 3, 4)}, {"minute": DAY}),
    ),
    "most spots": ("limit_max", BOTH, lambda: limited("spots", 2), lambda: limited("spots", 1)),
    "most GRP": ("limit_max", BOTH, lambda: limited("grp", 100), lambda: limited("grp", 99.99)),
    "most spend": (
        "limit_max",
        BOTH,
        lambda: limited("spend", 20),
        lambda: limited("spend", 19.99),
    ),
    "largest budget share": (
        "limit_max",
        BOTH,
        lambda: limited("budget_share", 0.02),
        lambda: limited("budget_share", 0.0199),
    ),
    "limit on some breaks": (
        "limit_max",
        BOTH,
        lambda: limited("spots", 1, where="hour > 20"),
        lambda: limited("spots", 1, where="hour >= 20"),
    ),
    "limit per week": (
        "limit_max",
        BOTH,
        lambda: weekly(6 * DAY + SIX_AM),
        lambda: weekly(6 * DAY + SIX_AM - SECOND),
    ),
}
each_boundary = pytest.mark.parametrize(
    ("rule", "plan", "fitting", "too_tight"), BOUNDARIES.values(), ids=list(BOUNDARIES)
)


@each_boundary
def test_evaluate_draws_the_line_exactly(rule, plan, fitting, too_tight):
    assert broken_rules(rf.evaluate(fitting(), spots(plan))) == []
    assert broken_rules(rf.evaluate(too_tight(), spots(plan))) == [rule]


@each_boundary
def test_a_search_goes_up_to_the_line_and_not_over(rule, plan, fitting, too_tight, method):
    assert booked(rf.optimize(fitting(), method=method, threads=1).best) == plan
    for found in rf.optimize(too_tight(), method=method, threads=1).plans:
        assert found.spots.height == len(plan.split()) - 1
        assert broken_rules(found) == []


def test_a_brand_has_one_spot_in_a_break(method):
    commercials = [{"brand": "A", "length": length} for length in (15, 30)]
    roomy = campaign([slot("ab", length=120)], commercials=commercials)
    assert rf.optimize(roomy, method=method, threads=1).best.spots.height == 1
    assert broken_rules(rf.evaluate(roomy, spots("b0:A:15 b0:A"))) == ["one_per_break"]


def test_each_commercial_has_its_own_budget():
    commercials = [
        {"brand": "A", "length": 15, "share": 0.25},
        {"brand": "A", "length": 30, "share": 0.75},
    ]
    split = campaign([slot("a"), slot("b")], {"A": {"budget": 20.0}}, commercials=commercials)
    assert broken_rules(rf.evaluate(split, spots("b0:A:15 b1:A"))) == []
    assert broken_rules(rf.evaluate(split, spots("b0:A:15 b1:A:15"))) == ["budget"]


@pytest.mark.parametrize(
    ("goal", "met", "missed"),
    [("min_reach", 50, 50.01), ("min_grp", 50, 50.01), ("min_spend", 0.01, 0.0101)],
)
def test_a_goal_is_met_exactly(goal, met, missed):
    assert rf.evaluate(pair({goal: met}), spots("b0:A")).summary["goals_met"].item()
    short = rf.evaluate(pair({goal: missed}), spots("b0:A"))
    assert not short.summary["goals_met"].item()
    assert short.violations.select("kind", "rule", "brand").rows() == [("goal", goal, "A")]


def test_a_limits_minimum_is_a_goal_that_a_search_gives_up_reach_for(front_method):
    limit = {"brand": "A", "measure": "spots", "where": "channel = 'Two'", "min": 1}
    slots = [slot("abcde"), slot("f", channel="Two")]
    limited = campaign(slots, {"A": {"budget": 10.0}}, limits=[limit])
    assert rf.evaluate(limited, spots("b0:A")).violations["rule"].to_list() == ["limit_min"]
    assert booked(rf.optimize(limited, method=front_method, threads=1).best) == "b1:A"


def test_the_goal_of_the_first_priority_wins(front_method):
    brands = {"A": {"min_reach": 50, "priority": 2}, "B": {"min_reach": 10, "priority": 1}}
    with pytest.warns(rf.CampaignWarning, match="A: reach is 0, 50 short of `min_reach` 50"):
        result = rf.optimize(campaign([slot("abcde")], brands), method=front_method, threads=1)
    assert [booked(plan) for plan in result.plans] == ["b0:B"]


def test_a_brand_can_maximize_grp(method):
    slots = [slot("abcde"), slot("abcd"), slot("f")]
    for maximize, best in [("reach", "b0:A b2:A"), ("grp", "b0:A b1:A")]:
        brands = {"A": {"budget": 20.0, "maximize": maximize}}
        assert booked(rf.optimize(campaign(slots, brands), method=method, threads=1).best) == best


def test_locked_spots_stay_and_count_towards_budget_gap_and_reach(method):
    slots = [slot("a"), slot("bcdefg", minute=10), slot("ab"), slot("ahi"), slot("j")]
    locked = campaign(slots, {"A": {"budget": 20.0, "min_gap": 30}}, locked=spots("b0:A"))
    result = rf.optimize(locked, method=method, threads=1)
    assert [booked(plan) for plan in result.plans] == ["b0:A b3:A"]
    assert result.best.mean_reach == pytest.approx(30)
    assert broken_rules(rf.evaluate(locked, spots("b1:A"))) == ["locked"]


def test_locked_spots_that_break_a_rule_stay_with_a_warning(method):
    slots = [slot("a"), slot("b", minute=10), slot("c", minute=20), slot("d")]
    locked = campaign(slots, {"A": {"min_gap": 30}}, locked=spots("b0:A b1:A"))
    with pytest.warns(rf.CampaignWarning, match=r"(?s)Locked spots.*A: .*10 minutes.*min_gap"):
        result = rf.optimize(locked, method=method, threads=1)
    assert booked(result.best) == "b0:A b1:A b3:A"
