import pytest
import reachfront as rf

from tests.handmade import campaign, slot, spots

SLOTS = [slot("abc", show="Film"), slot("de", minute=10, show="Film"), slot("f", length=60)]


def limit(measure, **columns):
    return {"limits": [{"brand": "A", "measure": measure, **columns}]}


@pytest.mark.parametrize(
    ("brand", "others", "plan", "detail"),
    [
        ({}, {}, "b0:A b0:B", "60 s of spots in a break of 30 s"),
        ({}, {}, "b2:A b2:A", "2 spots in one break"),
        ({}, {}, "b0:A:20", "the brand has no 20 s commercial"),
        ({"allowed": "hour > 20"}, {}, "b0:A", "outside the brand's `allowed` or flight"),
        ({}, {"competitors": [{"brand": "A", "competitor": "B"}]}, "b2:A b2:B", "competitor B"),
        ({"budget": 9.999}, {}, "b0:A", "30 s commercial spends 10, over its budget of 9.999"),
        ({"min_gap": 15}, {}, "b0:A b1:A", "10 minutes from its spot in break b0; `min_gap` is 15"),
        ({"max_per_show": 1}, {}, "b0:A b1:A", "2 spots in one airing; `max_per_show` is 1"),
        ({}, {"locked": spots("b0:A")}, "", "the locked 30 s spot is missing"),
        ({"min_reach": 30.004}, {}, "b0:A", "reach is 30, 0.004 short of `min_reach` 30.004"),
        ({"min_spend": 0.5}, {}, "b0:A", "spends 10, 490 short of the 500 that `min_spend` asks"),
        ({}, limit("grp", max=25), "b0:A", "30 GRP, over the maximum of 25 in limits row"),
        ({}, limit("spots", min=2, where="hour = 20"), "b0:A", "1 spot, short of the minimum of 2"),
        ({}, limit("spots", max=1, per="show"), "b0:A b1:A", "show = "),
        (
            {},
            limit("budget_share", min=0.5),
            "b0:A",
            "1% of the budget, short of the minimum of 50%",
        ),
    ],
)
def test_a_violation_is_told_in_the_users_words(brand, others, plan, detail):
    given = campaign(SLOTS, {"A": brand, "B": {}}, **others)
    assert detail in rf.evaluate(given, spots(plan)).violations["detail"].item()


def test_rules_come_before_goals_and_brands_in_the_users_order():
    brands = {name: {"min_reach": 90, "allowed": "hour > 20"} for name in ("Tea", "Soap")}
    violations = rf.evaluate(campaign(SLOTS, brands), spots("b0:Soap b1:Tea")).violations
    assert violations.drop("detail").to_dict(as_series=False) == {
        "kind": ["rule", "rule", "goal", "goal"],
        "rule": ["allowed", "allowed", "min_reach", "min_reach"],
        "brand": ["Tea", "Soap", "Tea", "Soap"],
        "break": ["b1", "b0", None, None],
    }
