import pytest
import reachfront as rf

from tests.handmade import Tuned


def reach(campaign, effort, start=None, **params):
    method = Tuned(effort=effort, params=params)
    return rf.optimize(campaign, method=method, start=start, max_plans=1).best.mean_reach


def test_an_unknown_tuned_number_is_refused():
    with pytest.raises(ValueError, match=r"no tuned number .smothing."):
        reach(rf.example("tiny"), 0.01, smothing=0)


def test_a_start_that_was_searched_is_polished_and_not_melted():
    campaign = rf.example("small")
    plan = rf.optimize(campaign, method=rf.Hybrid(effort=0.2), max_plans=1).best
    given_up = plan.changes.filter(change="removed").select("break", "brand", "length")
    firmer = campaign.replace(locked=given_up.head(30))  # a few could be mended with no search
    assert reach(firmer, 0.002, plan) > reach(firmer, 0.002, plan, searched=1e9)
