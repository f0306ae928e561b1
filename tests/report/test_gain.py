"""Reports lead with the gain and its range."""

import pytest
import reachfront as rf
from reachfront.api.proposal import trade_list_of
from reachfront.plans.plan import gain_outlook
from reachfront.report.figures.brands import brand_table
from reachfront.report.lineup import lineup_of_search
from reachfront.report.store.stored import read_stored
from reachfront.report.trades.figures import headline
from reachfront.report.wording import phrases

from tests.handmade import optimize_quietly


@pytest.fixture(scope="module")
def result():
    return optimize_quietly(rf.example("forecast"), method=rf.Hybrid(effort=0.05), max_plans=4)


def test_a_plans_headline_and_brands_give_it_and_it_is_stored(result, tmp_path):
    digest = lineup_of_search(result._outcome).digest
    low, high = gain_outlook(result.best, result.baseline).of_mean
    assert f"points of reach (range {low:+.2f} to {high:+.2f}) on the" in phrases.headline(digest)
    columns = {each.header: each.texts() for each in brand_table(digest, 0).leading}
    assert columns["Gain range"] == [
        f"{a:+.2f} to {b:+.2f}" for a, b in result.best.gain["low", "high"].rows()
    ]
    result.write(tmp_path)
    assert phrases.headline(read_stored(tmp_path).digest) == phrases.headline(digest)


def test_trades_say_when_their_gain_may_be_none():
    forecast = rf.example("forecast")
    few, many = (headline(trade_list_of(rf.propose(forecast, max_spots=n))) for n in (2, 60))
    assert "which includes zero" in few
    assert "(range +" in many
    assert "range" not in headline(trade_list_of(rf.propose(rf.example("small"), max_spots=4)))
