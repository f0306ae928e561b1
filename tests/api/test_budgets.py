"""`optimize(budgets=...)` and `--budget`."""

import json
import pickle

import pytest
import reachfront as rf

from tests.cli.test_commands import QUICK, run
from tests.handmade import METHODS, campaign, optimize_quietly, slot, spots


@pytest.fixture(scope="module")
def made():
    """A has 30 and B 40. With half its money, A would gain by the first of B's spots."""
    slots = [slot("ab"), slot("c"), slot("defg"), slot("")]
    brands = {"A": {"budget": 20.0}, "B": {"budget": 10.0}}
    return campaign(slots, brands, baseline=spots("b0:A b1:A b2:B"))


@pytest.mark.parametrize("method", METHODS)
def test_a_cut_brand_may_lose_and_the_others_may_not(made, method):
    with pytest.warns(rf.CampaignWarning, match="exempt from `max_loss`: A may lose"):
        result = rf.optimize(
            made, method=method, budgets={"A": "-50%"}, max_loss=0, weights={"A": 9}
        )
    assert result.best.summary["reach"].to_list() == pytest.approx([20, 40])
    assert result.best.violations.is_empty()
    assert "A has 10.00 instead of 20.00" in repr(result)
    assert pickle.loads(pickle.dumps(result)).best.violations.is_empty()


@pytest.mark.parametrize(
    ("given", "budget"), [(5, 5), ("35", 35), ("+10%", 22), ("−25 %", 15), ("-100%", 0)]
)
def test_a_budget_holds_for_one_call(made, given, budget):
    best = optimize_quietly(made, method="greedy", budgets={"A": given}).best
    assert best.summary["budget"].to_list() == pytest.approx([budget, 10])
    assert best.summary["spend"][0] <= budget
    assert rf.evaluate(made, best).summary["budget"].to_list() == [20, 10]


@pytest.mark.parametrize(("change", "spend"), [("-50%", 10), ("+50%", 30)])
def test_keep_gives_way_by_as_much_as_the_budget_changes(change, spend):
    made = campaign(
        [slot("a"), slot("b"), slot("c")], {"A": {"budget": 20.0}}, baseline=spots("b0:A b1:A")
    )
    best = rf.optimize(made, method=METHODS[0], budgets={"A": change}, keep="week").best
    assert (best.summary["spend"][0], best.violations.height) == (pytest.approx(spend), 0)


def test_like_for_like_a_cut_leaves_spots_empty_and_says_so(made):
    alike = made.replace(settings={"swaps": "like_for_like"})
    with pytest.warns(
        rf.CampaignWarning, match="After the cut.* no brand for 1 booked spot"
    ) as warned:
        rf.optimize(alike, method=METHODS[0], budgets={"A": 10})
    assert len(warned) == 1


@pytest.mark.parametrize(
    ("budgets", "error", "message"),
    [
        ({"Kiwi": 5}, ValueError, "Kiwi"),
        ({"A": -5}, ValueError, "The budget of 'A'.*-5"),
        ({"A": "80%"}, ValueError, "with its sign"),
        ({"A": "5,000"}, ValueError, "as in 5000"),
        ({"A": "-101%"}, ValueError, "deepest cut"),
        (["A"], TypeError, "must map brands"),
    ],
)
def test_bad_budgets_are_refused(made, budgets, error, message):
    with pytest.raises(error, match=message):
        rf.optimize(made, budgets=budgets)


def test_the_flag_reaches_the_search_and_the_advice_fits_a_cut(made, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made.write("c")
    cut = ["optimize", "c", "--budget", "A=-50%", *QUICK]
    assert "To spare the brands that are not cut" in run(*cut).stdout
    spared = json.loads(run(*cut, "--max-loss", 0, "--json").stdout)
    assert [row["budget"] for row in spared["summary"]] == [10, 10]
    assert "exempt" in spared["notes"][1]
    assert "loosen" not in (tmp_path / "c-results" / "report.html").read_text("utf-8")
