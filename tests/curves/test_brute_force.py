"""Every point of small random campaigns, against all the plans that it could have been."""

import random
from itertools import combinations

import polars as pl
import pytest
import reachfront as rf

from tests.curves.cases import curves_quietly
from tests.handmade import broken_rules
from tests.naive import SLACK, Naive, as_list, random_tables


class Judge(Naive):
    """For one brand, whose one budget is a share of what it books."""

    def __init__(self, given, booked, brand, share):
        super().__init__(given)
        self.booked, self.brand, self.share = booked, brand, share
        self.budget = share * self.figures(booked, brand)["spend"]
        for limit in self.limits:
            if (limit["brand"], limit["measure"]) == (brand, "budget_share") and limit["max"]:
                limit["max"] *= share

    def _spends(self, plan):
        yield self.brand, self.figures(plan, self.brand)["spend"], self.budget

    def plans(self):
        moves = list(self._cuts() if self.share < 1 else self._rises())
        for count in range(len(moves) + 1):
            for chosen in combinations(moves, count):
                going, coming = ([move[side] for move in chosen if move[side]] for side in (0, 1))
                if len({spot[0] for spot in coming}) == len(coming):
                    yield [spot for spot in self.booked if spot not in going] + coming

    def worth(self, plan):
        return sum(self.figures(plan, name)["reach"] for name in self.brands)

    def _cuts(self):
        own = (spot for spot in self.booked if spot[1] == self.brand)
        return ((spot, None) for spot in own if spot not in self.locked)

    def _rises(self):
        days = {self._day(self.breaks[at]) for at, name, _ in self.booked if name == self.brand}
        for at, row in self.breaks.items():
            if self._day(row) not in days and self.brands[self.brand]["last_day"] is None:
                continue
            here = [spot for spot in self.booked if spot[0] == at]
            for spot in ((at, *each) for each in self.factors if each[0] == self.brand):
                if spot[2] + sum(other[2] for other in here) <= row["length"]:
                    yield None, spot
                for other in here:
                    if other[1] != self.brand and other[2] == spot[2] and other not in self.locked:
                        yield other, spot


def booked_at_random(seed):
    given, rng = random_tables(seed, breaks=9, brands=3), random.Random(seed)
    naive = Naive(given)
    offers = [(at, *commercial) for at in naive.breaks for commercial in naive.factors]
    booked = list(naive.locked)
    for spot in rng.sample(offers, len(offers) // 2):
        booked += [spot] * (not naive.broken([*booked, spot]))
    baseline = pl.DataFrame(booked, ["break", "brand", "length"], orient="row")
    return given, booked, rf.Campaign(**given, baseline=baseline)


@pytest.mark.parametrize("seed", range(40))
def test_a_point_is_the_best_valid_plan_and_has_its_figures(seed):
    given, booked, campaign = booked_at_random(seed)
    for share in (0.4, 0.75, 1.5, 3):
        found = curves_quietly(campaign, share, threads=1)
        for point in found.points.iter_rows(named=True):
            plan, judge = (
                found.plan(point["brand"], share),
                Judge(given, booked, point["brand"], share),
            )
            spots, figures = as_list(plan), judge.figures(as_list(plan), judge.brand)
            lost = judge.worth(booked) - judge.worth(spots)
            lost += figures["reach"] - judge.figures(booked, judge.brand)["reach"]
            assert [point[name] for name in ("spend", "reach", "grp", "others_lose")] == (
                pytest.approx([figures["spend"], figures["reach"], figures["grp"], lost], abs=1e-6)
            )
            assert sorted(spots) in map(sorted, judge.plans())
            if valid := [each for each in judge.plans() if not judge.broken(each)]:
                assert (judge.broken(spots), broken_rules(plan)) == (set(), [])
                assert judge.worth(spots) >= max(map(judge.worth, valid)) - 1e3 * SLACK


@pytest.mark.parametrize("seed", range(40, 70))
def test_no_curve_falls_and_no_point_passes_its_share(seed):
    _, _, campaign = booked_at_random(seed)
    points = curves_quietly(campaign, [n / 4 for n in range(13)], threads=1).points
    booked = pl.col("spend").filter(pl.col("share") == 1).first().over("brand")
    assert points.select(pl.col("reach").diff().over("brand").min()).item() >= 0
    assert points.select((pl.col("spend") - pl.col("share") * booked).max()).item() <= SLACK
